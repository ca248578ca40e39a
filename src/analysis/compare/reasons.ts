// Why one run is behind another, and what else sets them apart. Each clause has the run as its subject.
import type { PolicerSettings } from '../../scenario/model';
import { emptyRtt, pathRate } from '../../scenario/path';
import { formatNumber, formatRate, formatSize, plural } from '../../units/format';
import { policerOf } from '../results/policers';
import { busiestLink } from '../results/results';
import type { Account } from './account';
import {
  finishOf,
  flowsOf,
  highest,
  lastTransfer,
  listOf,
  showCount,
  showPercent,
  showTime,
  sumOver,
  tcpFlows,
  tcpMetric,
  waitOf,
  type Entrant,
} from './entrant';

export interface Clause {
  /** A sentence has one clause on each topic. */
  topic: string;
  text: string;
  /** It speaks for the run that is otherwise behind. */
  isBetter?: boolean;
}

/** Some of a run's flows, taken together. */
class Senders {
  constructor(
    readonly run: Entrant,
    readonly flows: number[],
  ) {}

  total(key: keyof Account): number {
    return sumOver(this.flows, (flow) => this.run.accounts[flow][key]);
  }

  share(key: keyof Account, of: 'span' | 'sending' = 'span'): number {
    return this.total(key) / this.total(of) || 0;
  }

  mean(read: (flow: number) => number): number {
    return sumOver(this.flows, read) / this.flows.length || 0;
  }

  segments(bytes: number): number {
    return bytes / this.mean((flow) => this.run.scenario.flows[flow].tcp.mss) || 0;
  }

  path(read: typeof pathRate): number {
    const { links, flows } = this.run.scenario;
    return this.mean((flow) => read(links, flows[flow]));
  }

  /** The policer of the flow that loses most to one, if policers do most of the dropping. */
  policer(): PolicerSettings | undefined {
    const { scenario, metrics, accounts } = this.run;
    if (!(this.total('policed') > sumOver(this.flows, (flow) => metrics.flows[flow].drops) / 2)) return undefined;
    return policerOf(scenario.links, scenario.flows[highest(this.flows, (flow) => accounts[flow].policed)]);
  }
}

const exceeds = (more: number, less: number, share: number): boolean => more > less * (1 + share);

const orNone = (value: number, show: (value: number) => string): string => (value === 0 ? 'none' : show(value));

/** A part that is less of the gap than this goes unsaid. */
const SMALL_PART = 0.1;

/** How much a figure must differ, as a share, to be named as a cause of a shortfall of some share. */
const leastCause = (shortfall: number): number => Math.min(Math.max(0.01, shortfall / 4 || 0), 0.1);

const WAITS = [
  { key: 'timer', cause: 'for its timer' },
  { key: 'shut', cause: 'for the receiver’s window to open' },
  { key: 'lateAcks', cause: 'for delayed ACKs' },
] as const;

const segmentsText = (count: string): string => `${count} ${count === '1' ? 'segment' : 'segments'}`;

const policerText = ({ rate, burst }: PolicerSettings): string =>
  `${formatRate(rate, 3)} with a bucket of ${formatSize(burst, 3)}`;

/** The small window behind a policer is its effect, so this takes that topic. */
function policing(own: Senders, other: Senders, share: number): Clause[] {
  const [policer, theirs] = [own.policer(), other.policer()];
  if (!policer) return [];
  if (theirs && !exceeds(theirs.rate, policer.rate, share) && !exceeds(theirs.burst, policer.burst, share)) return [];
  const figures = `${policerText(policer)}${theirs ? `, against ${policerText(theirs)}` : ''}`;
  return [{ topic: 'window', text: `is held back by a policer (${figures})` }];
}

/** What the scenario itself makes harder, by this share or more. */
const handicaps = (own: Senders, other: Senders, share: number): Clause[] => [
  ...policing(own, other, share),
  ...worsePath(own, other, share),
];

function worsePath(own: Senders, other: Senders, share: number): Clause[] {
  const [rate, otherRate] = [own, other].map((each) => each.path(pathRate));
  const [rtt, otherRtt] = [own, other].map((each) => each.path(emptyRtt));
  const isFull = (busiestLink(own.run.metrics)?.utilization ?? 0) > 0.5;
  if (exceeds(otherRate, rate, share) && (isFull || exceeds(rtt, otherRtt, 0.05)))
    return [{ topic: 'path', text: `has a slower path (${formatRate(rate, 3)} against ${formatRate(otherRate, 3)})` }];
  if (exceeds(rtt, otherRtt, share))
    return [{ topic: 'path', text: `has a longer round trip (${showTime(rtt)} against ${showTime(otherRtt)})` }];
  return [];
}

