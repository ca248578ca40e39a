import type { TimerSettings } from '../../../scenario/model';
import { formatTime } from '../../../units/format';
import type { Alarm } from '../../core/clock';
import { reading, type Reading } from '../../core/reading';
import { defineRule, type Rule } from '../../trace/rules';
import type { AckNews, Connection } from '../connection';
import type { Estimator } from './estimator';
import { createEstimator } from './estimators';
import { TICK_SLACK, Wheel } from './wheel';

const KARN = defineRule({
  id: 'karn',
  on: 'ack',
  code: 'if a retransmission came between: take no RTT sample',
  source: 'RFC 6298 §3',
  minor: true,
  say: () => 'No RTT sample, by Karn’s rule: after a retransmission, an ACK does not show which copy it answers.',
});

const RESTART = defineRule({
  id: 'restart-on-resend',
  on: 'send',
  code: 'when the oldest segment is resent: restart the timer',
  source: 'as in Linux',
  minor: true,
  say: (rto) => `This is the oldest segment, so it gets a whole RTO of ${formatTime(rto)} from now.`,
});

/** With no floor and a path of no length, a timeout of zero would stop the clock. */
const SHORTEST_TIMEOUT = 1e-6;

/** The one retransmission timer of RFC 6298 §5, and the choice of which ACKs give it a sample. */
export class RetransmitTimer {
  readonly estimator: Estimator;
  readonly wheel: Wheel;
  startedAt = NaN;
  /** Another timer that takes this one's place while it runs. */
  standIn: Alarm | null = null;
  /** The byte whose acknowledgement gives the next sample; Infinity if no segment is being timed. */
  private timedEnd = Infinity;
  private timedFrom = NaN;
  /** The byte whose acknowledgement would have given a sample but for Karn's rule. */
  private spoiledEnd = Infinity;
  private readonly settings: TimerSettings;
  private readonly everyAck: boolean;
  private readonly tick: number;
  /** A timeout longer than this is used as it is. */
  private readonly plainAbove: number;

  constructor(
    private readonly connection: Connection,
    readonly alarm: Alarm,
  ) {
    this.settings = connection.settings.timer;
    this.everyAck = this.settings.everyAck;
    this.tick = this.settings.tick;
    this.plainAbove = this.tick > 0 || this.settings.wheel > 0 ? Infinity : SHORTEST_TIMEOUT;
    this.wheel = new Wheel(connection, alarm);
    this.estimator = createEstimator(connection, this.settings, connection.journal);
  }

  get rules(): Rule[] {
    const restart = this.settings.restartOnResend ? [RESTART] : [];
    return [...restart, ...(this.obeysKarn ? [KARN] : []), ...this.wheel.rules, ...this.estimator.rules];
  }

  /** Timestamps tell the copies apart, and so lift Karn's rule (RFC 6298 §3). */
  private get obeysKarn(): boolean {
    return this.settings.karn && !this.connection.settings.timestamps;
  }

  isLent(): boolean {
    return this.standIn !== null && this.standIn.running;
  }

  restart(): void {
    const { clock, rto } = this.connection;
    this.startedAt = clock.now;
    if (rto > this.plainAbove) this.alarm.set(clock.now + rto);
    else this.start(rto);
  }

  /** What is left of an RTO that began when the oldest segment was last sent. */
  oldestRemaining(): number {
    const { clock, rto, segments } = this.connection;
    return segments.sentAt(segments.first) + rto - clock.now;
  }

  resumeForOldest(): void {
    const { segments } = this.connection;
    this.startedAt = segments.sentAt(segments.first);
    this.start(this.oldestRemaining());
  }

  /** RFC 6298 §5.3. While what was sent before its resending still arrives, the oldest segment is not late either. */
  isRestartedBy(news: AckNews): boolean {
    return news.acked > 0 || this.sacksOlderSegment(news);
  }

  onNewSegment(): void {
    if (this.timedEnd === Infinity) this.timeUntil(this.connection.highest);
    if (!this.alarm.running && !this.isLent()) this.restart();
  }

