import { formatTime as time, sentence } from '../../../units/format';
import { defineRule, type Rule } from '../../trace/rules';
import type { AckNews } from '../connection';
import { RackTimer } from './rack-timer';

const DUE_WITH_OLDEST = defineRule({
  id: 'probe-by-oldest-rto',
  on: 'send',
  code: 'the probe is due no later than the oldest segment’s RTO',
  source: 'RFC 8985 §7.2, as Linux has it',
  minor: true,
  say: (segment, rto) => sentence`The RTO of ${time(rto)} for segment ${segment}, the oldest, ran out first.`,
});

/** Linux has one timer for all three: while RACK uses it there is no RTO, and afterwards the oldest segment's goes on. */
export class SharedTimer extends RackTimer {
  private isCutShort = false;

  constructor(...parts: ConstructorParameters<typeof RackTimer>) {
    super(...parts);
    this.timer.standIn = this.alarm;
  }

  override get rules(): Rule[] {
    return [DUE_WITH_OLDEST];
  }

  override afterAck(news: AckNews): void {
    const { state, connection, timer } = this;
    if (state.reorderingDeadline < Infinity) return this.awaitReordering();
    if (connection.una === connection.highest) return this.stop();
    const restarts = timer.isRestartedBy(news);
    if (restarts && state.mayProbe()) this.awaitProbe(connection.rto);
    else if (this.alarm.running && (restarts || (!this.awaitsReordering && !state.mayProbe()))) this.handBack();
  }

  override afterJudging(): void {
    if (this.state.reorderingDeadline < Infinity) this.awaitReordering();
    else this.handBack();
  }

  override afterSending(_segment: number, isRetransmission: boolean): void {
    if (!isRetransmission && this.state.mayProbe()) this.awaitProbe(this.timer.oldestRemaining());
    else if (this.alarm.running) this.timer.alarm.cancel();
  }

  override onProbeDue(): boolean {
    if (this.probe.isAllowed) return super.onProbeDue();
    this.handBack();
    return false;
  }

  override noteExpiry(): void {
    const { journal, segments, rto } = this.connection;
    if (this.isCutShort) journal?.note(DUE_WITH_OLDEST, segments.first, rto);
    super.noteExpiry();
  }

  protected override awaitReordering(): void {
    super.awaitReordering();
    this.timer.alarm.cancel();
  }

  /** `limit` is the time left until the RTO. */
  private awaitProbe(limit: number): void {
    const timeout = this.probe.start(this.wheel.grace);
    this.awaitsReordering = false;
    this.isCutShort = limit > 0 && limit < timeout;
    this.wheel.start(this.isCutShort ? limit : timeout);
    this.timer.alarm.cancel();
  }

  private handBack(): void {
    this.stop();
    this.timer.resumeForOldest();
  }
}
