// The start of a verdict: why the transfer took as long as it did.
import { plural } from '../units/format';
import type { Diagnosis, Statement } from './diagnosis';
import { goodputOf, inferred, lengthOf, ofKind, percent, rate, seen, size, time, times, unknown } from './words';

/** A round trip below this is mostly the hosts' own time. */
const SHORT_TRIP = 0.002;

/** A transfer that gets this share of the path's rate has filled it. */
const FULL = 0.85;

/** What takes this share of the time is worth saying first. */
const MUCH = 0.25;

/** Within so many round trips, a window is still starting up. */
const FEW_TRIPS = 30;

/** The share of the path's rate that the transfer got; NaN if that rate is unknown. */
const useOf = (diagnosis: Diagnosis): number =>
  (goodputOf(diagnosis) * (1 + diagnosis.connection.headerBytes / diagnosis.mss)) / (diagnosis.path.rate ?? NaN);

function byReceiver(diagnosis: Diagnosis, share: number): Statement {
  const { receiver, medianRtt, minRtt, path, start, end } = diagnosis;
  const say = receiver.scale === 'seen' ? seen : inferred;
  const often = `for ${percent(share)} of the time`;
  const shut = ofKind(diagnosis, 'zero-window');
  if (shut.length === 1 && lengthOf(shut) > (end - start) / 2)
    return seen(`Limited by the receiver ${often}: it kept its window shut for ${time(lengthOf(shut))}.`);
  if (receiver.readRate !== null)
    return inferred(
      `Limited by the receiver ${often}: its window keeps closing, as its application reads at ${rate(receiver.readRate)}.`,
    );
  const [window, rtt] = [receiver.limitingWindow, medianRtt ?? minRtt];
  if (window && useOf(diagnosis) >= FULL)
    return inferred(
      `The path is the limit: all but full, at ${rate(path.rate!)}. The receiver’s window of ${size(window)} was full ${often}, but a larger one would only lengthen the queue.`,
    );
  // Where the window over the round trip is far from what was got, it is not the whole story.
  const allowed = window && rtt ? (8 * window) / rtt : NaN;
  if (!(allowed * share < 2 * goodputOf(diagnosis))) return say(`Limited by the receiver’s window ${often}.`);
  return say(
    `Limited by the receiver’s window of ${size(window!)} ${often}; at a round trip of ${time(rtt!)} that allows ${rate(allowed)}.`,
  );
}

function byApplication(diagnosis: Diagnosis, share: number): Statement {
  const { start, end, largestFlight } = diagnosis;
  const pauses = ofKind(diagnosis, 'pause');
  const lead = `Limited by the sending application for ${percent(share)} of the time`;
  if (lengthOf(pauses) > MUCH * (end - start))
    return inferred(`${lead}: it sent nothing for ${time(lengthOf(pauses))}, in ${plural(pauses.length, 'pause')}.`);
  const most = largestFlight === null ? '' : ` It never had more than ${size(largestFlight)} out.`;
  return inferred(`${lead}: it wrote slowly, waited for replies, or had a small send buffer.${most}`);
}

/** "Congestion control" is no answer until it says whether the path was full, and if not, why not. */
function byCongestion(diagnosis: Diagnosis, share: number): Statement {
  const { path, start, end, minRtt, marks } = diagnosis;
  const lead = `Limited by congestion control for ${percent(share)} of the time`;
  const way = path.rate === null ? '' : `a path of ${rate(path.rate)}`;
  if (path.isShared)
    return inferred(
      `${lead}, behind a queue that stood although it got less than the path’s ${rate(path.rate!)}: other traffic took the rest, or the link’s rate changed.`,
    );
  if (useOf(diagnosis) >= FULL) return inferred(`${lead}, and it all but filled ${way}: the path is the limit.`);
  const cuts = ofKind(diagnosis, 'recovery').length + ofKind(diagnosis, 'timeout').length;
  const used = way && `, using ${percent(useOf(diagnosis))} of ${way}`;
  const signals = [cuts > 0 && `met loss ${times(cuts)}`, marks > 0 && `was told of congestion by ECN ${times(marks)}`];
  if (cuts + marks > 0) return inferred(`${lead}${used}: it ${signals.filter(Boolean).join(', and ')}.`);
  const trips = (end - start) / (minRtt ?? NaN);
  if (!(trips < FEW_TRIPS)) return inferred(`${lead}${used}, though nothing was lost.`);
  return inferred(
    `${lead}${used}: nothing was lost, but the window starts small, and all was over in about ${plural(Math.round(trips), 'round trip')}.`,
  );
}

function byLimit(diagnosis: Diagnosis): Statement {
  const { limit, limitShares, ceiling, delivered, capturedAt, start, end, minRtt, medianRtt, sent } = diagnosis;
  if (limit && limitShares)
    return { receiver: byReceiver, application: byApplication, cwnd: byCongestion }[limit](
      diagnosis,
      limitShares[limit],
    );
  if (ceiling !== null)
    return unknown(
      `The flight stays at about ${size(ceiling)}, which allows ${rate((8 * ceiling) / medianRtt!)}, and no loss holds it there. The capture cannot tell why: it may be the send buffer, the application’s own pace, or an algorithm that watches delay.`,
    );
  if (delivered === 0)
    return unknown('No ACK of this data is in the capture, so it cannot tell what limited the sender.');
  if (end - start < 2 * (minRtt ?? 0) || diagnosis.connection.dataPackets === 1)
    return seen(`Its ${size(sent)} went in one flight: too little for any limit but the round trip itself.`);
  const cannot = 'The capture cannot tell what limited the sender';
  if (capturedAt === null && (minRtt ?? 0) < SHORT_TRIP)
    return unknown(`${cannot}: the two ends are so close that their own delays hide the network’s.`);
  const why = capturedAt === null ? 'it is unclear where it was taken' : 'it does not show when data left the sender';
  return unknown(`${cannot}: ${why}. Capture at the sender, with the handshake, to see.`);
}

/** These can cost more than whatever limits the sender. */
function* troubles({ ending, stalled, heldForAcks, start, end, sent, delivered }: Diagnosis): Generator<Statement> {
  const outOf = (part: number): string => `${time(part)} of its ${time(end - start)}`;
  if (ending?.by === 'silence')
    yield seen(
      `It never recovered: from frame ${ending.frame} on the sender keeps trying, and gets no ACK of new data.`,
    );
  else if (ending && sent > delivered)
    yield seen(`The ${ending.by} reset it in frame ${ending.frame}, with ${size(sent - delivered)} unacknowledged.`);
  if (stalled > MUCH * (end - start) && ending?.by !== 'silence')
    yield inferred(
      `Stalled for ${outOf(stalled)}: no ACK came to reveal a loss, so the sender had to wait for its timers.`,
    );
  if (heldForAcks > MUCH * (end - start))
    yield inferred(
      `Waited for delayed ACKs for ${outOf(heldForAcks)}: each small segment left only when the last was acknowledged, as under Nagle’s algorithm.`,
    );
}

export const leadOf = (diagnosis: Diagnosis): Statement[] => [...troubles(diagnosis), byLimit(diagnosis)];
