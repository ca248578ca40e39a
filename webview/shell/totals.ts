// The columns of the header's table: the few numbers that matter in this scenario.
import type { PaneId, RunMetrics, VariantOverview } from '../../src/panel/protocol';
import { formatNumber, formatRate, formatShare, formatTime } from '../../src/units/format';
import { measuredText } from '../../src/units/measured-text';

export interface Column {
  heading: string;
  help?: string;
  read: (variant: VariantOverview) => string;
}

/** More than this do not fit in half a laptop's window. */
const MOST_COLUMNS = 6;

export const timeCell = (seconds: number | null, digits = 4): string =>
  seconds === null ? '–' : formatTime(seconds, digits);

type Counted = 'sent' | 'drops' | 'retransmits' | 'timeouts' | 'corrupted';

const total = ({ metrics }: VariantOverview, name: Counted): number =>
  metrics.flows.reduce((sum, flow) => sum + flow[name], 0);

/** No packet of a capture shows these. The header has no room for the word. */
const INFERRED: Counted[] = ['drops', 'timeouts'];

export const countCell = (count: number, isInferred = false): string =>
  isInferred ? `${formatNumber(count)} (inferred)` : formatNumber(count);

const count = (heading: string, name: Counted): Column => ({
  heading,
  read: (variant) =>
    (INFERRED.includes(name) && variant.pens[0].observed ? '≈' : '') + formatNumber(total(variant, name)),
});

export const tcpFlowsOf = ({ metrics }: VariantOverview): string[] =>
  metrics.flows.filter(({ traffic }) => traffic !== 'udp').map(({ name }) => name);

const rateOf = ({ flows, throughput }: RunMetrics, isShared: boolean): number =>
  isShared ? throughput : flows[0].goodput;

export function columnsOf(variants: VariantOverview[], plots: PaneId[], isShared: boolean): Column[] {
  const finishes = variants.some(({ finish }) => finish !== null);
  const shows = (...ids: PaneId[]): boolean => ids.some((id) => plots.includes(id));
  const resent = count('Resent', 'retransmits');
  const offered: (Column | false)[] = [
    finishes && { heading: 'Finish', read: ({ finish }) => timeCell(finish) },
    { heading: isShared ? 'Throughput' : 'Goodput', read: ({ metrics }) => formatRate(rateOf(metrics, isShared), 3) },
    (!finishes || shows('rate')) && {
      heading: 'Link\u00a0use',
      help: 'Utilization of the busiest link',
      read: ({ link }) => (link ? formatShare(link.utilization) : '–'),
    },
    (!finishes || shows('queue', 'delay')) && {
      heading: 'Queueing',
      help: 'Mean delay in the queue of the busiest link',
      read: ({ link }) => timeCell(link?.wait_mean ?? null, 3),
    },
    // The same data in more or fewer segments.
    variants.every(({ finish }) => finish !== null) &&
      new Set(
        variants
          .filter(({ pens }) => !pens[0].observed)
          .map((variant) => total(variant, 'sent') - total(variant, 'retransmits')),
      ).size > 1 &&
      count('Segments', 'sent'),
    variants.some(({ link }) => link?.marks) && {
      heading: 'Marks',
      read: ({ link }) => formatNumber(link?.marks ?? 0),
    },
    variants.some((variant) => total(variant, 'corrupted') > 0) && count('Corrupted', 'corrupted'),
    count('Drops', 'drops'),
    resent,
    count('Timeouts', 'timeouts'),
    variants.some((variant) => tcpFlowsOf(variant).length > 1) && {
      heading: 'Fairness',
      help: 'Jain’s index',
      read: ({ metrics }) => metrics.fairness?.toFixed(3) ?? '–',
    },
    variants.some(({ metrics }) => metrics.measured) && {
      heading: 'Measured',
      read: ({ metrics }) => measuredText(metrics.measured),
    },
  ];
  const columns = offered.filter((column) => column !== false);
  // The Flows tab has them all.
  const spare = [
    ...columns.filter(({ read }) => variants.every((variant) => /^≈?0$/.test(read(variant)))).reverse(),
    resent,
  ];
  const dropped = spare.slice(0, Math.max(0, columns.length - MOST_COLUMNS));
  return columns.filter((column) => !dropped.includes(column));
}
