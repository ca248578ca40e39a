import { formatTime as time, sentence } from '../../../units/format';
import { reading, type Reading } from '../../core/reading';
import { EventKind } from '../../trace/events';
import { defineRule, type Rule } from '../../trace/rules';
import type { AckNews } from '../connection';
import { IdlePolicy } from './idle-policy';

const KEEP = defineRule({
  id: 'non-validated',
  on: 'ack',
  code: 'while pipeACK < cwnd / 2: keep cwnd, and grow it only if it is full',
  source: 'RFC 7661 §4.4',
  say: (pipeAck, cwnd) =>
    sentence`cwnd stays: pipeACK (${pipeAck} B) is under half of it (${cwnd} B), and it is not full.`,
});

const EXPIRE = defineRule({
  id: 'non-validated-expiry',
  on: 'send',
  code: 'after 5 minutes of that: ssthresh = max(ssthresh, ¾ × cwnd); cwnd = max(cwnd / 2, initial window)',
  source: 'RFC 7661 §4.4.3',
  say: (since, before, times, initial, cwnd, ssthresh) =>
    sentence`The window has not been validated for ${time(since)}: cwnd = max(${before} / 2^${times}, ${initial}) = ${cwnd} B${ssthresh < Infinity ? sentence`; ssthresh = ${ssthresh} B` : ''}.`,
});

const AFTER_LOSS = defineRule({
  id: 'non-validated-loss',
  on: 'recovery',
  code: 'if the loss came while not validated: ssthresh = cwnd = (max(pipeACK, FlightSize) − resent) / 2',
  source: 'RFC 7661 §4.4.1',
  say: (used, resent, mss, cwnd) =>
    sentence`The loss came in a window that was not validated: ssthresh = cwnd = max((${used} − ${resent}) / 2, ${mss}) = ${cwnd} B.`,
});

const NON_VALIDATED_PERIOD = 300;
const LEAST_SAMPLING_PERIOD = 1;

/** New congestion window validation: an unused window is kept for five minutes, but does not grow (RFC 7661). */
export class NewWindowValidation extends IdlePolicy {
  override readonly rules: Rule[] = [KEEP, EXPIRE, AFTER_LOSS];
  /** The bytes acknowledged in each recent round trip that no later one has topped: falling, the oldest first. */
  private samples: { time: number; bytes: number }[] = [];
  private sampleStart = NaN;
  private sampleBytes = 0;
  private validatedAt = NaN;
  /** pipeACK when a loss met a window that was not validated; NaN at any other time. */
  private usedAtLoss = NaN;
  private repeatedAtLoss = 0;
  private timeoutsSeen = 0;

  /** The most that one round trip of late has acknowledged; NaN while it is not defined. */
  private get pipeAck(): number {
    const { clock, srtt } = this.connection;
    const since = clock.now - Math.max(3 * srtt || 0, LEAST_SAMPLING_PERIOD);
    const open = this.sampleStart >= since ? this.sampleBytes : 0;
    const isDefined = this.samples.length > 0 || clock.now - this.sampleStart >= srtt;
    return isDefined ? Math.max(this.samples.find(({ time }) => time >= since)?.bytes ?? 0, open) : NaN;
  }

  private get isValidated(): boolean {
    return !(this.pipeAck < this.connection.cwnd / 2);
  }

  override onAck(news: AckNews): boolean {
    const { connection } = this;
    if (connection.timeouts > this.timeoutsSeen) this.forget();
    if (connection.recovering || news.acked === 0) return true;
    this.measure(news.acked);
    if (this.isValidated) this.validatedAt = connection.clock.now;
    else if (!news.windowWasFull) connection.journal?.note(KEEP, this.pipeAck, connection.cwnd);
    return this.isValidated || news.windowWasFull;
  }

  /** A sender that always has something outstanding never comes to `beforeSend`. */
  override afterSend(): void {
    if (!this.connection.recovering) this.beforeSend();
  }

  override beforeSend(): void {
    const { connection } = this;
    const { cwnd, initialWindow, clock } = connection;
    const since = clock.now - this.validatedAt;
    const times = Math.floor(since / NON_VALIDATED_PERIOD);
    if (!(times >= 1) || cwnd <= initialWindow) return;
    this.validatedAt += times * NON_VALIDATED_PERIOD;
    connection.ssthresh = Math.max(connection.ssthresh, 0.75 * cwnd);
    connection.cwnd = Math.max(cwnd / 2 ** times, initialWindow);
    connection.journal?.note(EXPIRE, since, cwnd, times, initialWindow, connection.cwnd, connection.ssthresh);
    connection.record(EventKind.Decay);
  }

  override windowAtLoss(flight: number): number {
    if (this.connection.timeouts > this.timeoutsSeen) this.forget();
    if (this.isValidated) return flight;
    this.repeatedAtLoss = this.connection.repeatedBytes;
    return (this.usedAtLoss = Math.max(this.pipeAck, flight));
  }

  override onRecovered(): void {
    const { connection, usedAtLoss } = this;
    const { mss } = connection;
    this.forget();
    if (Number.isNaN(usedAtLoss)) return;
    const resent = Math.min(connection.repeatedBytes - this.repeatedAtLoss, usedAtLoss);
    connection.ssthresh = connection.cwnd = Math.max((usedAtLoss - resent) / 2, mss);
    connection.journal?.note(AFTER_LOSS, usedAtLoss, resent, mss, connection.cwnd);
  }

  override inspect(): Reading[] {
    return [reading('pipeACK', this.pipeAck, 'window'), reading('validated', this.isValidated ? 'yes' : 'no')];
  }

  private measure(acked: number): void {
    const { clock, srtt, rto } = this.connection;
    if (clock.now - this.sampleStart < (srtt || rto)) return void (this.sampleBytes += acked);
    if (!Number.isNaN(this.sampleStart)) {
      const since = clock.now - Math.max(3 * srtt || 0, LEAST_SAMPLING_PERIOD);
      this.samples = [
        ...this.samples.filter(({ time, bytes }) => time >= since && bytes > this.sampleBytes),
        { time: this.sampleStart, bytes: this.sampleBytes },
      ];
    }
    this.sampleStart = clock.now;
    this.sampleBytes = acked;
  }

  private forget(): void {
    this.samples = [];
    this.sampleStart = this.usedAtLoss = NaN;
    this.timeoutsSeen = this.connection.timeouts;
  }
}
