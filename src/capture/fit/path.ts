// The path, as one link.
import { formatRate, formatTime } from '../../units/format';
import { quantile } from '../infer/numbers';
import {
  answer,
  around,
  countText,
  handicapped,
  ofLink,
  ofTcp,
  rateText,
  roundest,
  roundUp,
  timeText,
} from './setting';
import type { Answer, Question, Setting } from './setting';
import type { Survey } from './survey';

/** A link this much faster than anything that was sent holds nothing up. */
const HEADROOM = 10;

const LEAST_RATE = 1e3;

/** With fewer, the simulator could be made to fit by any rate. */
const FEWEST_ACKS = 10;

const PARTS = 8;

/** A slower link makes up for any slowness, so without a sign of other traffic it is the last resort. */
const SHARE_HANDICAP = 0.15;

/** Where an end held the sender back, a link this near to the transfer's own rate would take the blame. */
const BLAMELESS = 2;

const isHeldByAnEnd = ({ isIdle, diagnosis: { limit, ceiling } }: Survey): boolean =>
  isIdle || limit === 'receiver' || ceiling !== null;

const rateOf = (rate: number, ground: Setting['ground'], why: string): Setting =>
  ofLink('rate', rateText(Math.max(rate, LEAST_RATE)), ground, why, around(rate, rateText, LEAST_RATE));

/** In bits a second on the wire. */
const onWire = ({ diagnosis: { mss, connection } }: Survey, bytes: number, time: number): number =>
  (8 * bytes * (mss + connection.headerBytes)) / mss / time;

/** From the first ACK to the last. */
const achievedRate = (survey: Survey): number => {
  const { times, bytes, acknowledged } = survey.course;
  return onWire(survey, acknowledged - bytes[0], times[times.length - 1] - times[0]);
};

/** The link is no slower than this, which a quarter of the transfer reached. A stall in the rest is no fault of its own. */
function provenRate(survey: Survey): number {
  const { course } = survey;
  const part = (course.acknowledged - course.bytes[0]) / PARTS;
  const endOf = (place: number): number => course.timeOf(course.bytes[0] + Math.floor(place * part))!;
  return quantile(
    Array.from({ length: PARTS }, (_, place) => onWire(survey, part, endOf(place + 1) - endOf(place))),
    0.75,
  );
}

/** The slowest link that may be guessed. A slow one shows in the round trip, by the time that a segment takes on it. */
function leastGuess(survey: Survey, proven: number): number {
  if (!isHeldByAnEnd(survey)) return 0.9 * proven;
  const spare = survey.course.meanRtt - survey.rtt;
  // A sender that has little to send waits for delayed ACKs, which lengthen the round trip as well.
  const byRtt = spare > 0 && !survey.isIdle ? onWire(survey, survey.mss, spare) : Infinity;
  return Math.min(BLAMELESS * proven, Math.max(proven, byRtt));
}

/** A link that is never full still spaces the segments that come to it together. */
function unknownRate(survey: Survey): Question {
  const { diagnosis, course, largestRound, rtt } = survey;
  const { times, bytes } = course;
  const ample = roundUp(HEADROOM * onWire(survey, Math.max(largestRound, diagnosis.mss), rtt));
  const placeholder = answer(
    rateOf(ample, 'placeholder', 'the link was never seen full, so this is merely fast enough'),
  );
  if (times.length < FEWEST_ACKS) return [placeholder];
  const steps = times.slice(1).map((time, at) => onWire(survey, bytes[at + 1] - bytes[at], time - times[at]));
  const proven = provenRate(survey);
  const least = leastGuess(survey, proven);
  const guesses = [...[0.9, 0.7, 0.5].map((share) => quantile(steps, share)), proven]
    .filter((rate) => rate >= least && rate < ample)
    .map((rate) => roundest(rate, 0.04));
  const why = 'the link was never seen full; of the rates at which ACKs came, this fits best';
  return [placeholder, ...[...new Set(guesses)].map((rate) => answer(rateOf(rate, 'guess', why)))];
}

