// The ways in which runs can be ranked, and which of them suits a comparison.
import { formatNumber, formatRate, formatSize } from '../../units/format';
import { busiestLink } from '../results/results';
import {
  finishOf,
  flowsOf,
  highest,
  lastTransfer,
  listOf,
  showCount,
  showPercent,
  showTime,
  slowestQueue,
  sumOver,
  tcpFlows,
  tcpMetric,
  waitOf,
  type Entrant,
} from './entrant';
import { queueing, whyLater, whySlower, type Clause } from './reasons';

/** How far a run is behind: what follows its name, the parts of the gap if it has any, and the reasons. */
export interface Gap {
  text: string;
  parts?: string;
  /** Absent where the measure speaks for itself. */
  clauses?: Clause[];
}

export interface Measure {
  /** The higher, the better. */
  score: (run: Entrant) => number;
  /** Whether a run is as good as the best, or as near as makes no difference. */
  ties: (run: Entrant, best: Entrant) => boolean;
  /** What follows the names of the leaders. `last` is the run that did worst, if any is behind. */
  lead: (leaders: Entrant[], last: Entrant | undefined) => string;
  gap: (run: Entrant, leader: Entrant) => Gap;
  /** What must be said of any run beside its leader, since the measure leaves it out. */
  trade: (run: Entrant, leader: Entrant) => Clause[];
}

/** Results that differ by less than this share are a tie. */
const TIE = 0.01;

const verb = (leaders: Entrant[], one: string, several: string): string => (leaders.length > 1 ? several : one);

const about = (leaders: Entrant[], show: (run: Entrant) => string): string =>
  `${leaders.every((run) => show(run) === show(leaders[0])) ? '' : 'about '}${show(leaders[0])}`;

const against = (last: Entrant | undefined, show: (run: Entrant) => string): string =>
  last ? `, against ${show(last)} for ${last.name}` : '';

const rateOf = ({ metrics }: Entrant): number => metrics.throughput;

const showRate = (run: Entrant): string => formatRate(rateOf(run), 3);

export const ratesTie = (a: Entrant, b: Entrant): boolean =>
  Math.abs(rateOf(a) - rateOf(b)) <= TIE * Math.max(rateOf(a), rateOf(b));

function rateGap(run: Entrant, other: Entrant): string {
  const ratio = rateOf(run) / rateOf(other);
  if (ratio === 0) return 'nothing';
  if (ratio === Infinity) return showRate(run);
  if (ratio < 0.1) return `only ${showPercent(ratio)} as much`;
  return `${showPercent(Math.abs(ratio - 1))} ${ratio < 1 ? 'less' : 'more'}`;
}

function carried(run: Entrant, other: Entrant): Clause[] {
  const text = `carries ${rateGap(run, other)} (${showRate(run)} against ${showRate(other)})`;
  return ratesTie(run, other) ? [] : [{ topic: 'rate', text, isBetter: rateOf(run) > rateOf(other) }];
}

const FLOWS_NAMED = 3;

/** The flows' goodputs, on which `fairness` rests; of many flows, the largest and the smallest. */
function sharesOf(run: Entrant): string {
  const flows = tcpFlows(run).map((flow) => run.metrics.flows[flow]);
  const ends = [1, -1].map((sign) => highest(flows, ({ goodput }) => sign * goodput));
  const named = flows.length <= FLOWS_NAMED ? flows : [...new Set(ends)];
  const rates = named.map(({ name, goodput }) => `${name} ${formatRate(goodput, 3)}`);
  return flows.length <= FLOWS_NAMED ? listOf(rates) : `from ${rates.join(' down to ')}`;
}

const hasRivals = (run: Entrant): boolean => tcpFlows(run).length > 1;

const fairnessOf = ({ metrics }: Entrant): number => metrics.fairness ?? 1;

const showFairness = (run: Entrant): string => formatNumber(Number(fairnessOf(run).toFixed(3)), 3);

/** Points of Jain's index. */
const FAIRNESS_TIE = 0.02;

function shared(run: Entrant, other: Entrant): Clause[] {
  const gap = fairnessOf(run) - fairnessOf(other);
  if (!hasRivals(run) || Math.abs(gap) < 0.1) return [];
  const how = hasRivals(other) ? `${gap > 0 ? 'more' : 'less'} evenly` : 'unevenly';
  return [{ topic: 'shares', text: `shares ${how} (${sharesOf(run)})`, isBetter: gap > 0 }];
}

const showFinish = (run: Entrant): string => showTime(finishOf(run));

function progressOf(run: Entrant): string {
  const flows = flowsOf(run, 'finite');
  const delivered = sumOver(flows, (flow) => run.metrics.flows[flow].delivered);
  const total = sumOver(flows, (flow) => run.scenario.flows[flow].total);
  return `${formatSize(delivered, 3)} of ${formatSize(total, 3)} by ${showTime(run.metrics.end)}`;
}

const hasEndless = (run: Entrant): boolean => flowsOf(run, 'endless').length > 0;

/** Beside endless flows, it must be said what it is that finishes. */
function transferOf(run: Entrant): string {
  if (!hasEndless(run)) return '';
  return flowsOf(run, 'finite').length > 1 ? ' the transfers' : ` flow ${run.metrics.flows[lastTransfer(run)].name}`;
}

