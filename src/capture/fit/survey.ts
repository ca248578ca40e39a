// What a fit needs from a capture's rows, beyond its diagnosis. Times count from the connection's first packet.
import { EventKind } from '../../engine/trace/events';
import { Slow } from '../../engine/trace/page';
import { kindOf } from '../../engine/trace/row';
import { Tracer } from '../../engine/trace/tracer';
import type { Diagnosis } from '../diagnosis';
import { observedScenario } from '../rows/scenario';
import { Course } from './course';

export interface Write {
  time: number;
  size: number;
}

export interface Survey {
  diagnosis: Diagnosis;
  /** Up to the horizon. */
  course: Course;
  /** With empty queues; a placeholder if the capture has no sample. */
  rtt: number;
  writes: Write[];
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

/** Yields the share that is done. */
export function* surveyOf(diagnosis: Diagnosis): Generator<number, Survey> {
  const { opened, path, minRtt, mss, sent } = diagnosis;
  const rtt = Math.max(path.baseRtt ?? minRtt ?? USUAL_RTT, LEAST_RTT);
  const course = new Course(SEGMENTS_TRIED * mss);
  const writes: Write[] = [];
  const survey = { diagnosis, course, rtt, writes, firstRound: 0, largestRound: 0, largestFlight: 0, firstWindow: NaN };
  const pauses = diagnosis.spells.filter(({ by }) => by === 'application');
  const sameWrite = Math.max(SAME_WRITE.share * rtt, SAME_WRITE.time);
  let [highest, lastSend, pause] = [0, 0, 0];
  let round = { time: -Infinity, from: 0 };

  /** Whether the sender had nothing to send for most of the time since it last did. */
  function hasWaited(time: number): boolean {
    if (diagnosis.spells.length === 0) return time - lastSend > LONG_SILENCE * rtt;
    const middle = (lastSend + time) / 2 + opened;
    while (pauses[pause]?.to < middle) pause++;
    return time > lastSend && pauses[pause]?.from < middle;
  }

  function onNewData(time: number, end: number, length: number): void {
    const last = writes.at(-1);
    if (!last || (time - last.time >= sameWrite && hasWaited(time))) writes.push({ time, size: 0 });
    writes.at(-1)!.size += end - highest;
    if (time >= round.time + rtt) round = { time, from: highest };
    if (time < writes[0].time + rtt) survey.firstRound += length;
    survey.largestRound = Math.max(survey.largestRound, end - round.from);
    [highest, lastSend] = [end, time];
  }

  for (const page of new Tracer(observedScenario(diagnosis, { shift: -opened })).pages()) {
    course.read(page);
    for (let row = 0; row < page.rows; row++) {
      if (kindOf(page, row) !== EventKind.Send) continue;
      const end = page.seq[row] + page.length[row];
      if (highest === 0) survey.firstWindow = page.slowValue(row, Slow.Rwnd);
      if (end > highest) onNewData(page.time[row], end, page.length[row]);
      survey.largestFlight = Math.max(survey.largestFlight, page.flight[row] || 0);
    }
    yield highest / sent || 0;
  }
  // The capture may have missed the last segments, or have only ones that were sent again.
  if (writes.length === 0) writes.push({ time: diagnosis.start - opened, size: 0 });
  writes.at(-1)!.size += Math.max(sent, 1, highest) - highest;
  return survey;
}
