// What happened at a row, in a few words. An ACK on which slow start ends is titled by that, not by its arrival.
import { RowFlag } from '../../engine/trace/journal';
import type { Recording } from '../../engine/trace/recording';
import { headline, type TraceRow } from '../../engine/trace/row';
import type { Burst, Stop } from '../../engine/trace/stops';
import { pathRtt } from '../../scenario/path';
import { formatNumber, formatRate, formatTime, plural } from '../../units/format';
import { History } from './history';
import { describeChange } from './link-change';
import { flowOf, latestRowOf } from '../step/navigation';

/** By the rule that fired. If several did, the first that is listed here gives the title. */
const TURNS = Object.entries({
  'bbr-probe-rtt': 'BBR begins to probe the RTT',
  'bbr-probe-bw': 'BBR begins to probe for bandwidth',
  'bbr-drain': 'BBR begins to drain',
  'bbr-startup': 'BBR starts up again',
  'decbit-decrease': 'The DEC bit cuts the window',
  'hystart-conservative': 'Slow start turns conservative',
  'hystart-train': 'HyStart ends slow start',
  'hystart-delay': 'HyStart ends slow start',
  'hystart-finish': 'HyStart++ ends slow start',
  'vegas-leave-slow-start': 'Vegas ends slow start',
  'zero-window': 'The receiver shuts its window',
  'needless-retransmission': 'A retransmission proves needless',
  'probe-repaired': 'The probe repaired a loss, so the window is cut',
});

/** Events whose own headline would hide what the sender did there. */
const ORDINARY: TraceRow['event'][] = ['ack', 'dupack', 'send', 'round', 'write', 'receive', 'request', 'late-ack'];

const PARTICIPLES: Partial<Record<TraceRow['event'], string>> = {
  drop: 'dropped',
  mark: 'marked',
  lost: 'judged lost',
};

function burstTitle({ event }: TraceRow, { count, segments }: Burst, isUdp: boolean): string {
  if (event === 'partial-ack') return `${plural(count, 'partial ACK')} arrive`;
  const participle = PARTICIPLES[event]!;
  if (isUdp || segments.includes(0)) return `${plural(count, 'packet')} are ${participle}`;
  // A list of numbers that have spaces in them is hard to read.
  if (new Set(segments).size < count || Math.max(...segments) >= 1000)
    return `${plural(count, 'segment')} are ${participle}`;
  const names = segments.toSorted((a, b) => a - b).map((segment) => formatNumber(segment));
  return `Segments ${names.slice(0, -1).join(', ')} and ${names.at(-1)} are ${participle}`;
}

function turnTitle(recording: Recording, row: number, event: TraceRow, stop: Stop | undefined): string | undefined {
  const rules = event.rules?.split(' ') ?? [];
  const turn = TURNS.find(([rule]) => rules.includes(rule));
  if (turn) return turn[1];
  if (stop?.estimate) {
    const { from, to } = stop.estimate;
    return `BBR’s bandwidth estimate ${to < from ? 'falls' : 'rises'} to ${formatRate(to, 3)}`;
  }
  const [page, place] = recording.locate(row);
  if ((page.kind[place] & RowFlag.StateChanged) === 0) return undefined;
  const previous = latestRowOf(recording, flowOf(recording, row), row - 1);
  const before = previous < 0 ? null : recording.row(previous).state;
  if (before === event.state) return undefined;
  if (event.state === 'recovery') return 'Recovery begins';
  if (before === 'recovery') return 'Recovery ends';
  return event.state === 'slow-start' ? 'Slow start begins again' : 'Slow start ends';
}

function eventTitle(recording: Recording, row: number, stop: Stop | undefined): string {
  const event = recording.row(row);
  const history = new History(recording, flowOf(recording, row));
  if (stop?.burst && stop.burst.count > 1) return burstTitle(event, stop.burst, history.settings.udp > 0);
  if (event.event === 'recovered' && history.partialAckEnding(row) >= 0) return 'Recovery ends on a partial ACK';
  if (event.event === 'partial-ack') return 'A partial ACK arrives';
  if (event.event === 'probe')
    return event.rule?.startsWith('window-probe') ? 'The shut window is probed' : 'A tail loss probe is sent';
  return (ORDINARY.includes(event.event) && turnTitle(recording, row, event, stop)) || headline(event);
}

export function titleOf(recording: Recording, row: number): string {
  if (recording.scenario.model !== 'packets') return headline(recording.row(row));
  const stop = recording.stops.at(row);
  const changed = stop?.changes?.at(-1);
  if (!changed) return eventTitle(recording, row, stop);
  const change = describeChange(recording.scenario, changed);
  if (stop!.isEvent) return `${eventTitle(recording, row, stop)}, after ${change}`;
  // In an outage the next event can be long in coming.
  const gap = recording.row(row).time - changed.change.at;
  const { links, flows } = recording.scenario;
  const isLate = gap > pathRtt(links, flows[stop!.flow]);
  return change[0].toUpperCase() + change.slice(1) + (isLate ? ` (${formatTime(gap, 3)} ago)` : '');
}
