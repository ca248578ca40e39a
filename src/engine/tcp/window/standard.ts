import { sentence } from '../../../units/format';
import { reading, type Reading } from '../../core/reading';
import { State } from '../../trace/events';
import { holdReals } from '../../core/real';
import { defineRule, type Rule } from '../../trace/rules';
import { REACHED_THRESHOLD, type AckNews, type Connection } from '../connection';
import { CUT_BASE_RULES, cutBase, deflatedWindow, noteCutBase } from './cut-base';
import type { SlowStart } from './slow-start';
import { WindowRule } from './window-rule';

const COUNT_BYTES = defineRule({
  id: 'avoidance',
  on: 'ack',
  code: 'in avoidance, once cwnd bytes are acknowledged: cwnd += SMSS',
  source: 'RFC 5681 §3.1',
  say: (counted, before, mss, cwnd) =>
    sentence`Avoidance: ${counted} B are acknowledged, a whole window, so cwnd = ${before} + ${mss} = ${cwnd} B.`,
});

const PER_ACK = defineRule({
  id: 'avoidance-per-ack',
  on: 'ack',
  code: 'in avoidance: cwnd += SMSS × SMSS / cwnd, in whole bytes and at least 1',
  source: 'RFC 5681 §3.1, equation 3',
  say: (before, mss, cwnd) => sentence`Avoidance: cwnd = ${before} + max(⌊${mss}² / ${before}⌋, 1) = ${cwnd} B.`,
});

const COUNT_SEGMENTS = defineRule({
  id: 'avoidance-segments',
  on: 'ack',
  code: 'in avoidance, once as many segments are delivered as cwnd holds: cwnd += SMSS',
  source: 'RFC 5681 §3.1, counted as in Linux',
  say: (needed, before, added, cwnd) =>
    sentence`Avoidance: ${needed} segments are delivered, a whole window, so cwnd = ${before} + ${added} = ${cwnd} B.`,
});

const ROUND_DOWN = defineRule({
  id: 'whole-segments',
  on: 'loss',
  code: 'round ssthresh down to whole segments',
  source: 'as in Linux',
  minor: true,
  say: (segments, ssthresh) => sentence`In whole segments that is ${segments}: ssthresh = ${ssthresh} B.`,
});

const HALVE = defineRule({
  id: 'halve',
  on: 'loss',
  code: 'ssthresh = max(W / 2, 2 × SMSS)',
  source: 'RFC 5681 §3.1, equation 4',
  say: (base, mss, ssthresh) => sentence`ssthresh = max(${base} / 2, 2 × ${mss}) = ${ssthresh} B.`,
});

// Equation 4 takes FlightSize, and half of cwnd can be more than it allows.
const HALVE_WINDOW = defineRule({ ...HALVE, source: 'as in Linux; RFC 5681 §3.1 halves FlightSize' });

const MARKED = defineRule({
  id: 'ecn-cut',
  on: 'mark',
  code: 'lower ssthresh from cwnd, and cwnd with it, to no less than SMSS',
  source: 'RFC 3168 §6.1.2',
  say: (before, cwnd) => sentence`cwnd falls from ${before} to ${cwnd} B.`,
});

const CUT_ALREADY = defineRule({
  id: 'ecn-cut-already',
  on: 'loss',
  code: '… unless a mark has cut this window already',
  source: 'RFC 3168 §6.1.2',
  say: (ssthresh) => sentence`A mark has cut this window already, so ssthresh stays at ${ssthresh} B.`,
});

const HALVE_AGAIN = defineRule({
  id: 'halve-again',
  on: 'timeout',
  code: 'if in recovery: ssthresh is at most half of what it was',
  source: 'RFC 5681 §4.3',
  say: (before, mss, ssthresh) =>
    sentence`A timeout in recovery is a second sign of congestion: ssthresh = max(${before} / 2, 2 × ${mss}) = ${ssthresh} B.`,
});

const CUT_ONCE = defineRule({
  id: 'keep-ssthresh-in-recovery',
  on: 'timeout',
  code: 'if in recovery: ssthresh stays',
  source: 'as in Linux; RFC 5681 §4.3 lowers it again',
  say: (ssthresh) => sentence`Recovery has answered this loss, so ssthresh stays at ${ssthresh} B.`,
});

const KEEP_THRESHOLD = defineRule({
  id: 'keep-ssthresh',
  on: 'timeout',
  code: 'if this segment has timed out before: ssthresh stays',
  source: 'RFC 5681 §3.1',
  say: (ssthresh) => sentence`The timer has resent this segment before, so ssthresh stays at ${ssthresh} B.`,
});

