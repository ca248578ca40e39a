// What the application wrote, and when.
import { answer, around, handicapped, ofFlow, ofTcp, roundest, roundUp, sizeText, timeText } from './setting';
import type { Answer, Question, Setting } from './setting';
import type { Survey, Write } from './survey';

const MOST_GROUPS = 8;

/** So many of the diagnosis's pauses are kept one by one. More are evened out. */
const MOST_PAUSES = 24;

/** Writes are regular if their sizes and the times between them are within this share of the first. */
const REGULAR = 0.1;

/** Among irregular writes, a pause this many times the mean is kept as it is. */
const LONG_PAUSE = 4;

/** Pauses that a full buffer explains would change with the path, as timed ones cannot. */
const TIMED_HANDICAP = 0.03;

/** Writes that become one step. `until` is when the next group begins; the last has none. */
interface Group {
  writes: Write[];
  until?: number;
}

const isNear = (value: number, model: number): boolean => Math.abs(value - model) <= REGULAR * model;

const gapAfter = (writes: Write[], at: number): number | undefined =>
  at + 1 < writes.length ? writes[at + 1].time - writes[at].time : undefined;

const groupsFrom = (writes: Write[], firsts: number[]): Group[] =>
  firsts.map((first, place) => ({
    writes: writes.slice(first, firsts[place + 1]),
    until: writes[firsts[place + 1]]?.time,
  }));

/** Where each run of regular writes begins. */
function regularRuns(writes: Write[]): number[] {
  const firsts = [0];
  for (let at = 1; at < writes.length; at++) {
    const first = firsts.at(-1)!;
    const model = gapAfter(writes, first)!;
    if (!isNear(writes[at].size, writes[first].size) || !isNear(gapAfter(writes, at) ?? model, model)) firsts.push(at);
  }
  return firsts;
}

/** The write before each pause that is kept stands alone, and all between are taken together. */
function runsBetweenPauses(writes: Write[]): number[] {
  const gap = (at: number): number => gapAfter(writes, at) ?? 0;
  const mean = (writes.at(-1)!.time - writes[0].time) / (writes.length - 1);
  const long = [...writes.keys()].filter((at) => gap(at) > LONG_PAUSE * mean).sort((a, b) => gap(b) - gap(a));
  const listed = [...writes.keys()].filter((at) => writes[at + 1]?.endsPause);
  const kept = [...(listed.length <= MOST_PAUSES ? listed : []), ...long.slice(0, MOST_GROUPS / 2 - 1)];
  const firsts = kept.flatMap((at) => [at, at + 1]);
  return [...new Set([0, ...firsts])].sort((a, b) => a - b);
}

const totalOf = (writes: Write[]): number => writes.reduce((sum, { size }) => sum + size, 0);

const sizeOf = ({ writes }: Group): number => Math.round(totalOf(writes) / writes.length);

/** Makes up for the rounding of the size, which counts where writes are of a few bytes. */
const timesOf = (group: Group): number => Math.round(totalOf(group.writes) / sizeOf(group));

const pauseText = (time: number): string => timeText(roundest(time, 0.005));

function stepsOf(group: Group, mss: number): string[] {
  const { writes, until } = group;
  const [write, times] = [sizeText(sizeOf(group), mss), timesOf(group)];
  const span = (until ?? writes.at(-1)!.time) - writes[0].time;
  if (times === 1) return [`{ write: ${write} }`, ...(until === undefined ? [] : [`{ wait: ${pauseText(span)} }`])];
  return [
    `{ write: ${write}, every: ${pauseText(span / (until === undefined ? times - 1 : times))}, times: ${times} }`,
  ];
}

/** `segments` is how many the scenario sends, whichever answer is taken. */
export function writesQuestion(survey: Survey): { question: Question; segments: number } {
  const { diagnosis, mss, writes, rtt, largestFlight, isIdle } = survey;
  const { handshake, finish, opened, end } = diagnosis;
  // Marks keep a flight level too.
  const ceiling = diagnosis.marks > 0 ? null : diagnosis.ceiling;
  const regular = regularRuns(writes);
  const isExact = regular.length <= MOST_GROUPS;
  const groups = groupsFrom(writes, isExact ? regular : runsBetweenPauses(writes));
  const delay = writes[0].time - (handshake ? rtt : 0);
  const wait = delay > Math.max(rtt / 4, 0.005 * (end - opened)) ? [`{ wait: ${pauseText(delay)} }`] : [];
  const total = totalOf(writes);
  const whole = sizeText(total, mss);
  const amount = finish === null ? 'all that was sent before the capture ends' : 'all that was sent';
  const atOnce = ofFlow('send', wait.length > 0 ? [...wait, `{ write: ${whole} }`] : whole, 'seen', amount);
  const segments = Math.ceil(total / mss);
  const buffered = (send: Setting, bytes: number, why: string): Answer => {
    const size = Math.max(bytes, mss);
    return answer(
      send,
      ofTcp('send-buffer', sizeText(size, mss), 'guess', why, around(size, sizeText, roundUp(2 * mss))),
    );
  };
  const capped = (send: Setting): Question => [
    answer(send),
    ...(ceiling === null ? [] : [buffered(send, ceiling, 'the flight stayed at this, and nothing shows why')]),
  ];
  const hasPauses = writes.slice(1).some(({ endsPause }) => endsPause);
  if (writes.length === 1 || (ceiling !== null && !hasPauses)) return { question: capped(atOnce), segments };

  const steps = [...wait, ...groups.flatMap((group) => stepsOf(group, mss))];
  const why =
    isExact || groups.length === writes.length
      ? 'from the times at which the sender had nothing to send'
      : `${writes.length} uneven writes, evened out`;
  const inSteps = groups.reduce((sum, group) => sum + timesOf(group) * Math.ceil(sizeOf(group) / mss), 0);
  const timed = ofFlow('send', steps, 'inferred', why);
  if (hasPauses) return { question: capped(timed), segments: inSteps };
  const mayBeBuffer = largestFlight >= mss && writes.filter(({ isPrompted }) => isPrompted).length >= writes.length / 2;
  // An application that held the sender back must be in the scenario, however well something else would fit.
  const question = [
    ...(isIdle ? [] : [answer(atOnce)]),
    ...(mayBeBuffer
      ? [buffered(atOnce, largestFlight, 'the sender kept pausing with about this much unacknowledged')]
      : []),
    handicapped(TIMED_HANDICAP, answer(timed)),
  ];
  return { question, segments: Math.min(segments, inSteps) };
}
