// A run as the verdict sees it, and the figures by which it is judged.
import type { FlowMetrics, LinkMetrics, RunMetrics } from '../../engine/trace/metrics';
import type { Scenario } from '../../scenario/model';
import { formatNumber, formatTime } from '../../units/format';
import { combineFlows } from '../expect/run-data';
import type { Account } from './account';

export interface Entrant {
  name: string;
  scenario: Scenario;
  metrics: RunMetrics;
  accounts: Account[];
  /** For an earlier run, the place of the one that it has become; -1 if there is none. */
  ghostOf?: number;
}

/** The places of the flows of some kinds. */
export const flowsOf = ({ metrics }: Entrant, ...traffic: FlowMetrics['traffic'][]): number[] =>
  [...metrics.flows.keys()].filter((flow) => traffic.includes(metrics.flows[flow].traffic));

export const tcpFlows = (run: Entrant): number[] => flowsOf(run, 'finite', 'endless');

export const sumOver = (flows: number[], read: (flow: number) => number): number =>
  flows.reduce((sum, flow) => sum + read(flow), 0);

/** A metric over the TCP flows; 0 if they have none. */
export const tcpMetric = (run: Entrant, metric: Parameters<typeof combineFlows>[1]): number =>
  combineFlows(
    tcpFlows(run).map((flow) => run.metrics.flows[flow]),
    metric,
  ) ?? 0;

/** The first of the items with the highest figure. */
export const highest = <Item>(items: Item[], figure: (item: Item) => number): Item =>
  items.reduce((best, item) => (figure(item) > figure(best) ? item : best));

const finishOfFlow = ({ metrics }: Entrant, flow: number): number => metrics.flows[flow].finish ?? Infinity;

/** The transfer that ends last. The run must have one. */
export const lastTransfer = (run: Entrant): number =>
  highest(flowsOf(run, 'finite'), (flow) => finishOfFlow(run, flow));

/** Infinity if a transfer never ends. */
export const finishOf = (run: Entrant): number => finishOfFlow(run, lastTransfer(run));

/** The link with the longest mean wait. */
export const slowestQueue = ({ metrics }: Entrant): LinkMetrics =>
  highest(metrics.links, ({ wait_mean }) => wait_mean ?? 0);

export const waitOf = (run: Entrant): number => slowestQueue(run).wait_mean ?? 0;

export const showCount = (value: number): string => formatNumber(Number(value.toFixed(value < 20 ? 1 : 0)));

export const showTime = (seconds: number): string => formatTime(seconds, 3);

export const showPercent = (share: number): string => `${formatNumber(Number((100 * share).toPrecision(2)))}%`;

export const listOf = (items: string[]): string =>
  items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items.at(-1)}` : items[0];
