// Packets and capture files, put together byte by byte from their specifications.
import { Bit } from '../../src/capture/connection';
import { readCapture, sourceOf } from '../../src/capture/read/read';

export type Bytes = number[];

export const u16 = (value: number): Bytes => [(value >>> 8) & 0xff, value & 0xff];
export const u32 = (value: number): Bytes => [...u16(value >>> 16), ...u16(value)];
export const zeros = (count: number): Bytes => new Array<number>(count).fill(0);
const padded = (bytes: Bytes): Bytes => [...bytes, ...zeros(-bytes.length & 3)];

export interface Tcp {
  /** From port 80 of the second host to the first. */
  back?: boolean;
  port?: number;
  seq?: number;
  ack?: number;
  flags?: number;
  window?: number;
  options?: Bytes;
  length?: number;
  id?: number;
  hops?: number;
}

export const stamps = (stamp: number, echo = 0): Bytes => [1, 1, 8, 10, ...u32(stamp), ...u32(echo)];
export const sack = (...edges: number[]): Bytes => [1, 1, 5, 2 + 4 * edges.length, ...edges.flatMap(u32)];

export function tcp({ back, port = 40000, seq = 0, ack = 0, flags = Bit.Ack, window = 500, ...rest }: Tcp): Bytes {
  const options = padded(rest.options ?? []);
  const ports = (back ? [80, port] : [port, 80]).flatMap(u16);
  const words = 5 + options.length / 4;
  return [ports, u32(seq), u32(ack), words << 4, flags, u16(window), zeros(4), options, zeros(rest.length ?? 0)].flat();
}

export function ipv4(packet: Tcp, { body = tcp(packet), options = zeros(0), fragment = 0, protocol = 6 } = {}): Bytes {
  const hosts = (packet.back ? [2, 1] : [1, 2]).flatMap((host) => [192, 0, 2, host]);
  const header = 20 + options.length;
  const first = [0x40 + header / 4, 0, ...u16(header + body.length), ...u16(packet.id ?? 0), ...u16(fragment)];
  return [first, packet.hops ?? 64, protocol, 0, 0, hosts, options, body].flat();
}

export function ipv6(packet: Tcp, { body = tcp(packet), next = 6 } = {}): Bytes {
  const hosts = (packet.back ? [2, 1] : [1, 2]).flatMap((host) => [...u32(0x20010db8), ...zeros(11), host]);
  return [0x60, 0, 0, 0, u16(body.length), next, packet.hops ?? 64, hosts, body].flat();
}

export const ethernet = (type: number, body: Bytes, from = 1): Bytes =>
  [2, zeros(5), 2, zeros(4), from, u16(type), body].flat();

export interface Recorded {
  bytes: Bytes;
  /** After 1 700 000 000 s; a millisecond for each packet if not given. */
  microseconds?: number;
  snap?: number;
}

const EPOCH = 1_700_000_000;

/** Writes numbers of either order. */
const inOrder = (isLittle: boolean) => ({
  short: (value: number) => (isLittle ? u16(value).reverse() : u16(value)),
  word: (value: number) => (isLittle ? u32(value).reverse() : u32(value)),
});

export function pcap(records: Recorded[], { link = 101, isLittle = true, magic = 0xa1b2c3d4, minor = 4 } = {}) {
  const { short, word } = inOrder(isLittle);
  const body = records.flatMap(({ bytes, snap, microseconds }, place) => {
    const [kept, time] = [bytes.slice(0, snap), microseconds ?? 1000 * place];
    const lengths = minor < 3 ? [bytes.length, kept.length] : [kept.length, bytes.length];
    const ticks = (time % 1e6) * (magic === 0xa1b23c4d ? 1000 : 1);
    const header = [EPOCH + Math.floor(time / 1e6), ticks, ...lengths].flatMap(word);
    return [...header, ...zeros(magic === 0xa1b2cd34 ? 8 : 0), ...kept];
  });
  return Uint8Array.from([word(magic), short(2), short(minor), zeros(8), word(0xffff), word(link), body].flat());
}

/** The blocks of a pcapng section. */
export function blocks(isLittle: boolean) {
  const { short, word } = inOrder(isLittle);
  const long = (value: bigint) => [value >> 32n, value & 0xffffffffn].map((half) => word(Number(half)));
  const block = (type: number, body: Bytes) => {
    const length = word(12 + padded(body).length);
    return [word(type), length, padded(body), length].flat();
  };
  const timed = (ticks: bigint, bytes: Bytes) => [...long(ticks), word(bytes.length), word(bytes.length), bytes].flat();
  return {
    block,
    section: block(0x0a0d0d0a, [word(0x1a2b3c4d), short(1), short(0), word(-1), word(-1)].flat()),
    describe(link: number, { resolution = 6, offset = 0n, snap = 0 } = {}) {
      const halves = isLittle ? long(offset).reverse() : long(offset);
      const options = [short(9), short(1), resolution, zeros(3), short(14), short(8), ...halves, zeros(4)];
      return block(1, [short(link), 0, 0, word(snap), ...options].flat());
    },
    enhanced: (from: number, ticks: bigint, bytes: Bytes) => block(6, [...word(from), ...timed(ticks, bytes)]),
    obsolete: (from: number, ticks: bigint, bytes: Bytes) =>
      block(2, [...short(from), ...short(7), ...timed(ticks, bytes)]),
    simple: (bytes: Bytes, snap?: number) => block(3, [...word(bytes.length), ...bytes.slice(0, snap)]),
  };
}

export const read = (bytes: Uint8Array | Bytes) => readCapture(sourceOf(Uint8Array.from(bytes)));

/** Raw IPv4, a packet every millisecond unless it says when. */
export const fileOf = (packets: (Tcp & Omit<Recorded, 'bytes'>)[]) =>
  pcap(packets.map((packet) => ({ ...packet, bytes: ipv4(packet) })));
