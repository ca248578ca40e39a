import type { TimerSettings } from '../../../scenario/model';
import { formatTime as time } from '../../../units/format';
import type { Reading } from '../../core/reading';
import type { Journal, Vitals } from '../../trace/journal';
import { defineRule, type Rule } from '../../trace/rules';

const BOUNDED = defineRule({
  id: 'rto-bounds',
  on: 'ack',
  code: 'keep RTO between timer.min and timer.max',
  source: 'RFC 6298 §2.4, §2.5',
  minor: true,
  say: (wanted, rto) => `That is ${rto > wanted ? 'below the floor' : 'above the ceiling'}, so RTO = ${time(rto)}.`,
});

// RFC 6298 sets the floor at 1 s, so another floor must not be taught as its rule.
const FLOORED = defineRule({
  ...BOUNDED,
  id: 'rto-floor',
  code: 'keep RTO at timer.min or more',
  source: 'timer.min; RFC 6298 §2.4 has 1 s',
});

const MARGIN = defineRule({
  id: 'rto-margin',
  on: 'ack',
  code: 'RTO = max(RTO, SRTT + timer.margin)',
  source: 'timer.margin, as in Linux; RFC 6298 §2.4 has a fixed floor',
  minor: true,
  say: (srtt, margin, rto) => `The margin is wider: RTO = ${time(srtt)} + ${time(margin)} = ${time(rto)}.`,
});

const BACK_OFF = defineRule({
  id: 'backoff',
  on: 'timeout',
  code: 'RTO = min(2 × RTO, timer.max)',
  source: 'RFC 6298 §5.5',
  minor: true,
  say: (before, max, rto) => `RTO = min(2 × ${time(before)}, ${time(max)}) = ${time(rto)}.`,
});

/** Turns RTT samples into a retransmission timeout. Each kind of estimator supplies `estimate`. */
export abstract class Estimator {
  protected abstract readonly ownRules: Rule[];

  constructor(
    protected readonly vitals: Vitals,
    protected readonly settings: TimerSettings,
    protected readonly journal: Journal | null,
  ) {
    vitals.rto = settings.initial;
    vitals.srtt = settings.srtt;
    vitals.rttvar = Number.isNaN(settings.rttvar) ? settings.srtt / 2 : settings.rttvar;
  }

  get rules(): Rule[] {
    const { margin, backoff, min } = this.settings;
    const floor = min === 1 || min === 0 ? [] : [FLOORED];
    return [...this.ownRules, ...(margin > 0 ? [MARGIN] : []), ...floor, BOUNDED, ...(backoff ? [BACK_OFF] : [])];
  }

  /** Sets the first RTO from a starting state, if the scenario gives one. */
  start(): void {
    const { vitals, settings } = this;
    if (Number.isNaN(vitals.srtt)) return;
    vitals.rto = Math.min(Math.max(this.timeout(), vitals.srtt + settings.margin, settings.min), settings.max);
  }

  sample(rtt: number): void {
    const { vitals, journal } = this;
    const { min, max, margin } = this.settings;
    vitals.rtt = rtt;
    let wanted = this.estimate(rtt);
    if (margin > 0 && vitals.srtt + margin > wanted) {
      wanted = vitals.srtt + margin;
      journal?.note(MARGIN, vitals.srtt, margin, wanted);
    }
    vitals.rto = Math.min(Math.max(wanted, min), max);
    if (vitals.rto !== wanted) journal?.note(wanted < min && min !== 1 ? FLOORED : BOUNDED, wanted, vitals.rto);
  }

  backOff(): void {
    const { vitals, settings } = this;
    if (!settings.backoff) return;
    const before = vitals.rto;
    vitals.rto = Math.min(2 * before, settings.max);
    this.journal?.note(BACK_OFF, before, settings.max, vitals.rto);
  }

  inspect(): Reading[] {
    return [];
  }

  /** Takes in a sample, notes its rule, and gives the new timeout before any bound. */
  protected abstract estimate(rtt: number): number;

  /** The timeout that the present state gives, before any bound. */
  protected abstract timeout(): number;
}
