import type { TcpSettings } from '../../../scenario/model';
import type { Clock } from '../../core/clock';

/** Keeps a whole number of bytes, read at a rate, from being rounded down. */
const SLACK = 1e-6;

/** A receiving application that reads at a fixed rate, and the window that its buffer lets the receiver offer. */
export class SlowReader {
  /** The right edge of the offered window. */
  edge: number;
  private read = 0;
  private readAt = 0;
  private available = 0;
  private readonly buffer: number;
  private readonly bytesPerSecond: number;
  /** The edge moves by at least this (RFC 1122 §4.2.3.3). */
  private readonly smallestStep: number;
  /** A gain of this much is worth an ACK of its own. */
  private readonly updateStep: number;

  constructor(
    private readonly clock: Clock,
    settings: TcpSettings,
  ) {
    this.edge = this.buffer = settings.receiveWindow;
    this.bytesPerSecond = settings.readRate / 8;
    const avoids = settings.receiverAvoidsSillyWindow;
    this.smallestStep = avoids ? Math.ceil(Math.min(this.buffer / 2, settings.mss)) : 1;
    this.updateStep = avoids ? this.smallestStep : Math.min(settings.readSize, this.buffer);
  }

  get unread(): number {
    return this.available - Math.floor(this.readBy(this.clock.now) + SLACK);
  }

  /** All below `next` is now in the buffer. */
  onData(next: number): void {
    this.read = this.readBy(this.clock.now);
    this.readAt = this.clock.now;
    this.available = next;
  }

  /** Moves the edge up to what the buffer allows, if that is a step worth taking. */
  open(): void {
    const possible = this.available - this.unread + this.buffer;
    if (possible - this.edge >= this.smallestStep) this.edge = possible;
  }

  /** When a window update falls due; never, while half the buffer or more is on offer. */
  updateTime(): number {
    const mustBeRead = this.edge + this.updateStep - this.buffer;
    if (this.edge - this.available >= this.buffer / 2 || mustBeRead > this.available) return Infinity;
    return Math.max(this.clock.now, this.readAt + (mustBeRead - this.read) / this.bytesPerSecond);
  }

  /** The update is due, so those bytes are read, however the clock was rounded. */
  onUpdate(): void {
    this.edge += this.updateStep;
  }

  private readBy(time: number): number {
    return Math.min(this.available, this.read + (time - this.readAt) * this.bytesPerSecond);
  }
}
