import type { Reading } from '../../core/reading';
import type { Rule } from '../../trace/rules';
import type { AckNews, Connection } from '../connection';
import type { WindowUse } from '../window/window-use';

/** What becomes of a window that is not being used. By itself it is kept; the other policies build on it. */
export class IdlePolicy {
  readonly rules: Rule[] = [];

  constructor(protected readonly connection: Connection) {}

  /** New data is waiting, and nothing has been sent for at least an RTO or nothing is outstanding. */
  beforeSend?(): void;

  afterSend?(): void;

  /** The sender has sent something, or filled its window, and keeps track of how much of it is used. */
  onUse?(use: WindowUse): void;

  /** Every ACK. False forbids it to grow the window. */
  onAck?(news: AckNews): boolean;

  /** The FlightSize that a fast retransmit should cut from. */
  windowAtLoss?(flight: number): number;

  /** Fast recovery has ended, and cwnd is set. */
  onRecovered?(): void;

  inspect(): Reading[] {
    return [];
  }
}
