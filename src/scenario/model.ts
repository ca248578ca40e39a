// A scenario with every default filled in: all that the engine needs. Seconds, bytes and bits per second throughout;
// "unlimited" and "never" are Infinity.
import type { BundledName } from '../algorithms/catalogue';
import type { Adjustment, RecoveryName } from './keys/algorithm-entry';
import type { BuiltInName, BuiltInParameters } from './keys/built-in-algorithms';

export type { Adjustment, RecoveryName };
export type AlgorithmName = BuiltInName | BundledName | 'file';
export type ReductionName = 'immediate' | 'rate-halving' | 'prr' | 'prr-linux';
export type SlowStartName = 'standard' | 'abc' | 'hystart' | 'hystart++' | 'quick-start' | 'off';
export type IdleName = 'keep' | 'restart' | 'restart-on-receive' | 'halve' | 'rfc2861' | 'rfc7661';
export type EstimatorName = 'rfc793' | 'jacobson' | 'jacobson-integer' | 'rfc6298' | 'linux' | 'fixed';
export type DisciplineName = 'drop-tail' | 'random-drop' | 'red' | 'codel' | 'fq' | 'fq-codel' | 'decbit' | 'step';

/** Each algorithm reads only its own parameters. */
export interface AlgorithmSettings extends BuiltInParameters {
  type: AlgorithmName;
  /** For one in a file, and for a bundled one. */
  written?: WrittenAlgorithm;
}

/** An algorithm that is written against the interface of `src/algorithms`. */
export interface WrittenAlgorithm {
  /** `mine.ts`, or `westwood`. */
  name: string;
  parameters: Record<string, number | boolean>;
  /** The methods that its class has for the engine to call. */
  hooks: string[];
  /** The fields of its class, which can be plotted while they hold numbers. */
  fields: string[];
  /** `span` is where the scenario names it. */
  file?: { path: string; text: string; span: Span };
}

export interface TimerSettings {
  estimator: EstimatorName;
  alpha: number;
  beta: number;
  k: number;
  initial: number;
  min: number;
  max: number;
  margin: number;
  tick: number;
  karn: boolean;
  backoff: boolean;
  everyAck: boolean;
  sackSamples: boolean;
  restartOnResend: boolean;
  shared: boolean;
  /** The tick of Linux's timer wheel; 0 if timers are exact. */
  wheel: number;
  meanFirst: boolean;
  /** A starting state, or NaN. */
  srtt: number;
  rttvar: number;
}

export interface TcpSettings {
  algorithm: AlgorithmSettings;
  recovery: RecoveryName;
  reduction: ReductionName;
  mss: number;
  header: number;
  initialWindow: number;
  ssthresh: number;
  receiveWindow: number;
  sendBuffer: number;
  slowStart: SlowStartName;
  quickStartRate: number;
  perAck: boolean;
  wholeSegments: boolean;
  cutFrom: 'smaller' | 'flight' | 'cwnd';
  secondCut: 'lost-again' | 'unrepaired';
  undoByTimestamps: boolean;
  undoByDsack: boolean;
  frto: boolean;
  dupackThreshold: number;
  limitedTransmit: boolean;
  capInflation: boolean;
  rescue: boolean;
  idle: IdleName;
  growWhenLimited: boolean;
  /** Whether the window was full is judged over the last round trip, not at each ACK. */
  remembersUse: boolean;
  pacing: boolean;
  unpacedSegments: number;
  pacingMargin: number;
  extraAcked: boolean;
  maxBurst: number;
  nagle: boolean;
  timestamps: boolean;
  ecn: boolean;
  sequenceBits: number;
  handshake: boolean;
  /** The receiver acknowledges after this many segments or this many bytes, whichever comes first. */
  ackSegments: number;
  ackBytes: number;
  ackDelay: number;
  quickAcks: number;
  ackPushed: boolean;
  autotune: boolean;
  probeAckDelay: number;
  readRate: number;
  readSize: number;
  senderAvoidsSillyWindow: boolean;
  receiverAvoidsSillyWindow: boolean;
  misbehave: 'none' | 'ack-division' | 'dupack-spoofing';
  misbehaveAcks: number;
  timer: TimerSettings;
}

export interface QueueLimit {
  packets: number;
  bytes: number;
}