/** What other traffic left of the link. The queue shrinks with it, so that a full one takes as long. */
function sharesOf(survey: Survey, rate: number): Answer[] {
  const { queuePackets } = survey;
  const { isShared } = survey.diagnosis.path;
  const shares = [1, 1.1, 1.3].map((factor) => roundest(factor * achievedRate(survey), 0.03));
  const why = `the link runs at ${formatRate(rate, 2)}, but this fits better, as if other traffic took the rest`;
  return shares
    .filter((share) => share > 0 && share < 0.9 * rate)
    .map((share) => {
      const packets = Math.max(2, Math.round(((queuePackets ?? 0) * share) / rate));
      const queue = queuePackets === null ? [] : [queueOf(packets, 'guess', 'its share of the queue')];
      return handicapped(isShared ? 0 : SHARE_HANDICAP, answer(rateOf(share, 'guess', why), ...queue));
    });
}

export function rateQuestion(survey: Survey): Question {
  const { path, limit } = survey.diagnosis;
  if (path.rate === null) return unknownRate(survey);
  const whole = answer(rateOf(roundest(path.rate), 'inferred', 'from the spacing of the ACKs'));
  const mayBeShared = limit === 'cwnd' || (path.isShared && !isHeldByAnEnd(survey));
  return [whole, ...(mayBeShared ? sharesOf(survey, path.rate) : [])];
}

export function rttQuestion({ diagnosis: { path, minRtt }, rtt }: Survey): Question {
  const rttOf = (ground: Setting['ground'], why: string): Question => [
    answer(ofLink('rtt', timeText(roundest(rtt, 0.015)), ground, why, around(rtt, timeText, 0))),
  ];
  if (path.baseRtt !== null) return rttOf('inferred', 'the round trip with empty queues');
  return minRtt
    ? rttOf('seen', 'the shortest round trip, which may include a wait in a queue')
    : rttOf('placeholder', 'the capture shows no round trip');
}

function queueOf(packets: number, ground: Setting['ground'], why: string): Setting {
  const show = (count: number): string => countText(count, 'packet');
  return ofLink('queue', show(packets), ground, why, [show(1), show(roundUp(Math.max(5 * packets, 100)))]);
}

/** One that holds all that was ever in flight. */
export function ampleQueue({ diagnosis: { mss, path }, largestFlight }: Survey): Setting {
  const waited = path.longestWait ? ` (packets waited up to ${formatTime(path.longestWait, 2)})` : '';
  const packets = roundUp(Math.max((1.5 * largestFlight) / mss, 100));
  return queueOf(packets, 'placeholder', `it was never seen to overflow${waited}`);
}

/** The capture shows the echoes of ECN's marks, but not the rule by which the queue set them. */
export function markingQuestion({ diagnosis: { marks, path, mss, connection } }: Survey): Question {
  if (marks === 0) return [answer()];
  const marking = (discipline: string): Answer =>
    answer(
      ofLink('discipline', discipline, 'guess', 'some queue set ECN marks; of codel and step, this fits best'),
      ofLink('ecn', 'true', 'guess', 'it marks where it would drop'),
      ofTcp('ecn', 'true', 'seen', `the receiver echoed marks ${marks === 1 ? 'once' : `${marks} times`}`),
    );
  // A queue goes on growing for a round trip after its first mark.
  const longest = ((path.longestWait ?? 0) * (path.rate ?? 0)) / (8 * (mss + connection.headerBytes));
  const thresholds = new Set([1, 0.85, 0.7, 0.5].map((share) => Math.max(1, Math.round(share * longest))));
  return ['codel', ...[...thresholds].map((size) => `{ type: step, threshold: ${countText(size, 'packet')} }`)].map(
    marking,
  );
}

/** An estimate is good to a packet or two, and one packet can decide which segments are lost. */
export function queueQuestion(survey: Survey): Question {
  const { queuePackets, diagnosis } = survey;
  if (queuePackets === null) return [answer(ampleQueue(survey))];
  const estimate = Math.max(1, Math.round(queuePackets));
  const near = [-1, 1, -2, 2].map((more) => estimate + more).filter((size) => size > 0);
  const [ground, sign]: [Setting['ground'], string] =
    diagnosis.path.queuePackets === null ? ['guess', 'the flight'] : ['inferred', 'the round trip'];
  return [
    answer(queueOf(estimate, ground, `from ${sign} when it overflowed`)),
    ...near.map((size) =>
      answer(queueOf(size, ground, `about ${estimate} by ${sign} when it overflowed; this fits best`)),
    ),
  ];
}
