import { formatTime as time, plural, sentence } from '../../../units/format';
import { reading, type Reading } from '../../core/reading';
import { defineRule, type Rule } from '../../trace/rules';
import { Estimator } from './estimator';

const SOURCE = 'Jacobson and Karels 1988, appendix A.2';

const FIRST_SAMPLE = defineRule({
  id: 'rtt-first-scaled',
  on: 'ack',
  code: 'first sample of m ticks: sa = m / α; sv = (m / 2) / β',
  source: `${SOURCE}, which leaves the start open; this is RFC 6298 §2.2`,
  minor: true,
  say: (ticks, sa, sv, mean, spread, rto) =>
    sentence`First RTT sample, ${plural(ticks, 'tick')}: sa = ${sa}; sv = ${sv}; RTO = ${mean} + ${spread} ticks = ${time(rto)}.`,
});

const SAMPLE = defineRule({
  id: 'rtt-sample-scaled',
  on: 'ack',
  code: 'sample of m ticks: e = m − ⌊α sa⌋; sa += e; sv += |e| − ⌊β sv⌋; RTO = ⌊α sa⌋ + ⌊K β sv⌋',
  source: SOURCE,
  minor: true,
  say: (ticks, predicted, error, sa, decay, sv, mean, spread, rto) =>
    sentence`RTT sample of ${plural(ticks, 'tick')}: e = ${ticks} − ${predicted} = ${error}; sa += e gives ${sa}; sv += |e| − ${decay} gives ${sv}; RTO = ${mean} + ${spread} ticks = ${time(rto)}.`,
});

/** The unit of a clock that is given no tick. */
const MILLISECOND = 0.001;

/** A shift to the right, for gains that are powers of two. */
const truncate = (value: number): number => Math.floor(value + 1e-9);

/** Mean and deviation in scaled integers. The truncations are part of the design: their bias rounds the timeout up. */
export class ScaledIntegerEstimator extends Estimator {
  protected readonly ownRules: Rule[] = [FIRST_SAMPLE, SAMPLE];
  private readonly unit = this.settings.tick || MILLISECOND;
  private sa = Math.round(this.vitals.srtt / this.unit / this.settings.alpha);
  private sv = Math.round(this.vitals.rttvar / this.unit / this.settings.beta);

  override inspect(): Reading[] {
    return [reading('sa', this.sa, 'count'), reading('sv', this.sv, 'count')];
  }

  protected estimate(rtt: number): number {
    const { vitals, journal, unit } = this;
    const { alpha, beta } = this.settings;
    const ticks = Math.round(rtt / unit);
    if (Number.isNaN(this.sa)) {
      this.sa = Math.round(ticks / alpha);
      this.sv = Math.round(ticks / 2 / beta);
      journal?.note(FIRST_SAMPLE, ticks, this.sa, this.sv, this.mean(), this.spread(), this.timeout());
    } else {
      const [predicted, decay] = [this.mean(), truncate(this.sv * beta)];
      const error = ticks - predicted;
      this.sa += error;
      this.sv += Math.abs(error) - decay;
      journal?.note(
        SAMPLE,
        ticks,
        predicted,
        error,
        this.sa,
        decay,
        this.sv,
        this.mean(),
        this.spread(),
        this.timeout(),
      );
    }
    vitals.srtt = this.sa * alpha * unit;
    vitals.rttvar = this.sv * beta * unit;
    return this.timeout();
  }

  protected timeout(): number {
    return (this.mean() + this.spread()) * this.unit;
  }

  private mean(): number {
    return truncate(this.sa * this.settings.alpha);
  }

  private spread(): number {
    return truncate(this.sv * this.settings.beta * this.settings.k);
  }
}
