// What a capture says of one connection. Seconds, bytes and bits per second; null is "the capture cannot tell".
import type { Connection } from './connection';

export type CapturePoint = 'sender' | 'receiver' | 'between';
export type Limit = 'cwnd' | 'receiver' | 'application';
export type NamedAlgorithm = 'reno' | 'cubic' | 'bbr';

/** Whether a statement is read off the packets, is concluded from them, or says what they cannot tell. */
export type Basis = 'seen' | 'inferred' | 'unknown';

export interface Statement {
  text: string;
  basis: Basis;
}

/** Something to look at, with the frame that shows it. */
export interface Episode {
  kind: 'recovery' | 'timeout' | 'probe' | 'needless' | 'zero-window' | 'pause';
  time: number;
  /** The same as `time`, for one that takes none. */
  until: number;
  frame: number;
  /** A sentence, with the frames and numbers on which it rests. */
  evidence: string;
  basis: Basis;
}

/** A time in which one thing held the sender back. */
export interface Spell {
  from: number;
  to: number;
  by: Limit;
  /** The new bytes that had been sent when it began. */
  sent: number;
}

/** A copy of a segment that did not arrive. */
export interface Loss {
  /** As a scenario's `drop` counts them: from 1, in order of first sending. */
  segment: number;
  /** 1 for the first sending. */
  copy: number;
  time: number;
  /** The round trip was at its highest then, as it is when a queue is full. */
  byQueue: boolean;
}

export interface PathEstimate {
  /** Of the narrowest link, counting IP bytes. */
  rate: number | null;
  /** With empty queues, and no time for sending. */
  baseRtt: number | null;
  /** Known only if it overflowed. */
  queuePackets: number | null;
  /** The longest that a segment seems to have waited in queues. */
  longestWait: number | null;
  /** Much of the time, the connection got well under `rate` although a queue stood: the link is shared, or it varies. */
  isShared: boolean;
}

/** Times are on the sender's side: for a capture that was taken elsewhere, they are moved there. */
export interface Diagnosis {
  connection: Connection;
  capturedAt: CapturePoint | null;
  handshake: boolean;
  /** The payload of a full segment. */
  mss: number;
  sack: boolean;
  timestamps: boolean;
  /** Its segments seem to leave on a clock of their own, so the flight does not show cwnd. */
  isPaced: boolean;
  /** The capture has both directions, and shows when each segment left the sender. */
  showsFlight: boolean;
  /** The first packet, the first data, and the ACK of the last byte; that is null if it is not in the capture. */
  opened: number;
  start: number;
  finish: number | null;
  /** The last packet that sends or acknowledges data. */
  end: number;
  /** New bytes that were sent, those that the capture missed included; and those that were acknowledged. */
  sent: number;
  delivered: number;
  /** Bytes that were sent, but that the capture does not have. */
  missed: number;
  /** In segments of `mss`. */
  retransmits: number;
  needlessRetransmits: number;
  /** In order of time. */
  episodes: Episode[];
  /** The time in which the sender neither sent nor got an ACK of new data, before each timeout and probe that was needed. */
  stalled: number;
  /** The time in which a small segment waited for the delayed ACK of the one before. */
  heldForAcks: number;
  /** How often the receiver began to echo ECN marks. */
  marks: number;
  /** An end that sent a reset, or timeouts that nothing answered; with the first frame of that. */
  ending: { by: 'sender' | 'receiver' | 'silence'; frame: number } | null;
  losses: Loss[];
  minRtt: number | null;
  /** Of the data's samples. */
  medianRtt: number | null;
  /** In segments: what was sent before the first ACK of data, if the sender had more. */
  initialWindow: number | null;
  receiver: {
    /** Without a handshake it is `inferred` if the flight keeps to the window at one scale, and else `unknown`. */
    scale: Basis;
    largestWindow: number | null;
    /** Of the times in which it held the sender back: the usual distance from the oldest unacknowledged byte to the edge. */
    limitingWindow: number | null;
    /** The usual number of full segments for each ACK, outside recovery. */
    segmentsPerAck: number | null;
    /** Its window shrank as data came, because the application read more slowly: this fast. */
    readRate: number | null;
  };
  /** From the first segment to the last new one, without gaps. Empty if the capture cannot tell. */
  spells: Spell[];
  limit: Limit | null;
  limitShares: Record<Limit, number> | null;
  /** The most that was ever unacknowledged. */
  largestFlight: number | null;
  /** A flight that stayed level with no loss or full window to explain it. Then `limit` is null. */
  ceiling: number | null;
  algorithm: NamedAlgorithm | null;
  /** Why it has that name, or why it has none. */
  algorithmEvidence: string;
  path: PathEstimate;
}
