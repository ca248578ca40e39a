// What the network did to a packet, and what had filled its queue.
import { EventKind } from '../../engine/trace/events';
import { mainNote } from '../../engine/trace/row';
import { changesOf, type ChangeOfLink } from '../../engine/trace/stops';
import type { FlowSettings } from '../../scenario/model';
import { traitsOf } from '../../scenario/keys/built-in-algorithms';
import { hasNoCwnd, dataLegs, pathBdp, pathRate } from '../../scenario/path';
import { formatMoment, formatNumber, formatRate, formatShare, formatSize, plural, sentence } from '../../units/format';
import { nextEvent } from '../step/navigation';
import { about, ACKS, SENDS, time, type Cause, type History } from './history';
import { recentCapacity } from './link-trace';

/** Shorter than the rules' own sentences, which show when the cause is selected. */
const REASONS: Record<string, (...operands: number[]) => string> = {
  'ordered-drop': () => ', as the scenario orders',
  'queue-full': (packets) => `: the queue was full, with ${plural(packets, 'packet')}`,
  'random-drop': () => ': the queue was full, and the lot fell on it',
  'fq-overflow': () => ': the queue was full, and this flow had most in it',
  damaged: () => ': it was damaged on the wire, by chance',
  'loss-burst': () => ': it was sent during a burst of loss',
  policed: (size, tokens) => sentence`: the policer had tokens for ${tokens} B, and it needed ${size} B`,
  'link-down': () => ': the link was down',
  'red-early': (average, min) => sentence`: RED’s average queue was ${average}, above its minimum of ${min}`,
  'red-forced': (average, limit) => sentence`: RED’s average queue was ${average}, past its limit of ${limit}`,
  codel: (waited, target) => `: it had queued for ${time(waited)}, and CoDel’s target is ${time(target)}`,
  'step-threshold': (waiting, threshold) =>
    sentence`: ${waiting} packets were queued, and the threshold is ${threshold}`,
  'decbit-mark': (average) => sentence`: the gateway’s average queue was ${average}`,
  held: (by) => `: the scenario held it back for ${time(by)}`,
  reordered: (share, by) => `: the link holds back ${formatShare(share)} of its packets for ${time(by)}`,
  paws: () => ': its timestamp was too old',
  'beyond-window': () => ': it lay beyond the window',
};

const OVERFLOWS = ['queue-full', 'random-drop', 'fq-overflow'];
const EARLY_SIGNALS = ['red-early', 'red-forced', 'codel', 'step-threshold', 'decbit-mark'];

/** The fewest segments, sent at one instant, that are worth calling a burst. */
const BURST = 6;

/** How many sends tell what use was being made of the window. */
const RECENT_SENDS = 20;

/** The moment at which a packet was dropped, marked, delayed or discarded, and the reason. */
export function whenAndWhy(history: History, row: number): string {
  const note = mainNote(history.recording.notes(row));
  return history.when(row) + (note ? (REASONS[note.rule.id]?.(...note.operands) ?? '') : '');
}

/** The changes by a time to the links of the flow's path, in either direction, the latest last. */
export const changesBy = ({ recording, settings }: History, moment: number): ChangeOfLink[] =>
  changesOf(recording.scenario).filter(({ link, change }) => change.at <= moment && settings.path.includes(link));

/** The flow's first row from a moment on, but no later than `limit`. */
export function firstRowFrom({ recording, flow }: History, moment: number, limit: number): number {
  const row = nextEvent(recording, recording.lastRowAt(moment - 1e-9), 1, flow);
  return row < 0 ? limit : Math.min(row, limit);
}

