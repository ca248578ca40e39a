// The bytes of a capture file: Ethernet, IPv4, and TCP or UDP, with payloads of zeros.

export interface Datagram {
  time: number;
  flow: number;
  /** From the flow's receiver to its sender. */
  inbound: boolean;
  /** Bytes of payload. */
  length: number;
  /** The ECN field of RFC 3168 §5. */
  ecn: number;
  /** Absent for UDP. */
  tcp?: { seq: number; ack: number; flags: number; window: number; options: number[] };
}

const [RECORD, ETHERNET, IP, TCP, UDP] = [16, 14, 20, 20, 8];
const [PROTOCOL_TCP, PROTOCOL_UDP] = [6, 17];

/** 192.0.2.0/24 and 198.51.100.0/24 are set aside for documentation (RFC 5737). */
const [SENDERS, RECEIVERS, HOSTS] = [0xc0000200, 0xc6336400, 254];
const [DYNAMIC_PORT, DISCARD_PORT] = [49152, 9];

/** The sender's end and the receiver's. Beyond 254 flows the hosts are paired anew. */
function endsOf(flow: number): { address: number; port: number }[] {
  const lap = Math.floor(flow / HOSTS);
  return [
    { address: SENDERS + 1 + (flow % HOSTS), port: DYNAMIC_PORT + lap },
    { address: RECEIVERS + 1 + ((flow + lap) % HOSTS), port: DISCARD_PORT },
  ];
}

/** RFC 1071, over an even number of bytes. */
function checksum(view: DataView, from: number, to: number, sum = 0): number {
  for (let at = from; at < to; at += 2) sum += view.getUint16(at);
  while (sum > 0xffff) sum = (sum & 0xffff) + (sum >>> 16);
  return sum ^ 0xffff;
}

/** A run starts at midnight UTC on 1 January 2000: tcptrace takes a time of 0 for none. */
const START = 946_684_800;

const CHUNK_BYTES = 1 << 20;

/** Collects frames into chunks of a pcap file with times in nanoseconds. */
export class FrameWriter {
  private view = new DataView(new ArrayBuffer(CHUNK_BYTES));
  private used = 0;

  constructor() {
    const [magic, version, snapLength, ethernet] = [0xa1b23c4d, 0x00020004, 1 << 18, 1];
    this.words(0, [magic, version, 0, 0, snapLength, ethernet]);
    this.used = 24;
  }

  /** Until then, there is room for the largest frame and a handshake before it. */
  get isFull(): boolean {
    return this.used > CHUNK_BYTES - (1 << 17);
  }

  take(): Uint8Array {
    const chunk = new Uint8Array(this.view.buffer, 0, this.used);
    this.view = new DataView(new ArrayBuffer(CHUNK_BYTES));
    this.used = 0;
    return chunk;
  }

  write({ time, flow, inbound, length, ecn, tcp }: Datagram): void {
    const { view, used } = this;
    const [from, to] = inbound ? endsOf(flow).reverse() : endsOf(flow);
    const header = tcp ? TCP + tcp.options.length : UDP;
    const protocol = tcp ? PROTOCOL_TCP : PROTOCOL_UDP;
    const size = ETHERNET + IP + header + length;
    const link = used + RECORD;
    const ip = link + ETHERNET;
    const transport = ip + IP;

    const nanoseconds = Math.round(time * 1e9);
    this.words(used, [START + Math.floor(nanoseconds / 1e9), nanoseconds % 1e9, size, size]);

    // Locally administered Ethernet addresses, made from the IP ones.
    view.setUint8(link, 2);
    view.setUint32(link + 2, to.address);
    view.setUint8(link + 6, 2);
    view.setUint32(link + 8, from.address);
    view.setUint16(link + 12, 0x0800);

    const [dontFragment, timeToLive] = [0x4000, 64];
    const first = ((0x4500 | ecn) << 16) | (IP + header + length);
    this.words(ip, [first, dontFragment, (timeToLive << 24) | (protocol << 16), from.address, to.address]);
    view.setUint16(ip + 10, checksum(view, ip, transport));

    const ports = (from.port << 16) | to.port;
    if (tcp) {
      this.words(transport, [ports, tcp.seq, tcp.ack, ((header / 4) << 28) | (tcp.flags << 16) | tcp.window]);
      tcp.options.forEach((byte, at) => view.setUint8(transport + TCP + at, byte));
    } else {
      this.words(transport, [ports, (UDP + length) << 16]);
    }
    // The pseudo-header's addresses lie just before this header, and the zeros of the payload add nothing.
    const sum = checksum(view, transport - 8, transport + header, protocol + header + length);
    view.setUint16(transport + (tcp ? 16 : 6), tcp ? sum : sum || 0xffff);
    this.used = link + size;
  }

  /** Each value is taken modulo 2^32. */
  private words(at: number, values: number[]): void {
    values.forEach((value, index) => this.view.setUint32(at + 4 * index, value));
  }
}
