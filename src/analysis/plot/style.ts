// How a figure looks, on the panel's canvas and in an SVG alike. The page imports this, so it holds no analysis.
import { formatNumber, formatTime } from '../../units/format';
import { linearTicks } from '../../units/ticks';
import type {
  Band,
  Figure,
  Hold,
  Line,
  LineRole,
  Mark,
  MarkKind,
  Pane,
  PaneId,
  Range,
  Scale,
  StandardPlot,
} from './figure';
import type { Pen } from './pen';

export const PANE_IDS: StandardPlot[] = ['window', 'timer', 'sequence', 'queue', 'delay', 'rate', 'fairness'];

/** The title of the timer's plot for a capture, which shows no RTO. */
export const ROUND_TRIP = 'Round trip';

export const isStandard = (id: PaneId): id is StandardPlot => PANE_IDS.includes(id as StandardPlot);

const DASHES = [[], [8, 2.5], [2.5, 2], [9, 2, 2, 2], [4.5, 4.5]];

export const dashOf = (pen: Pen): number[] => DASHES[pen.dash % DASHES.length];

/** From values to pixels. */
export interface Projection {
  x(value: number): number;
  y(value: number): number;
  top: number;
  bottom: number;
}

interface LineStyle {
  label: string;
  shape: 'steps' | 'area' | 'layer' | 'dots' | 'blocks';
  width: number;
  alpha?: number;
  /** In place of the trace's own. */
  dash?: number[];
  neutral?: boolean;
}

/** A limit of the path. */
const GUIDE: Omit<LineStyle, 'label'> = { shape: 'steps', width: 1.2, dash: [10, 3, 2, 3], neutral: true, alpha: 0.6 };

export const LINE_STYLES: Record<LineRole, LineStyle> = {
  cwnd: { label: 'cwnd', shape: 'steps', width: 1.7 },
  windowless: { label: 'in flight (no cwnd)', shape: 'steps', width: 1, alpha: 0.75 },
  estimate: { label: 'cwnd estimate', shape: 'steps', width: 2, neutral: true },
  captured: { label: 'in flight (capture)', shape: 'area', width: 0.9, alpha: 0.13 },
  inflated: { label: 'inflated', shape: 'steps', width: 1, dash: [1, 1.5] },
  ssthresh: { label: 'ssthresh', shape: 'steps', width: 1, dash: [4, 3], neutral: true, alpha: 0.85 },
  rwnd: { label: 'rwnd', shape: 'steps', width: 1, dash: [], neutral: true, alpha: 0.45 },
  flight: { label: 'in flight', shape: 'area', width: 0, alpha: 0.16 },
  bdp: { label: 'BDP', ...GUIDE },
  'mean-bdp': { label: 'BDP at the link’s mean rate', ...GUIDE },
  'policed-bdp': { label: 'policed BDP', ...GUIDE },
  rto: { label: 'RTO', shape: 'steps', width: 1.7 },
  srtt: { label: 'SRTT', shape: 'steps', width: 1, dash: [], neutral: true, alpha: 0.75 },
  rtt: { label: 'RTT sample', shape: 'dots', width: 3.5 },
  sent: { label: 'sent', shape: 'dots', width: 2.2, neutral: true, alpha: 0.8 },
  datagrams: { label: 'UDP sent', shape: 'dots', width: 2.2 },
  acked: { label: 'ACK', shape: 'steps', width: 1.5 },
  sacked: { label: 'SACK block', shape: 'blocks', width: 2.5, dash: [], alpha: 0.45 },
  queue: { label: 'waiting at the narrowest link', shape: 'steps', width: 1.3 },
  room: { label: 'queue full', ...GUIDE },
  pacing: { label: 'pacing rate', shape: 'steps', width: 1, dash: [3, 2], alpha: 0.6 },
  bandwidth: { label: 'bandwidth estimate', shape: 'steps', width: 1.2, dash: [], neutral: true, alpha: 0.85 },
  sending: { label: 'sent', shape: 'steps', width: 1, dash: [], alpha: 0.5 },
  rate: { label: 'all received', shape: 'steps', width: 1.2, dash: [1, 1.5] },
  // Not `goodput`, which counts data only once it is in order.
  'new-data': { label: 'new data received', shape: 'steps', width: 1.7 },
  share: { label: 'new data received, stacked', shape: 'layer', width: 0, alpha: 0.75 },
  capacity: { label: 'link’s rate, less headers', ...GUIDE },
  policer: { label: 'policer’s rate, less headers', ...GUIDE, dash: [5, 3], alpha: 0.9 },
  available: { label: 'link’s capacity, less headers', shape: 'area', width: 0, neutral: true, alpha: 0.12 },
  delay: { label: 'at the narrowest link, read at each send', shape: 'dots', width: 1.6 },
  field: { label: 'value', shape: 'steps', width: 1.7 },
  fairness: { label: 'among the active TCP flows', shape: 'steps', width: 1.7 },
};

