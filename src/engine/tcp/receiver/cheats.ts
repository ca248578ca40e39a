import type { TcpSettings } from '../../../scenario/model';
import { sentence } from '../../../units/format';
import type { Journal } from '../../trace/journal';
import { defineRule, type Rule } from '../../trace/rules';

const DIVIDE = defineRule({
  id: 'ack-division',
  on: 'receiver',
  code: 'cheat: acknowledge new data in pieces',
  source: 'RFC 5681 §3.1 has the defence',
  say: (bytes, acks) =>
    sentence`The receiver cheats: it acknowledges ${bytes} B in ${acks} pieces, hoping that each will open the window.`,
});

const FORGE = defineRule({
  id: 'dupack-spoofing',
  on: 'receiver',
  code: 'cheat: now and then, follow an ACK with forged duplicates',
  source: 'RFC 5681 §3.2 has the defence',
  say: (acks) =>
    sentence`The receiver cheats: it repeats its ACK ${acks} times, hoping that each will inflate the window.`,
});

/** A receiver that sends more ACKs than it should, to be sent data faster than it should. */
export interface Cheat {
  readonly rule: Rule;
  /** A segment has arrived in order. Gives the numbers of the ACKs to send before the honest one, which is for `next`. */
  extraAcks(lastAck: number, next: number): number[];
}

class AckDivision implements Cheat {
  readonly rule = DIVIDE;

  constructor(
    private readonly acks: number,
    private readonly journal: Journal | null,
  ) {}

  extraAcks(lastAck: number, next: number): number[] {
    const bytes = next - lastAck;
    const pieces = Math.min(this.acks, bytes);
    this.journal?.note(DIVIDE, bytes, pieces);
    return Array.from({ length: pieces - 1 }, (_, piece) => lastAck + Math.floor((bytes * (piece + 1)) / pieces));
  }
}

/** Forges again once the segments that the last forgery let out have all arrived. */
class DuplicateSpoofing implements Cheat {
  readonly rule = FORGE;
  private segmentsToWait = 0;

  constructor(
    private readonly acks: number,
    private readonly journal: Journal | null,
  ) {}

  extraAcks(_lastAck: number, next: number): number[] {
    if (this.segmentsToWait-- > 0) return [];
    this.segmentsToWait = this.acks;
    this.journal?.note(FORGE, this.acks);
    return new Array<number>(this.acks).fill(next);
  }
}

export function createCheat({ misbehave, misbehaveAcks }: TcpSettings, journal: Journal | null): Cheat | null {
  if (misbehave === 'none') return null;
  return new (misbehave === 'ack-division' ? AckDivision : DuplicateSpoofing)(misbehaveAcks, journal);
}
