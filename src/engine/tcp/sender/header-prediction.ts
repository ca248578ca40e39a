import { Flag, type Packet } from '../../network/packet';
import type { AckNews, Connection } from '../connection';
import type { Recovery } from '../recovery/recovery';
import type { Rounds } from './rounds';
import type { RetransmitTimer } from '../timer/retransmit-timer';
import type { TransmitterParts } from './transmitter';
import { StandardWindow } from '../window/standard';

/**
 * A short cut for the commonest ACK: one more segment acknowledged, and nothing else to tell. It decides nothing of its
 * own, and a recorded run never takes it, so the test that recording changes no result holds it to the long way.
 */
export class HeaderPrediction {
  private readonly connection: Connection;
  private readonly recovery: Recovery;
  private readonly rounds: Rounds;
  private readonly timer: RetransmitTimer;

  /** Null for a sender of which some part needs to see every ACK or every segment. */
  static for(parts: TransmitterParts, news: AckNews): HeaderPrediction | null {
    const { connection, window, idle } = parts;
    const { ecn, pacing, growWhenLimited, wholeSegments, timestamps, timer, maxBurst } = connection.settings;
    const isWatched =
      connection.journal !== null ||
      !connection.watchers.isEmpty ||
      connection.settings.sendBuffer < Infinity ||
      idle.onAck !== undefined ||
      idle.afterSend !== undefined;
    const isPlain =
      window instanceof StandardWindow &&
      window.isPlain &&
      !(ecn || pacing || growWhenLimited || wholeSegments || timestamps || timer.everyAck || maxBurst < Infinity);
    return isPlain && !isWatched ? new HeaderPrediction(parts, window, news) : null;
  }

  private constructor(
    parts: TransmitterParts,
    private readonly window: StandardWindow,
    private readonly news: AckNews,
  ) {
    this.connection = parts.connection;
    this.recovery = parts.recovery;
    this.rounds = parts.rounds;
    this.timer = parts.timer;
  }

  /** True if the packet was such an ACK, and has been dealt with. Data is then still under way, with no sign of loss. */
  take(packet: Packet): boolean {
    const { connection, news, timer } = this;
    const { segments, next } = connection;
    const { seq } = packet;
    const segment = segments.first;
    if (seq !== segments.endOf(segment) || seq >= next || next !== connection.highest) return false;
    if (packet.flags !== Flag.Ack || packet.blockCount > 0 || packet.window !== connection.rwnd) return false;
    if (!segments.isUneventful(segment)) return false;
    if (connection.recovering || connection.departed !== 0 || this.recovery.duplicates > 0) return false;
    const { now } = connection.clock;
    if (seq >= this.rounds.endsAt) this.rounds.end();
    connection.lastReceiveAt = now;
    connection.recentStamp = packet.sentAt;
    news.acked = seq - connection.una;
    news.rtt = now - segments.sentAt(segment);
    connection.una = seq;
    segments.first++;
    timer.onNewAck(news, 0);
    this.window.grow(news);
    timer.restart();
    return true;
  }
}