/** Whatever is inferred from a capture is dotted: a line, or the ring around a mark. */
export const INFERRED_DASH = [2, 2.5];
export const INFERRED_RING = 'M-7 0a7 7 0 1 0 14 0a7 7 0 1 0-14 0';
/** Of the edge of an area that has one. */
export const EDGE_ALPHA = 0.55;

/** A dense line has no pattern, unless that is what tells it from one that was seen. */
export function patternOf(
  { role, inferred }: Pick<Line, 'role' | 'inferred'>,
  pen: Pen | null,
  dense: boolean,
): number[] {
  const { dash } = LINE_STYLES[role];
  if (inferred && !dash?.length) return INFERRED_DASH;
  return dense ? [] : (dash ?? (pen ? dashOf(pen) : []));
}

/** The lines that the overview strip draws. */
export const OVERVIEW_ROLES: LineRole[] = [
  'cwnd',
  'windowless',
  'captured',
  'rto',
  'acked',
  'datagrams',
  'queue',
  'delay',
  'new-data',
  'share',
  'fairness',
  'field',
];

/** Steps that are closer together than this many pixels would only blur a dash pattern, and make it slow. */
const DASHABLE_SPACING = 0.7;

export const isDense = (x: Float64Array, to: Projection): boolean =>
  (to.x(x[x.length - 1]) - to.x(x[0])) / x.length < DASHABLE_SPACING && x.length > 1000;

export const CROWDED_DOTS = 200;

interface Stylus {
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
}

export function traceSteps(context: Stylus, { x, y }: Pick<Line, 'x' | 'y'>, to: Projection): void {
  let level = NaN;
  for (let at = 0; at < x.length; at++) {
    const across = to.x(x[at]);
    const next = to.y(y[at]);
    if (!Number.isNaN(level)) context.lineTo(across, level);
    if (Number.isNaN(level)) context.moveTo(across, next);
    else if (!Number.isNaN(next)) context.lineTo(across, next);
    level = next;
  }
}

/** The outline of a `layer`: along its steps, and back along its base. */
export function traceLayer(context: Stylus, { x, y, base }: Pick<Line, 'x' | 'y' | 'base'>, to: Projection): void {
  traceSteps(context, { x, y }, to);
  for (let at = x.length - 1; at > 0; at--) {
    const level = base ? to.y(base[at - 1]) : to.bottom;
    context.lineTo(to.x(x[at]), level);
    context.lineTo(to.x(x[at - 1]), level);
  }
}

/** The lane over the window plot. Each hold carries its name if there is room. */
export const HOLD_LANE = 13;

export const HOLD_STYLES: Record<Hold['by'], { label: string; pen: number; alpha: number }> = {
  cwnd: { label: 'cwnd', pen: -1, alpha: 0.1 },
  receiver: { label: 'receiver', pen: 4, alpha: 0.45 },
  application: { label: 'application', pen: 2, alpha: 0.3 },
  pacing: { label: 'pacing', pen: 5, alpha: 0.22 },
  buffer: { label: 'send buffer', pen: 3, alpha: 0.35 },
};

/** Each kind has its own shape, as SVG path data about the origin. */
export const MARK_STYLES: Record<MarkKind, { label: string; path: string; filled?: boolean }> = {
  drop: { label: 'drop', path: 'M-3.5-3.5l7 7m0-7l-7 7' },
  'ack-drop': { label: 'ACK drop', path: 'M-4 0h8M0-4v8' },
  mark: { label: 'ECN mark', path: 'M0-4l4 4l-4 4l-4-4z' },
  retransmit: { label: 'resent', path: 'M-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0' },
  'fast-retransmit': { label: 'fast retransmit', path: 'M-4.5-4h9l-4.5 8z', filled: true },
  timeout: { label: 'timeout', path: 'M-4-4h8v8h-8z', filled: true },
  undo: { label: 'cut undone', path: 'M0-6l5.5 6h-3v5h-5v-5h-3z', filled: true },
  lost: { label: 'judged lost', path: 'M-3-3h6v6h-6z' },
  probe: { label: 'probe', path: 'M-4 3.5h8l-4-7z' },
  misread: { label: 'taken for new data', path: 'M0-6l6 6l-6 6l-6-6z', filled: true },
  'idle-restart': { label: 'idle restart', path: 'M4-4.5v9l-8-4.5z', filled: true },
  decay: { label: 'decay', path: 'M-3.5-4l3.5 4l3.5-4' },
  needless: { label: 'needless resend', path: 'M0-4.5l4.5 4.5l-4.5 4.5l-4.5-4.5z', filled: true },
  'zero-window': { label: 'zero window', path: 'M-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0M-4 4l8-8' },
  pause: { label: 'pause', path: 'M-2-4v8M2-4v8' },
};

