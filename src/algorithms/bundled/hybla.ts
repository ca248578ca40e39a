// Hybla, for satellite paths. A flow whose round trip is ρ times a reference grows its window so much faster that its
// rate rises as that of the reference flow would. With ρ = 1 it grows as standard TCP does.
import type { Ack, Before, Tcp } from 'ackclock';

export const about = {
  help: 'On a long path, it grows fast enough to keep up with a flow whose round trip is 25 ms.',
  source: 'Caini and Firrincieli 2004',
};

export const parameters = {
  /** The round trip of the flow to keep up with. */
  rtt0: '25 ms',
  /** Spread each window over its round trip. Its growth would otherwise leave in bursts that no queue holds. */
  spacing: true,
};

export const rules = {
  slowStart: {
    on: 'ack',
    code: 'if cwnd < ssthresh: cwnd += (2^rho - 1) * min(acked, SMSS), up to what the path holds',
    say: 'Slow start with ρ = {number}: an ACK may add 2^ρ − 1 = {number} segments, but only one beyond {bytes}. cwnd grows by {bytes} to {bytes}.',
    source: 'Caini and Firrincieli 2004',
  },
  grow: {
    on: 'ack',
    code: 'else: cwnd += rho² * SMSS * min(acked, 2 * SMSS) / cwnd',
    say: 'With ρ = {number}, the window gains ρ² = {number} a round trip: cwnd grows by {bytes} to {bytes}.',
    source: 'Caini and Firrincieli 2004',
  },
  space: {
    on: 'ack',
    code: 'if spacing: rate = 1.2 * cwnd / SRTT',
    say: 'Segments are spaced at {number} × {bytes} / {time} = {rate}.',
    source: 'Caini and Firrincieli 2004',
  },
  cut: {
    on: 'loss',
    code: 'ssthresh = max(window / 2, 2 * SMSS)',
    say: 'ssthresh = max({bytes} / 2, 2 segments) = {bytes}.',
    source: 'RFC 5681 §3.1',
  },
  follow: {
    on: 'loss',
    code: 'cwnd = min(cwnd, ssthresh)',
    say: 'cwnd = min({bytes}, ssthresh) = {bytes}.',
    source: 'RFC 5681 §3.2',
  },
  timeout: {
    on: 'timeout',
    code: 'cwnd = SMSS',
    say: 'After a timeout, cwnd starts again from one segment: {bytes}.',
    source: 'RFC 5681 §3.1',
  },
  undo: {
    on: 'recovery',
    code: 'if the loss was false: restore cwnd and ssthresh',
    say: 'Nothing was lost, so cwnd goes back to {bytes} and ssthresh to {bytes}.',
  },
};

type Sender = Tcp<typeof parameters>;

/** Spaced at just a window a round trip, the sender would never catch up with a window that grows. */
const SPACING_GAIN = 1.2;
const UNSPACED_SEGMENTS = 10;
/** 2^ρ segments for one ACK are more than any path holds long before this. */
const LARGEST_POWER = 16;

/** JavaScript engines differ in the last digit of a power. Rounded, a run is the same in all. */
const rounded = (value: number): number => Math.round(value * 1e6) / 1e6;

export default class Hybla {
  /** ρ: the least round trip over the reference, and at least 1. */
  rho = 1;
  /** The bytes that the path holds, as judged before the first loss. */
  pathSize = 0;
  lastAckAt = 0;

  onAck(tcp: Sender, ack: Ack): void {
    if (tcp.minRtt > 0) this.rho = Math.max(tcp.minRtt / tcp.parameters.rtt0, 1);
    if (tcp.ssthresh === Infinity) this.measurePath(tcp, ack);
    if (!tcp.recovering && ack.acked > 0 && ack.windowWasFull) {
      if (tcp.cwnd < tcp.ssthresh) this.slowStart(tcp, ack);
      else this.grow(tcp, ack);
    }
    if (tcp.parameters.spacing) this.space(tcp);
  }

  onLoss(tcp: Sender): void {
    this.lowerThreshold(tcp);
    const before = tcp.cwnd;
    tcp.cwnd = Math.min(before, tcp.ssthresh);
    tcp.explain(rules.follow, before, tcp.cwnd);
  }

  onMark(tcp: Sender): void {
    this.onLoss(tcp);
  }

  onTimeout(tcp: Sender, again: boolean): void {
    // When the same segment times out again, the window of one segment says nothing about the path.
    if (!again) this.lowerThreshold(tcp);
    tcp.cwnd = tcp.mss;
    tcp.explain(rules.timeout, tcp.cwnd);
  }

  onUndo(tcp: Sender, before: Before): void {
    tcp.cwnd = Math.max(tcp.cwnd, before.cwnd);
    tcp.ssthresh = Math.max(tcp.ssthresh, before.ssthresh);
    tcp.explain(rules.undo, tcp.cwnd, tcp.ssthresh);
  }

  /** Segments that leave together are acknowledged as far apart as the narrowest link sets them (Hoe 1996). */
  measurePath(tcp: Sender, ack: Ack): void {
    const gap = tcp.now - this.lastAckAt;
    if (gap > 0 && tcp.minRtt > 0) this.pathSize = Math.max(this.pathSize, (ack.delivered / gap) * tcp.minRtt);
    this.lastAckAt = tcp.now;
  }

  /** On a satellite path a single ACK would add thousands of segments, so the leap needs somewhere to stop. */
  slowStart(tcp: Sender, ack: Ack): void {
    const standard = Math.min(ack.acked, tcp.mss);
    const factor = rounded(2 ** Math.min(this.rho, LARGEST_POWER) - 1);
    const ceiling = tcp.ssthresh === Infinity ? this.pathSize : tcp.ssthresh;
    const gain = Math.max(Math.min(factor * standard, ceiling - tcp.cwnd), standard);
    tcp.cwnd += gain;
    tcp.explain(rules.slowStart, this.rho, factor, ceiling, gain, tcp.cwnd);
  }

  grow(tcp: Sender, ack: Ack): void {
    const increase = this.rho * this.rho;
    // An ACK that follows a repair can cover several windows. It counts as a delayed one would.
    const gain = (increase * tcp.mss * Math.min(ack.acked, 2 * tcp.mss)) / tcp.cwnd;
    tcp.cwnd += gain;
    tcp.explain(rules.grow, this.rho, increase, gain, tcp.cwnd);
  }

  space(tcp: Sender): void {
    // The first few segments must leave together, or `measurePath` would measure only their spacing.
    const isSpaced = tcp.pacingRate > 0 || tcp.cwnd > UNSPACED_SEGMENTS * tcp.mss;
    if (!isSpaced || Number.isNaN(tcp.srtt)) return;
    tcp.pacingRate = (SPACING_GAIN * 8 * tcp.cwnd) / tcp.srtt;
    tcp.explain(rules.space, SPACING_GAIN, tcp.cwnd, tcp.srtt, tcp.pacingRate);
  }

  lowerThreshold(tcp: Sender): void {
    const window = Math.min(tcp.flight, tcp.cwnd);
    tcp.ssthresh = Math.max(window / 2, 2 * tcp.mss);
    tcp.explain(rules.cut, window, tcp.ssthresh);
  }
}
