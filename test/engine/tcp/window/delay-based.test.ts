import { describe, expect, test } from 'vitest';
import type { TraceRow } from '../../../../src/engine/trace/row';
import { about, record, RTT, SEGMENT_TIME, simulate } from '../../../support/run';
import { byRule, variablesAt } from '../../inspect';

/** So fast that no queue forms: only a change of delay moves the RTT. */
const stepped = (slowStart: string, changes: object[]) =>
  simulate({
    link: { rate: '1000 Gbps', changes },
    tcp: { 'slow-start': slowStart, 'initial-window': 16 },
    flow: { send: '1200 segments' },
  });
const rise = (delay: string) => ({ at: '75 ms', delay });

describe('HyStart++ (RFC 9406 §4.2)', () => {
  test('ignores a rise of less than an eighth', () => {
    expect(byRule(stepped('hystart++', [rise('56 ms')]), 'hystart-conservative')).toEqual([]);
  });

  test('turns conservative at the eighth sample, grows by quarters, and stops after five rounds', () => {
    const run = stepped('hystart++', [rise('57 ms')]);
    const [turn] = byRule(run, 'hystart-conservative');
    const [finish] = byRule(run, 'hystart-finish');
    expect(turn).toMatchObject({ ack: 24_000, cwnd: 40_000 });
    expect(run.all('ack')[24].cwnd).toBe(40_250);
    expect(variablesAt(run, turn)).toMatchObject({ hystart: 'conservative', round_least_rtt: expect.closeTo(0.114) });
    expect(finish).toMatchObject({ round: turn.round + 5, ssthresh: finish.cwnd, state: 'avoidance' });
  });

  test('resumes if the RTT falls again', () => {
    const run = stepped('hystart++', [rise('57 ms'), { at: '300 ms', delay: '50 ms' }]);
    expect(byRule(run, 'hystart-resume')).toHaveLength(1);
    expect(run.rows.at(-1).ssthresh).toBeNull();
  });

  test('counts at most eight segments of an ACK', () => {
    const run = simulate({ tcp: { 'slow-start': 'hystart++', 'initial-window': 12, ack: 12 } });
    expect(run.all('ack')[0].cwnd).toBe(20_000);
  });
});

describe('Linux’s HyStart', () => {
  test('stops when the RTT has risen by an eighth', () => {
    const [stop] = byRule(stepped('hystart', [rise('57 ms')]), 'hystart-delay');
    expect(stop).toMatchObject({ ack: 25_000, ssthresh: 40_000 });
  });

  test('stops when a train of ACKs lasts half of the RTT and a millisecond', () => {
    const run = simulate({ tcp: { 'slow-start': 'hystart', 'initial-window': 60 }, flow: { send: '200 segments' } });
    const [stop] = byRule(run, 'hystart-train');
    expect(stop.time).toEqual(about(RTT + Math.ceil((RTT + 0.001) / 2 / SEGMENT_TIME) * SEGMENT_TIME));
    expect(variablesAt(run, stop).least_rtt).toEqual(about(RTT));
  });
});

describe('Vegas', () => {
  const vegas = (flow: object, link = {}) =>
    simulate({ link: { rate: '1 Mbps', ...link }, tcp: { algorithm: 'vegas' }, flow, duration: '20 s' });
  const [TURN, BASE] = [0.00832, 0.10864];

  test('settles where diff = cwnd × (RTT − base) / base lies between 2 and 4', () => {
    const run = vegas({ send: 'forever' });
    const last = byRule(run, 'vegas-hold').at(-1);
    const window = last.cwnd / 1000;
    // A full link takes a turn for each segment of the window.
    const diff = (window * (window * TURN - BASE)) / BASE;
    expect(variablesAt(run, last)).toMatchObject({ base_rtt: about(BASE), diff: about(diff) });
    expect(Math.abs(diff - 3)).toBeLessThanOrEqual(1);
    expect(run.link.drops).toBe(0);
  });

  test('gives up a segment a round when the link slows', () => {
    const run = vegas({ send: 'forever' }, { changes: [{ at: '10 s', rate: '500 kbps' }] });
    const windows = byRule(run, 'vegas-decrease')
      .filter(({ time }) => time > 10)
      .map(({ cwnd }) => cwnd);
    expect(windows.slice(0, 3)).toEqual([0, 1, 2].map((n) => windows[0] - 1000 * n));
  });

  test('after a timeout, samples from before it do not end slow start', () => {
    const run = record({
      links: { wire: { rate: '2 Mbps', delay: '10 ms', queue: 100 } },
      tcp: { algorithm: 'vegas' },
      flows: { a: { send: '200 segments', drop: [{ round: 6 }] } },
    });
    const [timeout] = run.all('timeout');
    const first = run.all('ack').find(({ time }) => time > timeout.time);
    expect(first).toMatchObject({ cwnd: 2 * 1460, ssthresh: timeout.ssthresh, state: 'slow-start' });
  });

  test('forgets all its samples in a silence', () => {
    const run = vegas({ send: [{ write: '200 kB' }, { wait: '9 s' }, { write: '9 kB' }] });
    expect(variablesAt(run, run.all('send')[200])).toMatchObject({ base_rtt: NaN, round_rtt: NaN });
  });
});

