import { sentence } from '../../../units/format';
import { defineRule, type Rule } from '../../trace/rules';
import type { AckNews, Connection } from '../connection';
import { UNUSED_WINDOW } from '../sender/rules';
import type { WindowRule } from './window-rule';
import type { WindowUse } from './window-use';

const SACK_COUNTS = defineRule({
  id: 'grow-on-sack',
  on: 'ack',
  code: 'once the path has reordered by more than the threshold: a SACK grows the window too',
  source: 'as in Linux',
  minor: true,
  say: (segments) =>
    sentence`On this path ${segments - 1} segments have overtaken one before, so a SACK counts as progress too.`,
});

/** Lets an ACK of new data open the window, if the window has been of use. */
export class Growth {
  /** Linux deals with losses first: the ACK that begins a repair is not counted, and the one that ends it is. */
  readonly followsRecovery: boolean;
  private readonly needsUse: boolean;

  constructor(
    private readonly connection: Connection,
    private readonly window: WindowRule,
    private readonly use: WindowUse | null,
  ) {
    this.needsUse = connection.settings.growWhenLimited && window.usesThreshold;
    this.followsRecovery = connection.settings.wholeSegments;
  }

  get rules(): Rule[] {
    const sacks = this.followsRecovery && this.window.usesThreshold && this.connection.settings.recovery === 'rack';
    return [...(sacks ? [SACK_COUNTS] : []), ...(this.use?.rules ?? (this.needsUse ? [UNUSED_WINDOW] : []))];
  }

  isProgress(news: AckNews): boolean {
    if (news.acked > 0) return true;
    const { reordering, settings } = this.connection;
    return (
      this.followsRecovery && this.window.usesThreshold && news.sacked > 0 && reordering > settings.dupackThreshold
    );
  }

  onAck(news: AckNews): void {
    const { connection, use } = this;
    if (news.acked === 0) connection.journal?.note(SACK_COUNTS, connection.reordering);
    if (news.windowWasFull || !this.needsUse) this.window.grow?.(news);
    else if (use !== null) use.noteUnused();
    else connection.journal?.note(UNUSED_WINDOW, news.flight, connection.cwnd);
  }

  /** The ACK has ended a repair, and shows no other loss. */
  afterRepair(news: AckNews): void {
    if (this.followsRecovery && news.acked > 0 && news.mayGrow) this.onAck(news);
  }
}
