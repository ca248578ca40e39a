import { sentence } from '../../../units/format';
import { Flag } from '../../network/packet';
import { reading, type Reading } from '../../core/reading';
import { defineRule, type Rule } from '../../trace/rules';
import type { AckNews } from '../connection';
import { StandardWindow } from './standard';

const SOURCE = 'RFC 1254 §4.4; Jacobson and Karels 1988, appendix D';

const INCREASE = defineRule({
  id: 'decbit-increase',
  on: 'ack',
  code: 'each second window, if under half of its bits were set: cwnd += SMSS',
  source: SOURCE,
  say: (set, acks, before, mss, cwnd) =>
    sentence`${set} of ${acks} ACKs had the congestion bit, under half: cwnd = ${before} + ${mss} = ${cwnd} B.`,
});

const DECREASE = defineRule({
  id: 'decbit-decrease',
  on: 'ack',
  code: '… and if half or more were: cwnd = max(⅞ × cwnd, SMSS)',
  source: SOURCE,
  say: (set, acks, before, mss, cwnd) =>
    sentence`${set} of ${acks} ACKs had the congestion bit, half or more: cwnd = max(0.875 × ${before}, ${mss}) = ${cwnd} B.`,
});

const KEPT_SHARE = 7 / 8;

/** The DEC scheme: lets one window pass so that a change can show, then votes on the bits of the next. */
export class DecbitWindow extends StandardWindow {
  /** Bytes acknowledged since the last decision. */
  private passed = 0;
  private acks = 0;
  private set = 0;

  protected override get ownRules(): Rule[] {
    return [INCREASE, DECREASE, ...super.ownRules.filter((rule) => rule !== this.avoidanceRule)];
  }

  override observe(news: AckNews): void {
    const { connection } = this;
    const { cwnd, mss, journal } = connection;
    if (connection.recovering) return this.startOver();
    if (news.acked === 0) return;
    const window = Math.floor(cwnd / mss) * mss;
    this.passed += news.acked;
    if (this.passed <= window) return;
    this.acks++;
    if (news.flags & Flag.DecBit) this.set++;
    if (this.passed < 2 * window) return;
    if (2 * this.set >= this.acks) {
      connection.cwnd = Math.max(KEPT_SHARE * cwnd, mss);
      journal?.note(DECREASE, this.set, this.acks, cwnd, mss, connection.cwnd);
    } else if (news.windowWasFull || !connection.settings.growWhenLimited) {
      connection.cwnd += mss;
      journal?.note(INCREASE, this.set, this.acks, cwnd, mss, connection.cwnd);
    }
    this.startOver();
  }

  /** Bits heard before a timeout say nothing about the window after it. */
  override onCollapse(flight: number, again: boolean): void {
    super.onCollapse(flight, again);
    this.startOver();
  }

  /** Only the vote grows the window. */
  override grow(): void {}

  override inspect(): Reading[] {
    return [reading('acks_counted', this.acks, 'count'), reading('bits_set', this.set, 'count')];
  }

  private startOver(): void {
    this.passed = this.acks = this.set = 0;
  }
}