/** Nothing, unless it is smaller by this share or more. */
function smallerWindow(own: Senders, other: Senders, share: number): Clause[] {
  const means = (key: keyof Account): number[] => [own, other].map((each) => each.segments(each.share(key, 'sending')));
  const [windows, flights] = [means('window'), means('inFlight')];
  // A window that is not used holds nothing back.
  if (flights[0] === 0 || !exceeds(flights[1], flights[0], share)) return [];
  if (own.share('heldByBuffer', 'sending') > 0.5) {
    const { run, flows } = own;
    const { sendBuffer } = run.scenario.flows[highest(flows, (flow) => run.accounts[flow].heldByBuffer)].tcp;
    const figures = `${segmentsText(showCount(flights[0]))} in flight on average against ${showCount(flights[1])}`;
    return [{ topic: 'window', text: `is held back by its send buffer of ${formatSize(sendBuffer, 3)} (${figures})` }];
  }
  const isWindow = exceeds(windows[1], windows[0], share) && flights[0] > windows[0] / 2;
  const areBothUsed = isWindow && flights[1] > 0.6 * windows[1];
  const [size, otherSize] = (areBothUsed ? windows : flights).map(showCount);
  if (size === otherSize) return [];
  const figures = `(${segmentsText(size)}${isWindow && !areBothUsed ? ' in flight' : ''} on average against ${otherSize})`;
  if (!isWindow) return [{ topic: 'window', text: `keeps less in flight ${figures}` }];
  if (own.share('heldByReceiver', 'sending') > 0.5)
    return [{ topic: 'window', text: `is held to a smaller window by the receiver ${figures}` }];
  const [cuts, otherCuts] = [own, other].map((each) => each.total('cuts'));
  const after =
    own.total('idleCuts') > other.total('idleCuts')
      ? ' after a cut for being idle'
      : exceeds(cuts, otherCuts, 0.25)
        ? ` after ${plural(cuts, 'cut')}${otherCuts > 0 ? ` to the other’s ${formatNumber(otherCuts)}` : ''}`
        : '';
  return [{ topic: 'window', text: `has a smaller window ${figures}${after}` }];
}

function countOf(run: Entrant, other: Entrant, metric: Parameters<typeof tcpMetric>[1]): [number, number] {
  return [tcpMetric(run, metric), tcpMetric(other, metric)];
}

/** A count that differs by half or more. It is taken of what each run sent, since one that sends more loses more. */
function counted(
  run: Entrant,
  other: Entrant,
  metric: Parameters<typeof tcpMetric>[1],
  say: (segments: string) => string,
): Clause[] {
  const [count, otherCount] = countOf(run, other, metric);
  const [sent, otherSent] = countOf(run, other, 'sent');
  const isBetter = count < otherCount;
  const [low, high] = isBetter ? [count / sent, otherCount / otherSent] : [otherCount / otherSent, count / sent];
  if (!exceeds(high, low, 0.5) || !exceeds(Math.max(count, otherCount), Math.min(count, otherCount), 0.5)) return [];
  const segments = count === 0 ? 'no segments' : `${isBetter ? 'only ' : ''}${plural(count, 'segment')}`;
  const text = `${say(segments)} (against ${orNone(otherCount, formatNumber)})`;
  return [{ topic: 'resent', text, isBetter }];
}

/** Segments sent twice: by whichever of their causes accounts for more. */
function resent(run: Entrant, other: Entrant): Clause[] {
  const gap = (metric: 'drops' | 'needless_retransmits'): number =>
    Math.abs(tcpMetric(run, metric) - tcpMetric(other, metric));
  const lost = counted(run, other, 'drops', (segments) => `loses ${segments}`);
  const needless = counted(run, other, 'needless_retransmits', (segments) => `resends ${segments} needlessly`);
  return gap('needless_retransmits') > gap('drops') ? [...needless, ...lost] : [...lost, ...needless];
}

const resentMore = (run: Entrant, other: Entrant): Clause[] => resent(run, other).filter(({ isBetter }) => !isBetter);

