// A figure as plain data, thinned and in the units of its axes. It knows nothing of canvas, SVG or themes.

import type { FieldPlot, PlotName, StandardPlot } from '../../scenario/keys/top';
import type { Drawing } from './drawing';
import type { Pen } from './pen';
import type { Race } from './race/race';

export type PaneId = PlotName;
export type { FieldPlot, StandardPlot };

export interface Range {
  from: number;
  to: number;
}

/** One flow of one variant. */
export interface TraceId {
  variant: string;
  flow: string;
}

/** What to draw. Variants and flows go by name, so that a view outlives an edit of the scenario. */
export interface View {
  /** Null for the whole run. */
  range: Range | null;
  /** Pixels across the plots. */
  width: number;
  axis: 'time' | 'rounds';
  unit: 'segments' | 'bytes';
  inflation: boolean;
  panes: PaneId[];
  hiddenVariants: string[];
  hiddenFlows: string[];
  /** The trace that is drawn in full detail; the first visible one if this names none of them. */
  focus: TraceId | null;
  /** The plot that the panel repeats for each variant. Absent when they are overlaid. */
  sideBySide?: PaneId | 'all';
  /** Asks for a phase plot, of these two flows if they exist. */
  pair?: string[];
  /** Asks for a ladder diagram around this event. */
  ladder?: { variant: string; row: number };
  /** Asks for throughput against delay. */
  race?: boolean;
}

export interface Trace extends TraceId {
  label: string;
  pen: Pen;
}

/**
 * `flight` is what is in the network, and `windowless` the same of a sender that has no cwnd. `datagrams` is what a UDP
 * flow sends. `new-data` is the rate at which payload first reaches the receiver, in order or not, and `share` the same
 * on top of the other flows'. `bdp`, `policer`, `capacity` and `room` are the path's limits;
 * over a trace, `mean-bdp` and `available` stand in for the first two. `field` is a field of an algorithm's class.
 * A capture has `estimate` in the place of `cwnd`, and `captured` in that of `flight`.
 */
export type LineRole =
  | 'cwnd'
  | 'inflated'
  | 'ssthresh'
  | 'flight'
  | 'windowless'
  | 'estimate'
  | 'captured'
  | 'rwnd'
  | 'rtt'
  | 'srtt'
  | 'rto'
  | 'sent'
  | 'datagrams'
  | 'acked'
  | 'sacked'
  | 'queue'
  | 'delay'
  | 'pacing'
  | 'bandwidth'
  | 'sending'
  | 'fairness'
  | 'rate'
  | 'new-data'
  | 'share'
  | 'field'
  | 'available'
  | 'mean-bdp'
  | 'bdp'
  | 'policed-bdp'
  | 'capacity'
  | 'policer'
  | 'room';

/** NaN in `y` is a gap. The points of `sacked` come in pairs: the two edges of a block. */
export interface Line {
  /** An index into `Figure.traces`. */
  trace: number;
  role: LineRole;
  /** Drawn with large dots, and with straight lines in place of steps. */
  textbook?: boolean;
  /** Concluded from a capture, not seen in it. */
  inferred?: boolean;
  x: Float64Array;
  y: Float64Array;
  /** The lower edge of a `share`. */
  base?: Float64Array;
}

export type MarkKind =
  | 'drop'
  | 'ack-drop'
  | 'mark'
  | 'retransmit'
  | 'fast-retransmit'
  | 'timeout'
  | 'lost'
  | 'probe'
  | 'misread'
  | 'idle-restart'
  | 'decay'
  | 'undo'
  | 'needless'
  | 'zero-window'
  | 'pause';

export interface Mark {
  trace: number;
  kind: MarkKind;
  x: number;
  y: number;
  /** The first of the events that fall on this spot, and how many do. */
  row: number;
  count: number;
  inferred?: boolean;
}

export interface Band extends Range {
  state: 'slow-start' | 'recovery' | 'startup' | 'drain' | 'probe-bw' | 'probe-rtt';
}

/** A time in which one thing kept the sender from sending more. */
export interface Hold extends Range {
  by: 'cwnd' | 'receiver' | 'application' | 'pacing' | 'buffer';
}

/** A change that the scenario makes to a link. */
export interface Change {
  x: number;
  label: string;
}

export interface Scale {
  min: number;
  max: number;
  log: boolean;
  /** The highest value, if it lies above `max`. */
  peak?: number;
}

export interface Pane extends Scale {
  id: PaneId;
  title: string;
  unit: string;
  lines: Line[];
  marks: Mark[];
  bands: Band[];
  /** Of the trace in focus, on the window plot alone. */
  holds?: Hold[];
  /** What the plot cannot show, such as a limit far above it. */
  aside?: string;
}

/** One flow's window against another's. Pairs of numbers give the first flow's, which runs across, and then the second's. */
export interface Sharing {
  variant: string;
  pen: Pen;
  /** The TCP flows to choose from. */
  flows: string[];
  pair: string[];
  unit: View['unit'];
  times: Range;
  /** In order of time. */
  x: Float64Array;
  y: Float64Array;
  /** Of the line on which both windows hold as many bytes. */
  fairSlope: number;
  /** Where these lines meet the axes: the link just full, and its queue full too. */
  efficiency: number[] | null;
  overflow: number[] | null;
  drawing: Drawing;
  /** Jain's index of each whole run. */
  fairness: { variant: string; index: number | null }[];
}

/** One variant's plots, when they are side by side. Its indices are into the whole figure's traces. */
export interface Multiple {
  variant: string;
  focus: number;
  panes: Pane[];
}

export interface Figure extends Range {
  axis: View['axis'] | 'samples';
  /** A classroom model has one plot, on an axis of its own. */
  classroom: boolean;
  /** 0, but for a capture by itself, whose connection may open late in its file. */
  start: number;
  /** Where the longest visible trace ends. */
  end: number;
  traces: Trace[];
  /** An index into `traces`. */
  focus: number;
  panes: Pane[];
  /** Present if the view has a `pair`; null where no two flows compete. */
  sharing?: Sharing | null;
  multiples?: Multiple[];
  /** Those of the variant in focus that lie in the range. */
  changes: Change[];
  /** Present if the view has a `ladder`; null if no packets are near. */
  ladder?: Drawing | null;
  /** Present if the view has `race`. */
  race?: Race;
  /** The top plot over the whole run, if the figure shows only a part. */
  whole?: Pane;
  checksum: number;
}
