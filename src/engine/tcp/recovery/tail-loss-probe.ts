import { formatTime as time, sentence } from '../../../units/format';
import { Flag, type Packet } from '../../network/packet';
import { EventKind } from '../../trace/events';
import { holdReals } from '../../core/real';
import { defineRule, type Rule } from '../../trace/rules';
import type { AckNews, Connection } from '../connection';
import type { WindowRule } from '../window/window-rule';

const PROBE = defineRule({
  id: 'tail-loss-probe',
  on: 'send',
  code: 'if no ACK comes for 2 × SRTT: send a new segment, or else the last one again',
  source: 'RFC 8985 §7.2, §7.3',
  say: (waited, srtt, allowance, grace) => {
    const formula = Number.isNaN(srtt)
      ? '1 s'
      : `2 × ${time(srtt)}${allowance > 0 ? ` + ${time(allowance)} for a delayed ACK` : ''}${grace > 0 ? ` + ${time(grace)} of grace` : ''}`;
    return `Nothing new has been acknowledged for ${time(waited)}: the probe’s timeout is ${formula}, or the RTO if that is sooner. A probe will draw an ACK.`;
  },
});

const REPAIRED = defineRule({
  id: 'probe-repaired',
  on: 'ack',
  code: 'if a resent probe proves to have repaired a loss: lower ssthresh, and cwnd to it',
  source: 'RFC 8985 §7.4.2',
  say: (cwnd) => sentence`No D-SACK came for the probe, so it repaired a real loss: cwnd = ${cwnd} B.`,
});

const TIMEOUT_WITHOUT_RTT = 1;

/** Draws an ACK when the last segments of a flight get none, so that RACK can find the loss without a timeout. */
export class TailLossProbe {
  readonly rules: Rule[] = [PROBE, REPAIRED];
  /** The next segment to be sent is the probe. */
  isPending = false;
  /** TLP.end_seq; NaN if no probe is outstanding. */
  end = NaN;
  private wasResent = false;
  private hasProbed = false;
  private hasSampleSince = false;
  private scheduledAt = NaN;
  private srtt = NaN;
  private allowance = 0;
  private grace = 0;

  constructor(
    private readonly connection: Connection,
    private readonly window: WindowRule,
  ) {
    holdReals(this, 'allowance', 'grace');
  }

  /** One at a time, and each after a new sample of the RTT. For the first, the handshake's will do (§7.3). */
  get isAllowed(): boolean {
    return Number.isNaN(this.end) && (this.hasSampleSince || (!this.hasProbed && this.connection.srtt >= 0));
  }

  /** Begins to wait, and gives how long. `grace` is added unless the wait allows for a delayed ACK. */
  start(grace: number): number {
    const { clock, srtt, segments, settings } = this.connection;
    this.scheduledAt = clock.now;
    this.srtt = srtt;
    this.allowance = segments.count === 1 ? settings.probeAckDelay : 0;
    this.grace = segments.count === 1 ? 0 : grace;
    return Number.isNaN(srtt) ? TIMEOUT_WITHOUT_RTT : 2 * srtt + this.allowance + this.grace;
  }

  /** The next segment is to be a probe. */
  announce(): void {
    const { clock, journal } = this.connection;
    journal?.note(PROBE, clock.now - this.scheduledAt, this.srtt, this.allowance, this.grace);
    this.isPending = true;
  }

  onSent(wasResent: boolean): void {
    this.isPending = this.hasSampleSince = false;
    this.hasProbed = true;
    this.wasResent = wasResent;
    this.end = this.connection.highest;
  }

  /** True if the ACK shows that the probe repaired a loss. */
  readAck(news: AckNews, packet: Packet): boolean {
    if (news.rtt >= 0 || (news.acked > 0 && this.connection.settings.timestamps)) this.hasSampleSince = true;
    return this.connection.una >= this.end && this.readAnswer(news, packet);
  }

  private readAnswer(news: AckNews, packet: Packet): boolean {
    const { una } = this.connection;
    const wasNeedless =
      !this.wasResent ||
      (packet.flags & Flag.Dsack && packet.blocks![1] === this.end) ||
      (news.acked === 0 && packet.blockCount === 0);
    const repaired = !wasNeedless && una > this.end;
    if (wasNeedless || repaired) this.end = NaN;
    return repaired;
  }

  answerRepairedLoss(): void {
    const { connection, window } = this;
    if (!window.usesThreshold && !window.onProbeRepair) return;
    connection.otherCuts++;
    if (window.onProbeRepair) {
      window.onProbeRepair();
    } else {
      window.onLoss?.(connection.cwnd);
      connection.cwnd = Math.min(connection.cwnd, connection.ssthresh);
    }
    connection.journal?.note(REPAIRED, connection.cwnd);
    connection.record(EventKind.Recovered);
  }
}
