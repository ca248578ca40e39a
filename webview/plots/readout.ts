// The numbers beside the pointer.
import { fieldText, isStandard } from '../../src/analysis/plot/style';
import type { Figure, LineRole, Pane, Reading, StandardPlot, Trace, TraceRow } from '../../src/panel/protocol';
import { formatMoment, formatNumber, formatRate } from '../../src/units/format';
import { timeCell as time } from '../shell/totals';

interface Spot {
  row: TraceRow;
  isObserved: boolean;
  /** Bytes in the plot's unit. */
  size: (bytes: number | null, absent?: string) => string;
  /** The height of the first of these lines that the trace has here, as text; a dash if it has none. */
  read: (roles: LineRole[], format: (value: number) => string) => string;
}

export interface Readout {
  place: string;
  headings: string[];
  rows: { trace: Trace; cells: string[] }[];
}

const rate = (bitsPerSecond: number): string => formatRate(bitsPerSecond, 3);

const estimateOf = (cwnd: number | null, size: Spot['size']): string =>
  cwnd === null ? 'unknown' : `about ${size(cwnd)}`;

type Columns = Record<string, (spot: Spot) => string>;

const PACKET_COLUMNS = ['in flight', 'round'];

/** The first column of each is the one that a crowd of flows is given by. */
const COLUMNS: Record<StandardPlot, Columns> = {
  window: {
    cwnd: ({ row, size, isObserved }) => (isObserved ? estimateOf(row.cwnd, size) : size(row.cwnd)),
    ssthresh: ({ row, size, isObserved }) => size(row.ssthresh, row.cwnd === null || isObserved ? '–' : '∞'),
    'in flight': ({ row, size }) => size(row.pipe),
    rwnd: ({ row, size, isObserved }) => (isObserved ? size(row.rwnd, 'unknown') : '–'),
    round: ({ row }) => String(row.round ?? '–'),
    state: ({ row }) => row.state?.replace('-', ' ') ?? '–',
  },
  timer: {
    RTO: ({ row }) => time(row.rto),
    RTT: ({ read, isObserved }) => (isObserved ? read(['rtt'], time) : '–'),
    SRTT: ({ row }) => time(row.srtt),
    RTTVAR: ({ row }) => time(row.rttvar),
  },
  sequence: {
    acknowledged: ({ read }) => read(['acked'], formatNumber),
    unacknowledged: ({ row, size }) => size(row.flight),
  },
  queue: { waiting: ({ read }) => read(['queue'], formatNumber) },
  delay: { delay: ({ read }) => read(['delay'], time) },
  fairness: { index: ({ read }) => read(['fairness'], (index) => index.toFixed(3)) },
  rate: {
    'new data': ({ read }) => read(['new-data', 'share'], rate),
    sent: ({ read }) => read(['sending'], rate),
    'all received': ({ read }) => read(['rate'], rate),
    capacity: ({ read }) => read(['available'], rate),
    estimate: ({ read }) => read(['bandwidth'], rate),
    pacing: ({ row }) => (row.pacing_rate === null ? '–' : rate(row.pacing_rate)),
  },
};

function placeOf({ axis, classroom }: Figure, x: number): string {
  if (classroom) return `${axis === 'rounds' ? 'Round' : 'Step'} ${formatNumber(Math.round(x))}`;
  return axis === 'time' ? formatMoment(x) : `${formatNumber(x)} rounds`;
}

function spotOf(row: TraceRow, unit: number, pane: Pane, trace: number, x: number): Omit<Spot, 'isObserved'> {
  return {
    row,
    size: (bytes, absent = '–') => (bytes === null ? absent : formatNumber(bytes / unit)),
    read(roles, format) {
      const line = pane.lines.find((each) => each.trace === trace && roles.includes(each.role));
      const at = line?.x.findLastIndex((place) => place <= x) ?? -1;
      const height = at < 0 ? NaN : line!.y[at] - (line!.base?.[at] ?? 0);
      return Number.isFinite(height) ? format(height) : '–';
    },
  };
}

export function readoutOf(readings: Reading[], figure: Figure, pane: Pane, x: number): Readout {
  const sampled: Columns =
    figure.axis === 'samples' ? { sample: ({ row }) => (row.rtt === null ? row.event : time(row.rtt)) } : {};
  const focus = figure.traces[figure.focus];
  const isShared = pane.id === 'queue' || pane.id === 'fairness';
  const spots = figure.traces.flatMap((trace, index) => {
    const reading = readings.find(({ trace: { variant, flow } }) => trace.variant === variant && trace.flow === flow);
    if (!reading?.row || (isShared && trace.flow !== focus.flow)) return [];
    // Only some algorithms have a field.
    if (!isStandard(pane.id) && !pane.lines.some((line) => line.trace === index)) return [];
    const spot = spotOf(reading.row, pane.unit === 'segments' ? reading.mss : 1, pane, index, x);
    return [{ trace, spot: { ...spot, isObserved: trace.pen.observed ?? false } }];
  });
  const own: Columns = isStandard(pane.id) ? COLUMNS[pane.id] : { [pane.id]: ({ read }) => read(['field'], fieldText) };
  const columns = Object.entries({ ...sampled, ...own }).filter(
    ([heading, read], place) =>
      !(figure.classroom && PACKET_COLUMNS.includes(heading)) &&
      ((place === 0 && !focus?.pen.observed) || spots.some(({ spot }) => read(spot) !== '–')),
  );
  return {
    place: placeOf(figure, x),
    headings: columns.map(([heading]) => heading),
    rows: spots.map(({ trace, spot }) => ({ trace, cells: columns.map(([, read]) => read(spot)) })),
  };
}
