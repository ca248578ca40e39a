import { formatBytes, formatTime } from '../../units/format';
import { trustedValue } from '../check/check';
import type { Report } from '../diagnostic';
import { nest, splitDotted, unplaced } from '../check/dotted';
import type { Files } from '../files/files';
import { traitsOf } from '../keys/built-in-algorithms';
import { PROFILES } from '../keys/profiles';
import { map } from '../keys/shape';
import { TCP_KEYS } from '../keys/tcp';
import type {
  AlgorithmSettings,
  EstimatorName,
  IdleName,
  RecoveryName,
  SlowStartName,
  TcpSettings,
  TimerSettings,
} from '../model';
import { quote } from '../syntax/spelling';
import { entriesOf, merge, type Value } from '../check/value';
import { resolveAlgorithm } from './algorithm';
import { Block } from './block';

const profileValues = new Map<string, Value | undefined>();

function profileValue(name: string): Value | undefined {
  if (!profileValues.has(name)) {
    const settings = Object.entries(PROFILES[name]).map(([key, text]) =>
      trustedValue(nest(splitDotted(unplaced(key)), unplaced(text)), map(TCP_KEYS)),
    );
    profileValues.set(name, settings.reduce<Value | undefined>(merge, undefined));
  }
  return profileValues.get(name);
}

/** 4.3BSD acknowledges when this share of its buffer is waiting (Jacobson and Karels 1988, figure 9). */
const BSD43_ACK_SHARE = 0.35;

function initialWindow(tcp: Block, mss: number): number {
  const formula = tcp.word('initial-window');
  if (formula === 'rfc2414') return Math.min(4 * mss, Math.max(2 * mss, 4380));
  if (formula === 'rfc5681') return (mss > 2190 ? 2 : mss > 1095 ? 3 : 4) * mss;
  const window = tcp.bytes('initial-window', mss);
  if (window < mss) {
    tcp.report.error(
      'contradiction',
      tcp.span('initial-window', 'mss'),
      `\`initial-window\` (${formatBytes(window)}) must hold at least one segment (${formatBytes(mss)}).`,
    );
  }
  return window;
}

function resolveTimer(timer: Block, timestamps: boolean): TimerSettings {
  const estimator = timer.word<EstimatorName>('estimator')!;
  const old = estimator === 'rfc793';
  const [min, max] = [timer.number('min'), timer.number('max')];
  if (min > max) {
    timer.report.error(
      'contradiction',
      timer.span('min', 'max'),
      `\`timer.min\` (${formatTime(min)}) is above \`timer.max\` (${formatTime(max)}). Lower the one or raise the other.`,
    );
  }
  if (timer.has('rttvar') && !timer.mentions('srtt'))
    timer.report.error('missing-key', timer.keySpan('rttvar'), 'A starting `rttvar` needs a starting `srtt` as well.');
  return {
    estimator,
    alpha: old && !timer.has('alpha') ? 0.1 : timer.number('alpha'),
    beta: timer.number('beta'),
    k: old && !timer.has('k') ? 2 : timer.number('k'),
    initial: Math.min(timer.number('initial'), max),
    min,
    max,
    margin: timer.number('margin'),
    tick: timer.number('tick'),
    karn: timer.flag('karn'),
    backoff: timer.flag('backoff'),
    everyAck: timer.has('samples') ? timer.word('samples') !== 'per-window' : timestamps,
    sackSamples: timer.word('samples') === 'sacks-too',
    restartOnResend: timer.flag('restart-on-resend'),
    shared: timer.flag('shared'),
    wheel: timer.number('wheel'),
    meanFirst: timer.word('order') === 'mean-first',
    srtt: timer.number('srtt'),
    rttvar: timer.number('rttvar'),
  };
}

/** A flag that an algorithm cannot work without. */
function implied(tcp: Block, name: 'pacing' | 'ecn', algorithm: AlgorithmSettings): boolean {
  if (!traitsOf(algorithm).needs?.includes(name)) return tcp.flag(name);
  if (tcp.has(name) && !tcp.flag(name)) {
    tcp.report.error(
      'contradiction',
      tcp.span(name),
      `${quote(algorithm.type)} cannot work without ${quote(name)}. Remove this setting, or choose another algorithm.`,
    );
  }
  return true;
}

/** The settings that a flow is given, over its profile. */
export function tcpBlock(written: Value | undefined, report: Report): Block {
  const profile = profileValue(new Block(written, TCP_KEYS, report).word('profile')!);
  return new Block(written && { ...written, data: merge(profile, written).data }, TCP_KEYS, report);
}

