import { formatTime as time, sentence } from '../../../units/format';
import { Flag, type Packet } from '../../network/packet';
import { EventKind } from '../../trace/events';
import { defineRule, type Rule } from '../../trace/rules';
import type { Connection } from '../connection';
import type { Outlet } from './outlet';
import type { RetransmitTimer } from '../timer/retransmit-timer';

const INITIAL = defineRule({
  id: 'initial-state',
  on: 'open',
  code: 'cwnd = initial window; ssthresh and RTO as configured',
  source: 'RFC 5681 §3.1; RFC 6298 §2.1',
  say: (cwnd, ssthresh, rto) => {
    const threshold = ssthresh === Infinity ? 'ssthresh is unlimited' : sentence`ssthresh = ${ssthresh} B`;
    const window = cwnd === Infinity ? 'There is no congestion window' : sentence`cwnd = ${cwnd} B; ${threshold}`;
    return `The sender starts. ${window}; RTO = ${time(rto)}.`;
  },
});

const ONE_SEGMENT = defineRule({
  id: 'syn-lost-window',
  on: 'open',
  code: 'if the SYN timed out: cwnd = SMSS',
  source: 'RFC 5681 §3.1',
  say: (cwnd) => sentence`The SYN had to be resent, so the first window is one segment: cwnd = ${cwnd} B.`,
});

const CAUTIOUS_RTO = defineRule({
  id: 'syn-lost-rto',
  on: 'open',
  code: 'if the SYN timed out with an RTO under 3 s: RTO = 3 s',
  source: 'RFC 6298 §5.7',
  say: (rto) => `The SYN timed out, so data starts with RTO = ${time(rto)}.`,
});

const RTO_AFTER_LOST_SYN = 3;

/** SYN and SYN-ACK: a round trip before the data, and the first RTT sample. */
export class Handshake {
  syns = 0;
  private firstSentAt = NaN;

  constructor(
    private readonly connection: Connection,
    private readonly timer: RetransmitTimer,
    private readonly outlet: Outlet,
  ) {}

  get rules(): Rule[] {
    return this.connection.settings.handshake ? [INITIAL, ONE_SEGMENT, CAUTIOUS_RTO] : [INITIAL];
  }

  noteStart(): void {
    const { cwnd, ssthresh, rto, journal } = this.connection;
    journal?.note(INITIAL, cwnd, ssthresh, rto);
  }

  sendSyn(): void {
    if (this.syns === 0) this.firstSentAt = this.connection.clock.now;
    const packet = this.outlet.make(0, ++this.syns, NaN, 0, Flag.Syn);
    this.timer.restart();
    this.outlet.launch(packet, EventKind.Syn);
  }

  /** `hasThreshold`: the window rule keeps a cwnd that a lost SYN should shrink. */
  onSynAck(packet: Packet, hasThreshold: boolean): void {
    const { connection, timer } = this;
    const { settings, journal, mss } = connection;
    timer.alarm.cancel();
    if (settings.timestamps) timer.sampleSince(packet.echo);
    else if (this.syns === 1 || !settings.timer.karn) timer.sampleSince(this.firstSentAt);
    if (this.syns === 1) return;
    if (hasThreshold && connection.cwnd > mss) {
      connection.cwnd = mss;
      journal?.note(ONE_SEGMENT, mss);
    }
    if (settings.timer.estimator === 'rfc6298' && settings.timer.initial < RTO_AFTER_LOST_SYN) {
      connection.rto = Math.min(Math.max(RTO_AFTER_LOST_SYN, settings.timer.min), settings.timer.max);
      journal?.note(CAUTIOUS_RTO, connection.rto);
    }
  }
}
