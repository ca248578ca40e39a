import {
  alphaOf,
  focusLast,
  HOLD_LANE,
  markSize,
  projectionOf,
  type Area,
  type Projection,
} from '../../src/analysis/plot/style';
import type { Figure, Mark, Pane, Range } from '../../src/panel/protocol';
import { theme } from '../shell/theme';
import { paintAxes } from './axes';
import { AXIS_PIXELS, MARGIN } from './geometry';
import { cleared, paintBand, paintHalo, paintHolds, paintLine, paintMark } from './paint';

/** Over and under the data, for a mark or a number on its edge. */
const EDGE_PIXELS = 6;
const POINTING_PIXELS = 9;
/** Room over the data for the labels of flags. */
const FLAG_PIXELS = 13;

export interface Scene {
  figure: Figure;
  pane: Pane;
  range: Range;
  /** It has the time axis. */
  isLowest: boolean;
  hasFlags: boolean;
}

/** The canvas of one plot. */
export class PlotCanvas {
  private size = { width: 0, height: 0 };
  private area: Area = { left: 0, top: 0, width: 0, height: 0 };

  constructor(
    private readonly canvas: HTMLCanvasElement,
    public scene: Scene,
  ) {}

  /** It fills the canvas's parent, and tells it where the data lies. */
  readonly draw = (): void => {
    const frame = this.canvas.parentElement;
    if (!frame?.isConnected || frame.clientWidth === 0) return;
    const { pane, isLowest, hasFlags } = this.scene;
    const { width, height } = (this.size = { width: frame.clientWidth, height: frame.clientHeight });
    const top = Math.max(EDGE_PIXELS, (hasFlags ? FLAG_PIXELS : 0) + (pane.holds ? HOLD_LANE + 2 : 0));
    const bottom = height - EDGE_PIXELS - (isLowest ? AXIS_PIXELS : 0);
    this.area = { left: MARGIN.left, top, width: width - MARGIN.left - MARGIN.right, height: bottom - top };
    const context = cleared(this.canvas, width, height);
    paintAxes(context, this.scene, this.area, this.projection());
    this.paint(context);
    frame.style.setProperty('--top', `${top}px`);
    frame.style.setProperty('--height', `${bottom - top}px`);
  };

  get isResized(): boolean {
    const frame = this.canvas.parentElement;
    return this.size.width !== frame?.clientWidth || this.size.height !== frame.clientHeight;
  }

  /** The mark nearest to a point of the window, if one is near. Where marks coincide, the one in focus. */
  markAt(clientX: number, clientY: number): Mark | undefined {
    const { left, top } = this.canvas.getBoundingClientRect();
    const { pane, figure } = this.scene;
    const to = this.projection();
    let nearest: Mark | undefined;
    let least = POINTING_PIXELS;
    for (const mark of pane.marks) {
      const handicap = mark.trace === figure.focus ? 0 : 0.5;
      const distance = Math.hypot(left + to.x(mark.x) - clientX, top + to.y(mark.y) - clientY) + handicap;
      if (distance < least) [nearest, least] = [mark, distance];
    }
    return nearest;
  }

  private projection(): Projection {
    return projectionOf(this.scene.pane, this.scene.range, this.area);
  }

  /** The faint flows of a crowd go first, marks and all, so that they cover nothing of the flow in focus. */
  private paint(context: CanvasRenderingContext2D): void {
    const { left, top, width, height } = this.area;
    const { figure, pane, range } = this.scene;
    const { traces } = figure;
    const { bands, lines, marks } = pane;
    const to = this.projection();
    const size = markSize(pane);
    const alphas = [...new Set(traces.map((_, trace) => alphaOf(figure, trace)))].sort((a, b) => a - b);
    if (pane.holds) paintHolds(context, pane.holds, range, to);
    for (const alpha of alphas) {
      const layer = <Part extends { trace: number }>(parts: Part[]): Part[] =>
        focusLast(
          figure,
          parts.filter(({ trace }) => alphaOf(figure, trace) === alpha),
        );
      const isLowest = alpha === alphas[0];
      context.save();
      context.beginPath();
      context.rect(left, top, width, height + 1);
      context.clip();
      if (isLowest) for (const band of bands) paintBand(context, band, to);
      else for (const line of lines.filter(({ trace }) => trace === figure.focus)) paintHalo(context, line, to);
      context.globalAlpha = Math.min(1, alpha * Math.sqrt(theme.value.boost));
      for (const line of layer(lines)) paintLine(context, line, traces[line.trace].pen, to);
      context.restore();
      context.globalAlpha = alpha;
      for (const mark of layer(marks)) {
        const across = to.x(mark.x);
        if (across >= left - 1 && across <= left + width + 1)
          paintMark(context, mark, traces[mark.trace].pen, across, to.y(mark.y), size);
      }
      context.globalAlpha = 1;
    }
  }
}
