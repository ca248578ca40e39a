import { formatTime as time, plural, sentence } from '../../../units/format';
import { reading, type Reading } from '../../core/reading';
import { EventKind } from '../../trace/events';
import { defineRule, type Rule } from '../../trace/rules';
import { IdlePolicy } from './idle-policy';

const REMEMBER = defineRule({
  id: 'validation-remember',
  on: 'send',
  code: 'before either decay: ssthresh = max(ssthresh, ¾ × cwnd)',
  source: 'RFC 2861 §3.2',
  minor: true,
  say: (before, cwnd, ssthresh) =>
    sentence`ssthresh remembers the old window: max(${before}, 0.75 × ${cwnd}) = ${ssthresh} B.`,
});

const IDLE = defineRule({
  id: 'validation-idle',
  on: 'send',
  code: 'if nothing was sent for an RTO: halve cwnd for each RTO of the gap',
  source: 'RFC 2861 §3.2',
  say: (gap, rto, times, window, mss, cwnd) =>
    sentence`Nothing was sent for ${time(gap)}, which is ${plural(times, 'RTO')} of ${time(rto)}: cwnd = max(${window} / 2^${times}, ${mss}) = ${cwnd} B.`,
});

const UNUSED = defineRule({
  id: 'validation-unused',
  on: 'send',
  code: 'if the window has not been full for an RTO: cwnd = (cwnd + W_used) / 2',
  source: 'RFC 2861 §3.2',
  say: (since, window, used, mss, cwnd) =>
    sentence`For ${time(since)} the application has used at most ${used} B: cwnd = max((${window} + ${used}) / 2, ${mss}) = ${cwnd} B.`,
});

/** Congestion window validation: a window that is not used decays. */
export class WindowValidation extends IdlePolicy {
  override readonly rules: Rule[] = [REMEMBER, IDLE, UNUSED];
  /** T_prev: when the window was last full, or last decayed. */
  private validatedAt = NaN;
  /** W_used. */
  private used = 0;

  override beforeSend(): void {
    const { connection } = this;
    const { rto, mss, clock, lastSendAt, lastReceiveAt } = connection;
    // Before the first send, the gap counts from the opening of the connection.
    if (Number.isNaN(this.validatedAt)) this.validatedAt = lastReceiveAt;
    const gap = clock.now - Math.max(lastSendAt || 0, this.validatedAt);
    const times = Math.floor(gap / rto + 1e-9);
    if (!(times >= 1)) return;
    const window = this.usableWindow();
    this.decayTo(Math.max(window / 2 ** times, mss), (cwnd) =>
      connection.journal?.note(IDLE, gap, rto, times, window, mss, cwnd),
    );
  }

  override afterSend(): void {
    const { connection } = this;
    const { flight, mss, clock } = connection;
    if (flight + mss > connection.cwnd) return this.validate();
    if (connection.unsent > 0) return;
    const used = (this.used = Math.max(this.used, flight));
    const since = clock.now - this.validatedAt;
    if (since < connection.rto || connection.recovering) return;
    const window = this.usableWindow();
    this.decayTo(Math.max((window + used) / 2, mss), (cwnd) =>
      connection.journal?.note(UNUSED, since, window, used, mss, cwnd),
    );
  }

  override inspect(): Reading[] {
    return [reading('W_used', this.used, 'window'), reading('T_prev', this.validatedAt, 'moment')];
  }

  private usableWindow(): number {
    return Math.min(this.connection.cwnd, this.connection.largestRwnd);
  }

  private decayTo(window: number, note: (cwnd: number) => void): void {
    const { connection } = this;
    const { cwnd, ssthresh } = connection;
    this.validate();
    if (window >= cwnd) return;
    connection.ssthresh = Math.max(ssthresh, 0.75 * cwnd);
    connection.cwnd = window;
    note(window);
    if (connection.ssthresh !== ssthresh) connection.journal?.note(REMEMBER, ssthresh, cwnd, connection.ssthresh);
    connection.record(EventKind.Decay);
  }

  private validate(): void {
    this.validatedAt = this.connection.clock.now;
    this.used = 0;
  }
}
