import { sentence } from '../../../units/format';
import { reading, type Reading } from '../../core/reading';
import { holdReals } from '../../core/real';
import { defineRule, type Rule } from '../../trace/rules';
import type { Connection } from '../connection';

const UNUSED = defineRule({
  id: 'window-not-used',
  on: 'ack',
  code: 'grow only if the window was full in the last round trip; in slow start, up to twice FlightSize',
  source: 'as in Linux, after RFC 2861 §3',
  say: (flight, cwnd, inSlowStart) =>
    inSlowStart
      ? sentence`cwnd stays at ${cwnd} B: slow start goes no further than twice the ${flight} B that were unacknowledged.`
      : sentence`cwnd stays: at most ${flight} B of its ${cwnd} B were in use in the last round trip.`,
});

/** How much of the window the last round trip used. */
export class WindowUse {
  readonly rules: Rule[] = [UNUSED];
  private wasFull = false;
  private largestFlight = 0;
  /** Those two hold until this byte is acknowledged. */
  private holdsUntil = 0;

  constructor(private readonly connection: Connection) {
    holdReals(this, 'largestFlight', 'holdsUntil');
  }

  isUsed(): boolean {
    const { cwnd, ssthresh } = this.connection;
    return this.wasFull || (cwnd < ssthresh && cwnd < 2 * this.largestFlight);
  }

  /** After each try at sending. False if it told nothing: no segment went out, though the window had room. */
  afterSending(sentAny: boolean): boolean {
    const { pipe, flight, mss, cwnd, una, highest } = this.connection;
    const isFull = pipe + mss > cwnd;
    if (!sentAny && !isFull) return false;
    if (isFull || una >= this.holdsUntil || (!this.wasFull && flight > this.largestFlight)) {
      this.wasFull = isFull;
      this.largestFlight = flight;
      this.holdsUntil = highest;
    }
    return true;
  }

  noteUnused(): void {
    const { cwnd, ssthresh, journal } = this.connection;
    journal?.note(UNUSED, this.largestFlight, cwnd, Number(cwnd < ssthresh));
  }

  inspect(): Reading[] {
    return [
      reading('window_was_full', this.wasFull ? 'yes' : 'no'),
      reading('largest_flight', this.largestFlight, 'window'),
    ];
  }
}
