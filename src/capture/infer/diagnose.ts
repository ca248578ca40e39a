// From a connection's packets to what they say.
import type { Connection } from '../connection';
import type { Diagnosis, Limit } from '../diagnosis';
import { LIMITS } from '../rules';
import { atOnce } from '../slices';
import { nameAlgorithm } from './algorithm';
import { ceilingOf } from './ceiling';
import { paces } from './congestion-window';
import { episodesOf } from './episodes';
import { History, type OnDelivery } from './history';
import type { Resend } from './ledger';
import { Held, holdersOf, sharesOf, spellsOf } from './limits';
import { median, orNull } from './numbers';
import { pathOf } from './path';
import { receiveWindowOf, shiftOffered, type ReceiveWindow } from './receive-window';
import { receiverOf } from './receiver';
import { segmentSize } from './segment-size';
import { senderView } from './sender-view';
import { troublesOf } from './troubles';
import { vantageOf, type Vantage } from './vantage';
import { Walk } from './walk';

const PACKETS_PER_SLICE = 50_000;

/** The steps that the diagnosis and the rows share. It is as large as the connection, so a diagnosis does not keep it. */
export interface Study {
  vantage: Vantage;
  history: History;
  window: ReceiveWindow;
  held: Uint8Array;
}

export function* studying(connection: Connection, onDelivery?: OnDelivery): Generator<number, Study> {
  const packets = connection.packets();
  yield 0.1;
  const vantage = vantageOf(packets, shiftOffered(connection.offers));
  const { sender, receiver } = connection.offers;
  const history = new History(
    senderView(packets, vantage),
    segmentSize(connection, packets),
    // Where the capture was taken is unknown, its packets are not moved to the sender.
    vantage.point === null ? vantage.toReceiver : vantage.minRtt || vantage.toReceiver,
    sender !== null || receiver !== null,
    (sender ?? receiver)?.sack === true && (receiver ?? sender)?.sack === true,
  );
  const walk = new Walk(history, onDelivery);
  for (let done = 0; done < 1; done = walk.advance(PACKETS_PER_SLICE)) yield 0.2 + 0.5 * done;
  const window = receiveWindowOf(connection, history);
  return { vantage, history, window, held: holdersOf(history, window.bytes) };
}

export function* diagnosing(connection: Connection): Generator<number, Diagnosis> {
  const { vantage, history, window, held } = yield* studying(connection);
  const { view, ledger, mss, firstSend, lastActive, hasAcks, handshake } = history;
  yield 0.8;
  const naming = nameAlgorithm(history, held, paces(history, held));
  const [path, losses] = pathOf(history, connection.headerBytes, vantage.handshakeRtt);
  yield 0.9;
  const medianRtt = median(history.rtt);
  const spells = hasAcks ? spellsOf(history, held) : [];
  const shares = spells.length > 0 ? sharesOf(spells) : null;
  const limit = shares && LIMITS.reduce((most: Limit, each) => (shares[each] > shares[most] ? each : most));
  const troubles = troublesOf(history);
  const isUnexplained =
    limit === 'cwnd' && naming.algorithm === null && !(naming.isPaced && view.grain > 0) && troubles.marks === 0;
  const ceiling = isUnexplained && view.isTimed ? ceilingOf(history, medianRtt) : null;
  // Where nothing else shows, congestion control is only what is left, and needs a sign of its own.
  const isDoubtful =
    ceiling !== null || (limit === 'cwnd' && !view.isTimed && (history.alarms.length === 0 || !vantage.point));
  const segmentsOf = (resends: Resend[]): number =>
    resends.reduce((sum, { from, to }) => sum + Math.ceil((to - from) / mss), 0);
  const delivered = history.una[view.count - 1];
  const firstAck = history.arrived.findIndex((bytes) => bytes > 0);
  return {
    connection,
    capturedAt: vantage.point,
    handshake,
    mss,
    sack: history.sack,
    timestamps: view.stamp[Math.max(0, firstSend)] !== 0,
    showsFlight: view.isTimed && hasAcks,
    opened: view.time[0],
    start: view.time[Math.max(0, firstSend)],
    finish: hasAcks && delivered === ledger.highest ? view.time[history.una.indexOf(delivered)] : null,
    end: view.time[lastActive],
    sent: ledger.highest,
    delivered,
    missed: Math.max(0, history.missed),
    retransmits: segmentsOf(ledger.resends),
    needlessRetransmits: segmentsOf(ledger.resends.filter(({ needless }) => needless)),
    episodes: episodesOf(history, window.bytes, held, vantage.point === 'receiver' || vantage.point === 'between'),
    ...troubles,
    losses,
    minRtt: vantage.minRtt || null,
    medianRtt: orNull(medianRtt),
    initialWindow: handshake && view.isTimed && held[firstAck - 1] === Held.Cwnd ? history.firstFlight : null,
    receiver: receiverOf(history, window, held),
    spells: isDoubtful ? [] : spells,
    limit: isDoubtful ? null : limit,
    limitShares: isDoubtful ? null : shares,
    largestFlight: view.isTimed && hasAcks ? history.flight.reduce((most, flight) => Math.max(most, flight), 0) : null,
    ceiling,
    ...naming,
    path,
  };
}

export const diagnose = (connection: Connection): Diagnosis => atOnce(diagnosing(connection));
