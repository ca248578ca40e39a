import type { Reading } from '../../core/reading';
import { EventKind } from '../../trace/events';
import { defineRule, type Rule } from '../../trace/rules';
import type { AckNews } from '../connection';
import { FAST_RETRANSMIT, OLD_WINDOW, Recovery } from './recovery';

// RFC 5681 §3.2 goes on with fast recovery, which Tahoe lacks.
const TAHOE_RETRANSMIT = defineRule({ ...FAST_RETRANSMIT, source: 'Tahoe, in Fall and Floyd 1996, §2.1' });

/** Fast retransmit without fast recovery: enough duplicates are treated as a timeout, without the wait or the backoff. */
export class TahoeRecovery extends Recovery {
  override get rules(): Rule[] {
    return [...super.rules, OLD_WINDOW, TAHOE_RETRANSMIT];
  }

  override decide(news: AckNews): void {
    const { connection } = this;
    super.decide(news);
    if (!news.duplicate || this.duplicates !== this.threshold || connection.una <= this.recover) return;
    const lost = connection.segments.first;
    connection.journal?.note(TAHOE_RETRANSMIT, this.duplicates, lost);
    const flight = this.beginRepair();
    this.window.onCollapse?.(flight, false);
    connection.timeoutPoint = connection.highest;
    connection.goBack();
    this.urgent = lost;
    connection.recordSegment(EventKind.FastRetransmit, lost);
  }

  override inspect(): Reading[] {
    return [...super.inspect(), this.inspectRecover()];
  }

  protected override countDuplicate(): void {
    super.countDuplicate();
    const { una, journal } = this.connection;
    if (this.duplicates === this.threshold && una <= this.recover) journal?.note(OLD_WINDOW, una, this.recover);
  }
}
