// One line on how well a run and a capture agree. It blames neither: the scenario may have been changed on purpose.
import type { Recording } from '../../engine/trace/recording';
import type { Scenario } from '../../scenario/model';
import { formatNumber, formatSize, formatTime } from '../../units/format';
import { time as showTime } from '../words';
import { courseOf, largestGap, type Course } from './course';

/** The most by which the time taken and the acknowledged bytes may differ, for each word. */
const CLOSE = { time: 0.05, bytes: 0.1 };
const ROUGH = { time: 0.15, bytes: 0.25 };

/** The share of the time taken by which an ACK may be early or late, if that is more than a round trip. */
const SLACK = 0.01;

const percent = (share: number): string => `${formatNumber(Number((100 * share).toFixed(share < 0.1 ? 1 : 0)))}%`;

function counts(run: number, capture: number, one: string, several: string): string {
  const own = `${run === 0 ? 'no' : formatNumber(run)} ${run === 1 ? one : several}`;
  return run === capture ? `${own} in ${run === 0 ? 'either' : 'both'}` : `${own} against ${formatNumber(capture)}`;
}

/** A long sawtooth may have a tooth more or less. */
const areAlike = (run: number, capture: number): boolean => Math.abs(run - capture) <= Math.max(1, capture / 4);

function lineOf(run: Course, capture: Course, start: number, isWhole: boolean): string {
  const [total, end] = [capture.acknowledged, capture.times.at(-1)];
  if (end === undefined) return 'Not held against the capture, in which no data is acknowledged.';
  // A scenario's writes are rounded, so a little more or less is the same transfer.
  const isSameSize = Math.abs(run.acknowledged - total) <= 0.01 * total;
  const time = run.timeOf(isSameSize ? run.acknowledged : total);
  if (time === undefined)
    return `Unlike the capture: only ${formatSize(run.acknowledged, 3)} of its ${formatSize(total, 3)} are acknowledged.`;
  const late = (time - end) / (end - start) || 0;
  // One ACK can cover a whole window, so a moment's difference in its time would count for all of that.
  const slack = Math.max(capture.leastRtt < Infinity ? capture.leastRtt : 0, SLACK * (end - start));
  const largest = largestGap(run, capture, slack);
  const isWithin = (most: typeof CLOSE): boolean => Math.abs(late) <= most.time && largest <= most.bytes;
  const hasSameTrouble = run.timeouts === capture.timeouts && areAlike(run.recoveries, capture.recoveries);
  // A capture may end in a stall, which the times of its ACKs do not show.
  const overtaken = run.timeOf((1 + CLOSE.bytes) * total) ?? Infinity;
  const isStalled = capture.end - end > Math.max(2 * slack, ROUGH.time * (end - start));
  const goesOn = isStalled && overtaken < capture.end;
  const isRough = isWithin(ROUGH) && !goesOn;
  const word = isRough && isWithin(CLOSE) && hasSameTrouble ? 'Close to' : isRough ? 'Roughly like' : 'Unlike';
  const what = isSameSize && isWhole ? 'finishes' : `has the capture’s ${formatSize(total, 3)} acknowledged`;
  const by = Math.abs(late) < 0.001 ? '' : ` (${percent(Math.abs(late))} ${late > 0 ? 'later' : 'sooner'})`;
  return [
    `${word} the capture: ${what} at ${showTime(time)} against ${showTime(end)}${by}${goesOn ? ', and goes on where the capture stalls' : ''}`,
    `acknowledged bytes are at most ${percent(largest)} apart, give or take ${formatTime(slack, 2)}`,
    `${isWhole ? '' : `up to the capture’s end at ${showTime(capture.end)}, `}${counts(run.recoveries, capture.recoveries, 'recovery', 'recoveries')}, ${counts(run.timeouts, capture.timeouts, 'timeout', 'timeouts')}.`,
  ].join('; ');
}

const ofCaptures = new WeakMap<Scenario, Course>();

/**
 * Holds a run's first flow against an observed scenario, until it has got as far and the capture has ended. A recording must be complete; a
 * scenario is run. Yields every few milliseconds.
 */
export function* agreementOf(run: Recording | Scenario, observed: Scenario): Generator<undefined, string> {
  const capture = ofCaptures.get(observed) ?? (yield* courseOf(observed));
  ofCaptures.set(observed, capture);
  const [{ start, total }] = ('index' in run ? run.scenario : run).flows;
  const isLonger = total > 1.01 * capture.acknowledged;
  const course = yield* isLonger ? courseOf(run, capture.acknowledged, capture.end) : courseOf(run);
  return lineOf(course, capture, start, !isLonger);
}
