// Goes through a connection's packets as its sender did, and keeps the sender's books.
import { Bit } from '../connection';
import { Alarms } from './alarms';
import { Did, type History, type OnDelivery } from './history';
import { Islands } from './islands';
import type { Ledger, Resend } from './ledger';
import { isAck, isData, isStamped, stampsApart } from './packet-kinds';
import type { SenderView } from './sender-view';

/** An ACK that comes within this share of the least round trip cannot answer the copy that has just left. */
const TOO_SOON = 0.75;

export class Walk {
  /** The next packet to take. */
  private packet = 0;
  private una = 0;
  private through = 0;
  /** The place in `through` of the newest byte that is known to have arrived. */
  private passed = 0;
  private arrived = 0;
  /** What duplicate ACKs without SACK have added to `arrived`, ahead of the ACK that will cover it. */
  private presumed = 0;
  private window = -1;
  private sample = NaN;
  private readonly view: SenderView;
  private readonly ledger: Ledger;
  private readonly alarms: Alarms;
  private readonly islands = new Islands((from, to) => this.deliver(from, to));
  /** The end of the data. A FIN takes a number beyond it. */
  private readonly last: number;

  constructor(
    private readonly history: History,
    private readonly onDelivery?: OnDelivery,
  ) {
    const { view, ledger } = history;
    [this.view, this.ledger, this.alarms] = [view, ledger, new Alarms(history)];
    let last = 0;
    for (let packet = 0; packet < view.count; packet++) {
      if (isData(view, packet)) last = Math.max(last, view.seq[packet] + view.length[packet]);
      else history.hasAcks ||= isAck(view, packet) && !(view.bits[packet] & Bit.Syn);
    }
    this.last = last;
    if (!history.handshake) this.join();
  }

  /** The share that is done. */
  advance(packets: number): number {
    const { view, history, ledger } = this;
    const end = Math.min(view.count, this.packet + packets);
    const share = end / view.count;
    for (; this.packet < end; this.packet++) {
      const { packet } = this;
      const did = isData(view, packet) ? this.send(packet) : isAck(view, packet) ? this.acknowledge(packet) : 0;
      if (did & (Did.SendNew | Did.Resend | Did.Advance)) history.lastActive = packet;
      history.did[packet] = did | this.alarms.state;
      history.una[packet] = this.una;
      history.flight[packet] = ledger.highest - this.una;
      history.pipe[packet] = this.through - this.passed;
      history.through[packet] = this.through;
      history.arrived[packet] = this.arrived;
    }
    return share;
  }

  /** In mid-connection, what the first round trip's ACKs report was sent before the capture began. */
  private join(): void {
    const { view, history } = this;
    const { count, time, seq, sackAt, sackEdges } = view;
    let [reported, first] = [0, -1];
    for (let packet = 0; packet < count && time[packet] - time[0] < TOO_SOON * history.minRtt; packet++) {
      if (!isAck(view, packet)) continue;
      if (first < 0) first = packet;
      reported = Math.max(reported, seq[packet], ...sackEdges.subarray(sackAt[packet], sackAt[packet + 1]));
    }
    this.reveal(Math.min(reported, this.last), 0);
    if (first >= 0 && sackEdges[sackAt[first] + 1] > seq[first] && sackAt[first + 1] > sackAt[first])
      this.alarms.joinRecovery(reported);
  }

  /** Bytes up to here were sent, though the capture has no packet with them. */
  private reveal(to: number, packet: number): void {
    const gap = to - this.ledger.highest;
    if (gap > 0) this.ledger.add(to, -1 - packet, (this.through += gap));
  }

  private send(packet: number): Did {
    const { view, ledger, history, una } = this;
    let from = Math.max(0, view.seq[packet]);
    const to = view.seq[packet] + view.length[packet];
    if (to - from <= 1 && (this.window === 0 || to <= una)) return Did.Prod;
    let did = 0;
    if (from < ledger.highest) {
      const end = Math.min(to, ledger.highest);
      this.through += end - from;
      did = this.sendAgain(packet, from, end);
      from = end;
    }
    if (from >= to) return did;
    this.reveal(from, packet);
    ledger.add(to, packet, (this.through += to - from));
    if (history.firstSend < 0) history.firstSend = packet;
    if (to - una < history.mss) history.hasSmallFlights = true;
    history.lastSend = packet;
    if (una === 0 && history.alarms.length === 0 && this.islands.isEmpty)
      history.firstFlight = ledger.number[ledger.pieces] - 1;
    this.alarms.onSend(packet, una, from, !this.islands.isEmpty);
    return did | Did.SendNew;
  }

  private sendAgain(packet: number, from: number, to: number): Did {
    const { view, ledger, history } = this;
    const piece = ledger.pieceAt(from);
    const revealer = ledger.packetOf(piece);
    const isUnseen = ledger.packet[piece] < 0 && revealer > 0 && !ledger.latestResend(piece, from);
    // No ACK could have asked for it yet, so it is the first copy, out of order.
    if (isUnseen && view.time[packet] - view.time[revealer] < TOO_SOON * history.minRtt) {
      this.through -= to - from;
      history.missed -= to - from;
      return Did.SendNew;
    }
    const resend = ledger.resend(packet, from, to);
    if (to <= this.una) resend.needless = { ack: history.lastActive, by: 'acked' };
    this.alarms.onResend(resend, this.una, !this.islands.isEmpty);
    if (resend.cause === 'timeout') this.passed = this.through - (to - from);
    return Did.Resend;
  }