export const GHOST_ALPHA = 0.4;

export const BAND_LABELS: Record<Band['state'], string> = {
  'slow-start': 'slow start',
  recovery: 'recovery',
  startup: 'startup',
  drain: 'drain',
  'probe-bw': 'probe-bw',
  'probe-rtt': 'probe-rtt',
};

/** A tint and a bar, so that bands differ by more than their shade. */
export const BAND_STYLES: Record<Band['state'], { tint: number; bar?: 'top' | 'bottom' }> = {
  'slow-start': { tint: 0.06 },
  recovery: { tint: 0.12, bar: 'top' },
  startup: { tint: 0.06 },
  drain: { tint: 0.16, bar: 'bottom' },
  'probe-bw': { tint: 0, bar: 'bottom' },
  'probe-rtt': { tint: 0.16, bar: 'top' },
};

/** A piece of each shape of line, in pixels, for its key. */
export const LINE_SAMPLES = {
  steps: { x: [0, 16], y: [6.5, 6.5] },
  area: { x: [0, 16], y: [2, 2] },
  layer: { x: [0, 16], y: [2, 2] },
  dots: { x: [3, 8, 13], y: [8, 6, 4] },
  blocks: { x: [6, 6, 11, 11], y: [11, 5, 11, 1] },
};

const CROWDED_MARKS = 150;
/** Among more traces than this in one plot, every flow but the one in focus is faint. */
export const CROWDED_TRACES = 6;

export const AXIS_TITLES: Record<Figure['axis'], string> = {
  time: 'Time (s)',
  rounds: 'Rounds',
  samples: 'Sample number',
};

/** Too small or too large to read in plain digits, as only a field of an algorithm can be. */
const isExtreme = (size: number): boolean => size < 1e-3 || size >= 1e13;

export function fieldText(value: number, withExponent = isExtreme(Math.abs(value))): string {
  if (value === 0 || !withExponent) return formatNumber(value, 3);
  return Number(value.toPrecision(4)).toExponential().replace('+', '').replaceAll('-', '−');
}

/** 1 500 000 as "1.5 M", where all the ticks of the axis can be told apart that way. */
export function tickLabel(value: number, pane: Pane): string {
  if (pane.unit === 's') return formatTime(value, 3);
  const power = Math.min(3, Math.floor(Math.log10((pane.max - pane.min) / (pane.id === 'rate' ? 1 : 5)) / 3));
  if (!isStandard(pane.id) && isExtreme(pane.max - pane.min)) return fieldText(value, true);
  if (power < 1 || value === 0) return formatNumber(value);
  return `${formatNumber(value / 1000 ** power)} ${' kMG'[power]}`;
}

/** The ticks of a logarithmic axis: 1, 3, 10, or fewer over many decades. */
function logTicks({ min, max }: Pane): number[] {
  const steps = max / min > 200 ? [1] : [1, 3];
  const ticks: number[] = [];
  for (let power = Math.floor(Math.log10(min)); 10 ** power <= max; power++) {
    ticks.push(...steps.map((step) => step * 10 ** power));
  }
  return ticks.filter((value) => value >= min && value <= max);
}

/** The values to mark on a plot's upright axis. */
export const levelsOf = (pane: Pane, most: number): number[] =>
  pane.log
    ? logTicks(pane)
    : linearTicks(pane.min, pane.max, most, pane.unit !== 's' && pane.id !== 'fairness' && isStandard(pane.id));

/** What follows a plot's title. */
export function noteOf({ unit, log, peak, aside = '' }: Pane): string {
  const notes = [
    unit === 's' ? '' : unit,
    log ? 'log scale' : '',
    peak ? `peak of ${formatNumber(peak, 0)} cut off` : '',
    aside,
  ];
  return notes.filter(Boolean).join(', ');
}

