import { formatTime as time, sentence } from '../../../units/format';
import { reading, type Reading } from '../../core/reading';
import { holdReals } from '../../core/real';
import { defineRule, type Rule } from '../../trace/rules';
import type { AckNews, Connection } from '../connection';
import { ByteCountingStart } from './abc';
import { ENOUGH_SAMPLES, riseThreshold } from './rtt-rounds';
import { BY_SEGMENTS } from './slow-start';

const SOURCE = 'Ha and Rhee 2011, as Linux has it';

const TRAIN = defineRule({
  id: 'hystart-train',
  on: 'ack',
  code: 'from 16 segments on, if closely spaced ACKs last half the least RTT: ssthresh = cwnd',
  source: SOURCE,
  say: (length, limit, ssthresh) =>
    sentence`This round’s train of ACKs has lasted ${time(length)}, more than ${time(limit)}: ssthresh = cwnd = ${ssthresh} B.`,
});

const DELAY = defineRule({
  id: 'hystart-delay',
  on: 'ack',
  code: '… or if the round’s RTT has risen by an eighth (4 to 16 ms): ssthresh = cwnd',
  source: SOURCE,
  say: (rtt, least, rise, ssthresh) =>
    sentence`This round’s least RTT, ${time(rtt)}, is above ${time(least)} + ${time(rise)}: ssthresh = cwnd = ${ssthresh} B.`,
});

const LEAST_SEGMENTS = 16;

/** ACKs further apart than this are no train. */
const TRAIN_GAP = 0.002;

/** What the train is allowed for ACKs that the hosts delay. */
const ACK_DELAY = 0.001;

/** Linux's hybrid slow start: it ends when the pipe looks full, before a loss has to say so. */
export class HyStart extends ByteCountingStart {
  private leastRtt = Infinity;
  /** The least RTT of this round, and its number of samples, from 16 segments on. */
  private roundRtt = Infinity;
  private samples = 0;
  private roundStart = 0;
  private trainEnd = -Infinity;
  /** It ends one slow start, and looks again only after a timeout. */
  private hasFired = false;

  constructor(connection: Connection) {
    super(connection);
    holdReals(this, 'roundStart');
  }

  override get rules(): Rule[] {
    return [TRAIN, DELAY, ...(this.connection.settings.wholeSegments ? [BY_SEGMENTS] : super.rules)];
  }

  override grow(news: AckNews): void {
    if (this.connection.settings.wholeSegments) this.growBySegments(news);
    else super.grow(news);
  }

  override observe(news: AckNews): void {
    if (this.hasFired) return;
    const { cwnd, ssthresh, mss, recovering, clock } = this.connection;
    if (news.endsRound) {
      this.roundStart = this.trainEnd = clock.now;
      this.roundRtt = Infinity;
      this.samples = 0;
    }
    if (!(news.rtt >= 0)) return;
    this.leastRtt = Math.min(this.leastRtt, news.rtt);
    if (cwnd >= ssthresh || cwnd < LEAST_SEGMENTS * mss || recovering) return;
    this.hasFired = this.seesTrain() || this.seesDelay(news.rtt);
    if (this.hasFired) this.connection.ssthresh = cwnd;
  }

  override onCollapse(): void {
    this.hasFired = false;
    this.leastRtt = Infinity;
  }

  override inspect(): Reading[] {
    return [reading('least_rtt', this.leastRtt, 'time'), reading('round_least_rtt', this.roundRtt, 'time')];
  }

  private seesTrain(): boolean {
    const { clock, pacingRate, cwnd, journal } = this.connection;
    if (clock.now - this.trainEnd > TRAIN_GAP) return false;
    this.trainEnd = clock.now;
    // Pacing spreads the train over the whole round trip.
    const limit = (this.leastRtt + ACK_DELAY) / (pacingRate > 0 ? 1 : 2);
    if (this.trainEnd - this.roundStart <= limit) return false;
    journal?.note(TRAIN, this.trainEnd - this.roundStart, limit, cwnd);
    return true;
  }

  private seesDelay(rtt: number): boolean {
    const { leastRtt, connection } = this;
    this.roundRtt = Math.min(this.roundRtt, rtt);
    if (++this.samples <= ENOUGH_SAMPLES || this.roundRtt <= leastRtt + riseThreshold(leastRtt)) return false;
    connection.journal?.note(DELAY, this.roundRtt, leastRtt, riseThreshold(leastRtt), connection.cwnd);
    return true;
  }
}
