import { Bit, type Packets } from '../connection';

export const isFromSender = ({ bits }: Packets, packet: number): boolean => (bits[packet] & Bit.FromSender) !== 0;

export const isData = ({ bits, length }: Packets, packet: number): boolean =>
  (bits[packet] & (Bit.FromSender | Bit.Reset)) === Bit.FromSender && length[packet] > 0;

/** Any packet of the receiver's that acknowledges, its SYN-ACK too. */
export const isAck = ({ bits }: Packets, packet: number): boolean =>
  (bits[packet] & (Bit.FromSender | Bit.Reset | Bit.Ack)) === Bit.Ack;

export const isStamped = ({ bits }: Packets, packet: number): boolean => (bits[packet] & Bit.Stamped) !== 0;

/** Timestamps wrap (RFC 7323 §5.2). */
export const stampsApart = (later: number, earlier: number): number => (later - earlier) | 0;
