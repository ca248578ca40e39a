// Westwood+. It grows as standard TCP does, and measures the rate at which its data gets through. After a loss it keeps
// the window that this rate needs when no queue stands, so a loss that was not congestion costs it little.
import type { Ack, Before, Tcp } from 'ackclock';

export const about = {
  help: 'After a loss, Westwood+ keeps the window that its measured rate needs on an empty path.',
  source: 'Grieco and Mascolo 2004',
  aliases: ['westwood+', 'westwood-plus'],
};

export const parameters = {
  /** The weight of the old estimate against each new sample. */
  smoothing: 0.9,
};

export const rules = {
  sample: {
    on: 'ack',
    code: 'once a round trip: bandwidth = smoothing * bandwidth + (1 - smoothing) * delivered / time',
    say: '{bytes} got through in {time}, which is {rate}. The estimate moves from {rate} to {rate}.',
    source: 'Grieco and Mascolo 2004',
  },
  slowStart: {
    on: 'ack',
    code: 'if cwnd < ssthresh: cwnd += min(acked, SMSS)',
    say: 'Slow start: cwnd grows by {bytes} to {bytes}.',
    source: 'RFC 5681 §3.1',
  },
  grow: {
    on: 'ack',
    code: 'else: cwnd += SMSS * acked / cwnd',
    say: 'The window gains a segment a round trip: cwnd grows by {bytes} to {bytes}.',
    source: 'RFC 5681 §3.1',
  },
  cut: {
    on: 'loss',
    code: 'ssthresh = max(bandwidth * least RTT, 2 * SMSS)',
    say: 'ssthresh is what the estimated rate needs with no queue: max({rate} × {time}, 2 segments) = {bytes}.',
    source: 'Grieco and Mascolo 2004',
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

export default class Westwood {
  /** The estimate, in bits a second; 0 until the first sample. */
  bandwidth = 0;
  /** When the sample in progress began, and the bytes delivered since then. */
  sampledAt = 0;
  delivered = 0;

  onOpen(tcp: Sender): void {
    this.sampledAt = tcp.now;
  }

  onAck(tcp: Sender, ack: Ack): void {
    this.measure(tcp, ack);
    if (tcp.recovering || ack.acked === 0 || !ack.windowWasFull) return;
    if (tcp.cwnd < tcp.ssthresh) {
      const gain = Math.min(ack.acked, tcp.mss);
      tcp.cwnd += gain;
      tcp.explain(rules.slowStart, gain, tcp.cwnd);
    } else {
      const gain = (tcp.mss * ack.acked) / tcp.cwnd;
      tcp.cwnd += gain;
      tcp.explain(rules.grow, gain, tcp.cwnd);
    }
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

  /** A sample spans a round trip. One for each ACK, as in the first Westwood, reads too high when ACKs bunch up. */
  measure(tcp: Sender, ack: Ack): void {
    this.delivered += ack.delivered;
    const elapsed = tcp.now - this.sampledAt;
    const isDue = elapsed > 0 && elapsed >= tcp.srtt;
    if (!isDue) return;
    const { smoothing } = tcp.parameters;
    const sample = (8 * this.delivered) / elapsed;
    const before = this.bandwidth;
    this.bandwidth = before === 0 ? sample : smoothing * before + (1 - smoothing) * sample;
    tcp.explain(rules.sample, this.delivered, elapsed, sample, before, this.bandwidth);
    this.sampledAt = tcp.now;
    this.delivered = 0;
  }

  lowerThreshold(tcp: Sender): void {
    // The very first segment can be lost before any round trip is measured.
    const minRtt = Number.isNaN(tcp.minRtt) ? 0 : tcp.minRtt;
    tcp.ssthresh = Math.max((this.bandwidth * minRtt) / 8, 2 * tcp.mss);
    tcp.explain(rules.cut, this.bandwidth, minRtt, tcp.ssthresh);
  }
}
