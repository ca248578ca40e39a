import { ENTRIES, traitsOf } from '../keys/built-in-algorithms';
import type { TcpSettings } from '../model';
import { algorithmName, hasNoCwnd, hasSlowReader, usesSack } from '../path';

type Reason = (tcp: TcpSettings) => string | false;

const hasNoThreshold = (tcp: TcpSettings): boolean => traitsOf(tcp.algorithm).cwnd !== undefined;
const hasFastRecovery = (tcp: TcpSettings): boolean => tcp.recovery === 'reno' || tcp.recovery === 'newreno';
const withAlgorithm = (tcp: TcpSettings): string => `with \`algorithm: ${algorithmName(tcp)}\``;
const withRecovery = (tcp: TcpSettings): string => `with \`recovery: ${tcp.recovery}\``;
const needsCwnd: Reason = (tcp) => hasNoCwnd(tcp) && withAlgorithm(tcp);
const needsThreshold: Reason = (tcp) => hasNoThreshold(tcp) && withAlgorithm(tcp);
const needsMethod =
  (hook: string): Reason =>
  (tcp) =>
    tcp.algorithm.written?.hooks.includes(hook) === false && `${withAlgorithm(tcp)}, which has no \`${hook}\``;
const needsBbr: Reason = (tcp) => tcp.algorithm.type !== 'bbr' && withAlgorithm(tcp);
const needsRack: Reason = (tcp) => tcp.recovery !== 'rack' && withRecovery(tcp);
const needsHeldAcks: Reason = (tcp) => tcp.ackSegments === 1 && 'while every segment is acknowledged at once';
const needsSlowReader: Reason = (tcp) => tcp.readRate === Infinity && 'without a `read-rate`';
const unlessEstimator =
  (...blind: string[]): Reason =>
  ({ timer }) =>
    blind.includes(timer.estimator) && `with \`estimator: ${timer.estimator}\``;

const REASONS: Partial<Record<string, Reason>> = {
  'initial-window': needsCwnd,
  ssthresh: (tcp) => !tcp.algorithm.written && needsThreshold(tcp),
  'slow-start': needsThreshold,
  avoidance: (tcp) =>
    (!(tcp.wholeSegments && tcp.algorithm.type === 'bbr') && needsThreshold(tcp)) ||
    (['cubic', 'bic'].includes(tcp.algorithm.type) &&
      tcp.slowStart !== 'standard' &&
      !tcp.wholeSegments &&
      withAlgorithm(tcp)),
  idle: (tcp) => tcp.idle !== 'keep' && needsThreshold(tcp),
  grow: needsThreshold,
  'cut-from': needsThreshold,
  'second-cut': (tcp) =>
    !usesSack(tcp.recovery) && (needsThreshold(tcp) || (!hasFastRecovery(tcp) && withRecovery(tcp))),
  undo: (tcp) =>
    needsCwnd(tcp) ||
    needsMethod('onUndo')(tcp) ||
    (tcp.undoByDsack &&
      !tcp.undoByTimestamps &&
      !usesSack(tcp.recovery) &&
      `${withRecovery(tcp)}, which has no SACK blocks`),
  frto: (tcp) => needsCwnd(tcp) || needsMethod('onUndo')(tcp),
  'unpaced-segments': (tcp) => !tcp.pacing && 'without `pacing`',
  'pacing-margin': needsBbr,
  'extra-acked': needsBbr,
  pacing: (tcp) => !!tcp.algorithm.written && withAlgorithm(tcp),
  reduction: (tcp) => needsThreshold(tcp) || (!usesSack(tcp.recovery) && withRecovery(tcp)),
  'dupack-threshold': (tcp) => tcp.recovery === 'timeout' && withRecovery(tcp),
  'limited-transmit': needsCwnd,
  'cap-inflation': (tcp) => !hasFastRecovery(tcp) && withRecovery(tcp),
  rescue: (tcp) => !['sack', 'fack'].includes(tcp.recovery) && withRecovery(tcp),
  'probe-ack-delay': needsRack,
  'ack-delay': (tcp) => tcp.recovery !== 'rack' && needsHeldAcks(tcp),
  'quick-acks': needsHeldAcks,
  'ack-pushed': needsHeldAcks,
  autotune: (tcp) => tcp.autotune && hasSlowReader(tcp) && 'with a `read-rate`, which sets the window by itself',
  'read-rate': (tcp) => tcp.receiveWindow === Infinity && 'without a `receive-window` to fill',
  'read-size': (tcp) =>
    needsSlowReader(tcp) || (tcp.receiverAvoidsSillyWindow && 'while the receiver avoids silly windows'),
  'timer.beta': unlessEstimator('rfc793', 'fixed'),
  'timer.k': unlessEstimator('fixed'),
  'timer.min': unlessEstimator('fixed'),
  'timer.margin': unlessEstimator('fixed'),
  'timer.rttvar': unlessEstimator('rfc793', 'fixed'),
  'timer.order': unlessEstimator('rfc793', 'fixed', 'jacobson-integer', 'linux'),
  'timer.shared': needsRack,
  'timer.karn': (tcp) => tcp.timestamps && 'with `timestamps`, which tell the copies apart',
};

const reasonFor =
  (key: string): Reason =>
  (tcp) =>
    traitsOf(tcp.algorithm).ignores?.includes(key) ? withAlgorithm(tcp) : (REASONS[key]?.(tcp) ?? false);

const ignored = Object.values(ENTRIES).flatMap(({ ignores = [] }) => ignores);

/** For a dotted key under `tcp`: when the other settings leave it with nothing to do. */
export const NO_EFFECT: Record<string, Reason> = Object.fromEntries(
  [...Object.keys(REASONS), ...ignored].map((key) => [key, reasonFor(key)]),
);
