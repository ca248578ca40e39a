// The parts of a figure as SVG elements, in the styles that the panel draws them in.
import type { Band, Line, Mark } from '../../analysis/plot/figure';
import type { Pen } from '../../analysis/plot/pen';
import {
  BAND_STYLES,
  CROWDED_DOTS,
  EDGE_ALPHA,
  GHOST_ALPHA,
  INFERRED_DASH,
  INFERRED_RING,
  isDense,
  LINE_STYLES,
  MARK_STYLES,
  patternOf,
  traceLayer,
  traceSteps,
  type Area,
  type Projection,
} from '../../analysis/plot/style';

export const INK = '#1f2328';
export const PAPER = '#fff';
export const MUTED = '#575a5e';
export const FONT_SIZE = 13;
/** The pens of the panel's light theme. */
export const PENS = ['#0072b2', '#d55e00', '#00916a', '#b8569a', '#b58300', '#3a9fd6', '#666'];

type Attributes = Record<string, string | number | undefined>;

const short = (value: number): number => Math.round(value * 100) / 100;

/** XML has no way to write most control characters, or half of a surrogate pair. */
export const escapeXml = (text: string): string =>
  text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ').replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** `content` is markup. */
export function tag(name: string, attributes: Attributes, content = ''): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${typeof value === 'number' ? short(value) : escapeXml(value)}"`,
  );
  return `<${name}${written.join('')}${content ? `>${content}</${name}>` : '/>'}\n`;
}

export const text = (x: number, y: number, words: string, attributes: Attributes = {}): string =>
  tag('text', { x, y, ...attributes }, escapeXml(words));

export const moved = (x: number, y: number, markup: string): string =>
  tag('g', { transform: `translate(${Math.round(x)} ${Math.round(y)})` }, markup);

export function clipped({ left, top, width, height }: Area, markup: string): string {
  // Named for its place, so that figures pasted into one page cannot take each other's.
  const id = `clip-${[left, top, width, height].map(Math.round).join('-')}`;
  return (
    tag('clipPath', { id }, tag('rect', { x: left, y: top, width, height })) +
    tag('g', { 'clip-path': `url(#${id})` }, markup)
  );
}

class Path {
  data = '';

  /** A canvas passes over a gap's NaN, but an SVG path would end there. */
  moveTo(x: number, y: number): void {
    if (!Number.isNaN(y)) this.data += `M${short(x)} ${short(y)}`;
  }

  lineTo(x: number, y: number): void {
    this.data += `${this.data ? 'L' : 'M'}${short(x)} ${short(y)}`;
  }

  box(x: number, y: number, width: number, height: number): void {
    this.moveTo(x, y);
    this.data += `h${short(width)}v${short(height)}h${short(-width)}z`;
  }
}

/** A colour below 0 is plain ink. */
export const colourOf = ({ colour }: Pick<Pen, 'colour'>): string => PENS[colour % PENS.length] ?? INK;

const opacityOf = (pen: Pen): number => (pen.ghost ? GHOST_ALPHA : 1);

export function drawLine(line: Omit<Line, 'trace'>, pen: Pen, to: Projection): string {
  const { x, y } = line;
  const { shape, width, neutral } = LINE_STYLES[line.role];
  const alpha = (LINE_STYLES[line.role].alpha ?? 1) * opacityOf(pen);
  const colour = neutral ? INK : colourOf(pen);
  const dense = isDense(x, to);
  const path = new Path();
  const filled = (): string => tag('path', { d: path.data, fill: colour, opacity: alpha });
  const stroked = (opacity = alpha): string =>
    tag('path', {
      d: path.data,
      fill: 'none',
      stroke: colour,
      'stroke-width': dense ? 1 : width,
      'stroke-dasharray': patternOf(line, pen, dense).join(' ') || undefined,
      opacity,
    });
  const points = Array.from(x, (place, at) => [to.x(place), to.y(y[at])]);
  const known = points.filter(([, level]) => Number.isFinite(level));
  if (line.textbook) {
    for (const [across, level] of known) path.lineTo(across, level);
    const r = x.length > CROWDED_DOTS ? 1 : 2.8;
    const dots = neutral
      ? []
      : known.map(([cx, cy]) => tag('circle', { cx, cy, r, fill: colour, opacity: opacityOf(pen) }));
    return (shape === 'dots' ? '' : stroked()) + dots.join('');
  }
  if (shape === 'dots') {
    const size = x.length > CROWDED_DOTS ? Math.min(width, 2) : width;
    for (const [across, level] of known) path.box(across - size / 2, level - size / 2, size, size);
    return line.inferred ? tag('path', { d: path.data, fill: 'none', stroke: colour, 'stroke-width': 0.7 }) : filled();
  }
  if (shape === 'blocks') {
    for (let at = 0; at < points.length; at += 2) {
      const [[across, bottom], [, top]] = [points[at], points[at + 1]];
      path.box(across - width / 2, top, width, Math.max(1, bottom - top));
    }
    return filled();
  }
  if (shape === 'layer') {
    traceLayer(path, line, to);
    return filled();
  }
  traceSteps(path, line, to);
  if (shape === 'steps') return stroked();
  const edge = width > 0 ? stroked(EDGE_ALPHA) : '';
  path.lineTo(to.x(x[x.length - 1]), to.bottom);
  path.lineTo(to.x(x[0]), to.bottom);
  return filled() + edge;
}

/** Clears the way for a line of steps, so that it stands out from a crowd. */
export function drawHalo(line: Line, to: Projection): string {
  const { shape, width, dash } = LINE_STYLES[line.role];
  if (shape !== 'steps' || dash || line.textbook || isDense(line.x, to)) return '';
  const path = new Path();
  traceSteps(path, line, to);
  return tag('path', { d: path.data, fill: 'none', stroke: PAPER, 'stroke-width': width + 2.5 });
}

export function drawMark(
  { kind, inferred }: Pick<Mark, 'kind' | 'inferred'>,
  pen: Pen,
  x: number,
  y: number,
  size = 1,
): string {
  const { path, filled } = MARK_STYLES[kind];
  const transform = `translate(${short(x)} ${short(y)}) scale(${size})`;
  const ring = {
    d: INFERRED_RING,
    transform,
    fill: 'none',
    stroke: colourOf(pen),
    'stroke-dasharray': INFERRED_DASH.join(' '),
  };
  return (
    (inferred ? tag('path', ring) : '') +
    tag('path', {
      d: path,
      opacity: opacityOf(pen),
      transform,
      fill: filled ? colourOf(pen) : 'none',
      stroke: filled ? PAPER : colourOf(pen),
      'stroke-width': filled ? 0.8 : 1.5,
    })
  );
}

export function drawBand({ state, from, to: end }: Band, to: Projection): string {
  const strip = { x: to.x(from), y: to.top, width: Math.max(0.5, to.x(end) - to.x(from)), fill: INK };
  const { tint, bar } = BAND_STYLES[state];
  const y = bar === 'top' ? to.top : to.bottom - 2.5;
  const shade = tag('rect', { ...strip, height: to.bottom - to.top, opacity: tint });
  return bar ? shade + tag('rect', { ...strip, y, height: 2.5, opacity: 0.55 }) : shade;
}
