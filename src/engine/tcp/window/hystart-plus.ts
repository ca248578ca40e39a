import { formatTime as time, sentence } from '../../../units/format';
import { reading, type Reading } from '../../core/reading';
import { defineRule, type Rule } from '../../trace/rules';
import type { AckNews } from '../connection';
import { ENOUGH_SAMPLES, riseThreshold, RttRounds } from './rtt-rounds';
import { SlowStart } from './slow-start';

const SOURCE = 'RFC 9406 §4.2';

const GROW = defineRule({
  id: 'hystart-grow',
  on: 'ack',
  code: 'in the first slow start: cwnd += min(acked, 8 × SMSS), or a quarter of that while conservative',
  source: SOURCE,
  say: (before, counted, divisor, cwnd) =>
    divisor === 1
      ? sentence`Slow start: cwnd = ${before} + ${counted} = ${cwnd} B.`
      : sentence`Conservative slow start: cwnd = ${before} + ${counted} / ${divisor} = ${cwnd} B.`,
});

const CAUTION = defineRule({
  id: 'hystart-conservative',
  on: 'ack',
  code: 'if the round’s least RTT has risen by an eighth (4 to 16 ms): turn conservative',
  source: SOURCE,
  say: (rtt, last, rise) =>
    `This round’s least RTT, ${time(rtt)}, has reached ${time(last)} + ${time(rise)}: slow start turns conservative.`,
});

const RESUME = defineRule({
  id: 'hystart-resume',
  on: 'ack',
  code: 'if it then falls again: back to full slow start',
  source: SOURCE,
  say: (rtt, baseline) =>
    `The RTT has fallen to ${time(rtt)}, below ${time(baseline)}, so the rise was no queue: full slow start resumes.`,
});

const FINISH = defineRule({
  id: 'hystart-finish',
  on: 'ack',
  code: 'after 5 conservative rounds: ssthresh = cwnd',
  source: SOURCE,
  say: (rounds, ssthresh) => sentence`After ${rounds} conservative rounds, ssthresh = cwnd = ${ssthresh} B.`,
});

// RFC 9406 §4.3.
const MOST_SEGMENTS_FOR_AN_ACK = 8;
const CONSERVATIVE_DIVISOR = 4;
const CONSERVATIVE_ROUNDS = 5;

/** HyStart++: when the RTT rises it slows down, and only if it stays high does it stop. */
export class HyStartPlus extends SlowStart {
  private readonly rounds = new RttRounds();
  /** The RTT that turned it conservative; NaN while it is not. */
  private baseline = NaN;
  private conservativeRounds = 0;
  /** It is for the first slow start only (RFC 9406 §4.3). */
  private isOver = false;

  override get rules(): Rule[] {
    return [GROW, CAUTION, RESUME, FINISH, ...super.rules];
  }

  override observe(news: AckNews): void {
    const { connection } = this;
    this.isOver ||= connection.cwnd >= connection.ssthresh;
    if (this.isOver) return;
    this.rounds.observe(news);
    if (Number.isNaN(this.baseline) || !news.endsRound || ++this.conservativeRounds < CONSERVATIVE_ROUNDS) return;
    connection.ssthresh = connection.cwnd;
    connection.journal?.note(FINISH, CONSERVATIVE_ROUNDS, connection.ssthresh);
  }

  override onCongestion(): void {
    this.isOver = true;
  }

  override grow(news: AckNews): void {
    if (this.isOver) return super.grow(news);
    const { connection } = this;
    const { cwnd, mss, journal } = connection;
    const { current, last, samples } = this.rounds;
    const conservative = !Number.isNaN(this.baseline);
    const counted = connection.pacingRate > 0 ? news.acked : Math.min(news.acked, MOST_SEGMENTS_FOR_AN_ACK * mss);
    const divisor = conservative ? CONSERVATIVE_DIVISOR : 1;
    connection.cwnd += counted / divisor;
    journal?.note(GROW, cwnd, counted, divisor, connection.cwnd);
    if (samples < ENOUGH_SAMPLES) return;
    // A nanosecond's slack: on a steady path the rounding of the clock must not pass for a fall.
    if (conservative && current < this.baseline - 1e-9) {
      journal?.note(RESUME, current, this.baseline);
      this.baseline = NaN;
    } else if (!conservative && current >= last + riseThreshold(last)) {
      journal?.note(CAUTION, current, last, riseThreshold(last));
      this.baseline = current;
      this.conservativeRounds = 0;
    }
  }

  override inspect(): Reading[] {
    const stage = this.isOver ? 'over' : Number.isNaN(this.baseline) ? 'full speed' : 'conservative';
    return [
      reading('hystart', stage),
      reading('round_least_rtt', this.rounds.current, 'time'),
      reading('last_round_least_rtt', this.rounds.last, 'time'),
    ];
  }
}
