// Every message between the page, its host (the extension, or the report's few lines) and the session in the worker.
import type { Cause } from '../analysis/explain/causes';
import type { ClassroomTable } from '../analysis/results/classroom-table';
import type { Divergence } from '../analysis/compare/divergence';
import type { MetricComparison } from '../analysis/compare/metrics';
import type { SettingDifference } from '../analysis/compare/settings';
import type { EventGroup } from '../analysis/step/event-list';
import type { Position } from '../analysis/step/navigation';
import type { FieldPlot, Figure, PaneId, Range, Trace, TraceId, View } from '../analysis/plot/figure';
import type { Pen } from '../analysis/plot/pen';
import type { ExpectationResult } from '../analysis/results/results';
import type { SegmentRun } from '../analysis/step/state-at';
import type { RunMetrics } from '../engine/trace/metrics';
import type { TraceRow } from '../engine/trace/row';
import type { Diagnostic, Edit, FileMistake } from '../scenario/diagnostic';
import type { Files } from '../scenario/files/files';
import type { Span } from '../scenario/model';
import type { Slider } from '../scenario/vary/sliders';
import type {
  Basis,
  CaptureNews,
  CaptureRequest,
  EpisodeQuery,
  Excerpt,
  Observed,
  PlacedEpisode,
} from './capture/protocol';
import type { ExportNews, ExportRequest, SaveRequest } from './export/protocol';
import type { SweepNews, SweepRequest } from './sweep/protocol';

export type * from '../analysis/plot/drawing';
export type * from '../analysis/plot/figure';
export type { Pen };
export type * from './capture/protocol';
export type * from './export/protocol';
export type * from './sweep/protocol';
export type { EventGroup, Position, RunMetrics, SegmentRun, Slider, Span, TraceRow };

/** A view as the page asks for it, before it knows the file. */
export interface PageView extends Omit<View, 'panes'> {
  /** Null for the file's own. */
  panes: PaneId[] | null;
  /** So many of them fit, from the top. */
  mostPanes?: number;
}

/** By dotted key, the sliders that are off the file's own value. */
export type Slid = Record<string, string>;

/** A scenario at one time: its text, and the files that it names. */
export interface Version {
  text: string;
  files?: Files;
}

export interface Source extends Version {
  /** The file's name. */
  name: string;
  /** Comes back with the news of this load, by which the editor tells it from that of an older one. */
  serial?: number;
  set?: string[];
  /** Run this variant alone. */
  variant?: string;
  /** A debugger follows this run, so it is shown even if the file has a sweep. */
  debugged?: boolean;
  /** Instead of the file's variants, one for each of these. */
  algorithms?: string[];
  /** Other files, to compare this one with. */
  others?: (Version & { name: string })[];
  keep?: Keep;
  /** The file as it was, to draw as a ghost. A named file that it lacks is taken as it is now. */
  earlier?: Version & { label: string };
}

/** Which earlier run stays in the plots. */
export type Keep = 'nothing' | 'before' | 'pinned';

/** Where a run comes from: its variant's name there, and the file's place in `others` if it is one of those. */
export interface Origin {
  variant: string;
  other?: number;
}

/** Where two runs first act differently, and that place on the axis. Both are null if they never do. */
export interface Parting {
  variants: [string, string];
  divergence: Divergence | null;
  x: number | null;
}

/** Cells and values are in the order of the overview's variants. */
export interface Comparison {
  /** Plain sentences, the lead first. */
  verdict: string[];
  baseline: string;
  metrics: MetricComparison[];
  settings: SettingDifference[];
  partings: Parting[];
}

export interface Problem {
  message: string;
  /** The line and column count from 1. */
  place?: { span: Span; line: number; column: number };
  /** Then `message` does not repeat the place. */
  inFile?: FilePlace;
}

/** In a file that a scenario names. `other` is that scenario's place in `others`, if it is one of those. */
export type FilePlace = Omit<FileMistake, 'message'> & { other?: number };

