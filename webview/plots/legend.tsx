// Keys to the plots, drawn by the code that draws the plots.
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import {
  BAND_LABELS,
  HOLD_STYLES,
  keySize,
  keysOf,
  LINE_SAMPLES,
  LINE_STYLES,
  MARK_STYLES,
  noteOf,
  type Projection,
} from '../../src/analysis/plot/style';
import type { Figure, Line, Pane, Pen } from '../../src/panel/protocol';
import { isByFlow } from '../shell/state';
import { colourOf, theme } from '../shell/theme';
import { cleared, paintBand, paintLine, paintMark } from './paint';

const HEIGHT = 12;
const PIXELS: Projection = { x: (value) => value, y: (value) => value, top: 0, bottom: HEIGHT };

interface SwatchProps {
  width: number;
  /** All that `paint` depends on. */
  of: unknown[];
  paint: (context: CanvasRenderingContext2D) => void;
}

function Swatch({ width, of, paint }: SwatchProps): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    paint(cleared(canvas.current!, width, HEIGHT));
  }, [JSON.stringify(of), width, theme.value]);
  return <canvas ref={canvas} class="swatch" aria-hidden="true" style={{ width: `${width}px` }} />;
}

function lineSwatch(line: Pick<Line, 'role' | 'inferred'>, pen: Pen, stretch = 1): VNode {
  const { x, y } = LINE_SAMPLES[LINE_STYLES[line.role].shape];
  const paint = (context: CanvasRenderingContext2D): void =>
    paintLine(
      context,
      { ...line, x: Float64Array.from(x, (place) => place * stretch), y: Float64Array.from(y) },
      pen,
      PIXELS,
    );
  return <Swatch width={16 * stretch} of={[line, pen]} paint={paint} />;
}

const key = (sample: VNode | null, label: string): VNode => (
  <span class="key">
    {sample}
    {label}
  </span>
);

export const PenLabel = ({ pen, label }: { pen: Pen; label: string }): VNode =>
  key(lineSwatch({ role: 'cwnd' }, pen, 1.75), label);

/** It has no swatch while the colours are the flows'. */
export const VariantLabel = ({ pen, name }: { pen: Pen; name: string }): VNode =>
  key(isByFlow.value ? null : lineSwatch({ role: 'cwnd' }, pen, 1.75), name);

export function Caption({ figure, pane }: { figure: Figure; pane: Pane }): VNode {
  const note = noteOf(pane);
  const keys = keysOf<VNode>(pane, figure, {
    group: (heading, own) => [
      <span class="grouped">
        <i>{heading}</i>
        {own}
      </span>,
    ],
    line: (line, pen) => key(lineSwatch(line, pen), LINE_STYLES[line.role].label),
    mark: (mark, pen) =>
      key(
        <Swatch width={12} of={[mark, pen]} paint={(context) => paintMark(context, mark, pen, 6, 6, keySize(mark))} />,
        MARK_STYLES[mark.kind].label,
      ),
    band: (state) =>
      key(
        <Swatch width={12} of={[state]} paint={(context) => paintBand(context, { state, from: 0, to: 12 }, PIXELS)} />,
        BAND_LABELS[state],
      ),
    hold(by) {
      const { label, pen, alpha } = HOLD_STYLES[by];
      const paint = (context: CanvasRenderingContext2D): void =>
        Object.assign(context, { fillStyle: colourOf({ colour: pen }), globalAlpha: alpha }).fillRect(0, 2, 12, 8);
      return key(
        <Swatch width={12} of={[by]} paint={paint} />,
        figure.traces[figure.focus].pen.observed ? `held by ${label}` : label,
      );
    },
  });
  return (
    <>
      <span class="heading">
        <b>{pane.title}</b>
        {note && ` (${note})`}
      </span>
      {keys}
    </>
  );
}