/** Each discipline reads only its own parameters. */
export interface DisciplineSettings {
  type: DisciplineName;
  min: number;
  max: number;
  weight: number;
  maxP: number;
  gentle: boolean;
  target: number;
  interval: number;
  threshold: number;
}

/** Independent damage (`share`), or bursts in which every packet is damaged. */
export interface LossSettings {
  share: number;
  goodToBad: number;
  badToGood: number;
  timed?: TimedBursts;
}

/** The mean time between bursts of loss, and the mean time that one lasts. */
export interface TimedBursts {
  good: number;
  bad: number;
}

/** A token bucket that holds `burst` bytes. */
export interface PolicerSettings {
  rate: number;
  burst: number;
}

export interface LinkChange {
  at: number;
  span: Span;
  rate?: number;
  delay?: number;
  queue?: QueueLimit;
  loss?: LossSettings;
  down?: boolean;
}

/** A link's chances to send, from a file in Mahimahi's format. It is frozen, so that no snapshot copies it. */
export interface LinkTrace {
  /** The time of each chance in whole milliseconds, in order. They repeat, with the last as the period. */
  readonly chances: Uint32Array;
}

export interface DirectionSettings {
  /** With a `trace`, its mean. */
  rate: number;
  trace?: LinkTrace;
  police?: PolicerSettings;
  delay: number;
  queue: QueueLimit;
  discipline: DisciplineSettings;
  ecn: boolean;
  quickStart: number;
  loss: LossSettings;
  jitter: number;
  reorderShare: number;
  reorderBy: number;
  duplicate: number;
  changes: LinkChange[];
}

export interface LinkSettings {
  name: string;
  forward: DirectionSettings;
  reverse: DirectionSettings;
}

export type SendStep =
  | { kind: 'write'; size: number; every: number | 'acked'; times: number; span: Span }
  | { kind: 'wait'; time: number }
  | { kind: 'request' };

/** Offsets into the scenario's text. */
export interface Span {
  start: number;
  end: number;
}

export interface NumberRange {
  first: number;
  last: number;
}

export type DropOrder = { span: Span } & (
  | ({ kind: 'segments'; times: number } & NumberRange)
  | { kind: 'every'; every: number }
  | { kind: 'round'; round: number }
);

export interface FlowSettings {
  name: string;
  /** The name as written, which all copies of a flow share. */
  group: string;
  /** Where the flow is written, if it is. */
  span?: Span;
  /** Indexes into `links`, in the order written. */
  path: number[];
  reverse: boolean;
  access?: { rate: number; delay: number };
  start: number;
  stop: number;
  steps: SendStep[];
  /** All that the application will write. */
  total: number;
  /** The rate of a UDP flow; 0 for TCP. */
  udp: number;
  /** For UDP that sends at its rate for a time, and then pauses. */
  pulse?: { on: number; off: number };
  drop: DropOrder[];
  dropAcks: (NumberRange & { span: Span })[];
  hold: { segment: number; by: number; span: Span }[];
  tcp: TcpSettings;
}

export interface Limits {
  packets: number;
  inFlight: number;
  rows: number;
}

interface Common {
  seed: number;
  limits: Limits;
  flows: FlowSettings[];
  links: LinkSettings[];
}

/** A stretch of the scenario's clock. */
export interface Period {
  from: number;
  to: number;
}

export interface PacketScenario extends Common {
  model: 'packets';
  duration: number;
  /** The part of the run that rates, means, percentiles, shares and indexes cover. */
  measure: Period;
}

export interface ClassroomLoss {
  round?: number;
  cwnd?: number;
  by: 'dupacks' | 'timeout';
  span: Span;
}

export interface RoundsScenario extends Common {
  model: 'rounds';
  /** The most that there are: the last byte of `send` ends the exercise too. */
  rounds: number;
  rtt: number;
  send: number;
  losses: ClassroomLoss[];
  /** In bytes. A round has a loss if it sends this much or, where that `fits`, more. */
  capacity?: { size: number; fits: boolean; by: ClassroomLoss['by']; span: Span };
  /** What the table shows beside segments. */
  columns: ('bytes' | 'time')[];
  clamp: boolean;
  plusThree: boolean;
  restartAtInitialWindow: boolean;
  halve: 'down' | 'up' | 'exact';
}

export interface TimerScenario extends Common {
  model: 'timer';
  samples: (number | 'timeout')[];
}

export type Scenario = PacketScenario | RoundsScenario | TimerScenario;
