// HighSpeed TCP. The larger the window, the more it gains in a round trip and the smaller the share that a loss takes.
// Up to 38 segments it is standard TCP.
import type { Ack, Before, Tcp } from 'ackclock';

export const about = {
  help: 'Above 38 segments, it grows faster and cuts less the larger its window is.',
  source: 'RFC 3649',
  aliases: ['hstcp', 'high-speed'],
};

export const parameters = {
  /** The share that a loss takes from a window of 83 000 segments. */
  'high-decrease': 0.1,
  /** Above 38 segments, round a(w) up to the next whole number, as Linux does by reading the RFC's table upwards. */
  'round-up': false,
};

export const rules = {
  slowStart: {
    on: 'ack',
    code: 'if cwnd < ssthresh: cwnd += min(acked, SMSS)',
    say: 'Slow start: cwnd grows by {bytes} to {bytes}.',
    source: 'RFC 5681 §3.1',
  },
  grow: {
    on: 'ack',
    code: 'else: cwnd += a(w) * SMSS * acked / cwnd',
    say: 'A window of {number} segments gains a(w) = {number} a round trip: cwnd grows by {bytes} to {bytes}.',
    source: 'RFC 3649 §7',
  },
  cut: {
    on: 'loss',
    code: 'ssthresh = max((1 - b(w)) * window, 2 * SMSS)',
    say: 'A window of {number} segments gives up b(w): ssthresh = max((1 − {number}) × {bytes}, 2 segments) = {bytes}.',
    source: 'RFC 3649 §7',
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

// Here and below, windows are in segments.
const LOW_WINDOW = 38;
const HIGH_WINDOW = 83_000;

/** JavaScript engines differ in the last digit of a logarithm or a power. Rounded, a run is the same in all. */
const rounded = (value: number): number => Math.round(value * 1e6) / 1e6;

/** b(w): a half at the low window, and falling in step with log w until the high one. */
function decreaseAt(w: number, highDecrease: number): number {
  if (w <= LOW_WINDOW) return 0.5;
  const progress = Math.min(Math.log(w / LOW_WINDOW) / Math.log(HIGH_WINDOW / LOW_WINDOW), 1);
  return rounded(0.5 + (highDecrease - 0.5) * progress);
}

/** a(w): the growth that, with cuts of b(w), holds a window of w at the loss rate that the RFC intends for it. */
function increaseAt(w: number, b: number, roundUp: boolean): number {
  if (w <= LOW_WINDOW) return 1;
  const lossRate = 0.078 / w ** 1.2;
  const increase = Math.max(rounded((w * w * lossRate * 2 * b) / (2 - b)), 1);
  return roundUp ? Math.floor(increase) + 1 : increase;
}

export default class HighSpeed {
  /** a(w): the segments that the window gains in a round trip. */
  increase = 1;
  /** b(w): the share of the window that a loss takes. */
  decrease = 0.5;

  onAck(tcp: Sender, ack: Ack): void {
    if (tcp.recovering || ack.acked === 0 || !ack.windowWasFull) return;
    if (tcp.cwnd < tcp.ssthresh) {
      const gain = Math.min(ack.acked, tcp.mss);
      tcp.cwnd += gain;
      tcp.explain(rules.slowStart, gain, tcp.cwnd);
    } else {
      const w = tcp.cwnd / tcp.mss;
      this.decrease = decreaseAt(w, tcp.parameters['high-decrease']);
      this.increase = increaseAt(w, this.decrease, tcp.parameters['round-up']);
      const gain = (this.increase * ack.acked) / w;
      tcp.cwnd += gain;
      tcp.explain(rules.grow, w, this.increase, gain, tcp.cwnd);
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

  lowerThreshold(tcp: Sender): void {
    const window = Math.min(tcp.flight, tcp.cwnd);
    const w = window / tcp.mss;
    this.decrease = decreaseAt(w, tcp.parameters['high-decrease']);
    tcp.ssthresh = Math.max((1 - this.decrease) * window, 2 * tcp.mss);
    tcp.explain(rules.cut, w, this.decrease, window, tcp.ssthresh);
  }
}
