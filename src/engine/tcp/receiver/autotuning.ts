// The receive window as Linux offers it: small at first, and larger as the flow shows that it needs more.
import { usesSack } from '../../../scenario/path';
import { formatTime as time, sentence } from '../../../units/format';
import type { Packet } from '../../network/packet';
import { reading, type Reading } from '../../core/reading';
import { holdReals } from '../../core/real';
import { defineRule, type Rule } from '../../trace/rules';
import type { Connection } from '../connection';
import { firstWindow, LARGEST_UNSCALED } from './first-window';
import type { Reassembly } from './reassembly';

const OPEN = defineRule({
  id: 'window-opens',
  on: 'receiver',
  code: 'while the offered window is below the buffer: offer 2 × MSS more, and acknowledge at once',
  source: 'as in Linux',
  minor: true,
  say: (before, offer) => sentence`The receiver opens its window from ${before} to ${offer} B, and says so at once.`,
});

const TUNE = defineRule({
  id: 'buffer-grows',
  on: 'receiver',
  code: 'if a round trip brought more than any before: make room for twice as much, and for its growth',
  source: 'as in Linux',
  say: (taken, rtt, before, buffer) =>
    sentence`${taken} B came in a round trip of ${time(rtt)}, more than ever, so the buffer grows from ${before} to ${buffer} B.`,
});

/** Linux starts with 128 KiB, of which its own records of full-sized packets leave this much for data. */
const FIRST_BUFFER = 81_408;

/** What a first round trip is expected to bring. */
const FIRST_FLIGHT_SEGMENTS = 10;

/** A shorter segment costs more memory than it is worth, and opens nothing. */
const LEAST_USEFUL_LENGTH = 128;

const RTT_GAIN = 1 / 8;

export class Autotuning {
  /** One past the last byte that the sender has been allowed. It never moves back. */
  edge: number;
  private offer: number;
  private buffer: number;
  /** A buffer whose size the scenario gives stays as it is, as when an application sets one. */
  private readonly isFixed: boolean;
  private readonly hasSack: boolean;
  private rtt = NaN;
  private lastEcho = NaN;
  private mostInRound: number;
  private roundStartedAt = NaN;
  private roundStart = 0;

  constructor(
    private readonly connection: Connection,
    private readonly reassembly: Reassembly,
  ) {
    const { settings, mss } = connection;
    this.edge = this.offer = firstWindow(settings);
    this.isFixed = settings.receiveWindow < Infinity;
    this.buffer = this.isFixed ? settings.receiveWindow : Math.max(FIRST_BUFFER, 2 * this.offer - LARGEST_UNSCALED);
    this.hasSack = usesSack(settings.recovery);
    this.mostInRound = FIRST_FLIGHT_SEGMENTS * mss;
    holdReals(this, 'edge', 'offer', 'buffer', 'mostInRound', 'roundStart');
  }

  get rules(): Rule[] {
    return this.isFixed ? [OPEN] : [OPEN, TUNE];
  }

  /** A segment with new bytes has been taken, and `next` is now expected. True if the window has grown. */
  onSegment(packet: Packet, next: number, inOrder: boolean): boolean {
    const { reassembly } = this;
    // Without SACK, a duplicate ACK must repeat the window to count as one (RFC 5681 §2).
    if (!inOrder && !this.hasSack) return false;
    if (packet.echo !== this.lastEcho) this.measureRtt(packet);
    if (!inOrder) this.enlarge(2 * this.mostInRound, next);
    const free = this.buffer - reassembly.bytes;
    const opens = this.offer < free && this.opensFor(packet);
    // What waits out of order gets room of its own, so that a long repair never runs into the window's edge.
    const base = reassembly.highest > next && !this.isFixed ? reassembly.highest : next;
    const edge = base + (this.offer < free ? this.offer : free);
    if (edge > this.edge) this.edge = edge;
    if (!(this.connection.clock.now - this.roundStartedAt < this.rtt) && inOrder) this.measureRound(next);
    return opens;
  }

  inspect(): Reading[] {
    return [
      reading('buffer', this.buffer, 'window'),
      reading('rtt_estimate', this.rtt, 'time'),
      reading('most_in_a_round', this.mostInRound, 'window'),
    ];
  }

  private opensFor({ length }: Packet): boolean {
    const { mss, journal } = this.connection;
    const before = this.offer;
    if (length < Math.min(LEAST_USEFUL_LENGTH, mss)) return false;
    this.offer = Math.min(before + 2 * mss, this.buffer - this.reassembly.bytes);
    journal?.note(OPEN, before, this.offer);
    return true;
  }

  /** From an ACK to the first segment that echoes it. A sender that pauses makes that too long, so low samples rule. */
  private measureRtt({ echo, length }: Packet): void {
    if (Number.isNaN(echo)) return;
    this.lastEcho = echo;
    if (length < this.connection.mss) return;
    const sample = this.connection.clock.now - echo;
    this.rtt = sample > this.rtt ? this.rtt + RTT_GAIN * (sample - this.rtt) : sample;
  }

  private measureRound(next: number): void {
    const { clock, journal } = this.connection;
    if (Number.isNaN(this.roundStartedAt)) this.roundStartedAt = clock.now;
    if (!(clock.now - this.roundStartedAt >= this.rtt)) return;
    const { mostInRound, buffer } = this;
    const taken = next - this.roundStart;
    this.roundStart = next;
    this.roundStartedAt = clock.now;
    if (taken <= mostInRound) return;
    this.mostInRound = taken;
    // A sender in slow start is two round trips ahead by the time that it hears of the room.
    this.enlarge(2 * taken * (1 + (2 * (taken - mostInRound)) / mostInRound), next);
    if (this.buffer > buffer) journal?.note(TUNE, taken, this.rtt, buffer, this.buffer);
  }

  /** Makes room for `window` bytes beyond all that waits out of order. */
  private enlarge(window: number, next: number): void {
    if (this.isFixed) return;
    this.buffer = Math.max(this.buffer, Math.floor(window) + Math.max(this.reassembly.highest - next, 0));
  }
}
