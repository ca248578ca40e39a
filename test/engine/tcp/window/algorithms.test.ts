import { describe, expect, test } from 'vitest';
import { about, simulate } from '../../../support/run';

test.each([
  [{ 'initial-window': 'rfc2414', mss: 1200 }, 4380],
  [{ 'initial-window': 'rfc5681', mss: 1200 }, 3600],
  [{ 'initial-window': 'rfc5681', mss: 1095 }, 4380],
  [{ 'initial-window': 'rfc5681', mss: 2191 }, 4382],
  [{ profile: 'rfc2581' }, 2000],
  [{ profile: 'rfc5681' }, 4000],
  [{ profile: 'bsd43-tahoe' }, 1000],
  [{ profile: 'bsd43' }, null],
])('%j starts with cwnd %s', (tcp, cwnd) => {
  expect(simulate({ tcp }).column('send', 'cwnd')[0]).toBe(cwnd);
});

test.each([
  [2, 6000],
  [4, 6000],
])('byte counting credits an ACK for %i segments with two (RFC 3465 §2.2)', (ack, cwnd) => {
  expect(simulate({ tcp: { 'slow-start': 'abc', 'initial-window': 4, ack } }).column('ack', 'cwnd')[0]).toBe(cwnd);
});

/** A full window that loses its first segment. */
const losing = (window: number, tcp: object) =>
  simulate({ tcp: { 'initial-window': window, ssthresh: window, ...tcp }, flow: { send: '900 segments', drop: [1] } });

describe('aimd', () => {
  test.each([
    ['3 segments', 13_000],
    ['x1.5', 15_000],
  ])('gains %s for a window acknowledged', (increase, cwnd) => {
    const tcp = { algorithm: { type: 'aimd', increase }, 'initial-window': 10, ssthresh: 10 };
    expect(simulate({ tcp }).column('ack', 'cwnd').slice(8, 10)).toEqual([10_000, cwnd]);
  });

  test.each([
    ['x0.875', 14_000],
    ['3 segments', 13_000],
  ])('decreases by %s', (decrease, ssthresh) => {
    expect(losing(16, { algorithm: { type: 'aimd', decrease } }).column('fast-retransmit', 'ssthresh')).toEqual([
      ssthresh,
    ]);
  });
});

test.each([
  ['bic', 14, 7000],
  ['bic', 64, (64_000 * 819) / 1024],
  ['cubic', 100, 70_000],
])('%s cuts %i segments to %f B', (algorithm, window, ssthresh) => {
  expect(losing(window, { algorithm }).column('fast-retransmit', 'ssthresh')).toEqual([about(ssthresh)]);
});

// From 51 segments, a quarter of the way to 64 is 3: one for each 17 delivered, which Linux takes to be ⌊17 × 16 / 31⌋ ACKs.
test('BIC counts its way to W_max as if each ACK covered 31/16 segments', () => {
  const { rows } = losing(64, { algorithm: 'bic' });
  const recovered = rows.findIndex((row) => row.event === 'recovered');
  const acks = rows.slice(recovered).filter((row) => row.event === 'ack');
  expect(acks.findIndex((row) => row.rule === 'bic-search') + 1).toBe(8);
  expect(acks[7].cwnd).toEqual(about((64_000 * 819) / 1024 + 1000));
});

describe('CUBIC (RFC 9438)', () => {
  test('begins in the Reno-friendly region, with α = 3(1 − β) / (1 + β)', () => {
    const first = losing(100, { algorithm: 'cubic' }).rows.find((row) => row.rule === 'cubic-reno-friendly');
    expect(first.cwnd).toEqual(about(70_000 + ((0.9 / 1.7) * 1000) / 70));
  });

  test('gives way when a loss comes below the last peak', () => {
    const tcp = { algorithm: 'cubic', 'initial-window': 100, ssthresh: 100 };
    const cuts = simulate({ tcp, flow: { send: '600 segments', drop: [1, 300] } }).column('fast-retransmit', 'rules');
    expect(cuts.map((rules) => rules.includes('fast-convergence'))).toEqual([false, true]);
  });

  test('gains nothing from a pause', () => {
    const after = (wait: string) => {
      const send = [{ write: '200 kB' }, { wait }, { write: '200 kB' }];
      const tcp = { algorithm: 'cubic', idle: 'keep', 'initial-window': 20, ssthresh: 20 };
      return simulate({ tcp, flow: { send } }).column('ack', 'cwnd').at(-1);
    };
    expect(after('60 s')).toBeCloseTo(after('3 s'), 3);
  });
});

describe('the DEC scheme', () => {
  test('adds a segment for each two windows without bits', () => {
    const { column } = simulate({ tcp: { algorithm: 'decbit', 'initial-window': 4 } });
    expect(column('ack', 'cwnd').slice(6, 8)).toEqual([4000, 5000]);
  });

  test('keeps ⅞ when the gateway sets them', () => {
    const link = { discipline: 'decbit', delay: '1 ms' };
    expect(simulate({ link, tcp: { algorithm: 'decbit', 'initial-window': 16 } }).column('ack', 'cwnd')[31]).toBe(
      14_000,
    );
  });

  test('waits two whole windows after a timeout', () => {
    const tcp = { algorithm: 'decbit', recovery: 'timeout', 'initial-window': 4 };
    const { rows } = simulate({ tcp, flow: { drop: ['7-10'] } });
    const acks = rows.slice(rows.findIndex((row) => row.event === 'timeout')).filter((row) => row.event === 'ack');
    expect(acks.slice(0, 4).map((row) => row.cwnd)).toEqual([2000, 2000, 2000, 3000]);
  });
});

test('rate-aimd adds a step each round trip, and halves at a loss', () => {
  const algorithm = { type: 'rate-aimd', rate: '800 kbps', increase: '100 kbps' };
  const { rows } = simulate({ tcp: { algorithm }, flow: { send: '100 segments', drop: [40] } });
  const cut = rows.findIndex((row) => row.event === 'fast-retransmit');
  expect([...new Set(rows.map((row) => row.pacing_rate))].slice(0, 3)).toEqual([800e3, 900e3, 1000e3]);
  expect(rows[cut].pacing_rate).toBe(rows[cut - 1].pacing_rate / 2);
});

test.each([
  // 3 Mbps is encoded as 2.56: ⌊320 000 B/s × 0.10008 s / 1040 B⌋ = 30 segments.
  [{ 'quick-start': '3 Mbps' }, 30_000],
  [{}, 1000],
])('Quick-Start over %j opens with %i B (RFC 4782 §4.4)', (link, cwnd) => {
  const tcp = { handshake: true, 'slow-start': { type: 'quick-start', rate: '6 Mbps' } };
  expect(simulate({ link, tcp }).column('established', 'cwnd')).toEqual([cwnd]);
});

test('FACK needs one SACK that is far enough ahead, where RFC 6675 needs three', () => {
  const duplicates = (algorithm: string) => {
    const { rows } = simulate({ tcp: { algorithm, 'initial-window': 10 }, flow: { drop: ['1-4'] } });
    return rows
      .slice(
        0,
        rows.findIndex((row) => row.event === 'fast-retransmit'),
      )
      .filter((row) => row.event === 'dupack').length;
  };
  expect([duplicates('fack'), duplicates('sack')]).toEqual([1, 3]);
});

test('rate-halving takes half a segment off for each one SACKed', () => {
  const windows = losing(20, { algorithm: 'sack', reduction: 'rate-halving' }).column('dupack', 'cwnd');
  expect(windows.slice(3, 6)).toEqual([17_000, 16_500, 16_000]);
});