/** What lay behind a drop or a mark: an outage, or whatever had filled the queue or emptied the policer. Nothing lies behind chance or an order. */
export function behindSignal(history: History, signal: number): Cause[] {
  const { rule, event, segment } = history.row(signal);
  if (rule === 'link-down') return outage(history, signal);
  if (event === 'ack-drop' || ![...OVERFLOWS, ...EARLY_SIGNALS, 'policed'].includes(rule ?? '')) return [];
  const bucket = emptyBucket(history, signal);
  const { udp, pulse } = history.settings;
  if (udp > 0)
    return [
      history.cause(
        signal,
        `UDP goes on sending at ${formatRate(udp)}${pulse ? ' in each pulse' : ''}, whatever is lost`,
      ),
      ...(bucket.length > 0 ? bucket : recentCapacity(history, signal)),
      ...rivals(history, signal),
    ];
  const leftBy = history.timeOf(signal) - history.delayOf(signal) * (1 - 2e-7) + 1e-9;
  const isCopy = about(segment ?? 0);
  const sent =
    segment === null
      ? -1
      : history.before(signal, SENDS, (page, place) => isCopy(page, place) && !(page.time[place] > leftBy));
  if (sent < 0) return [...bucket, ...rivals(history, signal)];
  const burst = burstAround(history, sent);
  const sharing = rivals(history, sent);
  // The head of a burst meets only the queue that others have made.
  if (burst.length >= BURST && (sharing.length === 0 || burst.indexOf(sent) + 1 >= BURST)) {
    const text = sentence`it was number ${burst.indexOf(sent) + 1} of ${burst.length} segments sent at once`;
    return [...bucket, history.cause(sent, text), ...whyBurst(history, burst[0])];
  }
  if (bucket.length > 0) return [...bucket, ...(sharing.length > 0 ? sharing : sendingRate(history, sent))];
  return sharing.length > 0 ? [...sharing, ...recentCapacity(history, sent)] : overfilled(history, sent);
}

/** Nothing, unless it was a policer that dropped the packet. */
function emptyBucket(history: History, drop: number): Cause[] {
  const operands = history.operands(drop, 'policed');
  if (operands === undefined) return [];
  const [size, , rate, burst] = operands;
  const text =
    burst < size
      ? `the policer’s bucket holds only ${formatSize(burst)}, so no packet of this size can pass`
      : `the policer’s bucket of ${formatSize(burst)} had been used up, and it fills at ${formatRate(rate)}`;
  return [history.cause(drop, text)];
}

/** A policer adds no delay, so a sender has no warning that it goes too fast. */
function sendingRate(history: History, sent: number): Cause[] {
  const { pipe, srtt } = history.row(sent);
  if (!pipe || !srtt) return [];
  const rate = formatRate((8 * pipe) / srtt, 2);
  return [
    history.cause(
      sent,
      `the sender had ${history.inSegments(pipe)} in flight, which is ${rate} over an SRTT of ${time(srtt)}`,
    ),
  ];
}

function outage(history: History, drop: number): Cause[] {
  const down = changesBy(history, history.timeOf(drop)).findLast(({ change }) => change.down)?.change;
  return down
    ? [
        history.cause(
          firstRowFrom(history, down.at, drop),
          `the scenario took the link down at ${formatMoment(down.at)}`,
        ),
      ]
    : [];
}

/** The flow's sends at the very instant of this one. */
function burstAround(history: History, sent: number): number[] {
  const moment = history.timeOf(sent);
  const { recording } = history;
  return history.between(recording.lastRowAt(moment - 1e-9), recording.lastRowAt(moment) + 1, SENDS);
}

/** What let so many segments out together, of which `first` is the first. */
function whyBurst(history: History, first: number): Cause[] {
  const { cwnd, rto } = history.row(first);
  if (history.tcp.algorithm.type === 'none')
    return [history.cause(first, 'this sender has no cwnd: it sends all that the receiver’s window allows')];
  if (cwnd === null) return [];
  const window = history.inSegments(cwnd);
  const recent = history.latest(first, SENDS, RECENT_SENDS);
  if (recent.length === 0) return [history.cause(first, `the first cwnd of ${window} went out unpaced`)];
  const cheat = cheating(history, first);
  if (cheat.length > 0) return cheat;
  const silence = history.timeOf(first) - history.timeOf(recent[0]);
  const trigger = history.before(first, [...ACKS, EventKind.Write, EventKind.Timeout], undefined, recent[0]);
  if (trigger < 0) return [];
  if (history.row(trigger).event === 'timeout')
    return [history.cause(first, `${history.nameOf(trigger)} left a cwnd of ${window} to fill anew`)];
  if (history.row(trigger).event !== 'write')
    return [history.cause(trigger, 'an ACK made room for them all, and nothing paced them')];
  if (silence > (rto ?? Infinity)) {
    const request = history.before(first, [EventKind.Request], undefined, recent[0]);
    return [
      history.cause(first, `a cwnd of ${window} had outlived a silence of ${time(silence)}`),
      ...(history.tcp.idle === 'restart-on-receive' && request >= 0
        ? [history.cause(request, `the request at ${history.when(request)} hid the silence from restart-on-receive`)]
        : []),
    ];
  }
  const used = Math.max(...recent.map((row) => history.row(row).flight ?? 0));
  if (used > cwnd / 2) return [history.cause(first, `the application’s write found a cwnd of ${window} open`)];
  const lately = plural(Math.ceil(used / history.tcp.mss), 'segment');
  return [history.cause(first, `a cwnd of ${window} was untested: the application had been using ${lately} at most`)];
}

