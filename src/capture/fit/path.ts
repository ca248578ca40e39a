// The path, as one link.
import { formatRate, formatTime } from '../../units/format';
import { answer, around, countText, ofLink, rateText, roundest, roundUp, timeText } from './setting';
import type { Question, Setting } from './setting';
import type { Survey } from './survey';

/** A link this much faster than anything that was sent holds nothing up. */
const HEADROOM = 10;

const LEAST_RATE = 1e3;

const rateOf = (rate: number, ground: Setting['ground'], why: string): Setting =>
  ofLink('rate', rateText(Math.max(rate, LEAST_RATE)), ground, why, around(rate, rateText, LEAST_RATE));

export function rateQuestion({ diagnosis, largestRound, rtt }: Survey): Question {
  const { path, connection, mss, delivered, start, end } = diagnosis;
  const onWire = (bytes: number, time: number): number => (8 * bytes * (mss + connection.headerBytes)) / mss / time;
  if (path.rate === null) {
    const ample = roundUp(HEADROOM * onWire(Math.max(largestRound, mss), rtt));
    return [answer(rateOf(ample, 'placeholder', 'the link was never seen full, so this is merely fast enough'))];
  }
  const whole = answer(rateOf(roundest(path.rate), 'inferred', 'from the spacing of the ACKs'));
  const share = onWire(delivered, end - start - rtt);
  if (!path.isShared || !(share > 0 && share < path.rate)) return [whole];
  const why = `its share of a link of ${formatRate(path.rate, 2)}, which seems to have carried other traffic too`;
  return [answer(rateOf(roundest(share, 0.02), 'inferred', why)), whole];
}

export function rttQuestion({ diagnosis: { path, minRtt }, rtt }: Survey): Question {
  const [ground, why] =
    path.baseRtt !== null
      ? (['inferred', 'the round trip with empty queues'] as const)
      : minRtt !== null
        ? (['seen', 'the shortest round trip'] as const)
        : (['placeholder', 'the capture shows no round trip'] as const);
  return [answer(ofLink('rtt', timeText(roundest(rtt, 0.015)), ground, why, around(rtt, timeText, 0)))];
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

/** An estimate is good to a packet or two, and one packet can decide which segments are lost. */
export function queueQuestion(survey: Survey): Question {
  const { queuePackets } = survey.diagnosis.path;
  if (queuePackets === null) return [answer(ampleQueue(survey))];
  const sizes = [0, -1, 1, -2, 2].map((more) => Math.max(1, Math.round(queuePackets) + more));
  return [...new Set(sizes)].map((size) => answer(queueOf(size, 'inferred', 'from the round trip when it overflowed')));
}
