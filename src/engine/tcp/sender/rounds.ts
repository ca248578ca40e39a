import { EventKind } from '../../trace/events';
import type { Connection } from '../connection';

/** Counts rounds: one ends when the first segment sent in it is acknowledged, or at a timeout. */
export class Rounds {
  /** One past the first segment sent in this round; Infinity until one is. */
  endsAt = Infinity;
  private firstSegment = 0;

  constructor(private readonly connection: Connection) {}

  onFirstSend(segment: number): void {
    this.connection.round ||= 1;
    this.firstSegment = segment;
    this.endsAt = this.connection.segments.endOf(segment);
  }

  end(): void {
    this.connection.record(EventKind.Round, this.firstSegment);
    this.connection.round++;
    this.firstSegment = 0;
    this.endsAt = Infinity;
  }
}
