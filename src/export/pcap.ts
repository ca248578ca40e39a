// A run as a capture taken at its senders.
import { Bit } from '../capture/connection';
import { LARGEST_SHIFT, TcpOption } from '../capture/read/tcp';
import { Flag } from '../engine/network/packet';
import { EventKind } from '../engine/trace/events';
import { kindOf } from '../engine/trace/row';
import type { Scenario, TcpSettings } from '../scenario/model';
import { usesSack } from '../scenario/path';
import { capture, requirePackets, type Sighting } from './capture';
import { FrameWriter } from './pcap-frames';

const ECT_0 = 2;
const LARGEST_WINDOW = 0xffff;

/** Big-endian, modulo 2^32. */
const wordBytes = (value: number): number[] => [24, 16, 8, 0].map((shift) => (value >>> shift) & 0xff);

/** Padded in front to whole words. */
function option(kind: TcpOption, body: number[]): number[] {
  const padding = new Array<number>((4 - ((body.length + 2) % 4)) % 4).fill(TcpOption.Nop);
  return [...padding, kind, body.length + 2, ...body];
}

/** Milliseconds, from 1: an echo of 0 would mean that there is none. */
const stampOf = (time: number): number => Math.floor(time * 1000 + 1e-6) + 1;

/** Both ends start at sequence number 0, which their SYN takes. */
const onWire = (seq: number): number => seq + 1;

/** Turns one flow's packets into TCP headers. */
class Conversation {
  private opened = false;
  /** The sender's TS.Recent. */
  private recentStamp = 0;
  private readonly shift: number;

  constructor(
    private readonly flow: number,
    private readonly tcp: TcpSettings,
    private readonly frames: FrameWriter,
  ) {
    this.shift = Math.min(LARGEST_SHIFT, Math.max(0, Math.ceil(Math.log2(tcp.receiveWindow / LARGEST_WINDOW))));
  }

  add(packet: Sighting): void {
    const { time, flags } = packet;
    if (flags & Flag.Syn) return flags & Flag.Ack ? this.answerSyn(time, packet.sentAt, packet.echo) : this.syn(time);
    if (!this.opened) {
      // Readers need the options of a handshake, so a flow without one gets one that takes no time.
      this.syn(time);
      this.answerSyn(time, time, time);
    }
    const ecnFlags = (flags & Flag.EcnEcho ? Bit.EcnEcho : 0) | (flags & Flag.WindowReduced ? Bit.WindowReduced : 0);
    if (flags & Flag.Ack) this.ack(packet, ecnFlags);
    else this.data(time, packet.seq, packet.length, ecnFlags, flags & Flag.EcnCapable ? ECT_0 : 0);
  }

  private syn(time: number): void {
    const flags = Bit.Syn | (this.tcp.ecn ? Bit.EcnEcho | Bit.WindowReduced : 0);
    const options = [...this.offers(0), ...this.stamps(time, 0)];
    const tcp = { seq: 0, ack: 0, flags, window: LARGEST_WINDOW, options };
    this.frames.write({ time, flow: this.flow, inbound: false, length: 0, ecn: 0, tcp });
  }

  /** The SYN-ACK, and the ACK that completes the handshake. */
  private answerSyn(time: number, sentAt: number, echo: number): void {
    const flags = Bit.Syn | Bit.Ack | (this.tcp.ecn ? Bit.EcnEcho : 0);
    const options = [...this.offers(this.shift), ...this.stamps(sentAt, stampOf(echo))];
    // The window of a SYN is never scaled (RFC 7323 §2.2).
    const tcp = { seq: 0, ack: onWire(0), flags, window: windowField(this.tcp.receiveWindow, 0), options };
    this.frames.write({ time, flow: this.flow, inbound: true, length: 0, ecn: 0, tcp });
    this.opened = true;
    this.recentStamp = stampOf(sentAt);
    this.data(time, 0, 0, 0, 0);
  }

  private data(time: number, seq: number, length: number, flags: number, ecn: number): void {
    const options = this.stamps(time, this.recentStamp);
    const tcp = { seq: onWire(seq), ack: onWire(0), flags: flags | Bit.Ack, window: LARGEST_WINDOW, options };
    this.frames.write({ time, flow: this.flow, inbound: false, length, ecn, tcp });
  }

  private ack({ time, seq, window, sentAt, echo, edges }: Sighting, flags: number): void {
    this.recentStamp = Math.max(this.recentStamp, stampOf(sentAt));
    const blocks = edges.length > 0 ? option(TcpOption.Sack, edges.map(onWire).flatMap(wordBytes)) : [];
    const tcp = {
      seq: onWire(0),
      ack: onWire(seq),
      flags: flags | Bit.Ack,
      window: windowField(window, this.shift),
      options: [...this.stamps(sentAt, stampOf(echo)), ...blocks],
    };
    this.frames.write({ time, flow: this.flow, inbound: true, length: 0, ecn: 0, tcp });
  }

  private offers(shift: number): number[] {
    const { mss, timestamps, recovery } = this.tcp;
    // The MSS option counts the room that other options take (RFC 6691 §2).
    const largest = mss + (timestamps ? this.stamps(0, 0).length : 0);
    return [
      ...option(TcpOption.Mss, wordBytes(largest).slice(2)),
      ...option(TcpOption.WindowScale, [shift]),
      ...(usesSack(recovery) ? option(TcpOption.SackPermitted, []) : []),
    ];
  }

  private stamps(sentAt: number, echo: number): number[] {
    return this.tcp.timestamps ? option(TcpOption.Timestamps, [stampOf(sentAt), echo].flatMap(wordBytes)) : [];
  }
}

/** Rounded up, so that the sender never seems to overrun the window. */
const windowField = (window: number, shift: number): number => Math.min(LARGEST_WINDOW, Math.ceil(window / 2 ** shift));

function* chunksOf(scenario: Scenario): Generator<Uint8Array> {
  const frames = new FrameWriter();
  const conversations = scenario.flows.map(({ tcp }, flow) => new Conversation(flow, tcp, frames));
  for (const seen of capture(scenario)) {
    if ('page' in seen) {
      const { page, row } = seen;
      const flow = page.flow[row];
      if (scenario.flows[flow].udp > 0 && kindOf(page, row) === EventKind.Send)
        frames.write({ time: page.time[row], flow, inbound: false, length: page.length[row], ecn: 0 });
    } else if (scenario.flows[seen.flow].udp === 0) {
      conversations[seen.flow].add(seen);
    }
    if (frames.isFull) yield frames.take();
  }
  yield frames.take();
}

export function tracePcap(scenario: Scenario): Generator<Uint8Array> {
  requirePackets(scenario, 'pcap');
  return chunksOf(scenario);
}