const LOSS_WINDOW = defineRule({
  id: 'loss-window',
  on: 'timeout',
  code: 'cwnd = SMSS',
  source: 'RFC 5681 §3.1',
  say: (cwnd) => sentence`cwnd = 1 segment = ${cwnd} B, and slow start begins again.`,
});

const DECREASE_ONLY = defineRule({
  id: 'decrease-only',
  on: 'timeout',
  code: 'with no slow start: decrease cwnd, to no less than SMSS',
  source: 'Jacobson and Karels 1988, §3',
  say: (before, cwnd) => sentence`With no slow start, cwnd only decreases: from ${before} B to ${cwnd} B.`,
});

/**
 * The window of RFC 5681, which Tahoe, Reno, NewReno and SACK share. Most other algorithms replace only its
 * `avoid` and `lowerThreshold`.
 */
export class StandardWindow extends WindowRule {
  override readonly usesThreshold = true;
  /** Bytes acknowledged, or whole segments, towards the next step of avoidance. */
  protected counted = 0;
  private readonly countsBytes: boolean;
  private readonly countsSegments: boolean;
  protected readonly hasSlowStart: boolean;

  constructor(connection: Connection, slowStart: SlowStart) {
    super(connection, slowStart);
    this.countsSegments = connection.settings.wholeSegments;
    this.countsBytes = !connection.settings.perAck && !this.countsSegments;
    this.hasSlowStart = connection.settings.slowStart !== 'off';
    holdReals(this, 'counted');
    if (!this.hasSlowStart) connection.ownState = State.Avoidance;
  }

  get rules(): Rule[] {
    const start = this.hasSlowStart ? [...this.slowStart.rules, REACHED_THRESHOLD] : [];
    const { ecn, cutFrom, secondCut } = this.connection.settings;
    return [
      ...start,
      CUT_BASE_RULES[cutFrom],
      ...this.ownRules,
      ...(this.countsSegments ? [ROUND_DOWN] : []),
      ...(ecn ? [this.markRule, CUT_ALREADY] : []),
      secondCut === 'unrepaired' ? CUT_ONCE : HALVE_AGAIN,
      KEEP_THRESHOLD,
      this.hasSlowStart ? LOSS_WINDOW : DECREASE_ONLY,
    ];
  }

  /** Neither a subclass nor the slow start looks at more of an ACK than the bytes that it covers. */
  get isPlain(): boolean {
    return this.constructor === StandardWindow && this.slowStart.observe === undefined;
  }

  protected get ownRules(): Rule[] {
    return [this.avoidanceRule, this.halveRule];
  }

  private get halveRule(): Rule {
    return this.connection.settings.cutFrom === 'cwnd' ? HALVE_WINDOW : HALVE;
  }

  protected get markRule(): Rule {
    return MARKED;
  }

  protected get avoidanceRule(): Rule {
    return this.countsBytes ? COUNT_BYTES : this.countsSegments ? COUNT_SEGMENTS : PER_ACK;
  }

  override onOpen(quickStartGrant: number): void {
    this.slowStart.onOpen?.(quickStartGrant);
  }

  override observe(news: AckNews): void {
    this.slowStart.observe?.(news);
  }

  override grow(news: AckNews): void {
    if (this.connection.cwnd < this.connection.ssthresh && this.hasSlowStart) this.slowStart.grow(news);
    else this.avoid(news);
  }

  override onLoss(flight: number): void {
    const { una, markedUntil, recovering, journal, ssthresh } = this.connection;
    if (una < markedUntil && !recovering) journal?.note(CUT_ALREADY, ssthresh);
    else this.answerLoss(flight);
  }

  override onMark(): void {
    const { connection } = this;
    const { cwnd, mss } = connection;
    this.answerCongestion(cwnd);
    connection.cwnd = Math.min(connection.ssthresh, Math.max(connection.whole(this.decreased(cwnd)), mss));
    connection.journal?.note(MARKED, cwnd, connection.cwnd);
  }

