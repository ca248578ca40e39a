import { sentence } from '../../../../units/format';
import { holdReals } from '../../../core/real';
import { defineRule, type Rule } from '../../../trace/rules';
import type { Connection } from '../../connection';

const EXTRA = defineRule({
  id: 'bbr-extra-acked',
  on: 'ack',
  code: 'extra_acked = the most that ACKs have run ahead of BtlBw in the last 5 to 10 rounds',
  source: 'draft-cardwell-iccrg-bbr-congestion-control-02 §4.5.5, as Linux has it',
  minor: true,
  say: (extra) => sentence`In recent rounds, ACKs have run up to ${extra} B ahead of the bandwidth.`,
});

const ROUNDS_IN_SLOT = 5;

/** The longest silence between bunches that is allowed for. */
const LONGEST_SILENCE = 0.1;

/** Measures how far ACKs come in bunches. The sender needs that much more window to send through the silences. */
export class AckBunching {
  readonly rules: Rule[] = [EXTRA];
  /** The largest excess of the last five rounds or fewer, and of the five before. */
  private recent = 0;
  private earlier = 0;
  private rounds = 0;
  private bunchStartedAt = 0;
  private bunchBytes = 0;

  constructor(private readonly connection: Connection) {
    holdReals(this, 'recent', 'earlier', 'bunchStartedAt', 'bunchBytes');
  }

  get extra(): number {
    return Math.max(this.recent, this.earlier);
  }

  /** `bandwidth` is in bytes a second. */
  allowance(bandwidth: number): number {
    return Math.min(this.extra, this.connection.whole(bandwidth * LONGEST_SILENCE));
  }

  startBunch(): void {
    this.bunchStartedAt = this.connection.clock.now;
    this.bunchBytes = 0;
  }

  onAck(delivered: number, bandwidth: number, startsRound: boolean): void {
    const { connection, extra } = this;
    if (startsRound && ++this.rounds === ROUNDS_IN_SLOT) {
      this.earlier = this.recent;
      this.recent = this.rounds = 0;
    }
    if (this.bunchBytes <= this.expected(bandwidth)) this.startBunch();
    this.bunchBytes += delivered;
    this.recent = Math.max(this.recent, Math.min(this.bunchBytes - this.expected(bandwidth), connection.cwnd));
    if (this.extra !== extra) connection.journal?.note(EXTRA, this.extra);
  }

  private expected(bandwidth: number): number {
    return this.connection.whole(bandwidth * (this.connection.clock.now - this.bunchStartedAt));
  }
}