const FINISH: Measure = {
  score: (run) => -finishOf(run),
  ties: (run, best) =>
    finishOf(run) - finishOf(best) <= Math.min(TIE * finishOf(best), tcpMetric(best, 'rtt_mean') / 2),
  lead(leaders, last) {
    const finishes = `${verb(leaders, 'finishes', 'finish')}${transferOf(leaders[0])}`;
    const when = about(leaders, showFinish);
    if (!last) return `${finishes} together, at ${when}`;
    return `${finishes} first, at ${when}${finishOf(last) < Infinity ? against(last, showFinish) : ''}`;
  },
  gap(run, leader) {
    if (finishOf(run) < Infinity) {
      const later = showTime(finishOf(run) - finishOf(leader));
      return { text: `finishes ${later} later than ${leader.name}`, ...whyLater(run, leader) };
    }
    const shortfall = 1 - rateOf(run) / rateOf(leader);
    const clauses = shortfall > TIE ? whySlower(run, leader, shortfall) : [];
    return { text: `does not finish: it delivers ${progressOf(run)}`, clauses };
  },
  trade: (run, leader) => (hasEndless(run) ? carried(run, leader) : []),
};

const fillsLink = ({ metrics }: Entrant): boolean =>
  metrics.flows.length === 1 && (busiestLink(metrics)?.utilization ?? 0) >= 0.95;

const THROUGHPUT: Measure = {
  score: rateOf,
  ties: ratesTie,
  lead: (leaders, last) =>
    rateOf(leaders[0]) === 0
      ? 'carry nothing in the time measured'
      : `${verb(leaders, 'carries', 'carry')} the ${last ? 'most' : 'same'}: ${about(leaders, showRate)}${leaders.every(fillsLink) ? ' (a full link)' : ''}${against(last, showRate)}`,
  gap: (run, leader) => ({
    text: `carries ${rateGap(run, leader)}${rateOf(run) === 0 ? '' : ` ${rateOf(run) < 0.1 * rateOf(leader) ? 'as' : 'than'} ${leader.name}`}`,
    clauses: whySlower(run, leader, 1 - rateOf(run) / rateOf(leader)),
  }),
  trade: (run, leader) => [...shared(run, leader), ...queueing(run, leader)],
};

const showWait = (run: Entrant): string => showTime(waitOf(run));

/** Waits that differ by little, beside the longest, are a tie. */
const delay = (longest: number): Measure => ({
  score: (run) => -waitOf(run),
  ties: (run, best) => waitOf(run) - waitOf(best) <= 0.1 * longest,
  lead: (leaders, last) =>
    `${verb(leaders, 'keeps', 'keep')} the queue ${leaders.length > 1 ? 'short' : 'shortest'}: a packet waits ${[...new Set(leaders.map(showWait))].join(' or ')} on average${against(last, showWait)}`,
  gap(run, leader) {
    const [queue, other] = [run, leader].map((each) => slowestQueue(each).queue_mean);
    const held =
      queue > other ? `, with ${showCount(queue)} packets waiting on average against ${showCount(other)}` : '';
    return { text: `queues ${showTime(waitOf(run) - waitOf(leader))} longer than ${leader.name}${held}` };
  },
  trade: (run, leader) => [
    ...shared(run, leader),
    ...(ratesTie(run, leader)
      ? [{ topic: 'rate', text: `carries as much in all (${showRate(run)})` }]
      : carried(run, leader)),
  ],
});

const FAIRNESS: Measure = {
  score: fairnessOf,
  ties: (run, best) => fairnessOf(best) - fairnessOf(run) <= FAIRNESS_TIE,
  lead: (leaders) =>
    `${verb(leaders, 'shares', 'share')} most evenly, with a fairness of ${about(leaders, showFairness)}${leaders.length > 1 ? '' : ` (${sharesOf(leaders[0])})`}`,
  gap: (run, leader) => ({
    text: `shares less evenly than ${leader.name}, with a fairness of ${showFairness(run)} (${sharesOf(run)})`,
  }),
  trade: (run, leader) => [...carried(run, leader), ...queueing(run, leader)],
};

/** Transfers are judged by when they finish. Other runs are judged by whatever they differ in most. */
export function measureFor(runs: Entrant[]): Measure {
  const areTransfers = runs.every((run) => flowsOf(run, 'finite').length > 0);
  if (areTransfers && runs.some((run) => finishOf(run) < Infinity)) {
    const first = highest(runs, FINISH.score);
    // A transfer that the endless flows do not touch says nothing about them.
    if (!runs.some(hasEndless) || runs.some((run) => !FINISH.ties(run, first))) return FINISH;
  }
  const most = (figure: (run: Entrant) => number): number => figure(highest(runs, figure));
  const spread = (figure: (run: Entrant) => number): number => most(figure) + most((run) => -figure(run));
  const rtt = Math.max(
    most((run) => tcpMetric(run, 'rtt_mean')),
    most(waitOf),
  );
  // Each weight makes 1 a very large difference. A short queue is worth less than a full link, and nothing without data.
  const isCarrying = spread(rateOf) < most(rateOf) / 2;
  const candidates: [Measure, number][] = [
    [THROUGHPUT, Math.max(spread(rateOf) / most(rateOf) || 0, 0.05)],
    [delay(most(waitOf)), isCarrying ? spread(waitOf) / rtt / 2 || 0 : 0],
    [FAIRNESS, runs.every((run) => hasRivals(run) && rateOf(run) > 0) ? 2.5 * spread(fairnessOf) : 0],
  ];
  return highest(candidates, ([, weight]) => weight)[0];
}

/** Said before a verdict on rates, when the runs were meant to finish. */
export const noneFinishes = (runs: Entrant[]): boolean =>
  runs.every((run) => flowsOf(run, 'finite').length > 0 && finishOf(run) === Infinity);
