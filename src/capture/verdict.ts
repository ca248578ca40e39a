// A diagnosis in words: why the transfer took as long as it did, and how much of that is certain.
import { formatNumber, formatRate, formatSize, formatTime, plural } from '../units/format';
import type { Diagnosis, Episode, Limit, Statement } from './diagnosis';
import { LIMITS } from './rules';

const seen = (text: string): Statement => ({ text, basis: 'seen' });
const inferred = (text: string): Statement => ({ text, basis: 'inferred' });
const unknown = (text: string): Statement => ({ text, basis: 'unknown' });

const percent = (share: number): string => `${Math.round(100 * share)}%`;
const rate = (bitsPerSecond: number): string => formatRate(bitsPerSecond, 2);
const size = (bytes: number): string => formatSize(bytes, 3);
const time = (seconds: number): string => formatTime(seconds, 3);
const times = (count: number): string => ['once', 'twice'][count - 1] ?? `${formatNumber(count)} times`;

export const ALGORITHM_NAMES = { reno: 'Reno', cubic: 'CUBIC', bbr: 'BBR' };

const LIMIT_WORDS: Record<Limit, string> = {
  cwnd: 'congestion control',
  receiver: 'the receiver’s window',
  application: 'the application',
};

const SHORT_TRIP = 0.002;

/** A transfer that gets this share of the link's rate has filled it. */
const FULL = 0.85;

const ofKind = ({ episodes }: Diagnosis, kind: Episode['kind']): Episode[] =>
  episodes.filter((episode) => episode.kind === kind);

const lengthOf = (episodes: Episode[]): number => episodes.reduce((sum, { time, until }) => sum + until - time, 0);

const goodputOf = ({ delivered, start, end }: Diagnosis): number => (8 * delivered) / (end - start);

function byReceiver(diagnosis: Diagnosis, share: string): Statement {
  const { receiver, medianRtt, minRtt } = diagnosis;
  const say = receiver.scale === 'seen' ? seen : inferred;
  if (receiver.readRate !== null)
    return inferred(
      `Limited by the receiver for ${share} of the time: its window keeps closing, so its application reads only ${rate(receiver.readRate)}.`,
    );
  const rtt = medianRtt ?? minRtt;
  if (!receiver.limitingWindow || !rtt) return say(`Limited by the receiver’s window for ${share} of the time.`);
  const allows = rate((8 * receiver.limitingWindow) / rtt);
  return say(
    `Limited by the receiver’s window of ${size(receiver.limitingWindow)} for ${share} of the time; at a round trip of ${time(rtt)} that allows ${allows}.`,
  );
}

function byApplication(diagnosis: Diagnosis, share: string): Statement {
  const pauses = ofKind(diagnosis, 'pause');
  const lead = `Limited by the sending application for ${share} of the time`;
  if (pauses.length > 0 && lengthOf(pauses) > (diagnosis.end - diagnosis.start) / 4)
    return inferred(`${lead}: it sent nothing for ${time(lengthOf(pauses))}, in ${plural(pauses.length, 'pause')}.`);
  const most = diagnosis.largestFlight === null ? '' : ` It never had more than ${size(diagnosis.largestFlight)} out.`;
  return inferred(`${lead}: it wrote slowly, or its send buffer was small.${most}`);
}

/** "Congestion control" is no answer until it says whether the link was full, and if not, why not. */
function byCongestion(diagnosis: Diagnosis, share: string): Statement {
  const { path, mss, connection, start, end, minRtt } = diagnosis;
  const lead = `Limited by congestion control for ${share} of the time`;
  const use = (goodputOf(diagnosis) * (1 + connection.headerBytes / mss)) / (path.rate ?? NaN);
  const link = path.rate === null ? '' : `a link of ${rate(path.rate)}`;
  if (path.isShared) return inferred(`${lead}, on ${link} that it seems to have shared with other traffic.`);
  if (use >= FULL) return inferred(`${lead}, and it all but filled ${link}: the path is the limit.`);
  const cuts = ofKind(diagnosis, 'recovery').length + ofKind(diagnosis, 'timeout').length;
  const used = link && `, using ${percent(use)} of ${link}`;
  if (cuts > 0) return inferred(`${lead}${used}: it had to repair a loss ${times(cuts)}.`);
  const trips = (end - start) / (minRtt ?? NaN);
  if (trips < 30)
    return inferred(
      `${lead}${used}: nothing was lost, but the window starts small, and all was over in about ${plural(Math.round(trips), 'round trip')}.`,
    );
  return inferred(`${lead}${used}, though nothing was lost.`);
}

