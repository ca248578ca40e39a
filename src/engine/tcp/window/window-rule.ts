import type { Alarm } from '../../core/clock';
import type { Reading } from '../../core/reading';
import type { Rule } from '../../trace/rules';
import type { AckNews, Connection } from '../connection';
import type { SlowStart } from './slow-start';

/** How much may be in flight. One method for each signal; a rule leaves out those that it ignores. */
export abstract class WindowRule {
  abstract readonly rules: Rule[];
  /** False if the rule sets cwnd (or has none) by itself, so that recovery and idle policies must leave it alone. */
  readonly usesThreshold: boolean = false;

  /** Rings for `onWake`. */
  readonly alarm: Alarm | null = null;

  constructor(
    protected readonly connection: Connection,
    protected readonly slowStart: SlowStart,
  ) {}

  onOpen?(quickStartGrant: number): void;

  /** Every ACK, in recovery too, before the window grows. */
  observe?(news: AckNews): void;

  /** An ACK of new data that may open the window. */
  grow?(news: AckNews): void;

  /** A loss found without the timer, with `flight` bytes outstanding. */
  onLoss?(flight: number): void;

  onRecovered?(): void;

  /** A tail loss probe has repaired a loss, with no recovery. Only for a rule that sets cwnd by itself. */
  onProbeRepair?(): void;

  /** A round ends, before the ACK or the timeout that ends it is dealt with. */
  onRound?(): void;

  onWake?(): void;

  /** Back to the start after a loss: a timeout, or Tahoe's fast retransmit. `again` if the same segment timed out before. */
  onCollapse?(flight: number, again: boolean): void;

  /** The last cut was needless. The arguments are what cwnd and ssthresh may go back to. */
  onUndo?(cwnd: number, ssthresh: number): void;

  /** An ECN echo, at most once a window. */
  onMark?(): void;

  /** New data is about to be sent with none outstanding. */
  onResume?(): void;

  inspect(): Reading[] {
    return [];
  }
}

export type WindowRuleClass = new (connection: Connection, slowStart: SlowStart) => WindowRule;
