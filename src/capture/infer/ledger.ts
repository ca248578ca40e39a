// Which packet carried which bytes. A packet stays whole here, however many segments it holds.

export type ResendCause = 'recovery' | 'timeout' | 'probe' | 'repair' | 'unexplained';

/** A packet, or the part of one, whose bytes had been sent before. */
export interface Resend {
  packet: number;
  from: number;
  to: number;
  piece: number;
  /** The copy before it, if that was a retransmission too. */
  previous: Resend | undefined;
  /** 2 for the first retransmission. */
  copy: number;
  /** `repair` goes on with what a recovery or a timeout began. */
  cause: ResendCause;
  /** The ACK that shows that an earlier copy arrived, and how. */
  needless?: { ack: number; by: 'dsack' | 'echo' | 'haste' | 'acked' };
}

/** A retransmission is entered under at most so many pieces, and so many of a piece's are searched. */
const REACH = 64;
/** One ACK seldom covers more pieces than this. */
const NEXT_FEW = 8;

/** A piece is bytes that were first sent together: a packet, or a gap that the capture has no packet for. */
export class Ledger {
  pieces = 0;
  /** Piece `n` lies from `edge[n]` to `edge[n + 1]`. */
  readonly edge: Float64Array;
  /** For a gap, −1 less the packet that revealed it. */
  readonly packet: Int32Array;
  /** All that had been sent with it, retransmissions included. */
  readonly through: Float64Array;
  /** Of its first segment, from 1. */
  readonly number: Uint32Array;
  readonly resends: Resend[] = [];
  private readonly resendsByPiece = new Map<number, Resend[]>();
  private latest = 0;
  private highestResent = 0;

  constructor(
    packets: number,
    private readonly mss: number,
  ) {
    // Each packet can reveal a gap, and then be a piece itself. Memory that is never written costs nothing.
    const most = 2 * packets + 2;
    this.edge = new Float64Array(most);
    this.packet = new Int32Array(most);
    this.through = new Float64Array(most);
    this.number = new Uint32Array(most);
    this.number[0] = 1;
  }

  get highest(): number {
    return this.edge[this.pieces];
  }

  add(to: number, packet: number, through: number): void {
    const piece = this.pieces++;
    this.edge[piece + 1] = to;
    this.packet[piece] = packet;
    this.through[piece] = through;
    this.number[piece + 1] = this.number[piece] + Math.ceil((to - this.edge[piece]) / this.mss);
  }

  /** The piece that holds a byte. Bytes are mostly asked for in order. */
  pieceAt(byte: number): number {
    const { edge, latest } = this;
    for (let piece = latest; piece < latest + NEXT_FEW && piece < this.pieces && edge[piece] <= byte; piece++)
      if (byte < edge[piece + 1]) return (this.latest = piece);
    let [low, high] = [0, this.pieces - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (edge[middle] <= byte) low = middle;
      else high = middle - 1;
    }
    return (this.latest = low);
  }

  segmentAt(byte: number): number {
    const piece = this.pieceAt(byte);
    return this.number[piece] + Math.floor((byte - this.edge[piece]) / this.mss);
  }

  /** The packet that sent a piece, or that revealed it. */
  packetOf(piece: number): number {
    return this.packet[piece] < 0 ? -1 - this.packet[piece] : this.packet[piece];
  }

  resend(packet: number, from: number, to: number): Resend {
    const piece = this.pieceAt(from);
    const previous = this.latestResend(piece, from);
    const copy = (previous?.copy ?? 1) + 1;
    const resend: Resend = { packet, from, to, piece, previous, copy, cause: 'unexplained', needless: undefined };
    this.resends.push(resend);
    this.highestResent = Math.max(this.highestResent, to);
    for (let each = piece; each < Math.min(this.pieces, piece + REACH) && this.edge[each] < to; each++) {
      const list = this.resendsByPiece.get(each);
      if (list) list.push(resend);
      else this.resendsByPiece.set(each, [resend]);
    }
    return resend;
  }

  /** The latest that carried a byte of a piece. */
  latestResend(piece: number, byte: number): Resend | undefined {
    const list = byte >= this.highestResent ? undefined : this.resendsByPiece.get(piece);
    if (list === undefined) return undefined;
    for (let place = list.length - 1; place >= Math.max(0, list.length - REACH); place--)
      if (list[place].from <= byte && byte < list[place].to) return list[place];
    return undefined;
  }
}
