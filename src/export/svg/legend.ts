// Keys to a figure, in rows above its plots.
import type { Figure, Line, Pane } from '../../analysis/plot/figure';
import type { Pen } from '../../analysis/plot/pen';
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
} from '../../analysis/plot/style';
import { shortened, widthOf } from '../../units/text-width';
import { colourOf, drawBand, drawLine, drawMark, FONT_SIZE, moved, tag, text } from './parts';

export const ROW_HEIGHT = 19;
const BOLD_WIDENING = 1.17;
const GAP = 14;
const SWATCH: Projection = { x: (value) => value, y: (value) => value, top: 0, bottom: 12 };

export interface Key {
  label: string;
  /** Drawn from the origin, and 12 high. */
  swatch: string;
  swatchWidth: number;
  bold?: boolean;
}

function lineKey({ role, inferred }: Pick<Line, 'role' | 'inferred'>, pen: Pen, label: string, stretch = 1): Key {
  const { x, y } = LINE_SAMPLES[LINE_STYLES[role].shape];
  const line = { role, inferred, x: Float64Array.from(x, (place) => place * stretch), y: Float64Array.from(y) };
  return { label, swatch: drawLine(line, pen, SWATCH), swatchWidth: 16 * stretch };
}

export const plainKey = (label: string, bold = false): Key => ({ label, swatch: '', swatchWidth: 0, bold });

const MOST_TRACES = 24;

export function traceKeys({ traces, focus, classroom, multiples }: Figure): Key[] {
  // Side by side, each plot names its variant.
  if (traces.length <= (multiples?.length ?? 1)) return [];
  const pens = new Map<string, Pen>();
  for (const { pen, label, flow } of traces) {
    const name = multiples && pen.ofFlow ? flow : label;
    if (!pens.has(name)) pens.set(name, pen);
  }
  const keys = [...pens].slice(0, MOST_TRACES).map(([name, pen]) => lineKey({ role: 'cwnd' }, pen, name, 1.75));
  if (pens.size > MOST_TRACES) keys.push(plainKey(`and ${pens.size - MOST_TRACES} more`));
  return classroom ? keys : [...keys, plainKey(`(details: ${traces[focus][multiples ? 'flow' : 'label']})`)];
}

/** It has no swatch while the colours are the flows'. */
export const variantKey = (variant: string, pen: Pen): Key =>
  pen.ofFlow ? plainKey(variant, true) : { ...lineKey({ role: 'cwnd' }, pen, variant, 1.75), bold: true };

/** A plot's heading, and a key for each kind of part in it. */
export const paneKeys = (pane: Pane, figure: Figure): Key[] => [
  plainKey(noteOf(pane) ? `${pane.title} (${noteOf(pane)})` : pane.title, true),
  ...keysOf<Key>(pane, figure, {
    group: (heading, keys) => [plainKey(heading, true), ...keys],
    line: (line, pen) => lineKey(line, pen, LINE_STYLES[line.role].label),
    mark: (mark, pen) => ({
      label: MARK_STYLES[mark.kind].label,
      swatch: drawMark(mark, pen, 6, 6, keySize(mark)),
      swatchWidth: 12,
    }),
    band: (state) => ({
      label: BAND_LABELS[state],
      swatch: drawBand({ state, from: 0, to: 12 }, SWATCH),
      swatchWidth: 12,
    }),
    hold(by) {
      const { label, pen, alpha } = HOLD_STYLES[by];
      const swatch = tag('rect', { y: 2, width: 12, height: 8, fill: colourOf({ colour: pen }), opacity: alpha });
      return { label: `held by ${label}`, swatch, swatchWidth: 12 };
    },
  }),
];

/** Sets keys from the origin in as many rows as they need. */
export function setKeys(keys: Key[], width: number): { markup: string; height: number } {
  let [x, y, markup] = [0, 0, ''];
  for (const { label, swatch, swatchWidth, bold } of keys) {
    const indent = swatch ? swatchWidth + 5 : 0;
    const size = FONT_SIZE * (bold ? BOLD_WIDENING : 1);
    const words = shortened(label, width - indent, size);
    const needed = indent + widthOf(words, size);
    if (x > 0 && x + needed > width) [x, y] = [0, y + ROW_HEIGHT];
    markup += moved(x, y, swatch + text(indent, 10.5, words, { 'font-weight': bold ? 'bold' : undefined }));
    x += needed + GAP;
  }
  return { markup, height: keys.length > 0 ? y + ROW_HEIGHT : 0 };
}
