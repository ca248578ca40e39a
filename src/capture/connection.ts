// What is kept of a capture: headers, as columns of numbers. Times are seconds from the file's first packet.

export interface Endpoint {
  address: string;
  port: number;
}

/** The low byte is TCP's own flags. */
export enum Bit {
  Fin = 0x01,
  Syn = 0x02,
  Reset = 0x04,
  Push = 0x08,
  Ack = 0x10,
  EcnEcho = 0x40,
  WindowReduced = 0x80,
  /** It goes the way of the connection's data. */
  FromSender = 0x100,
  /** It has the timestamp option. */
  Stamped = 0x200,
  /** The snap length cut its options short, so it may have had more SACK blocks than are here. */
  OptionsCut = 0x400,
}

/** The packets of both directions, in order of time. One that the capture saw twice is here once. */
export interface Packets {
  count: number;
  /** It never falls. */
  time: Float64Array;
  /** As Wireshark numbers it, from 1. */
  frame: Uint32Array;
  bits: Uint16Array;
  /**
   * A place in the sender's stream, which never wraps: of a sender's packet, its first byte of payload; of a
   * receiver's, the byte that it asks for next. 0 is the byte after the SYN, and the SYN's own place. Without a SYN, 0
   * is the lowest byte that is sent or asked for. NaN for a receiver's packet without the ACK flag.
   */
  seq: Float64Array;
  /** Of the payload on the wire, whatever the snap length. A receiver's packet can have some too. */
  length: Uint32Array;
  /** As in the header, without its scale. */
  window: Uint16Array;
  /** TSval and TSecr. */
  stamp: Uint32Array;
  echo: Uint32Array;
  /** The SACK blocks of a receiver's packet `p` are the pairs of places in `sackEdges` from `sackAt[p]` to `sackAt[p + 1]`. */
  sackAt: Uint32Array;
  sackEdges: Float64Array;
}

/** What an end's SYN offered. */
export interface Offer {
  mss: number | null;
  /** The shift of its own window; null if it offered none. */
  scale: number | null;
  sack: boolean;
  ecn: boolean;
  /** The snap length cut its options short, so what is missing above may have been there. */
  isCut: boolean;
}

/** One direction that carries data. */
export interface Connection {
  /** From 1, most bytes first. */
  id: number;
  sender: Endpoint;
  receiver: Endpoint;
  /** Packets with payload, and their payload, retransmissions included. */
  dataPackets: number;
  bytes: number;
  /** Packets of either direction that the capture saw a second time. */
  seenTwice: number;
  /** IP and TCP headers, with options, of the first of its largest data packets. */
  headerBytes: number;
  /** Null for a SYN that is not in the capture. */
  offers: { sender: Offer | null; receiver: Offer | null };
  /** Made afresh at each call, so that a capture of many connections holds them only once. */
  packets(): Packets;
}

export interface Capture {
  /** Whole packets, of any protocol. */
  packets: number;
  /** The file ends in mid-packet. */
  cutOff: boolean;
  /** What a reader should know of the file itself, such as packets of a link type that were passed over. */
  remarks: string[];
  connections: Connection[];
  /** In sentences, if there are no connections. */
  whyNoData: string | null;
}

/** A file that cannot be read as a capture. The message names the cause, and a way out if there is one. */
export class CaptureError extends Error {
  override readonly name = 'CaptureError';
}
