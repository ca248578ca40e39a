import { describe, expect, test } from 'vitest';
import { about, simulate } from '../../support/run';
import { byRule, variablesAt } from '../inspect';

/** A first window of 20: one segment goes on the wire, so the nth finds n − 2 waiting. */
const marked = (threshold: number, tcp = {}, flow = {}) =>
  simulate({
    link: { ecn: true, discipline: { type: 'step', threshold } },
    tcp: { algorithm: 'sack', ecn: true, 'initial-window': 20, ssthresh: 20, ...tcp },
    flow: { send: '60 segments', ...flow },
  });

describe('ECN (RFC 3168 §6.1)', () => {
  test('halves once for a window of marks, and resends nothing', () => {
    const run = marked(10);
    expect(run.column('mark', 'segment')).toEqual([13, 14, 15, 16, 17, 18, 19, 20]);
    expect(run.all('ecn-echo')).toMatchObject([{ time: run.all('ack')[12].time, cwnd: 10_000, ssthresh: 10_000 }]);
    expect(run.flow.retransmits).toBe(0);
  });

  test('echoes, and does not grow, until the segment with CWR arrives', () => {
    const run = marked(10);
    // Twelve ACKs before the echo have let out segments 21 to 32.
    const echoes = [12, 13, 32, 33].map((n) => variablesAt(run, run.all('receive')[n - 1]).echoes_mark);
    expect(echoes).toEqual(['no', 'yes', 'yes', 'no']);
    expect(variablesAt(run, run.all('ecn-echo')[0])).toMatchObject({
      echoes_ignored_until: 32_000,
      cwr_pending: 'yes',
    });
    expect(byRule(run, 'ecn-no-growth')).toHaveLength(20);
  });

  test('does not cut again for a loss in the same window', () => {
    expect(marked(10, {}, { drop: [18] }).column('fast-retransmit', 'ssthresh')).toEqual([10_000]);
  });

  test('drops the packets of a flow without it', () => {
    const { link } = marked(10, { ecn: false }, { send: '20 segments' });
    expect(link).toMatchObject({ marks: 0, drops: 8 });
  });

  test('waits an RTO when a window of one segment is marked', () => {
    const run = simulate({
      link: { ecn: true, discipline: { type: 'step', threshold: 1 } },
      flows: {
        crowd: { send: '3 segments', tcp: { 'initial-window': 3 } },
        a: { send: '2 segments', start: '0.1 ms', tcp: { ecn: true } },
      },
    });
    const [echo] = run.all('ecn-echo');
    expect(run.all('send').at(-1)).toMatchObject({ flow: 'a', time: about(echo.time + echo.rto), cwnd: 1000 });
  });
});

describe('DCTCP (RFC 8257 §3)', () => {
  test.each(['every-segment', 'delayed'])('counts the marked bytes exactly, with ACKs %s', (ack) => {
    const run = marked(11, { algorithm: 'dctcp', ack });
    const [first, second] = byRule(run, 'dctcp-alpha');
    // The first ACK ends an empty window. The next runs to the first ACK beyond segment 20, and 14 to 20 are marked.
    const share = 7000 / (second.ack - first.ack);
    expect(run.column('mark', 'segment')).toEqual([14, 15, 16, 17, 18, 19, 20]);
    expect(variablesAt(run, first).alpha).toBe(15 / 16);
    expect(variablesAt(run, second).alpha).toEqual(about((15 / 16) ** 2 + share / 16));
    expect(run.column('ecn-echo', 'cwnd')).toEqual([20_000 * (1 - 15 / 16 / 2)]);
  });

  test('halves for a loss', () => {
    expect(marked(30, { algorithm: 'dctcp' }, { drop: [1] }).column('fast-retransmit', 'cwnd')).toEqual([10_000]);
  });
});
