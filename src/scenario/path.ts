// What people work out by hand about a flow's path.
import { traitsOf } from './keys/built-in-algorithms';
import type { DirectionSettings, FlowSettings, LinkSettings, RecoveryName, TcpSettings } from './model';

export interface Leg {
  link: number;
  reversed: boolean;
}

/** The link directions that a flow's data crosses, in order. */
export function dataLegs(flow: FlowSettings): Leg[] {
  const path = flow.reverse ? flow.path.toReversed() : flow.path;
  return path.map((link) => ({ link, reversed: flow.reverse }));
}

export const ackLegs = (flow: FlowSettings): Leg[] =>
  dataLegs(flow)
    .map(({ link, reversed }) => ({ link, reversed: !reversed }))
    .reverse();

export const directionOf = (links: LinkSettings[], { link, reversed }: Leg): DirectionSettings =>
  reversed ? links[link].reverse : links[link].forward;

/** The slowest link that the flow's data crosses; the first of them if several tie. */
export const narrowestLeg = (links: LinkSettings[], flow: FlowSettings): Leg =>
  dataLegs(flow).reduce((best, leg) => (directionOf(links, leg).rate < directionOf(links, best).rate ? leg : best));

/** Some link that the flow's data crosses follows a trace, so the path has no one rate. */
export const crossesTrace = (links: LinkSettings[], flow: FlowSettings): boolean =>
  dataLegs(flow).some((leg) => directionOf(links, leg).trace !== undefined);

export const pathRate = (links: LinkSettings[], flow: FlowSettings): number =>
  Math.min(directionOf(links, narrowestLeg(links, flow)).rate, flow.access?.rate ?? Infinity);

/** Propagation there and back, with no time for sending or queueing. */
export function pathRtt(links: LinkSettings[], flow: FlowSettings): number {
  const legs = [...dataLegs(flow), ...ackLegs(flow)];
  return legs.reduce((sum, leg) => sum + directionOf(links, leg).delay, 2 * (flow.access?.delay ?? 0));
}

/** The timestamp option, padded (RFC 7323 §3.2). */
export const TIMESTAMP_BYTES = 12;

export const headerSize = (tcp: TcpSettings): number => tcp.header + (tcp.timestamps ? TIMESTAMP_BYTES : 0);

export const packetSize = (tcp: TcpSettings): number => tcp.mss + headerSize(tcp);

/** The round trip of a full segment and its ACK, with every queue empty. */
export function emptyRtt(links: LinkSettings[], flow: FlowSettings): number {
  const sending = (legs: Leg[], bytes: number): number =>
    8 * bytes * legs.reduce((sum, leg) => sum + 1 / directionOf(links, leg).rate, 1 / (flow.access?.rate ?? Infinity));
  return (
    pathRtt(links, flow) + sending(dataLegs(flow), packetSize(flow.tcp)) + sending(ackLegs(flow), headerSize(flow.tcp))
  );
}

/** The bandwidth-delay product, in full segments. */
export const pathBdp = (links: LinkSettings[], flow: FlowSettings): number =>
  (pathRate(links, flow) * pathRtt(links, flow)) / 8 / packetSize(flow.tcp);

export const usesSack = (recovery: RecoveryName): boolean =>
  recovery === 'sack' || recovery === 'fack' || recovery === 'rack';

/** As people know it: `cubic`, or `mine.ts`. */
export const algorithmName = ({ algorithm }: Pick<TcpSettings, 'algorithm'>): string =>
  algorithm.written?.name ?? algorithm.type;

export const hasNoCwnd = ({ algorithm }: TcpSettings): boolean => traitsOf(algorithm).cwnd === 'none';

/** The receiving application can fall behind, and fill its buffer. */
export const hasSlowReader = (tcp: TcpSettings): boolean => tcp.readRate < Infinity && tcp.receiveWindow < Infinity;