function lead(diagnosis: Diagnosis): Statement {
  const { limit, limitShares, ceiling, delivered, capturedAt, start, end, minRtt, medianRtt, sent } = diagnosis;
  if (limit && limitShares) {
    const say = { receiver: byReceiver, application: byApplication, cwnd: byCongestion }[limit];
    return say(diagnosis, percent(limitShares[limit]));
  }
  if (ceiling !== null)
    return unknown(
      `The flight stays at about ${size(ceiling)}, which allows ${rate((8 * ceiling) / medianRtt!)}, and nothing is lost. The capture cannot tell why: it may be the send buffer, the application’s own pace, or an algorithm that watches delay.`,
    );
  if (delivered === 0)
    return unknown('No ACK of this data is in the capture, so it cannot tell what limited the sender.');
  if (end - start < 2 * (minRtt ?? 0) || diagnosis.connection.dataPackets === 1)
    return seen(
      `Its ${size(sent)} took less than two round trips: too little for any limit but the round trip itself.`,
    );
  const cannot = 'The capture cannot tell what limited the sender';
  if (capturedAt === null && (minRtt ?? 0) < SHORT_TRIP)
    return unknown(`${cannot}: the two ends are so close that their own delays hide the network’s.`);
  const why = capturedAt === null ? 'it is unclear where it was taken' : 'it does not show when data left the sender';
  return unknown(`${cannot}: ${why}. Capture at the sender, with the handshake, to see.`);
}

function* otherLimits({ limit, limitShares }: Diagnosis): Generator<Statement> {
  const others = LIMITS.filter((each) => limitShares && each !== limit && limitShares[each] >= 0.05);
  const words = others.map((each) => `by ${LIMIT_WORDS[each]} for ${percent(limitShares![each])}`);
  if (words.length > 0) yield inferred(`It was also limited ${words.join(' and ')}.`);
}

function* transfer(diagnosis: Diagnosis): Generator<Statement> {
  const { delivered, start, end, minRtt, medianRtt, retransmits, needlessRetransmits, connection } = diagnosis;
  if (delivered > 0 && end > start)
    yield seen(`${size(delivered)} were acknowledged in ${time(end - start)}: ${formatRate(goodputOf(diagnosis), 3)}.`);
  if (minRtt !== null) {
    const usual = medianRtt !== null && medianRtt > 1.1 * minRtt ? `, and usually ${time(medianRtt)}` : '';
    yield (diagnosis.capturedAt === 'sender' ? seen : inferred)(`The round trip is ${time(minRtt)} at least${usual}.`);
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
    const needless = needlessRetransmits > 0 ? `, ${formatNumber(needlessRetransmits)} of them needlessly` : '';
    const text = `${plural(retransmits, 'segment')} ${retransmits === 1 ? 'was' : 'were'} sent again${needless}`;
    yield alarms.length > 0 ? inferred(`${text}: ${alarms.join(', ')}.`) : seen(`${text}.`);
  }
  const shut = ofKind(diagnosis, 'zero-window');
  if (shut.length > 0)
    yield seen(`The receiver shut its window ${times(shut.length)}, for ${time(lengthOf(shut))} in all.`);
}

function* pathAndAlgorithm({
  path,
  losses,
  algorithm,
  algorithmEvidence,
  connection,
}: Diagnosis): Generator<Statement> {
  if (connection.dataPackets < 10) return;
  const byQueue = losses.filter((loss) => loss.byQueue).length;
  const share =
    byQueue === losses.length ? 'every loss' : `${formatNumber(byQueue)} of the ${formatNumber(losses.length)} losses`;
  const queue = path.queuePackets === null ? '' : ` Its queue holds about ${plural(path.queuePackets, 'packet')}.`;
  const overflow = byQueue > 0 ? ` A full queue explains ${share}.` : '';
  yield path.rate === null
    ? unknown('The rate of the path does not show: the ACKs keep no steady pace behind a queue.')
    : inferred(`The narrowest link, or this connection’s share of it, carries ${rate(path.rate)}.${queue}${overflow}`);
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
  if (showsFlight && isPaced) yield unknown('The sender paces, so its flight does not show cwnd.');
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

/** A loss that no ACK reveals can cost more than whatever else limits the sender. */
function stall({ stalled, start, end }: Diagnosis): Statement[] {
  if (stalled < (end - start) / 4 || stalled === 0) return [];
  const share = `${time(stalled)} of its ${time(end - start)}`;
  return [inferred(`Stalled for ${share}: no ACK came to reveal a loss, so the sender had to wait for its timers.`)];
}

/** The answer to "why was it slow?" comes first. */
export const verdictOf = (diagnosis: Diagnosis): Statement[] => [
  ...stall(diagnosis),
  lead(diagnosis),
  ...otherLimits(diagnosis),
  ...transfer(diagnosis),
  ...pathAndAlgorithm(diagnosis),
  ...caveats(diagnosis),
];