/** What slows a sender without stopping it. It cannot be told as a part of the gap, so both runs' figures are given. */
function drags(own: Senders, other: Senders, gap: number): Clause[] {
  const [recovery, otherRecovery] = [own, other].map((each) => each.total('recovery') / each.flows.length);
  const inRecovery = `spends longer in recovery (${showTime(recovery)} against ${orNone(otherRecovery, showTime)})`;
  const isLong = recovery - otherRecovery > gap / 2 && exceeds(recovery, otherRecovery, 0.25);
  const share = Math.max(0.04, leastCause((gap * own.flows.length) / own.total('span')));
  const clauses = [
    ...(isLong ? [{ topic: 'recovery', text: inRecovery }] : []),
    ...smallerWindow(own, other, share),
    ...resentMore(own.run, other.run),
    ...queueing(own.run, other.run).filter(({ isBetter }) => !isBetter),
  ];
  const [rtt, otherRtt] = countOf(own.run, other.run, 'rtt_mean');
  const slower = `has longer round trips (${showTime(rtt)} on average against ${showTime(otherRtt)})`;
  return clauses.length === 0 && otherRtt > 0 && exceeds(rtt, otherRtt, share)
    ? [{ topic: 'path', text: slower }]
    : clauses;
}

/** The parts of the gap between two finishes in which the later run stood still, and then what slowed it. */
export function whyLater(run: Entrant, leader: Entrant): { parts: string; clauses: Clause[] } {
  const [own, other] = [run, leader].map((each) => new Senders(each, [lastTransfer(each)]));
  const [flow, otherFlow] = [own, other].map(({ run, flows }) => run.scenario.flows[flows[0]]);
  const gap = finishOf(run) - finishOf(leader);
  const parts = [
    { cause: 'to start', seconds: flow.start - otherFlow.start },
    ...WAITS.map(({ key, cause }) => ({ cause, seconds: own.total(key) - other.total(key) })),
  ]
    .filter(({ seconds }) => seconds >= SMALL_PART * gap)
    .sort((a, b) => b.seconds - a.seconds);
  const idle = parts.reduce((sum, { seconds }) => sum + seconds, 0);
  const load = `has more to send (${formatSize(flow.total, 3)} against ${formatSize(otherFlow.total, 3)})`;
  const share = leastCause((gap - idle) / own.total('span'));
  const given = [
    ...(exceeds(flow.total, otherFlow.total, share) ? [{ topic: 'load', text: load }] : []),
    ...handicaps(own, other, share),
  ];
  const losses = parts.some(({ cause }) => cause === WAITS[0].cause) ? resentMore(run, leader) : [];
  // Where the task itself differs, the senders' means differ for that reason alone.
  const rest = idle > (1 - SMALL_PART) * gap || given.length > 0 ? [] : drags(own, other, gap - idle);
  const clauses = [...given, ...losses, ...rest];
  if (parts.length === 0) return { parts: '', clauses };
  if (parts.length === 1 && showTime(idle) === showTime(gap))
    return { parts: `all of that is the wait ${parts[0].cause}`, clauses };
  if (idle > gap * (1 + 1e-9)) {
    const waits = parts.map(({ cause, seconds }) => `${showTime(seconds)} longer ${cause}`);
    return { parts: `it waits ${listOf(waits)} (and makes up ${showTime(idle - gap)} elsewhere)`, clauses };
  }
  const told = parts.map(
    ({ cause, seconds }, at) => `${showTime(seconds)} ${at === 0 ? 'of that is' : 'is'} the wait ${cause}`,
  );
  return { parts: listOf(told), clauses };
}

/** Why a run carries less than another in the same time. `shortfall` is the share by which it does. */
export function whySlower(run: Entrant, leader: Entrant, shortfall: number): Clause[] {
  const [own, other] = [run, leader].map((each) => new Senders(each, tcpFlows(each)));
  if (own.flows.length === 0 || other.flows.length === 0) return [];
  const waits = WAITS.flatMap(({ key, cause }) => {
    const [share, otherShare] = [own.share(key), other.share(key)];
    const text = `waits ${cause} ${showPercent(share)} of the time (against ${orNone(otherShare, showPercent)})`;
    return share - otherShare > Math.max(0.005, shortfall / 4) ? [{ topic: key, text }] : [];
  });
  const [cross, otherCross] = [run, leader].map(
    (each) => sumOver(flowsOf(each, 'udp'), (flow) => each.metrics.flows[flow].delivered * 8) / each.metrics.end,
  );
  const crowded = `shares the path with more UDP (${formatRate(cross, 3)} against ${orNone(otherCross, (rate) => formatRate(rate, 3))})`;
  return [
    ...handicaps(own, other, leastCause(shortfall)),
    ...(cross - otherCross > (shortfall * leader.metrics.throughput) / 4 ? [{ topic: 'udp', text: crowded }] : []),
    ...waits,
    ...(own.flows.length === other.flows.length
      ? drags(own, other, (shortfall * own.total('span')) / own.flows.length)
      : []),
  ];
}

