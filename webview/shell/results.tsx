// The tabs that list what the runs measured.
import type { VNode } from 'preact';
import { formatNumber, formatRate, formatShare } from '../../src/units/format';
import { inEditor, post } from './host';
import { Link, Table } from './parts';
import { overview } from './state';
import { countCell, timeCell } from './totals';

const FLOW_HEADINGS = [
  'Flow',
  'Finish',
  'Goodput',
  'Drops',
  'Resent',
  'Timeouts',
  'Transfer time',
  'Mean RTT',
  'p50 RTT',
  'p95 RTT',
  'p99 RTT',
];
const LINK_HEADINGS = ['Link', 'Utilization', 'Drops', 'Marks', 'Mean queue', 'Longest queue', 'Mean wait', 'p95 wait'];

const named = (variant: string, name: string): string =>
  overview.value!.variants.length > 1 ? `${variant} · ${name}` : name;
const numbers = (...values: number[]): string[] => values.map((value) => formatNumber(value));
const times = (...values: (number | null)[]): string[] => values.map((value) => timeCell(value));

export function FlowTable(): VNode {
  const rows = overview.value!.variants.flatMap(({ name, metrics, pens }) =>
    metrics.flows.map((flow) => [
      named(name, flow.name),
      timeCell(flow.finish),
      formatRate(flow.goodput),
      countCell(flow.drops, pens[0].observed),
      formatNumber(flow.retransmits),
      countCell(flow.timeouts, pens[0].observed),
      ...times(flow.transfer_time, flow.rtt_mean, flow.rtt_p50, flow.rtt_p95, flow.rtt_p99),
    ]),
  );
  return <Table headings={FLOW_HEADINGS} rows={rows} />;
}

export function LinkTable(): VNode {
  const rows = overview.value!.variants.flatMap(({ name, metrics }) =>
    metrics.links.map((link) => [
      named(name, link.name),
      formatShare(link.utilization),
      ...numbers(link.drops, link.marks, link.queue_mean, link.queue_max),
      ...times(link.wait_mean, link.wait_p95),
    ]),
  );
  return <Table headings={LINK_HEADINGS} rows={rows} />;
}

export function Expectations(): VNode {
  const { expectations } = overview.value!;
  if (expectations.length === 0) return <p>List what must hold under "expect" in the scenario.</p>;
  return (
    <ul>
      {expectations.map(({ passed, text, variant, values, span }) => (
        <li>
          <b class={passed ? '' : 'failed'}>{passed ? '✓ holds ' : '✗ fails '}</b>
          {inEditor ? <Link onClick={() => post({ type: 'reveal', span })}>{text}</Link> : text}
          <span class="muted">{`${variant === null ? '' : ` for ${variant}`}: ${values}`}</span>
        </li>
      ))}
    </ul>
  );
}