  private acknowledge(packet: number): Did {
    const { view, history, ledger, islands } = this;
    const { sackAt, sackEdges, bits } = view;
    const asked = Math.min(view.seq[packet], this.last);
    const { una, arrived } = this;
    let did = 0;
    this.sample = NaN;
    if (asked > una) {
      this.reveal(asked, packet);
      islands.advance(una, (this.una = asked));
      const counted = Math.min(this.presumed, Math.max(0, this.arrived - arrived - history.mss));
      this.arrived -= counted;
      this.presumed = this.alarms.state === 0 ? 0 : this.presumed - counted;
      did = Did.Advance;
    }
    for (let at = sackAt[packet]; at < sackAt[packet + 1]; at += 2) {
      const left = sackEdges[at];
      const right = sackEdges[at + 1];
      history.sack = true;
      const isInside = at + 2 < sackAt[packet + 1] && left >= sackEdges[at + 2] && right <= sackEdges[at + 3];
      if (at === sackAt[packet] && (right <= view.seq[packet] || isInside)) this.reportTwice(left, right, packet);
      else if (Math.min(right, ledger.highest) > Math.max(left, this.una))
        islands.add(Math.max(left, this.una), Math.min(right, ledger.highest));
    }
    const isBare = view.length[packet] === 0 && (bits[packet] & (Bit.Syn | Bit.Fin)) === 0;
    if (asked === una && una < ledger.highest && isBare && this.window >= 0) {
      const hasNoBlocks = sackAt[packet] === sackAt[packet + 1];
      const isCut = (bits[packet] & Bit.OptionsCut) !== 0;
      if (!hasNoBlocks || isCut || (view.window[packet] === this.window && this.window > 0)) did = Did.Duplicate;
      if (did && hasNoBlocks && (isCut || !history.sack)) this.presumeArrival();
    }
    this.window = view.window[packet];
    if (bits[packet] & Bit.EcnEcho) history.hasEchoes = true;
    if (view.hasRoundTrips) history.rtt[packet] = this.sample;
    this.alarms.onAck(packet, this.una, did, history.rtt[packet]);
    return did;
  }

  /** A duplicate ACK stands for one segment that has left the network, and the first also for the one that was lost. */
  private presumeArrival(): void {
    const { mss } = this.history;
    this.passed = Math.min(this.through, this.passed + (this.presumed === 0 ? 2 : 1) * mss);
    this.presumed += mss;
    this.arrived += mss;
  }

  /** A D-SACK block (RFC 2883). */
  private reportTwice(from: number, to: number, ack: number): void {
    if (from < 0 || to > this.ledger.highest) return;
    let resend = this.ledger.latestResend(this.ledger.pieceAt(from), from);
    while (resend?.needless?.by === 'dsack') resend = resend.previous;
    if (resend) this.findNeedless(resend, ack, 'dsack');
  }

  private findNeedless(resend: Resend, ack: number, by: 'dsack' | 'echo' | 'haste'): void {
    if (!resend.needless) this.alarms.onNeedless(resend, ack);
    resend.needless = { ack: resend.needless && by !== 'dsack' ? resend.needless.ack : ack, by };
  }

  /** The retransmission that brought a byte, passing over those that the ACK shows to be needless. */
  private carrierOf(piece: number, byte: number): Resend | undefined {
    const { view, packet: ack } = this;
    let resend = this.ledger.latestResend(piece, byte);
    for (; resend; resend = resend.previous) {
      const { packet, to } = resend;
      // Only an ACK that moves the left edge echoes the segment that moved it (RFC 7323 §4.3, RFC 3522).
      const isEchoed = to <= this.una && resend.from <= this.history.una[ack - 1] && view.echo[ack] !== 0;
      if (isEchoed && isStamped(view, packet) && stampsApart(view.echo[ack], view.stamp[packet]) < 0)
        this.findNeedless(resend, ack, 'echo');
      else if (view.time[ack] - view.time[packet] < TOO_SOON * this.history.minRtt)
        this.findNeedless(resend, ack, 'haste');
      else break;
    }
    return resend;
  }

  private deliver(from: number, to: number): void {
    const { view, ledger, history, packet: ack } = this;
    this.arrived += to - from;
    for (let piece = ledger.pieceAt(from); from < to; piece++) {
      const end = Math.min(to, ledger.edge[piece + 1]);
      const resend = this.carrierOf(piece, from);
      const first = ledger.packet[piece];
      const place = resend
        ? history.through[resend.packet] - Math.max(0, resend.to - end)
        : ledger.through[piece] - (ledger.edge[piece + 1] - end);
      if (place > this.passed) {
        this.passed = place;
        // Karn's rule (RFC 6298 §3).
        this.sample = resend || first < 0 ? NaN : view.time[ack] - view.time[first];
      }
      if (!resend && first < 0 && history.firstSend >= 0 && -1 - first > history.firstSend && end - from > 1)
        history.missed += end - from;
      this.onDelivery?.(ack, resend ? resend.packet : Math.max(-1, first), from, end);
      from = end;
    }
  }
}