/** A difference in queueing that is a tenth of the round trip, or half of that if it is large beside the waits. */
export function queueing(run: Entrant, other: Entrant): Clause[] {
  const [wait, otherWait] = [run, other].map(waitOf);
  const rtt = Math.max(...countOf(run, other, 'rtt_mean'), wait, otherWait);
  const isLarge = exceeds(Math.max(wait, otherWait), Math.min(wait, otherWait), 0.25);
  if (Math.abs(wait - otherWait) <= (isLarge ? 0.05 : 0.1) * rtt) return [];
  const isBetter = wait < otherWait;
  const text = `queues ${isBetter ? 'less' : 'longer'} (${showTime(wait)} a packet against ${showTime(otherWait)})`;
  return [{ topic: 'queue', text, isBetter }];
}

/** A run that is behind, but resends a far smaller share of what it sends. */
export function thrift(run: Entrant, leader: Entrant): Clause[] {
  const [own, other] = [run, leader].map((each) => tcpMetric(each, 'retransmits') / tcpMetric(each, 'sent'));
  return other - own > 0.05 ? resent(run, leader).filter(({ isBetter }) => isBetter) : [];
}

export function corruption(run: Entrant, other: Entrant): Clause[] {
  const [bytes, otherBytes] = countOf(run, other, 'corrupted');
  const text = `delivers ${bytes === 0 ? 'no' : `${formatSize(bytes)} of`} corrupt data (against ${orNone(otherBytes, formatSize)})`;
  return bytes === otherBytes ? [] : [{ topic: 'corruption', text, isBetter: bytes < otherBytes }];
}

/** What tells apart two runs that the main measure does not, the weightiest first. */
export function finePoints(run: Entrant, leader: Entrant): Clause[] {
  const pair = [run, leader];
  const figure = (topic: string, [own, other]: number[], say: (own: number, other: number) => string): Clause[] =>
    own + other < Infinity && (exceeds(own, other, 0.25) || exceeds(other, own, 0.25))
      ? [{ topic, text: say(own, other) }]
      : [];
  const most = (key: keyof Account): number[] =>
    pair.map((each) => highest([0, ...tcpFlows(each).map((flow) => each.accounts[flow][key])], (value) => value));
  const silences = most('silence');
  const lastWindows = pair.map((each) => {
    const senders = new Senders(each, tcpFlows(each));
    return senders.flows.length === 1 ? senders.segments(senders.total('lastWindow')) : NaN;
  });
  const firstCopies = pair.map((each) => tcpMetric(each, 'sent') - tcpMetric(each, 'retransmits'));
  const [bytes, otherBytes] = countOf(run, leader, 'delivered');
  return [
    ...resent(run, leader),
    ...figure(
      'segments',
      Math.abs(bytes - otherBytes) <= 0.05 * bytes ? firstCopies : [],
      (own, other) => `cuts the data into ${plural(own, 'segment')} (against ${formatNumber(other)})`,
    ),
    ...queueing(run, leader),
    ...figure(
      'silence',
      silences.includes(0) ? [] : silences,
      (own, other) => `is silent in recovery for up to ${showTime(own)} (against ${showTime(other)})`,
    ),
    ...figure(
      'srtt',
      most('largestSrtt'),
      (own, other) => `has an SRTT of up to ${showTime(own)} (against ${showTime(other)})`,
    ),
    ...figure(
      'rto',
      most('largestRto'),
      (own, other) => `has an RTO of up to ${showTime(own)} (against ${showTime(other)})`,
    ),
    ...figure(
      'window',
      lastWindows,
      (own, other) => `ends with a cwnd of ${segmentsText(showCount(own))} (against ${showCount(other)})`,
    ),
  ];
}
