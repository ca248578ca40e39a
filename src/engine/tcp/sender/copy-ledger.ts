import type { Segments } from '../segments';

interface Fate {
  copies: number;
  /** Copies 1 to this were all lost. */
  lostInRow: number;
  /** Later copies that were lost while an earlier one was still under way. */
  alsoLost: number[] | null;
}

const SMALLEST_PURGE = 1024;

/**
 * Counts the retransmissions that were needed: those of which every earlier copy was lost. A segment has an entry only
 * while it is an exception to the usual fate, that all its copies but the latest are lost.
 */
export class CopyLedger {
  needed = 0;
  private readonly fates = new Map<number, Fate>();
  private purgeAt = SMALLEST_PURGE;
  private acknowledgedAtLastPurge = 0;

  constructor(private readonly segments: Segments) {}

  onRetransmitted(segment: number, copy: number): void {
    const fate = this.fateOf(segment, copy - 1);
    fate.copies = copy;
    if (fate.lostInRow !== copy - 1) return;
    this.needed++;
    this.fates.delete(segment);
  }

  onLost(segment: number, copy: number): void {
    const fate = this.fateOf(segment, copy);
    if (copy !== fate.lostInRow + 1) return void (fate.alsoLost ??= []).push(copy);
    do {
      if (++fate.lostInRow < fate.copies) this.needed++;
    } while (fate.alsoLost?.includes(fate.lostInRow + 1));
  }

  /** `latest` is the number of its latest copy, if it has no entry. */
  private fateOf(segment: number, latest: number): Fate {
    let fate = this.fates.get(segment);
    if (fate === undefined) {
      if (this.fates.size >= this.purgeAt) this.purge();
      this.fates.set(segment, (fate = { copies: latest, lostInRow: latest - 1, alsoLost: null }));
    }
    return fate;
  }

  /** Forgets segments that were acknowledged long ago, so that memory follows what is in flight. */
  private purge(): void {
    for (const segment of this.fates.keys()) if (segment < this.acknowledgedAtLastPurge) this.fates.delete(segment);
    this.acknowledgedAtLastPurge = this.segments.first;
    this.purgeAt = this.fates.size + Math.max(SMALLEST_PURGE, this.fates.size >> 1);
  }
}