describe('BBR', () => {
  const bbr = (flow: object, duration: string) =>
    simulate({
      link: { rate: '2 Mbps' },
      tcp: { algorithm: 'bbr', handshake: true, 'initial-window': 4 },
      flow,
      duration,
    });
  const run = bbr({ send: 'forever' }, '12 s');
  const PAYLOAD_RATE = (2e6 * 1000) / 1040;
  const entries = run.rows.filter((row, i) => row.phase !== run.rows[i - 1]?.phase);
  const near = (value: number) => expect.closeTo(value, 1);

  test('goes through its four states, each with its gains', () => {
    const high = 2 / Math.LN2;
    expect(entries.map((row) => ({ phase: row.phase, ...variablesAt(run, row) }))).toMatchObject([
      { phase: 'startup', pacing_gain: high, cwnd_gain: high, filled_pipe: 'no' },
      { phase: 'drain', pacing_gain: about(1 / high), cwnd_gain: high, filled_pipe: 'yes' },
      { phase: 'probe-bw', cwnd_gain: 2, BtlBw: near(PAYLOAD_RATE) },
      { phase: 'probe-rtt', pacing_gain: 1, cwnd_gain: 1 },
      { phase: 'probe-bw', cwnd_gain: 2 },
    ]);
  });

  test('first paces at the high gain × the initial window / SRTT', () => {
    const [{ pacing_rate, srtt }] = run.all('established');
    expect(pacing_rate).toEqual(near(((2 / Math.LN2) * 4000 * 8) / srtt));
  });

  test('cycles through 1.25, 0.75 and 1, with cwnd at two pipes and three quanta', () => {
    const cycle = byRule(run, 'bbr-cycle').filter(({ time }) => time > 3);
    const start = cycle.findIndex((row) => row.pacing_rate > 1.1 * PAYLOAD_RATE);
    const turns = cycle.slice(start, start + 4);
    expect(turns.map((row) => row.pacing_rate / PAYLOAD_RATE)).toEqual([1.25, 0.75, 1, 1.25].map(about));
    expect(turns[3].time - turns[2].time).toEqual(near(6 * 0.10032));
    expect(turns[3].cwnd).toEqual(near((2 * PAYLOAD_RATE * 0.10032) / 8 + 3 * 2000));
  });

  test('probes the RTT after 10 s, with four segments for 200 ms once the rest has drained', () => {
    const [enter, leave] = entries.slice(3);
    const drained = run.all('ack').find(({ time, flight }) => time >= enter.time && flight <= 4000);
    expect(enter).toMatchObject({ time: near(10.1), cwnd: 4000 });
    expect(leave.time - drained.time).toBeGreaterThan(0.2);
    expect(leave.time - drained.time).toBeLessThan(0.2 + 0.105);
  });

  test('conserves packets at a loss, and then restores its window', () => {
    const lossy = bbr({ send: 'forever', drop: [600] }, '4 s');
    const [cut] = lossy.all('fast-retransmit');
    expect(cut.cwnd).toBe(cut.pipe! + 1000);
    expect(lossy.all('recovered')[0].cwnd).toBeGreaterThanOrEqual(lossy.all('dupack')[0].cwnd - 1e-6);
  });

  test('holds ProbeRTT to four segments when a recovery ends inside it', () => {
    const lossy = record({
      duration: '11 s',
      links: { wire: { rate: '2 Mbps', queue: 200 } },
      tcp: { algorithm: 'bbr', 'initial-window': 10 },
      flows: { a: { drop: [1670] } },
    });
    expect(lossy.all('recovered')).toMatchObject([{ phase: 'probe-rtt', cwnd: 4 * 1460 }]);
  });

  /** The estimates of a flow on 10 Mbps, as shares of what 1460 B in each 1500 can carry. */
  function estimates(flow: object, tcp = {}) {
    const fast = record({
      links: { wire: { rate: '10 Mbps', queue: 200 } },
      tcp: { algorithm: 'bbr', 'initial-window': 10, ...tcp },
      flows: { a: flow },
    });
    const share = (row: TraceRow) => Number(variablesAt(fast, row).BtlBw) / ((1e7 * 1460) / 1500);
    return { ...fast, share };
  }

  test('never estimates more than the link carries, after a timeout either', () => {
    const { all, share } = estimates({ send: '900 segments', drop: [400] }, { recovery: 'timeout' });
    const after = all('ack').filter(({ time }) => time > all('timeout')[0].time);
    expect(Math.max(...after.slice(0, 5).map(share))).toBeLessThan(1.001);
  });

  test('keeps its bandwidth through a loss while the application is slow', () => {
    const send = [{ write: '500 segments' }, { wait: '1 s' }, { write: '1 segment', every: '10 ms', times: 200 }];
    const { all, share } = estimates({ send, drop: [680] });
    expect(all('recovered')).toHaveLength(1);
    expect(share(all('ack').at(-1))).toEqual(near(1));
  });

  test('keeps its bandwidth while the application is slow', () => {
    const slow = bbr({ send: [{ write: '500 kB' }, { write: '1 kB', every: '50 ms', times: 160 }] }, '9 s');
    expect(variablesAt(slow, slow.all('ack').at(-1)).BtlBw).toEqual(near(PAYLOAD_RATE));
  });
});
