// What the sender knew after each packet. `walk.ts` fills it in, and all else is concluded from it.
import { Ledger } from './ledger';
import type { SenderView } from './sender-view';

/** What a packet did, and the state after it. */
export enum Did {
  SendNew = 0x01,
  Resend = 0x02,
  Advance = 0x04,
  Duplicate = 0x08,
  /** One byte that asks for an ACK: into a shut window, or to keep the connection alive. */
  Prod = 0x10,
  InRecovery = 0x20,
  AfterTimeout = 0x40,
  Repairing = InRecovery | AfterTimeout,
}

/** A fast recovery, a timeout or a tail loss probe. */
export interface Alarm {
  kind: 'recovery' | 'timeout' | 'probe';
  /** The first packet that it sent, or the ACK on which it took over from another; and the ACK that ended it; that is −1 if none did. */
  packet: number;
  end: number;
  /** The ACKs in a row that had asked for the same byte, and the latest ACK of any kind; −1 if there was none. */
  duplicates: number;
  lastAck: number;
  /** How long a timer would have been running. */
  waited: number;
  /** Since the sender last sent, or got an ACK of new data. */
  silence: number;
  /** Retransmitted segments while it lasted. */
  resent: number;
  /** A probe and a timeout look the same when only one segment is out. */
  isDoubtful: boolean;
}

/** Bytes that an ACK is the first to report. `carrier` is the packet that brought them, or −1 if the capture lacks it. */
export type OnDelivery = (ack: number, carrier: number, from: number, to: number) => void;

export class History {
  readonly did: Uint8Array;
  readonly una: Float64Array;
  /** Sent and not acknowledged. */
  readonly flight: Float64Array;
  /** Sent after the newest that is known to have arrived: what can still be in the network. */
  readonly pipe: Float64Array;
  /** All that has been sent, retransmissions included; and all that is known to have arrived. */
  readonly through: Float64Array;
  readonly arrived: Float64Array;
  /** NaN for a packet that gives no sample. */
  readonly rtt: Float32Array;
  readonly ledger: Ledger;
  readonly alarms: Alarm[] = [];
  /** The first and last packets with new data, and the last that sends or acknowledges any. */
  firstSend = -1;
  lastSend = -1;
  lastActive = 0;
  /** Bytes in gaps that were never sent again, and so were missed by the capture. */
  missed = 0;
  hasAcks = false;
  /** Most connections have neither, and are spared a search. */
  hasEchoes = false;
  hasSmallFlights = false;
  /** Segments before the first ACK of data. */
  firstFlight = 0;

  constructor(
    readonly view: SenderView,
    readonly mss: number,
    /** The least round trip; NaN if nothing shows it. */
    readonly minRtt: number,
    readonly handshake: boolean,
    public sack: boolean,
  ) {
    const { count } = view;
    // One buffer: a capture can have many short connections, and each buffer is slow to make.
    const buffer = new ArrayBuffer(45 * count);
    [this.una, this.flight, this.pipe, this.through, this.arrived] = [0, 1, 2, 3, 4].map(
      (column) => new Float64Array(buffer, 8 * count * column, count),
    );
    this.rtt = new Float32Array(buffer, 40 * count, count).fill(NaN);
    this.did = new Uint8Array(buffer, 44 * count, count);
    this.ledger = new Ledger(count, mss);
  }

  /** A sender that answers an ACK does so within this time. */
  get promptly(): number {
    return 0.0005 + 1.5 * this.view.grain + 2 * this.view.lag;
  }
}