  /**
   * Any retransmission spoils the measurement, as in BSD: the ACK for a timed segment beyond the hole would wait for
   * the repair. Without Karn's rule the measurement runs on from the first transmission.
   */
  onRetransmission(segment: number): void {
    if (this.obeysKarn) {
      if (this.timedEnd !== Infinity) this.spoiledEnd = this.timedEnd;
      this.timedEnd = Infinity;
    } else if (this.timedEnd === Infinity) {
      this.timeUntil(this.connection.segments.endOf(segment));
    }
    const restarts = this.settings.restartOnResend && segment === this.connection.segments.first;
    if (restarts) this.connection.journal?.note(RESTART, this.connection.rto);
    if (restarts || !this.alarm.running) this.restart();
  }

  /** An ACK that SACKs something new, and does not advance. */
  onSack(news: AckNews): void {
    if (this.settings.sackSamples && news.sackedSentAt >= 0) this.sampleSince(news.sackedSentAt);
  }

  /** `una` has advanced. `echo` is the ACK's timestamp echo. */
  onNewAck(news: AckNews, echo: number): void {
    if (this.everyAck || this.connection.una >= this.timedEnd) this.measure(news, echo);
    else if (this.connection.una >= this.spoiledEnd) this.noteKarn();
  }

  /** Takes a sample of the time since `sentAt`, as a clock of the timer's granularity reads it. */
  sampleSince(sentAt: number): void {
    const { now } = this.connection.clock;
    this.sample(this.tick > 0 ? (this.ticksAt(now) - this.ticksAt(sentAt)) * this.tick : now - sentAt);
  }

  inspect(): Reading[] {
    return [
      reading('deadline', this.alarm.running ? this.alarm.deadline : 'stopped', 'moment'),
      ...this.estimator.inspect(),
    ];
  }

  private sacksOlderSegment({ sackedSentAt }: AckNews): boolean {
    const { segments } = this.connection;
    return this.settings.restartOnResend && sackedSentAt < segments.sentAt(segments.first);
  }

  private measure(news: AckNews, echo: number): void {
    const { una, clock, settings } = this.connection;
    const timed = una >= this.timedEnd;
    if (timed) this.timedEnd = Infinity;
    if (settings.timestamps) this.sampleSince(echo);
    else if (this.everyAck && !Number.isNaN(news.rtt)) this.sampleSince(clock.now - news.rtt);
    else if (timed) this.sampleSince(this.timedFrom);
    else if (una >= this.spoiledEnd) this.noteKarn();
  }

  private sample(rtt: number): void {
    this.spoiledEnd = Infinity;
    this.connection.sampled = true;
    this.estimator.sample(rtt);
  }

  private noteKarn(): void {
    this.spoiledEnd = Infinity;
    this.connection.journal?.note(KARN);
  }

  private timeUntil(end: number): void {
    this.timedEnd = end;
    this.timedFrom = this.connection.clock.now;
  }

  private start(wait: number): void {
    if (this.tick > 0 && this.settings.wheel === 0) this.alarm.set(this.expiryOnTick(wait));
    else this.wheel.start(wait > SHORTEST_TIMEOUT ? wait : SHORTEST_TIMEOUT);
  }

  private ticksAt(time: number): number {
    return Math.floor(time / this.tick + TICK_SLACK);
  }

  /**
   * BSD counts whole ticks down from the last one, and so can fire up to a tick early (Jacobson and Karels 1988,
   * appendix A.2, allow for this). RFC 6298 §5 forbids firing early, so its timer waits for the next tick.
   */
  private expiryOnTick(wait: number): number {
    const { clock } = this.connection;
    const from = this.settings.estimator === 'rfc6298' ? clock.now / this.tick : this.ticksAt(clock.now);
    return Math.max(Math.ceil(from + wait / this.tick - TICK_SLACK), this.ticksAt(clock.now) + 1) * this.tick;
  }
}