export interface Area {
  left: number;
  top: number;
  width: number;
  height: number;
}

export function projectionOf(scale: Scale, { from, to }: Range, { left, top, width, height }: Area): Projection {
  const warp = scale.log ? Math.log : (value: number): number => value;
  const [low, high] = [warp(scale.min), warp(scale.max)];
  const bottom = top + height;
  return {
    top,
    bottom,
    x: (value) => left + ((value - from) / (to - from)) * width,
    // A far-off value, such as a huge ssthresh, would cost a dash for every few pixels of the way there.
    y: (value) => Math.max(-height, bottom - ((warp(value) - low) / (high - low)) * height),
  };
}

/**
 * In the order of drawing. A trace's capacity is the ground for every variant's rate, so it goes first of all. A
 * capture's estimate goes last, since a run that agrees with it would hide it.
 */
export function focusLast<Part extends { trace: number; role?: LineRole }>({ focus }: Figure, parts: Part[]): Part[] {
  const rank = ({ trace, role }: Part): number =>
    role === 'available' ? -1 : role === 'estimate' ? 2 : Number(trace === focus);
  return parts.toSorted((a, b) => rank(a) - rank(b));
}

export const alphaOf = ({ traces, focus, multiples }: Figure, trace: number): number =>
  traces.length / (multiples?.length ?? 1) > CROWDED_TRACES && traces[trace].flow !== traces[focus].flow ? 0.35 : 1;

export const markSize = ({ marks }: Pane): number => (marks.length > CROWDED_MARKS ? 0.65 : 1);

/** A ring must fit in the key's line. */
export const keySize = ({ inferred }: Pick<Mark, 'inferred'>): number => (inferred ? 0.78 : 1);

interface KeyMakers<Key> {
  line(line: Pick<Line, 'role' | 'inferred'>, pen: Pen): Key;
  mark(mark: Pick<Mark, 'kind' | 'inferred'>, pen: Pen): Key;
  band(state: Band['state']): Key;
  hold(by: Hold['by']): Key;
  group(heading: string, keys: Key[]): Key[];
}

/** A key for each kind of part that is in the plot now. Those that are inferred from a capture come last, under that word. */
export function keysOf<Key>({ lines, marks, bands, holds = [] }: Pane, figure: Figure, make: KeyMakers<Key>): Key[] {
  const namesIn = <Name extends string>(table: Record<Name, unknown>): Name[] => Object.keys(table) as Name[];
  const isObserved = figure.traces[figure.focus]?.pen.observed ?? false;
  const keysFor = (inferred: boolean): Key[] => {
    // A key takes the pen of the trace in focus, unless that has no such part.
    const pensFor = (parts: (Line | Mark)[]): Pen[] =>
      focusLast(figure, parts.filter((part) => !!part.inferred === inferred).reverse())
        .slice(-1)
        .map(({ trace }) => figure.traces[trace].pen);
    const drawn = [
      ...namesIn(LINE_STYLES).flatMap((role) =>
        pensFor(lines.filter((line) => line.role === role)).map((pen) => make.line({ role, inferred }, pen)),
      ),
      ...namesIn(MARK_STYLES).flatMap((kind) =>
        pensFor(marks.filter((mark) => mark.kind === kind)).map((pen) => make.mark({ kind, inferred }, pen)),
      ),
    ];
    if (inferred !== isObserved) return drawn;
    return [
      ...drawn,
      ...namesIn(BAND_LABELS)
        .filter((state) => bands.some((band) => band.state === state))
        .map((state) => make.band(state)),
      // The lane names only its long stretches. cwnd, the usual one, needs no key, unless to say that it is inferred.
      ...namesIn(HOLD_STYLES)
        .filter((by) => (by !== 'cwnd' || inferred) && holds.some((hold) => hold.by === by))
        .map((by) => make.hold(by)),
    ];
  };
  const inferred = keysFor(true);
  return [...keysFor(false), ...(inferred.length > 0 ? make.group('Inferred:', inferred) : [])];
}

/** Plots side by side as one, for the caption that they share. */
export const joinedPane = (panes: Pane[]): Pane => ({
  ...panes[0],
  lines: panes.flatMap(({ lines }) => lines),
  marks: panes.flatMap(({ marks }) => marks),
  bands: panes.flatMap(({ bands }) => bands),
  holds: panes.flatMap(({ holds }) => holds ?? []),
  // One variant's aside need not be true of the others.
  aside: panes.every(({ aside }) => aside === panes[0].aside) ? panes[0].aside : undefined,
});
