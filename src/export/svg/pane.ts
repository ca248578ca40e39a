// One plot of a figure: its axes, its data, and the lanes over it.
import type { Change, Figure, Hold, Pane } from '../../analysis/plot/figure';
import {
  alphaOf,
  AXIS_TITLES,
  focusLast,
  HOLD_LANE,
  HOLD_STYLES,
  levelsOf,
  markSize,
  projectionOf,
  tickLabel,
  type Area,
  type Projection,
} from '../../analysis/plot/style';
import { formatNumber } from '../../units/format';
import { shortened, widthOf } from '../../units/text-width';
import { linearTicks } from '../../units/ticks';
import { clipped, colourOf, drawBand, drawHalo, drawLine, drawMark, FONT_SIZE, INK, MUTED, tag, text } from './parts';

/** Under a plot: the time axis with its title. */
export const AXIS_HEIGHT = 43;
/** Over a plot. */
export const LANE_HEIGHTS = { holds: HOLD_LANE + 2, flags: 15 };
const LANE_FONT_SIZE = 11;
/** How far a label may reach past the right of a plot. */
const OVERHANG = 20;

export interface Placing {
  area: Area;
  hasTimeAxis: boolean;
  /** The values beside the upright axis, and the name of the lane. Plots in a row share them. */
  hasLevels: boolean;
  changes: Change[];
  /** Where the labels of the changes stand, if this plot has them. */
  flagTop?: number;
}

function drawAxes(figure: Figure, pane: Pane, { area, hasTimeAxis, hasLevels }: Placing, to: Projection): string {
  const { left, top, width, height } = area;
  const rule = (x1: number, y1: number, x2: number, y2: number, stroke = INK): string =>
    tag('line', { x1, y1, x2, y2, stroke, 'stroke-width': 0.8 });
  const grid = '#e6e7e9';
  const levels = levelsOf(pane, height / 24);
  const spacing = figure.to - figure.from < figure.to / 100 ? 110 : width < 400 ? 42 : 60;
  return [
    ...levels.flatMap((value) => {
      const y = to.y(value);
      const label = hasLevels ? text(left - 7, y + 4.5, tickLabel(value, pane), { 'text-anchor': 'end' }) : '';
      return [rule(left, y, left + width, y, grid), rule(left - 4, y, left, y), label];
    }),
    ...linearTicks(figure.from, figure.to, width / spacing, figure.classroom).flatMap((value) => {
      const x = to.x(value);
      const words = formatNumber(value, 7);
      const middle = Math.min(x, left + width + OVERHANG - widthOf(words, FONT_SIZE) / 2);
      const label = hasTimeAxis ? text(middle, to.bottom + 18, words, { 'text-anchor': 'middle' }) : '';
      return [rule(x, top, x, to.bottom, grid), rule(x, to.bottom, x, to.bottom + 4), label];
    }),
    rule(left, top, left, to.bottom),
    rule(left, to.bottom, left + width, to.bottom),
    hasTimeAxis ? text(left + width / 2, to.bottom + 37, AXIS_TITLES[figure.axis], { 'text-anchor': 'middle' }) : '',
  ].join('');
}

/** The faint flows of a crowd go first, marks and all, so that they cover nothing of the flow in focus. */
function drawData(figure: Figure, pane: Pane, area: Area, to: Projection): string {
  const { traces, focus } = figure;
  const alphas = [...new Set(traces.map((_, trace) => alphaOf(figure, trace)))].sort((a, b) => a - b);
  const layers = alphas.map((alpha, order) => {
    const own = <Part extends { trace: number }>(parts: Part[]): Part[] =>
      focusLast(
        figure,
        parts.filter(({ trace }) => alphaOf(figure, trace) === alpha),
      );
    const faded = (markup: string): string => (alpha < 1 ? tag('g', { opacity: alpha }, markup) : markup);
    const ground =
      order === 0
        ? pane.bands.map((band) => drawBand(band, to))
        : pane.lines.filter(({ trace }) => trace === focus).map((line) => drawHalo(line, to));
    const lines = own(pane.lines).map((line) => faded(drawLine(line, traces[line.trace].pen, to)));
    const marks = own(pane.marks)
      .filter(({ x, y }) => x >= figure.from && x <= figure.to && Number.isFinite(to.y(y)))
      .map((mark) => faded(drawMark(mark, traces[mark.trace].pen, to.x(mark.x), to.y(mark.y), markSize(pane))));
    return { lines: [...ground, ...lines].join(''), marks: marks.join('') };
  });
  // The topmost marks may stand on the plot's edge, and are not cut there.
  const inside = layers.map(({ lines, marks }, order) => lines + (order < layers.length - 1 ? marks : ''));
  return clipped({ ...area, height: area.height + 1 }, inside.join('')) + (layers.at(-1)?.marks ?? '');
}

function drawHolds(holds: Hold[], { from, to: end }: Figure, isNamed: boolean, to: Projection): string {
  const y = to.top - HOLD_LANE - 1;
  const baseline = y + HOLD_LANE - 3;
  const stretches = holds.map((hold) => {
    const { label, pen, alpha } = HOLD_STYLES[hold.by];
    const [x, right] = [Math.max(hold.from, from), Math.min(hold.to, end)].map((place) => to.x(place));
    const width = right - x;
    if (width <= 0) return '';
    const name =
      widthOf(label, LANE_FONT_SIZE) + 2 < width
        ? text(x + width / 2, baseline, label, { 'text-anchor': 'middle' })
        : '';
    return tag('rect', { x, y, width, height: HOLD_LANE, fill: colourOf({ colour: pen }), opacity: alpha }) + name;
  });
  const name = isNamed ? text(to.x(from) - 7, baseline, 'held by', { 'text-anchor': 'end', fill: MUTED }) : '';
  return tag('g', { class: 'holds', 'font-size': LANE_FONT_SIZE }, name + stretches.join(''));
}

function drawFlags({ area, changes, flagTop }: Placing, to: Projection): string {
  // Changes at one moment share a flag.
  const labels = new Map<number, string[]>();
  for (const { x, label } of changes) labels.set(to.x(x), [...(labels.get(to.x(x)) ?? []), label]);
  const flags = [...labels].map(([x, names], place, all) => {
    // A label ends where the next begins.
    const room = (all[place + 1]?.[0] ?? area.left + area.width + OVERHANG) - x - 2;
    const words = shortened(names.join(', '), room, LANE_FONT_SIZE);
    const y1 = flagTop === undefined ? to.top : flagTop + LANE_HEIGHTS.flags - 2;
    const line = tag('line', { x1: x, y1, x2: x, y2: to.bottom, stroke: INK, 'stroke-dasharray': '1 2' });
    return flagTop === undefined || words === '…' ? line : line + text(x - 2, y1 - 3, words);
  });
  return flags.length > 0 ? tag('g', { class: 'flags', 'font-size': LANE_FONT_SIZE }, flags.join('')) : '';
}

export function drawPane(figure: Figure, pane: Pane, placing: Placing): string {
  const to = projectionOf(pane, figure, placing.area);
  const parts = [
    drawAxes(figure, pane, placing, to),
    pane.holds ? drawHolds(pane.holds, figure, placing.hasLevels, to) : '',
    drawData(figure, pane, placing.area, to),
    drawFlags(placing, to),
  ];
  return tag('g', { class: `plot ${pane.id}` }, parts.join(''));
}
