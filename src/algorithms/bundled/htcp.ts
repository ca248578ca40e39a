// H-TCP. The longer it is since the last sign of congestion, the faster the window grows. Its size plays no part, so a
// new flow with a small window is at no disadvantage.
import type { Ack, Before, Tcp } from 'ackclock';

export const about = {
  help: 'From a second after a loss, it grows faster the longer no other loss follows.',
  source: 'draft-leith-tcp-htcp-06',
  aliases: ['h-tcp', 'hamilton'],
};

export const parameters = {
  /** For this long after congestion, the window grows as standard TCP's does. */
  'delta-l': '1 s',
  /** Grow in proportion to the round trip, so that a short path is probed no harder than a long one (§5). */
  'rtt-scaling': false,
  /** Cut only as much as empties the queue. This is from Leith and Shorten 2004, and is not in the draft. */
  'adaptive-backoff': false,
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
    code: 'else: cwnd += alpha * SMSS * acked / cwnd; alpha = 1 + 10 t + t² / 2, t after delta-l',
    say: 'After {time} without congestion, the window gains α = {number} a round trip: cwnd grows by {bytes} to {bytes}.',
    source: 'draft-leith-tcp-htcp-06 §3',
  },
  backoff: {
    on: 'loss',
    code: 'if adaptive-backoff: beta = least RTT / longest RTT, from 0.5 to 0.8',
    say: 'The round trip rose from {time} to {time}. β is their ratio, held between 0.5 and 0.8: {number}.',
    source: 'Leith and Shorten 2004',
  },
  cut: {
    on: 'loss',
    code: 'ssthresh = max(beta * window, 2 * SMSS)',
    say: 'ssthresh = max({number} × {bytes}, 2 segments) = {bytes}, and α starts again.',
    source: 'draft-leith-tcp-htcp-06 §3',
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

/** The round trip, in seconds, for which the growth was designed. */
const REFERENCE_RTT = 0.1;

export default class HTcp {
  /** The segments that the window gains in a round trip. */
  alpha = 1;
  /** The share of the window that the last cut kept. */
  beta = 0.5;
  /** The time of the last sign of congestion, and of the one before, for an undo. */
  congestedAt = 0;
  congestedBefore = 0;
  /** The longest round trip since then. */
  maxRtt = 0;

  onOpen(tcp: Sender): void {
    this.congestedAt = tcp.now;
  }

  onAck(tcp: Sender, ack: Ack): void {
    if (!tcp.recovering && ack.rtt > this.maxRtt) this.maxRtt = ack.rtt;
    if (tcp.recovering || ack.acked === 0 || !ack.windowWasFull) return;
    if (tcp.cwnd < tcp.ssthresh) {
      const gain = Math.min(ack.acked, tcp.mss);
      tcp.cwnd += gain;
      tcp.explain(rules.slowStart, gain, tcp.cwnd);
    } else {
      const calm = tcp.now - this.congestedAt;
      this.alpha = this.increaseAfter(tcp, calm);
      const gain = (this.alpha * tcp.mss * ack.acked) / tcp.cwnd;
      tcp.cwnd += gain;
      tcp.explain(rules.grow, calm, this.alpha, gain, tcp.cwnd);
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
    this.congestedAt = tcp.now;
    tcp.cwnd = tcp.mss;
    tcp.explain(rules.timeout, tcp.cwnd);
  }

  onUndo(tcp: Sender, before: Before): void {
    this.congestedAt = this.congestedBefore;
    tcp.cwnd = Math.max(tcp.cwnd, before.cwnd);
    tcp.ssthresh = Math.max(tcp.ssthresh, before.ssthresh);
    tcp.explain(rules.undo, tcp.cwnd, tcp.ssthresh);
  }

  increaseAfter(tcp: Sender, calm: number): number {
    // A flow that cuts less must grow less, or it would take more than its share. With β = 0.5 this is 1.
    const restraint = 2 * (1 - this.beta);
    const t = calm - tcp.parameters['delta-l'];
    if (t <= 0) return restraint;
    const scale = tcp.parameters['rtt-scaling'] && tcp.minRtt > 0 ? tcp.minRtt / REFERENCE_RTT : 1;
    return restraint * Math.max(scale * (1 + 10 * t + 0.5 * t * t), 1);
  }

  lowerThreshold(tcp: Sender): void {
    this.beta = 0.5;
    // Slow start overshoots by more than the queue holds, so it ends with a halving.
    if (tcp.parameters['adaptive-backoff'] && tcp.cwnd >= tcp.ssthresh && this.maxRtt > 0) {
      this.beta = Math.min(Math.max(tcp.minRtt / this.maxRtt, 0.5), 0.8);
      tcp.explain(rules.backoff, tcp.minRtt, this.maxRtt, this.beta);
    }
    const window = Math.min(tcp.flight, tcp.cwnd);
    tcp.ssthresh = Math.max(this.beta * window, 2 * tcp.mss);
    tcp.explain(rules.cut, this.beta, window, tcp.ssthresh);
    this.congestedBefore = this.congestedAt;
    this.congestedAt = tcp.now;
    this.maxRtt = 0;
  }
}
