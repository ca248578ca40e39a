// What a fit needs from a capture's rows, beyond its diagnosis. Times count from the connection's first packet.
import { EventKind } from '../../engine/trace/events';
import { Slow } from '../../engine/trace/page';
import { kindOf } from '../../engine/trace/row';
import { Tracer } from '../../engine/trace/tracer';
import { bytes } from '../../scenario/keys/shape';
import type { Diagnosis } from '../diagnosis';
import { median } from '../infer/numbers';
import { observedScenario } from '../rows/scenario';
import { Course } from './course';

export interface Write {
  time: number;
  size: number;
  /** It left just after an ACK, as it would if it had waited for room in a buffer. */
  isPrompted: boolean;
  /** One of the diagnosis's pauses ends with it. */
  endsPause: boolean;
}

export interface Survey {
  diagnosis: Diagnosis;
  /** The scenario's: a loopback's segments are larger than it allows. */
  mss: number;
  /** Up to the horizon. */
  course: Course;
  /** With empty queues; a placeholder if the capture has no sample. */
  rtt: number;
  writes: Write[];
  /** The sender mostly had nothing to send. */
  isIdle: boolean;
  /** Null unless the queue overflowed. */
  queuePackets: number | null;
  /** The new bytes of the first round trip, and of the one that had most. */
  firstRound: number;
  largestRound: number;
  largestFlight: number;
  /** NaN if its scale is unknown. */
  firstWindow: number;
}

/** A fit is judged by this many segments at most, so that a huge capture takes no longer to try. */
const SEGMENTS_TRIED = 20_000;

const USUAL_RTT = 0.04;

/** The shortest that a scenario is given: on one machine, a capture can show a round trip of nothing. */
const LEAST_RTT = 1e-5;

/** What follows a write within this share of a round trip, or this time, is taken for part of it. */
const SAME_WRITE = { share: 0.25, time: 1e-3 };

/** Where the capture does not show what held the sender back, so many silent round trips may be the application's. */
const LONG_SILENCE = 3;

/** Where the empty queue was never seen: what was in flight at an overflow, less what the shortest round trip holds. */
function queueBeyond({ path, mss, connection }: Diagnosis, flights: number[], rtt: number): number | null {
  if (path.rate === null) return null;
  const packets = median(flights) / mss - (path.rate * rtt) / (8 * (mss + connection.headerBytes));
  return Number.isNaN(packets) ? null : Math.max(2, packets);
}

/** Yields the share that is done. */
export function* surveyOf(diagnosis: Diagnosis): Generator<number, Survey> {
  const { opened, path, minRtt, mss, sent, spells, episodes, losses } = diagnosis;
  const rtt = Math.max(path.baseRtt ?? minRtt ?? USUAL_RTT, LEAST_RTT);
  const course = new Course(SEGMENTS_TRIED * mss);
  const writes: Write[] = [];
  const survey = { diagnosis, course, rtt, writes, firstRound: 0, largestRound: 0, largestFlight: 0, firstWindow: NaN };
  const waits = spells.filter(({ by }) => by === 'application');
  const pauses = episodes.filter(({ kind }) => kind === 'pause');
  const overflowed = new Set(losses.filter(({ byQueue }) => byQueue).map(({ segment }) => segment));
  const fullFlights: number[] = [];
  const sameWrite = Math.max(SAME_WRITE.share * rtt, SAME_WRITE.time);
  let [highest, lastSend, lastAck, wait, pause, idle, segment] = [0, 0, -Infinity, 0, 0, 0, 0];
  let wasShort = false;
  let round = { time: -Infinity, from: 0 };

  /** Whether the sender had nothing to send for most of the time since it last did. */
  function hasWaited(time: number): boolean {
    if (spells.length === 0) return time - lastSend > LONG_SILENCE * rtt;
    const middle = (lastSend + time) / 2 + opened;
    while (waits[wait]?.to < middle) wait++;
    return time > lastSend && waits[wait]?.from < middle;
  }

  function passPauses(time: number): boolean {
    const first = pause;
    while (pause < pauses.length && (pauses[pause].time + pauses[pause].until) / 2 < time + opened) pause++;
    return pause > first;
  }

  function onNewData(time: number, end: number, length: number): void {
    const last = writes.at(-1);
    const [endsPause, isAfterWait] = [passPauses(time), hasWaited(time)];
    if (last && isAfterWait) idle += time - lastSend;
    // A short segment is the end of a write, however soon the next one comes.
    if (!last || endsPause || (isAfterWait && time - last.time >= (wasShort ? SAME_WRITE.time : sameWrite)))
      writes.push({ time, size: 0, isPrompted: time - lastAck <= SAME_WRITE.time, endsPause });
    writes.at(-1)!.size += end - highest;
    if (time >= round.time + rtt) round = { time, from: highest };
    if (time < writes[0].time + rtt) survey.firstRound += length;
    survey.largestRound = Math.max(survey.largestRound, end - round.from);
    [highest, lastSend, wasShort] = [end, time, length < mss];
  }

  for (const page of new Tracer(observedScenario(diagnosis, { shift: -opened })).pages()) {
    course.read(page);
    for (let row = 0; row < page.rows; row++) {
      const kind = kindOf(page, row);
      if (kind === EventKind.Ack) lastAck = page.time[row];
      if (kind !== EventKind.Send) continue;
      if (overflowed.has(++segment)) fullFlights.push(page.flight[row]);
      const end = page.seq[row] + page.length[row];
      if (highest === 0) survey.firstWindow = page.slowValue(row, Slow.Rwnd);
      if (end > highest) onNewData(page.time[row], end, page.length[row]);
      survey.largestFlight = Math.max(survey.largestFlight, page.flight[row] || 0);
    }
    yield highest / sent || 0;
  }
  // The capture may have missed the last segments, or have only ones that were sent again.
  if (writes.length === 0)
    writes.push({ time: diagnosis.start - opened, size: 0, isPrompted: false, endsPause: false });
  writes.at(-1)!.size += Math.max(sent, 1, highest) - highest;
  // Where the diagnosis cannot tell, a silence is the application's only if no timer can have ended it.
  const seemsIdle = spells.length === 0 && diagnosis.retransmits === 0 && idle > (lastSend - writes[0].time) / 2;
  return {
    ...survey,
    mss: Math.min(mss, bytes().max),
    isIdle: diagnosis.limit === 'application' || seemsIdle,
    queuePackets: path.queuePackets ?? queueBeyond(diagnosis, fullFlights, rtt),
  };
}
