// Needless cuts, and the three ways to find them out.
import { describe, expect, test } from 'vitest';
import { simulate } from '../../../support/run';
import { byRule, variablesAt } from '../../inspect';

const WINDOW = { 'initial-window': 10, ssthresh: 10 };
const LATE = { hold: [{ segment: 1, by: '20 ms' }] };

describe.each([
  ['timestamps', 'reno', 'undo-timestamp'],
  ['timestamps', 'tahoe', 'undo-timestamp'],
  ['timestamps', 'sack', 'undo-timestamp'],
  ['timestamps', 'rack', 'undo-timestamp'],
  ['dsack', 'sack', 'undo-dsack'],
  ['dsack', 'rack', 'undo-dsack'],
])('`undo: %s` with %s', (undo, recovery, rule) => {
  const tcp = { ...WINDOW, undo, recovery };

  test('brings the window back after a segment that was only late', () => {
    const run = simulate({ tcp, flow: LATE });
    const [cut] = run.all('fast-retransmit');
    expect(cut.ssthresh).toBe(5000);
    expect(variablesAt(run, cut).cwnd_before_cut).toBe(10_000);
    expect(run.all('undo')).toMatchObject([{ rule, cwnd: 10_000, ssthresh: 10_000 }]);
  });

  test('lets the cut stand after a loss', () => {
    expect(simulate({ tcp, flow: { drop: [1] } }).all('undo')).toEqual([]);
  });
});

test('one needless retransmission of two undoes nothing by D-SACK', () => {
  const run = simulate({ tcp: { ...WINDOW, undo: 'dsack', recovery: 'sack' }, flow: { ...LATE, drop: [2] } });
  expect([run.flow.retransmits, run.flow.needless_retransmits]).toEqual([2, 1]);
  expect(run.all('undo')).toEqual([]);
});

test('on a path that duplicates, a D-SACK undoes no real loss', () => {
  const flow = { send: '600 segments', drop: [{ every: 50 }] };
  const run = simulate({ tcp: { undo: 'dsack', recovery: 'sack' }, link: { duplicate: '30%' }, flow });
  expect([run.flow.fast_retransmits > 5, run.all('undo')]).toEqual([true, []]);
});

test('an old duplicate leaves TS.Recent alone, so a segment that is only late is still taken', () => {
  // The timer resends segment 1, whose ACK was lost, while segment 2 is on its slow way.
  const flow = { send: '2 segments', 'drop-acks': [1], hold: [{ segment: 2, by: '1020 ms' }] };
  const run = simulate({ tcp: { ...WINDOW, timestamps: true }, flow });
  expect(run.column('receive', 'segment').slice(0, 3)).toEqual([1, 1, 2]);
  expect(run.all('discard')).toEqual([]);
});

describe.each(['newreno', 'sack', 'rack'])('F-RTO with %s', (recovery) => {
  const tcp = { ...WINDOW, recovery, 'receive-window': 20, timer: { max: '1 s' } };
  const flow = { send: '60 segments' };

  test('resends one segment after a stall, not the window', () => {
    // From 100 ms on, the link all but stops for 2 s, and drops nothing.
    const changes = [
      { at: '100 ms', rate: '3.5 kbps' },
      { at: '2 s', rate: '8 Mbps' },
    ];
    const [plain, forward] = [false, true].map((frto) => simulate({ tcp: { ...tcp, frto }, flow, link: { changes } }));
    expect(plain.flow.retransmits).toBeGreaterThanOrEqual(10);
    expect(new Set(forward.column('retransmit', 'segment')).size).toBeLessThanOrEqual(recovery === 'rack' ? 2 : 1);
    expect(forward.all('undo')).toMatchObject([{ rule: 'undo-frto', ssthresh: 10_000 }]);
  });

  test('tries two new segments after a real loss, and then repairs it', () => {
    const run = simulate({ tcp: { ...tcp, frto: true }, flow: { ...flow, drop: ['1-10'] } });
    expect(byRule(run, 'frto-new-data').map(({ segment }) => segment)).toEqual([11, 12]);
    expect(run.all('undo')).toEqual([]);
    expect([run.flow.timeouts, run.flow.delivered]).toEqual([1, 60_000]);
  });
});