export interface VariantOverview {
  name: string;
  /** Null for a ghost, whose text is gone. */
  origin: Origin | null;
  /** While sliders are moved, the file's own run is the ghost of this variant. */
  fileRunOf?: string;
  metrics: RunMetrics;
  /** Of the last flow that has an end to reach; null if one did not. */
  finish: number | null;
  /** The busiest. An exercise has none. */
  link: RunMetrics['links'][number] | undefined;
  /** One for each flow. */
  pens: Pen[];
  /** Null for a packet-level run. */
  exercise: ClassroomTable | null;
}

/** What is known of a scenario's runs, whatever the view. */
export interface Overview {
  title: string;
  description: string;
  plots: PaneId[];
  /** The fields of the algorithms' classes that can be plotted. */
  fields: FieldPlot[];
  /** Some link follows a trace. */
  hasTrace: boolean;
  sliders: Slider[];
  slid: Slid;
  variants: VariantOverview[];
  keep: Keep;
  /** What is being compared, if not just the file's variants. */
  rivals: 'algorithms' | 'files' | null;
  expectations: (ExpectationResult & { span: Span })[];
  observed: Observed | null;
}

/** What the runs of a text have to say in the editor. */
export interface Review {
  text: string;
  /** Of the files that it names. A change to one ends the review, as one to the text does. */
  paths: string[];
  findings: Diagnostic[];
  results: { variant: string; summary: string }[];
}

/** The state of one trace at the cursor. */
export interface Reading {
  trace: TraceId;
  mss: number;
  /** The flow's latest row; null before its start and after its end. */
  row: TraceRow | null;
}

/** What a row of a capture rests on. */
export interface Witness {
  basis: Basis;
  frame: number | null;
}

export interface Explanation {
  variant: string;
  row: number;
  time: number;
  headline: string;
  /** A line for each rule. */
  why: string;
  witness?: Witness;
}

/** `next` and `previous` go by the congestion events of the variant in focus; with `any`, by events of any kind. */
export type Move =
  | { to: 'row'; variant: string; row: number }
  | { to: 'time'; time: number }
  | { to: 'next' | 'previous'; any?: boolean };

/** The page can also ask for the event nearest to a place on the axis, or for a position again after a change. */
export type Goal = Move | { to: 'place'; x: number; variant?: string } | { to: 'same'; as: Position };

/** All that is shown of the event at the cursor. */
export interface Moment extends Explanation {
  trace: Trace;
  /** Its place on the axis. */
  x: number;
  /** A range in which it can be seen, with what led up to it. */
  scene: Range;
  causes: Cause[];
  segments: SegmentRun[];
  /** In segments; null without a TCP sender. */
  counts: { inFlight: number; unacknowledged: number } | null;
  /** The latest event by then in each of the other variants on show. */
  meanwhile: (Explanation & { trace: Trace })[];
}

/** What a flow, or all of a variant's, did in a range. */
export interface RangeMetrics {
  label: string;
  pen: Pen;
  rate: number;
  rtt: number | null;
  /** Of the narrowest link; null for a capture. */
  utilization: number | null;
  queue: number | null;
  drops: number;
  resent: number;
  timeouts: number;
}

export interface EventQuery {
  variant: string;
  group: EventGroup;
  /** Null for every flow. */
  flow: string | null;
  /** Places in the filtered list. */
  first: number;
  count: number;
  /** A row to scroll to, if it is not among those. */
  reveal: number | null;
}

export interface EventSlice {
  variant: string;
  total: number;
  first: number;
  events: { row: number; event: TraceRow; headline: string; mss: number; witness?: Witness }[];
}

/** From the page to the session. Of several requests of one type that wait, only the latest is answered. */
export type Request =
  | { type: 'view'; id: number; view: PageView }
  | { type: 'seek'; id: number; goal: Goal; from: Position | null }
  | { type: 'events'; id: number; query: EventQuery }
  | { type: 'episodes'; id: number; query: EpisodeQuery }
  | { type: 'values'; id: number; x: number }
  | { type: 'compare'; id: number; baseline: string | null }
  | { type: 'measure'; id: number; range: Range }
  | { type: 'explain'; id: number; variant: string; row: number };