export function resolveTcp(written: Value | undefined, report: Report, files: Files = {}): TcpSettings {
  const tcp = tcpBlock(written, report);
  const own = entriesOf(written);
  const mss = tcp.number('mss');
  const algorithm = resolveAlgorithm(tcp, mss, files);
  const traits = traitsOf(algorithm);
  const [slowStart, slowStartBlock] = tcp.choice<SlowStartName>('slow-start');
  const [misbehave, misbehaveBlock] = tcp.choice<TcpSettings['misbehave']>('misbehave');
  const idle = traits.always?.idle ?? tcp.word<IdleName>('idle')!;
  const receiveWindow = tcp.bytes('receive-window', mss);
  const sendBuffer = tcp.bytes('send-buffer', mss);
  if (sendBuffer < mss) {
    const message = `The send buffer must hold at least one segment, which is ${formatBytes(mss)}.`;
    report.error('contradiction', tcp.span('send-buffer', 'mss'), message);
  }
  const ack = tcp.word('ack');
  const usesHystart = tcp.word('profile') === 'linux' && algorithm.type === 'cubic' && !own.has('slow-start');
  const sws = tcp.word('sws-avoidance');
  const undo = tcp.word('undo');
  const asksForTimestamps = undo === 'timestamps' || undo === 'both';
  const timestamps = tcp.has('timestamps') ? tcp.flag('timestamps') : asksForTimestamps;
  if (slowStart === 'quick-start' && !tcp.flag('handshake')) {
    report.error(
      'contradiction',
      tcp.span('handshake'),
      'Quick-Start asks for its rate in the SYN, so it needs the `handshake`.',
    );
  }
  return {
    algorithm,
    recovery: (own.has('recovery') ? undefined : traits.recovery) ?? tcp.word<RecoveryName>('recovery') ?? 'sack',
    reduction: tcp.word('reduction')!,
    mss,
    header: tcp.number('header'),
    initialWindow: initialWindow(tcp, mss),
    ssthresh: tcp.bytes('ssthresh', mss),
    receiveWindow,
    sendBuffer,
    slowStart: traits.always?.slowStart ?? (usesHystart ? 'hystart' : slowStart),
    quickStartRate: slowStartBlock.number('rate', 0),
    perAck: tcp.word('avoidance') === 'per-ack',
    wholeSegments: tcp.word('avoidance') === 'whole-segments',
    cutFrom: tcp.word('cut-from')!,
    secondCut: tcp.word('second-cut')!,
    undoByTimestamps: asksForTimestamps && timestamps,
    undoByDsack: undo === 'dsack' || undo === 'both',
    frto: tcp.flag('frto'),
    dupackThreshold: tcp.number('dupack-threshold'),
    limitedTransmit: tcp.flag('limited-transmit'),
    capInflation: tcp.flag('cap-inflation'),
    rescue: tcp.flag('rescue'),
    idle,
    growWhenLimited: tcp.has('grow') ? tcp.word('grow') !== 'always' : idle === 'rfc2861' || !!traits.growsWhenLimited,
    remembersUse: tcp.word('grow') === 'while-used',
    pacing: implied(tcp, 'pacing', algorithm),
    unpacedSegments: tcp.number('unpaced-segments'),
    pacingMargin: tcp.number('pacing-margin'),
    extraAcked: tcp.flag('extra-acked'),
    maxBurst: tcp.number('max-burst'),
    nagle: tcp.flag('nagle'),
    timestamps,
    ecn: implied(tcp, 'ecn', algorithm),
    sequenceBits: tcp.number('sequence-bits'),
    handshake: tcp.flag('handshake'),
    ackSegments: ack === 'every-segment' ? 1 : ack === 'delayed' ? 2 : tcp.number('ack'),
    ackBytes: ack === 'bsd43' ? BSD43_ACK_SHARE * receiveWindow : Infinity,
    ackDelay: tcp.number('ack-delay'),
    quickAcks: tcp.number('quick-acks'),
    ackPushed: tcp.flag('ack-pushed'),
    autotune: tcp.flag('autotune'),
    probeAckDelay: tcp.number('probe-ack-delay', tcp.number('ack-delay')),
    readRate: tcp.number('read-rate'),
    readSize: tcp.number('read-size'),
    senderAvoidsSillyWindow: sws === 'both' || sws === 'sender',
    receiverAvoidsSillyWindow: sws === 'both' || sws === 'receiver',
    misbehave,
    misbehaveAcks: misbehaveBlock.number('acks', 0),
    timer: resolveTimer(tcp.block('timer'), timestamps),
  };
}
