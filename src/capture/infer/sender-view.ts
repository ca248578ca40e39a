// A capture as the sender would have taken it. ACKs reach the sender later, and data left it earlier.
import type { Packets } from '../connection';
import { isFromSender, isStamped, stampsApart } from './packet-kinds';
import { forEachEcho, type Vantage } from './vantage';

export interface SenderView extends Packets {
  /** When each packet passed the capture. */
  seenAt: Float64Array;
  /** The times of sending are known. Otherwise they lack what each segment waited on its way to the capture. */
  isTimed: boolean;
  /** From a segment to its ACK is a whole round trip, or as near as the hosts' own delays allow. */
  hasRoundTrips: boolean;
  /** How closely they are known. */
  grain: number;
  /** How long the sender takes, at least, to answer an ACK that has passed the capture. */
  lag: number;
}

/** The timestamp clocks in use that are fine enough to time a segment (RFC 7323 §5.4 allows up to a second). */
const TICKS = [1e-6, 1e-3, 4e-3];

/** Queues can stretch the time between two arrivals by this much, and still leave no doubt of the clock. */
const MOST_STRETCH = 1.5;

function tickOf(packets: Packets, stamped: number[]): number | undefined {
  const [first, last] = [stamped[0], stamped[stamped.length - 1]];
  const tick = (packets.time[last] - packets.time[first]) / stampsApart(packets.stamp[last], packets.stamp[first]);
  return TICKS.find((each) => tick < each * MOST_STRETCH && tick > each / MOST_STRETCH);
}

/** The segment that waited least sets the sender's clock against the capture's. */
function takeOffWaits(packets: Packets, stamped: number[], tick: number, leg: number, moved: Float64Array): void {
  const { time, stamp } = packets;
  const onClock = (packet: number): number => stampsApart(stamp[packet], stamp[stamped[0]]) * tick;
  const offset = stamped.reduce((least, packet) => Math.min(least, time[packet] - onClock(packet)), Infinity);
  for (const packet of stamped) moved[packet] = onClock(packet) + offset - leg;
  // No segment left before the ACK that it echoes had come. This also takes out the drift of the two clocks.
  forEachEcho(packets, (packet, since) => (moved[packet] = Math.max(moved[packet], since + leg)));
}

function inOrderOf(packets: Packets, moved: Float64Array): Packets & Pick<SenderView, 'seenAt'> {
  const { count, seq, sackAt, sackEdges } = packets;
  const rank = (packet: number): number => (isFromSender(packets, packet) ? seq[packet] : -1);
  const order = Array.from({ length: count }, (_, packet) => packet).sort(
    (a, b) => moved[a] - moved[b] || rank(a) - rank(b),
  );
  const sorted = <T extends Float64Array | Uint32Array | Uint16Array>(column: T): T =>
    column.subarray(0, count).map((_, place) => column[order[place]]) as T;
  const [at, edges] = [new Uint32Array(count + 1), new Float64Array(sackEdges.length)];
  order.forEach((packet, place) => {
    at[place + 1] = at[place];
    for (let edge = sackAt[packet]; edge < sackAt[packet + 1]; edge++) edges[at[place + 1]++] = sackEdges[edge];
  });
  return {
    count,
    time: sorted(moved).map((time) => Math.max(0, time)),
    seenAt: sorted(packets.time),
    frame: sorted(packets.frame),
    bits: sorted(packets.bits),
    seq: sorted(seq),
    length: sorted(packets.length),
    window: sorted(packets.window),
    stamp: sorted(packets.stamp),
    echo: sorted(packets.echo),
    sackAt: at,
    sackEdges: edges,
  };
}

export function senderView(packets: Packets, { point, toSender }: Vantage): SenderView {
  if (point === 'sender' || point === null || Number.isNaN(toSender))
    return {
      ...packets,
      seenAt: packets.time,
      isTimed: point === 'sender',
      hasRoundTrips: point === 'sender' || (point === null && toSender >= 0),
      grain: 0,
      lag: toSender || 0,
    };
  const leg = toSender / 2;
  const moved = new Float64Array(packets.count);
  const stamped: number[] = [];
  for (let packet = 0; packet < packets.count; packet++) {
    moved[packet] = packets.time[packet] + (isFromSender(packets, packet) ? -leg : leg);
    if (isFromSender(packets, packet) && isStamped(packets, packet)) stamped.push(packet);
  }
  const tick = tickOf(packets, stamped);
  if (tick) takeOffWaits(packets, stamped, tick, leg, moved);
  return {
    ...inOrderOf(packets, moved),
    isTimed: tick !== undefined,
    hasRoundTrips: tick !== undefined,
    grain: tick ?? 0,
    lag: 0,
  };
}