/** What the page has just painted. */
export interface Drawn {
  stale: boolean;
  variants: string[];
  checksum: number;
  from: number;
  to: number;
  cursor: Position | null;
  slid: Slid;
  /** Empty until the Compare tab has been opened. */
  partings: Parting[];
}

/** `slide` runs the file with these values. `apply` asks for the edits that would write them. */
export type SliderRequest = { type: 'slide' | 'apply'; slid: Slid };

export type ToSession =
  | ExportRequest
  | SliderRequest
  | Request
  | { type: 'cancel' }
  /** From the editor. It is answered once for each load. */
  | { type: 'review' }
  | { type: 'load'; source: Source };

export type FromPage =
  | ExportRequest
  | SaveRequest
  | SweepRequest
  | CaptureRequest
  | SliderRequest
  | Request
  | { type: 'cancel' }
  /** The page listens. The host answers this, and `run`, by loading the scenario. */
  | { type: 'ready' }
  | { type: 'run' }
  | { type: 'keep'; keep: Keep }
  /** Fit a scenario to the connection on show, and open it. */
  | { type: 'what-if' }
  /** Pick algorithms, write those picked into the file, or go back to its own variants. */
  | { type: 'rivals'; to: 'pick' | 'write' | 'back' }
  | { type: 'drawn'; drawn: Drawn }
  /** The cursor has moved, and not at the debugger's bidding. */
  | { type: 'moved'; position: Position }
  | { type: 'debug'; variant: string; row: number }
  | { type: 'reveal'; span: Span; inFile?: undefined }
  | { type: 'reveal'; inFile: FilePlace };

export type ToPage =
  | ExportNews
  | SaveRequest
  /** For the editor, which has the files that a report is made of. */
  | { type: 'report'; name: string; source: Source }
  | { type: 'review'; review: Review }
  /** For the editor: what an algorithm in a file did wrong as it ran, which no reading of it would find. */
  | { type: 'thrown'; serial?: number; mistake: Diagnostic }
  /** For the editor: edits to this text. */
  | { type: 'edits'; text: string; edits: Edit[] }
  /** From the host: whether the editor's text is ahead of the one that ran. */
  | { type: 'edited'; isAhead: boolean }
  | { type: 'measured'; id: number; rows: RangeMetrics[] }
  | SweepNews
  | CaptureNews
  /** From the host. */
  | { type: 'focus'; trace: TraceId }
  /** From the host. The page holds it while a load is in progress. */
  | { type: 'move'; move: Move; byDebugger?: boolean }
  /** From the host: drop the cursor. */
  | { type: 'leave' }
  /** From the host: open the Compare tab. */
  | { type: 'show-comparison' }
  /** From the host, once the panel is active again after a stop of the debugger. */
  | { type: 'take-keyboard' }
  | { type: 'comparison'; id: number; comparison: Comparison }
  | { type: 'progress'; share: number; isFitting?: boolean }
  /** With the figure for the latest view, whose `id` this is, to save a round trip. */
  | { type: 'loaded'; id: number; text: string; serial?: number; overview: Overview; figure: Figure }
  /** The load came to nothing; what was loaded before it still answers requests. */
  | { type: 'failed'; problems: Problem[] }
  | { type: 'figure'; id: number; figure: Figure }
  | { type: 'values'; id: number; readings: Reading[] }
  | { type: 'explanation'; id: number; explanation: Explanation }
  /** Null if there is no such event. */
  | { type: 'moment'; id: number; moment: Moment | null }
  | { type: 'events'; id: number; slice: EventSlice }
  | { type: 'episodes'; id: number; list: Excerpt<PlacedEpisode> }
  | { type: 'error'; id: number; request: Request['type']; message: string };
