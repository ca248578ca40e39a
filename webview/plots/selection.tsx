// A range that has been dragged out in the plots, and what each flow did in it.
import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { Range, RangeMetrics } from '../../src/panel/protocol';
import { formatNumber, formatRate, formatShare, formatTime } from '../../src/units/format';
import { post } from '../shell/host';
import { Button, Sign, Table } from '../shell/parts';
import { figure, isCapture, overview, selection } from '../shell/state';
import { countCell, timeCell } from '../shell/totals';
import { PenLabel } from './legend';
import { show } from './zoom';

const headings = (): string[] => [
  '',
  'Goodput',
  'RTT',
  ...(isCapture.value ? [] : ['Link use', 'Queue']),
  'Drops',
  'Resent',
  'Timeouts',
];

let latest = 0;

/** It is settled once the drag has ended. */
export function select(range: Range, isSettled: boolean): void {
  selection.value = range.to > range.from ? { range, rows: null, isSettled } : null;
}

export function showMeasured(id: number, rows: RangeMetrics[]): void {
  if (id === latest && selection.value?.isSettled) selection.value = { ...selection.value, rows };
}

const rowOf = ({
  label,
  pen,
  rate,
  rtt,
  utilization,
  queue,
  drops,
  resent,
  timeouts,
}: RangeMetrics): (VNode | string)[] => [
  <PenLabel pen={pen} label={label} />,
  formatRate(rate, 3),
  timeCell(rtt, 3),
  ...(isCapture.value ? [] : [utilization === null ? '–' : formatShare(utilization), queue?.toFixed(1) ?? '–']),
  countCell(drops, pen.observed),
  formatNumber(resent),
  countCell(timeouts, pen.observed),
];

function Metrics({ range, rows }: { range: Range; rows: RangeMetrics[] | null }): VNode {
  const { from, to } = range;
  const { axis, traces } = figure.value!;
  const shown = String(traces.map(({ label }) => label));
  useLayoutEffect(() => post({ type: 'measure', id: ++latest, range }), [range, overview.value, shown]);
  const digits = Math.min(7, 3 + Math.floor(Math.log10(to / (to - from))));
  const span =
    axis === 'time'
      ? `${formatTime(to - from, 3)}, from ${formatTime(from, digits)} to ${formatTime(to, digits)}`
      : `Rounds ${formatNumber(from, 1)} to ${formatNumber(to, 1)}`;
  return (
    <section class="selected" aria-label="Selected range">
      <p class="toolbar">
        <b>{span}</b>
        <Button onClick={() => show(from, to - from)}>Zoom to it</Button>
        <Sign name="Clear the selection (Escape)" onClick={() => (selection.value = null)}>
          ×
        </Sign>
      </p>
      <div class="variants">{rows ? <Table headings={headings()} rows={rows.map(rowOf)} /> : 'Measuring…'}</div>
    </section>
  );
}

export function SelectionMetrics(): VNode | null {
  return selection.value?.isSettled ? <Metrics {...selection.value} /> : null;
}