  override onCollapse(flight: number, again: boolean): void {
    const { connection } = this;
    const { ssthresh, mss, journal, recovering } = connection;
    const window = deflatedWindow(connection);
    const halved = Math.max(ssthresh / 2, 2 * mss);
    this.counted = 0;
    if (again) {
      journal?.note(KEEP_THRESHOLD, ssthresh);
    } else if (recovering && connection.settings.secondCut === 'unrepaired') {
      journal?.note(CUT_ONCE, ssthresh);
    } else if (recovering && halved <= this.decreased(cutBase(connection, flight))) {
      connection.ssthresh = halved;
      journal?.note(HALVE_AGAIN, ssthresh, mss, halved);
      this.roundThreshold();
    } else {
      this.answerLoss(flight);
    }
    this.slowStart.onCollapse?.();
    connection.cwnd = this.hasSlowStart ? mss : Math.max(connection.whole(this.decreased(window)), mss);
    if (this.hasSlowStart) journal?.note(LOSS_WINDOW, mss);
    else journal?.note(DECREASE_ONLY, window, connection.cwnd);
  }

  override onUndo(cwnd: number, ssthresh: number): void {
    const { connection } = this;
    connection.cwnd = Math.max(deflatedWindow(connection), cwnd);
    connection.ssthresh = Math.max(connection.ssthresh, ssthresh);
  }

  override inspect(): Reading[] {
    const { ownRules, counted } = this;
    return [
      ...(ownRules.includes(COUNT_BYTES) ? [reading('bytes_acked', counted, 'bytes')] : []),
      ...(ownRules.includes(COUNT_SEGMENTS) ? [reading('segments_counted', counted, 'count')] : []),
      ...this.slowStart.inspect(),
    ];
  }

  private answerLoss(flight: number): void {
    noteCutBase(this.connection, flight);
    this.answerCongestion(cutBase(this.connection, flight));
  }

  private answerCongestion(base: number): void {
    this.counted = 0;
    this.lowerThreshold(base);
    this.roundThreshold();
    this.slowStart.onCongestion?.();
  }

  private roundThreshold(): void {
    const { connection } = this;
    const whole = connection.whole(connection.ssthresh);
    if (whole < connection.ssthresh) connection.journal?.note(ROUND_DOWN, whole / connection.mss, whole);
    connection.ssthresh = whole;
  }

  protected avoid(news: AckNews): void {
    if (this.countsBytes) this.avoidByBytes(news);
    else if (this.countsSegments) this.avoidBySegments(news);
    else this.avoidPerAck();
  }

  private avoidBySegments(news: AckNews): void {
    const { connection } = this;
    const { cwnd, mss } = connection;
    const needed = Math.max(Math.floor(cwnd / mss), 1);
    if (this.addSegmentEvery(needed, news.segments))
      connection.journal?.note(COUNT_SEGMENTS, needed, cwnd, connection.cwnd - cwnd, connection.cwnd);
  }

  /** Linux's counter: a segment of cwnd for every `needed` that are counted. True if cwnd has grown. */
  protected addSegmentEvery(needed: number, count: number): boolean {
    if (this.counted + count < needed) {
      this.counted += count;
      return false;
    }
    // What was counted towards a slower pace earns one segment, and no more.
    const overdue = this.counted >= needed ? 1 : 0;
    const counted = (overdue ? 0 : this.counted) + count;
    const added = overdue + Math.floor(counted / needed);
    this.counted = counted % needed;
    this.connection.cwnd += added * this.connection.mss;
    return added > 0;
  }

  private avoidByBytes(news: AckNews): void {
    if (!this.countsWholeWindow(news)) return;
    const { connection } = this;
    const { cwnd, mss } = connection;
    connection.cwnd = cwnd + mss;
    connection.journal?.note(COUNT_BYTES, this.counted + cwnd, cwnd, mss, connection.cwnd);
  }

  private avoidPerAck(): void {
    const { connection } = this;
    const { cwnd, mss } = connection;
    // In whole bytes, as the RFC's note on integer arithmetic assumes.
    const step = Math.floor((mss * mss) / cwnd);
    connection.cwnd = cwnd + (step > 1 ? step : 1);
    connection.journal?.note(PER_ACK, cwnd, mss, connection.cwnd);
  }

  /** Byte counting (RFC 3465 §2.1): true each time that a window's worth has been acknowledged. */
  protected countsWholeWindow(news: AckNews): boolean {
    this.counted += news.acked;
    if (this.counted < this.connection.cwnd) return false;
    this.counted -= this.connection.cwnd;
    return true;
  }

  /** What congestion leaves of a window, before any floor. */
  protected decreased(window: number): number {
    return window / 2;
  }

  /** `base` is W: what the cut is taken from. */
  protected lowerThreshold(base: number): void {
    const { connection } = this;
    connection.ssthresh = Math.max(base / 2, 2 * connection.mss);
    connection.journal?.note(this.halveRule, base, connection.mss, connection.ssthresh);
  }
}
