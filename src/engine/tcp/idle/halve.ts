import { formatTime as time, sentence } from '../../../units/format';
import { EventKind } from '../../trace/events';
import { defineRule, type Rule } from '../../trace/rules';
import type { WindowUse } from '../window/window-use';
import { IdlePolicy } from './idle-policy';

const remembered = (ssthresh: number): string =>
  ssthresh < Infinity ? sentence`; ssthresh = ${ssthresh} B, at least ¾ of the old cwnd` : '';

const HALVE = defineRule({
  id: 'idle-halve',
  on: 'send',
  code: 'if nothing was sent for an RTO: halve cwnd for each RTO, down to the initial window',
  source: 'as in Linux, after RFC 2861 §3.2',
  say: (idle, rto, before, times, initial, cwnd, ssthresh) =>
    sentence`Nothing was sent for ${time(idle)}, with an RTO of ${time(rto)}: cwnd = max(${before} / 2^${times}, ${initial}) = ${cwnd} B${remembered(ssthresh)}.`,
});

const DECAY = defineRule({
  id: 'unused-decay',
  on: 'send',
  code: 'if the window has not been used for an RTO: cwnd goes half of the way to what was',
  source: 'as in Linux, after RFC 2861 §3.2',
  say: (rto, used, before, cwnd, ssthresh) =>
    sentence`For an RTO of ${time(rto)} no more than ${used} B were needed: cwnd = (${before} + ${used}) / 2 = ${cwnd} B${remembered(ssthresh)}.`,
});

/** Linux's restart after idle, and its decay of a window that is too large for the flow. */
export class HalvingRestart extends IdlePolicy {
  override readonly rules: Rule[] = this.connection.settings.remembersUse ? [HALVE, DECAY] : [HALVE];
  private restartedAt = 0;
  /** When the window was last used or changed, and the most that has been in flight since. */
  private usedAt = NaN;
  private mostUsed = 0;

  override beforeSend(): void {
    const { connection } = this;
    const { cwnd, rto, initialWindow, clock } = connection;
    const idle = clock.now - Math.max(connection.lastSendAt, this.restartedAt);
    if (!(idle > rto) || cwnd <= initialWindow) return;
    const times = Math.ceil(idle / rto) - 1;
    this.restartedAt = clock.now;
    this.startOver();
    connection.ssthresh = connection.rememberedThreshold;
    connection.cwnd = Math.max(connection.whole(cwnd / 2 ** times), initialWindow);
    connection.journal?.note(HALVE, idle, rto, cwnd, times, initialWindow, connection.cwnd, connection.ssthresh);
    connection.record(EventKind.IdleRestart);
  }

  override onUse(use: WindowUse): void {
    const { connection } = this;
    const { cwnd, rto, clock } = connection;
    if (use.isUsed() || Number.isNaN(this.usedAt)) return this.startOver();
    this.mostUsed = Math.max(this.mostUsed, connection.flight);
    if (clock.now - this.usedAt < rto) return;
    const used = Math.max(this.mostUsed, connection.initialWindow);
    this.startOver();
    if (used >= cwnd || connection.isRepairing || connection.departed !== 0) return;
    connection.ssthresh = connection.rememberedThreshold;
    connection.cwnd = connection.whole((cwnd + used) / 2);
    connection.journal?.note(DECAY, rto, used, cwnd, connection.cwnd, connection.ssthresh);
    connection.record(EventKind.Decay);
  }

  private startOver(): void {
    this.usedAt = this.connection.clock.now;
    this.mostUsed = 0;
  }
}
