import { formatTime as time, sentence } from '../../../units/format';
import { reading, type Reading } from '../../core/reading';
import { holdReals } from '../../core/real';
import { defineRule, type Rule } from '../../trace/rules';
import { Estimator } from './estimator';

const SOURCE = 'Sarolahti and Kuznetsov 2002, as in Linux';

const FIRST_SAMPLE = defineRule({
  id: 'rtt-first-linux',
  on: 'ack',
  code: 'first RTT sample R: SRTT = R; RTTVAR = R / 2; RTO = SRTT + max(K × RTTVAR, timer.margin)',
  source: SOURCE,
  minor: true,
  say: (rtt, k, rttvar, margin, rto) =>
    sentence`First RTT sample: SRTT = ${time(rtt)}; RTO = ${time(rtt)} + max(${k} × ${time(rttvar)}, ${time(margin)}) = ${time(rto)}.`,
});

const SAMPLE = defineRule({
  id: 'rtt-sample-linux',
  on: 'ack',
  code: 'RTT sample R: smooth SRTT and RTTVAR; RTO = SRTT + a spread that follows K × RTTVAR up at once, down slowly',
  source: SOURCE,
  minor: true,
  say: (rtt, before, alpha, srtt, rttvar, spread, rto) =>
    sentence`RTT sample ${time(rtt)}: SRTT = ${1 - alpha} × ${time(before)} + ${alpha} × ${time(rtt)} = ${time(srtt)}; RTTVAR = ${time(rttvar)}; with the spread of recent round trips, RTO = ${time(srtt)} + ${time(spread)} = ${time(rto)}.`,
});

/** An RTT that falls is no reason to wait longer, so it moves the deviation this much less. */
const FALLING_WEIGHT = 1 / 8;

/** How far the spread comes down each round trip, towards that round's peak. */
const SPREAD_GAIN = 1 / 4;

/** With a sample on every ACK the deviation soon forgets, so Linux keeps its peak for some round trips. */
export class PeakDeviation extends Estimator {
  protected readonly ownRules: Rule[] = [FIRST_SAMPLE, SAMPLE];
  private spread = Math.max(this.settings.k * this.vitals.rttvar, this.settings.margin);
  private roundPeak = this.spread;
  private roundEnd = 0;

  constructor(...parts: ConstructorParameters<typeof Estimator>) {
    super(...parts);
    holdReals(this, 'roundEnd');
  }

  override inspect(): Reading[] {
    return [reading('spread', this.spread, 'time'), reading('peak_this_round', this.roundPeak, 'time')];
  }

  protected estimate(rtt: number): number {
    const { vitals, journal } = this;
    const { alpha, beta, k, margin } = this.settings;
    const { srtt, rttvar } = vitals;
    if (Number.isNaN(srtt)) {
      vitals.srtt = rtt;
      vitals.rttvar = rtt / 2;
      this.spread = this.roundPeak = Math.max(k * vitals.rttvar, margin);
      this.roundEnd = vitals.next;
      journal?.note(FIRST_SAMPLE, rtt, k, vitals.rttvar, margin, this.timeout());
    } else {
      const excess = Math.abs(rtt - srtt) - rttvar;
      vitals.srtt += alpha * (rtt - srtt);
      vitals.rttvar += beta * excess * (rtt < srtt && excess > 0 ? FALLING_WEIGHT : 1);
      this.followPeak();
      journal?.note(SAMPLE, rtt, srtt, alpha, vitals.srtt, vitals.rttvar, this.spread, this.timeout());
    }
    return this.timeout();
  }

  protected timeout(): number {
    return this.vitals.srtt + this.spread;
  }

  private followPeak(): void {
    const { una, next, rttvar } = this.vitals;
    this.roundPeak = Math.max(this.roundPeak, this.settings.k * rttvar);
    this.spread = Math.max(this.spread, this.roundPeak);
    // Where no bytes are sent, as in a timer exercise, each sample is a round trip.
    if (next > 0 && una <= this.roundEnd) return;
    this.spread -= SPREAD_GAIN * (this.spread - this.roundPeak);
    this.roundPeak = this.settings.margin;
    this.roundEnd = next;
  }
}
