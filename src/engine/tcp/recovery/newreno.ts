import { sentence } from '../../../units/format';
import type { Reading } from '../../core/reading';
import { EventKind } from '../../trace/events';
import { defineRule, type Rule } from '../../trace/rules';
import type { AckNews } from '../connection';
import { OLD_WINDOW } from './recovery';
import { RenoRecovery } from './reno';

const PARTIAL_ACK = defineRule({
  id: 'partial-ack',
  on: 'recovery',
  code: 'on an ACK below recover: resend the oldest segment; stay in recovery',
  source: 'RFC 6582 §3.2, step 3',
  say: (ack, recover, segment) =>
    sentence`A partial ACK: ${ack} is below recover (${recover}), so NewReno stays in recovery and resends segment ${segment}.`,
});

const PARTIAL_DEFLATE = defineRule({
  id: 'partial-deflate',
  on: 'recovery',
  code: '… and cwnd = max(cwnd − acked + SMSS, SMSS)',
  source: 'RFC 6582 §3.2, step 3',
  say: (before, acked, back, mss, cwnd) => sentence`cwnd = max(${before} − ${acked} + ${back}, ${mss}) = ${cwnd} B.`,
});

const FULL_ACK = defineRule({
  id: 'full-ack',
  on: 'recovery',
  code: 'on an ACK that reaches recover: cwnd = ssthresh; leave recovery',
  source: 'RFC 6582 §3.2, step 3',
  say: (cwnd, recover) => sentence`All up to recover (${recover}) is acknowledged: cwnd = ssthresh = ${cwnd} B.`,
});

/** Reno that stays in recovery until the whole window is repaired, one hole each round trip (RFC 6582). */
export class NewRenoRecovery extends RenoRecovery {
  /** `recover` of the recovery that has had a partial ACK. */
  private partialFor = NaN;

  override get rules(): Rule[] {
    return [...super.rules, OLD_WINDOW, PARTIAL_ACK, ...(this.window.usesThreshold ? [PARTIAL_DEFLATE] : [])];
  }

  protected override get exitRule(): Rule {
    return FULL_ACK;
  }

  override inspect(): Reading[] {
    return [...super.inspect(), this.inspectRecover()];
  }

  protected override mayEnter(): boolean {
    return this.connection.una > this.recover;
  }

  protected override countDuplicate(): void {
    super.countDuplicate();
    const { una, journal, recovering } = this.connection;
    if (!recovering && this.duplicates === this.threshold && !this.mayEnter())
      journal?.note(OLD_WINDOW, una, this.recover);
  }

  protected override onProgress(news: AckNews): void {
    const { connection } = this;
    const { una, cwnd, mss, journal, segments } = connection;
    if (una >= this.recover) return super.onProgress(news);
    journal?.note(PARTIAL_ACK, una, this.recover, segments.first);
    if (this.window.usesThreshold) {
      const back = news.acked >= mss ? mss : 0;
      connection.cwnd = Math.max(cwnd - news.acked + back, mss);
      journal?.note(PARTIAL_DEFLATE, cwnd, news.acked, back, mss, connection.cwnd);
    }
    // Only the first partial ACK restarts the timer, so that many holes end in a timeout rather than a crawl.
    if (this.partialFor !== this.recover) this.timer.restart();
    this.partialFor = this.recover;
    this.outstanding = segments.count;
    this.urgent = segments.first;
    connection.recordSegment(EventKind.PartialAck, segments.first);
  }
}
