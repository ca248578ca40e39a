// A diagnosis in words, each sentence with how much of it is certain.
import { formatNumber, formatRate, plural } from '../units/format';
import type { Diagnosis, Episode, Limit, Statement } from './diagnosis';
import { leadOf } from './lead';
import { LIMITS } from './rules';
import { goodputOf, inferred, lengthOf, ofKind, percent, rate, seen, size, time, times, unknown } from './words';

const ALGORITHM_NAMES = { reno: 'Reno', cubic: 'CUBIC', bbr: 'BBR' };

const LIMIT_WORDS: Record<Limit, string> = {
  cwnd: 'congestion control',
  receiver: 'the receiver’s window',
  application: 'the application',
};

/** With fewer packets than this, nobody expects a word on the path or the algorithm. */
const FEW_PACKETS = 10;

/** A wait below this share of the round trip is no queue. */
const NO_QUEUE = 0.1;

function* otherLimits({ limit, limitShares, showsFlight, receiver }: Diagnosis): Generator<Statement> {
  // Congestion control is what is left, which says little unless the other two would have shown.
  const isShown = (each: Limit): boolean => each !== 'cwnd' || (showsFlight && receiver.scale !== 'unknown');
  const others = LIMITS.filter((each) => limitShares && each !== limit && limitShares[each] >= 0.05 && isShown(each));
  const words = others.map((each) => `by ${LIMIT_WORDS[each]} for ${percent(limitShares![each])}`);
  if (words.length > 0) yield inferred(`It was also limited ${words.join(' and ')}.`);
}

function* transfer(diagnosis: Diagnosis): Generator<Statement> {
  const { delivered, start, end, minRtt, medianRtt, retransmits, needlessRetransmits, connection } = diagnosis;
  if (delivered > 0 && end > start)
    yield seen(`${size(delivered)} were acknowledged in ${time(end - start)}: ${formatRate(goodputOf(diagnosis), 3)}.`);
  if (minRtt !== null) {
    const usual = medianRtt !== null && medianRtt > 1.1 * minRtt ? `, and the usual one ${time(medianRtt)}` : '';
    yield (diagnosis.capturedAt === 'sender' ? seen : inferred)(`The shortest round trip is ${time(minRtt)}${usual}.`);
  }
  const counted = (kind: Episode['kind'], one: string, many = `${one}s`): string[] => {
    const { length } = ofKind(diagnosis, kind);
    return length === 0 ? [] : [`${formatNumber(length)} ${length === 1 ? one : many}`];
  };
  const alarms = [
    ...counted('recovery', 'fast recovery', 'fast recoveries'),
    ...counted('timeout', 'timeout'),
    ...counted('probe', 'tail loss probe'),
  ];
  if (retransmits === 0 && connection.dataPackets > 1) yield seen('Nothing was sent twice.');
  if (retransmits > 0) {
    const needless =
      needlessRetransmits === 0
        ? ''
        : needlessRetransmits === retransmits
          ? ' needlessly'
          : `, ${formatNumber(needlessRetransmits)} of them needlessly`;
    const text = `${plural(retransmits, 'segment')} ${retransmits === 1 ? 'was' : 'were'} sent again${needless}`;
    yield alarms.length > 0 ? inferred(`${text}: ${alarms.join(', ')}.`) : seen(`${text}.`);
  }
  const { ending, sent } = diagnosis;
  if (ending && sent === delivered) yield seen(`The ${ending.by} ended it with a reset, in frame ${ending.frame}.`);
  if (diagnosis.marks > 0) yield seen(`The receiver began to echo congestion marks (ECN) ${times(diagnosis.marks)}.`);
  const shut = ofKind(diagnosis, 'zero-window');
  if (shut.length > 0)
    yield seen(`The receiver shut its window ${times(shut.length)}, for ${time(lengthOf(shut))} in all.`);
}

function* causeOfLosses({ losses, path, minRtt }: Diagnosis): Generator<Statement> {
  const byQueue = losses.filter((loss) => loss.byQueue).length;
  const queue =
    path.queuePackets === null ? 'A full queue' : `A full queue, of about ${plural(path.queuePackets, 'packet')},`;
  const share = `at least ${formatNumber(byQueue)} of the ${formatNumber(losses.length)} losses`;
  if (byQueue > 0) yield inferred(`${queue} explains ${byQueue === losses.length ? 'every loss' : share}.`);
  else if (losses.length >= FEW_PACKETS && path.longestWait !== null && path.longestWait < NO_QUEUE * minRtt!)
    yield inferred(
      'The losses came with no queue to speak of: from a policer, a tiny buffer, or a link that damages packets.',
    );
}

function* pathAndAlgorithm(diagnosis: Diagnosis): Generator<Statement> {
  const { path, algorithm, algorithmEvidence, connection, delivered } = diagnosis;
  if (connection.dataPackets < FEW_PACKETS || delivered === 0) return;
  yield path.rate === null
    ? unknown('The rate of the path does not show: the ACKs keep no steady pace behind a queue.')
    : inferred(
        `The path carries ${rate(path.rate)}: its narrowest link, a share of that, or what the ACKs’ way back allows.`,
      );
  yield* causeOfLosses(diagnosis);
  yield algorithm
    ? inferred(`The sender behaves as ${ALGORITHM_NAMES[algorithm]}: ${algorithmEvidence}.`)
    : unknown(`The algorithm does not show: ${algorithmEvidence}.`);
}

function* caveats(diagnosis: Diagnosis): Generator<Statement> {
  const { capturedAt, showsFlight, isPaced, handshake, receiver, missed, connection } = diagnosis;
  if (capturedAt === 'receiver' || capturedAt === 'between') {
    const where = capturedAt === 'receiver' ? 'at the receiver' : 'between the two ends';
    yield showsFlight
      ? inferred(
          `Captured ${where}. The sender’s side is worked out from its timestamps, and a packet that was lost on the way shows only as a gap.`,
        )
      : unknown(
          `Captured ${where}, without fine timestamps, so the sender’s flight, its round trips and cwnd do not show.`,
        );
  }
  if (showsFlight && isPaced) yield unknown('The sender seems to pace, so its flight does not show cwnd.');
  const cause = handshake ? 'The capture lacks the receiver’s SYN options' : 'The capture begins after the handshake';
  if (receiver.scale === 'unknown' && diagnosis.delivered > 0)
    yield unknown(`${cause}, so the window scale is unknown, and with it the receiver’s window.`);
  if (receiver.scale === 'inferred')
    yield inferred(
      `${cause}, so the window scale is unknown. The one at which the flight keeps meeting the window is used.`,
    );
  if (missed > 0) yield seen(`The capture itself missed ${size(missed)} that the receiver got. They are not losses.`);
  if (connection.seenTwice > 0)
    yield seen(`${plural(connection.seenTwice, 'packet')} that the capture saw twice count once.`);
}

/** The answer to "why was it slow?" comes first. */
export const verdictOf = (diagnosis: Diagnosis): Statement[] => [
  ...leadOf(diagnosis),
  ...otherLimits(diagnosis),
  ...transfer(diagnosis),
  ...pathAndAlgorithm(diagnosis),
  ...caveats(diagnosis),
];
