// Scalable TCP. The window grows by a share of itself and shrinks by a share of itself, so winning back a cut takes
// the same number of round trips however large the window is.
import type { Ack, Before, Tcp } from 'ackclock';

export const about = {
  help: 'It grows by 1% a round trip and gives up an eighth, so it regains a cut in a fixed time.',
  source: 'Kelly 2003',
  aliases: ['stcp', 'scalable-tcp'],
};

export const parameters = {
  /** What the window gains for each byte that is acknowledged. */
  a: 0.01,
  /** The share of the window that a loss takes. */
  b: 0.125,
  /** Up to this many segments, the window follows the standard rules. */
  'legacy-window': 16,
};

export const rules = {
  slowStart: {
    on: 'ack',
    code: 'if cwnd < ssthresh: cwnd += min(acked, SMSS)',
    say: 'Slow start: cwnd grows by {bytes} to {bytes}.',
    source: 'RFC 5681 §3.1',
  },
  legacy: {
    on: 'ack',
    code: 'else if cwnd <= legacy-window: cwnd += SMSS * acked / cwnd',
    say: 'A window of at most {number} segments gains one a round trip: cwnd grows by {bytes} to {bytes}.',
    source: 'Kelly 2003',
  },
  grow: {
    on: 'ack',
    code: 'else: cwnd += a * acked',
    say: 'cwnd grows by a × acked = {number} × {bytes}, to {bytes}.',
    source: 'Kelly 2003',
  },
  cut: {
    on: 'loss',
    code: 'ssthresh = max((1 - b) * window, 2 * SMSS); b = 1/2 up to legacy-window',
    say: 'ssthresh = max((1 − {number}) × {bytes}, 2 segments) = {bytes}.',
    source: 'Kelly 2003',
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

export default class Scalable {
  onAck(tcp: Sender, ack: Ack): void {
    if (tcp.recovering || ack.acked === 0 || !ack.windowWasFull) return;
    const { a, 'legacy-window': legacyWindow } = tcp.parameters;
    if (tcp.cwnd < tcp.ssthresh) {
      const gain = Math.min(ack.acked, tcp.mss);
      tcp.cwnd += gain;
      tcp.explain(rules.slowStart, gain, tcp.cwnd);
    } else if (tcp.cwnd <= legacyWindow * tcp.mss) {
      const gain = (tcp.mss * ack.acked) / tcp.cwnd;
      tcp.cwnd += gain;
      tcp.explain(rules.legacy, legacyWindow, gain, tcp.cwnd);
    } else {
      tcp.cwnd += a * ack.acked;
      tcp.explain(rules.grow, a, ack.acked, tcp.cwnd);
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
    const share = window <= tcp.parameters['legacy-window'] * tcp.mss ? 0.5 : tcp.parameters.b;
    tcp.ssthresh = Math.max((1 - share) * window, 2 * tcp.mss);
    tcp.explain(rules.cut, share, window, tcp.ssthresh);
  }
}