/** A window that the receiver had tricked the sender into. */
function cheating(history: History, sent: number): Cause[] {
  const { cwnd, phase } = history.row(sent);
  const { misbehave } = history.tcp;
  const isForged = misbehave === 'dupack-spoofing' && phase === 'inflated';
  if (cwnd === null || !(isForged || misbehave === 'ack-division')) return [];
  return [
    history.cause(
      sent,
      `${isForged ? 'forged duplicate' : 'divided'} ACKs had opened a cwnd of ${history.inSegments(cwnd)}`,
    ),
  ];
}

/** The other flows that were sending over the flow's links. */
export function rivals(history: History, row: number): Cause[] {
  const { recording, settings } = history;
  const { time: now, pipe } = history.row(row);
  const own = dataLegs(settings);
  const meets = (flow: FlowSettings): boolean =>
    dataLegs(flow).some(({ link, reversed }) => own.some((leg) => leg.link === link && leg.reversed === reversed));
  const finishOf = (flow: number): number =>
    (recording.complete ? recording.metrics.flows[flow].finish : null) ?? Infinity;
  const others = recording.scenario.flows.filter(
    (flow, index) =>
      flow !== settings && flow.start <= now && now < Math.min(flow.stop, finishOf(index)) && meets(flow),
  );
  if (others.length === 0) return [];
  const [{ name, udp, pulse }] = others;
  const who =
    others.length > 1
      ? plural(others.length, 'other flow')
      : `flow ${name}${udp > 0 ? `, ${formatRate(udp)} of UDP${pulse ? ' in pulses' : ''}` : ''}`;
  const share = pipe ? `, with ${history.inSegments(pipe)} in flight,` : '';
  return [history.cause(row, `this flow${share} shared the link with ${who}`)];
}

/** A lone flow fills a queue by sending more than the path holds, or faster than it carries. */
export function overfilled(history: History, sent: number): Cause[] {
  const { recording, settings, tcp } = history;
  const { links } = recording.scenario;
  const { time: now, pipe, state, phase, pacing_rate: pacing } = history.row(sent);
  const capacity = recentCapacity(history, sent);
  if (capacity.length > 0)
    return [
      ...(pipe ? [history.cause(sent, `the sender had ${history.inSegments(pipe)} in flight`)] : []),
      ...capacity,
    ];
  const changed = changesBy(history, now).findLast(
    ({ change }) => change.rate !== undefined || change.delay !== undefined,
  );
  if (changed) {
    const { at, rate, delay } = changed.change;
    const setting = rate === undefined ? `delay had been ${time(delay!)}` : `rate had been ${formatRate(rate)}`;
    return [
      ...(pipe ? [history.cause(sent, `the sender had ${history.inSegments(pipe)} in flight`)] : []),
      history.cause(firstRowFrom(history, at, sent), `the link’s ${setting} since ${formatMoment(at)}`),
    ];
  }
  const cheat = cheating(history, sent);
  if (cheat.length > 0) return cheat;
  const rate = pathRate(links, settings);
  if (hasNoCwnd(tcp) && traitsOf(tcp.algorithm).needs?.includes('pacing'))
    return pacing
      ? [
          history.cause(
            sent,
            `the rate had grown to ${formatRate(pacing)} of payload, on a link of ${formatRate(rate)}`,
          ),
        ]
      : [];
  const holds = pathBdp(links, settings);
  if (!pipe || !Number.isFinite(holds)) return [];
  const actor = phase === 'startup' ? 'Startup' : state === 'slow-start' ? 'slow start' : 'the sender';
  if (pipe / tcp.mss > holds) {
    const path = holds < 1 ? 'under 1' : formatNumber(holds, holds < 10 ? 1 : 0);
    return [
      history.cause(
        sent,
        `${actor} had put ${history.inSegments(pipe)} in flight; the path holds ${path}, and the rest must queue`,
      ),
    ];
  }
  return state === 'slow-start' ? [history.cause(sent, `${actor} was sending faster than the link could carry`)] : [];
}
