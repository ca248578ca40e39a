// A captured connection's results, as a run gives them. Of its links a capture has none to give.
import { Durations } from '../../engine/measure/durations';
import { rttMetrics, type RunMetrics } from '../../engine/trace/metrics';
import type { Script } from './script';

export function metricsOf({ diagnosis, history }: Script, name: string, shift: number): RunMetrics {
  const { opened, finish, end, delivered, retransmits, needlessRetransmits, losses } = diagnosis;
  const rtts = new Durations();
  for (const sample of history.rtt) if (sample > 0) rtts.add(sample);
  const countOf = (kind: string): number => history.alarms.filter((alarm) => alarm.kind === kind).length;
  const goodput = end > opened ? (8 * delivered) / (end - opened) : 0;
  const flow = {
    name,
    delivered,
    goodput,
    finish: finish === null ? null : finish + shift,
    transfer_time: finish === null ? null : finish - opened,
    sent: history.ledger.number[history.ledger.pieces] - 1 + retransmits,
    retransmits,
    needless_retransmits: needlessRetransmits,
    fast_retransmits: countOf('recovery'),
    timeouts: countOf('timeout'),
    drops: losses.length,
    ...rttMetrics(rtts),
    corrupted: 0,
    traffic: 'finite' as const,
  };
  return { end: end + shift, fairness: null, throughput: goodput, flows: [flow], links: [] };
}
