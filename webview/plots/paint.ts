// Draws the parts of a figure straight on a canvas, which is many times as fast as an object for each point.
import {
  BAND_STYLES,
  CROWDED_DOTS,
  EDGE_ALPHA,
  GHOST_ALPHA,
  HOLD_LANE,
  HOLD_STYLES,
  INFERRED_DASH,
  INFERRED_RING,
  isDense,
  LINE_STYLES,
  MARK_STYLES,
  patternOf,
  traceLayer,
  traceSteps,
  type Projection,
} from '../../src/analysis/plot/style';
import type { Band, Hold, Line, Mark, MarkKind, Pen, Range } from '../../src/panel/protocol';
import { colourOf, theme } from '../shell/theme';

type Context = CanvasRenderingContext2D;

/** A blank canvas of this size on the page, sharp on any screen. */
export function cleared(canvas: HTMLCanvasElement, width: number, height: number): Context {
  const [across, down] = [width, height].map((length) => Math.round(length * devicePixelRatio));
  if (canvas.width !== across || canvas.height !== down) Object.assign(canvas, { width: across, height: down });
  const context = canvas.getContext('2d')!;
  context.reset();
  context.scale(devicePixelRatio, devicePixelRatio);
  return context;
}

export function paintLine(context: Context, line: Omit<Line, 'trace'>, pen: Pen | null, to: Projection): void {
  const { x, y } = line;
  const { shape, width, alpha = 1, neutral } = LINE_STYLES[line.role];
  const dense = isDense(x, to);
  context.save();
  context.strokeStyle = context.fillStyle = neutral || !pen ? theme.value.ink : colourOf(pen);
  context.globalAlpha *= Math.min(1, alpha * (alpha < 0.5 ? theme.value.boost : 1)) * (pen?.ghost ? GHOST_ALPHA : 1);
  // A line one pixel wide takes the canvas's fast path.
  context.lineWidth = dense && shape === 'steps' ? 1 : width;
  context.lineJoin = 'bevel';
  context.setLineDash(patternOf(line, pen, dense));
  context.beginPath();
  if (line.textbook) {
    if (shape !== 'dots') x.forEach((place, at) => context.lineTo(to.x(place), to.y(y[at])));
    context.stroke();
    const radius = x.length > CROWDED_DOTS ? 1 : 2.8;
    x.forEach((place, at) => {
      context.beginPath();
      if (!neutral) context.arc(to.x(place), to.y(y[at]), radius, 0, 2 * Math.PI);
      context.fill();
    });
  } else if (shape === 'dots') {
    const size = x.length > CROWDED_DOTS ? Math.min(width, 2) : width;
    Object.assign(context, { lineWidth: 0.7 }).setLineDash([]);
    const dot = line.inferred ? 'strokeRect' : 'fillRect';
    x.forEach((place, at) => context[dot](to.x(place) - size / 2, to.y(y[at]) - size / 2, size, size));
  } else if (shape === 'blocks') {
    for (let at = 0; at < x.length; at += 2) {
      const top = to.y(y[at + 1]);
      context.fillRect(to.x(x[at]) - width / 2, top, width, Math.max(1, to.y(y[at]) - top));
    }
  } else if (shape === 'layer') {
    traceLayer(context, line, to);
    context.fill();
    // Layers of one colour are told apart by their edges.
    Object.assign(context, { strokeStyle: theme.value.paper, lineWidth: 0.7, globalAlpha: 1 }).setLineDash([]);
    context.stroke();
  } else {
    traceSteps(context, line, to);
    if (shape === 'steps') context.stroke();
    else {
      context.lineTo(to.x(x[x.length - 1]), to.bottom);
      context.lineTo(to.x(x[0]), to.bottom);
      context.fill();
    }
    if (shape === 'area' && width > 0) {
      context.globalAlpha = EDGE_ALPHA;
      context.beginPath();
      traceSteps(context, line, to);
      context.stroke();
    }
  }
  context.restore();
}

/** Clears the way for a line of steps, so that it stands out from a crowd. */
export function paintHalo(context: Context, line: Line, to: Projection): void {
  const { shape, width, dash } = LINE_STYLES[line.role];
  if (shape !== 'steps' || dash || isDense(line.x, to)) return;
  context.save();
  Object.assign(context, { strokeStyle: theme.value.paper, lineWidth: width + 2.5, lineJoin: 'bevel' });
  context.beginPath();
  traceSteps(context, line, to);
  context.stroke();
  context.restore();
}

const ring = new Path2D(INFERRED_RING);
const markPaths: Partial<Record<MarkKind, Path2D>> = {};

export function paintMark(
  context: Context,
  { kind, inferred }: Pick<Mark, 'kind' | 'inferred'>,
  pen: Pen | null,
  x: number,
  y: number,
  size = 1,
): void {
  const { filled } = MARK_STYLES[kind];
  const path = (markPaths[kind] ??= new Path2D(MARK_STYLES[kind].path));
  const colour = pen ? colourOf(pen) : theme.value.ink;
  context.save();
  if (pen?.ghost) context.globalAlpha *= GHOST_ALPHA;
  context.translate(x, y);
  context.scale(size, size);
  if (inferred) {
    Object.assign(context, { strokeStyle: colour, lineWidth: 1 }).setLineDash(INFERRED_DASH);
    context.stroke(ring);
    context.setLineDash([]);
  }
  context.fillStyle = colour;
  context.strokeStyle = filled ? theme.value.paper : colour;
  context.lineWidth = filled ? 0.8 : 1.5;
  if (filled) context.fill(path);
  context.stroke(path);
  context.restore();
}

export function paintBand(context: Context, { state, from, to: end }: Band, to: Projection): void {
  const left = to.x(from);
  const width = Math.max(0.5, to.x(end) - left);
  context.save();
  context.fillStyle = theme.value.ink;
  const { tint, bar } = BAND_STYLES[state];
  context.globalAlpha = tint * theme.value.boost;
  context.fillRect(left, to.top, width, to.bottom - to.top);
  context.globalAlpha = 0.55;
  if (bar) context.fillRect(left, bar === 'top' ? to.top : to.bottom - 2.5, width, 2.5);
  context.restore();
}

/** The lane over the window plot, with its name in the margin. */
export function paintHolds(context: Context, holds: Hold[], { from, to: end }: Range, to: Projection): void {
  const { ink, muted, font, boost } = theme.value;
  const top = to.top - HOLD_LANE - 1;
  const middle = top + HOLD_LANE / 2 + 0.5;
  context.save();
  Object.assign(context, { font: `10px ${font}`, textBaseline: 'middle', textAlign: 'right', fillStyle: muted });
  context.fillText('held by', to.x(from) - 6, middle);
  context.textAlign = 'center';
  for (const hold of holds) {
    const { label, pen, alpha } = HOLD_STYLES[hold.by];
    const [left, right] = [Math.max(hold.from, from), Math.min(hold.to, end)].map((x) => to.x(x));
    if (right <= left) continue;
    Object.assign(context, { fillStyle: colourOf({ colour: pen }), globalAlpha: Math.min(0.5, alpha * boost) });
    context.fillRect(left, top, right - left, HOLD_LANE);
    Object.assign(context, { fillStyle: ink, globalAlpha: 1 });
    if (right - left > 20 && context.measureText(label).width + 2 < right - left)
      context.fillText(label, (left + right) / 2, middle);
  }
  context.restore();
}
