import { traitsOf } from '../../../scenario/keys/built-in-algorithms';
import type { TcpSettings } from '../../../scenario/model';
import { Flag } from '../../network/packet';

/** The congestion flags that a receiver puts on its ACKs. */
export class CongestionEcho {
  flags = 0;
  /** DCTCP's receiver shows each segment's own mark (RFC 8257 §3.2); the classic one holds a mark until it is answered. */
  private readonly mirrors: boolean;

  constructor({ algorithm }: TcpSettings) {
    this.mirrors = traitsOf(algorithm).mirrorsMarks === true;
  }

  /** Whether a segment with these flags changes what a mirroring receiver says, which calls for an ACK at once. */
  isTurnedBy(flags: number): boolean {
    return this.mirrors && !(flags & Flag.CongestionSeen) !== !(this.flags & Flag.EcnEcho);
  }

  read(flags: number): void {
    const held = this.mirrors || flags & Flag.WindowReduced ? 0 : this.flags & Flag.EcnEcho;
    this.flags = held | (flags & Flag.CongestionSeen ? Flag.EcnEcho : 0) | (flags & Flag.DecBit);
  }
}
