import { describe, expect, test } from 'vitest';
import { simulate } from '../../../support/run';

describe('slow start (RFC 5681 §3.1)', () => {
  test('doubles each round, and the handshake adds nothing', () => {
    const run = simulate({ tcp: { handshake: true } });
    expect(run.column('round', 'cwnd').slice(0, 4)).toEqual([1000, 2000, 4000, 8000]);
  });

  test('adds min(N, SMSS)', () => {
    expect(simulate({ flow: { send: '300 B' } }).column('ack', 'cwnd')).toEqual([1300]);
    const stretched = simulate({ tcp: { 'initial-window': 3 }, flow: { 'drop-acks': ['1-2'] } });
    expect(stretched.all('ack')[0]).toMatchObject({ ack: 3000, cwnd: 4000 });
  });

  test('ends when cwnd equals ssthresh', () => {
    expect(
      simulate({ tcp: { ssthresh: 3 } })
        .all('ack')
        .slice(0, 3),
    ).toMatchObject([
      { cwnd: 2000, state: 'slow-start' },
      { cwnd: 3000, state: 'avoidance' },
      { cwnd: 3000, state: 'avoidance' },
    ]);
  });
});

describe('avoidance (RFC 5681 §3.1)', () => {
  const tcp = { 'initial-window': 4, ssthresh: 4 };

  test('by bytes adds a segment for each window acknowledged', () => {
    const cwnds = simulate({ tcp }).column('ack', 'cwnd').slice(0, 9);
    expect(cwnds).toEqual([4000, 4000, 4000, 5000, 5000, 5000, 5000, 5000, 6000]);
  });

  test('for each ACK adds ⌊SMSS² / cwnd⌋, and a fraction of a segment releases nothing', () => {
    const run = simulate({ tcp: { ...tcp, avoidance: 'per-ack' } });
    expect(run.column('ack', 'cwnd').slice(0, 2)).toEqual([4250, 4250 + Math.floor(1e6 / 4250)]);
    expect(new Set(run.column('send', 'length'))).toEqual(new Set([1000]));
  });

  test('for each ACK adds at least a byte', () => {
    const run = simulate({ tcp: { 'initial-window': 2000, ssthresh: 2, avoidance: 'per-ack' } });
    expect(run.all('ack')[0].cwnd).toBe(2_000_001);
  });
});

test('the receive window caps the flight', () => {
  expect(Math.max(...simulate({ tcp: { 'receive-window': 5 } }).column('send', 'flight'))).toBe(5000);
});

test('with no congestion window, the whole receive window goes at once', () => {
  const run = simulate({ tcp: { algorithm: 'none', 'receive-window': 16 } });
  expect(run.all('send').filter((row) => row.time === 0)).toHaveLength(16);
  expect(run.rows.every((row) => row.cwnd === null)).toBe(true);
});

describe('limited transmit (RFC 3042)', () => {
  const lose = (tcp) => simulate({ tcp, flow: { drop: [1] } });

  test('saves a window of three from a timeout', () => {
    expect(lose({ 'initial-window': 3 }).flow.timeouts).toBe(1);
    expect(lose({ 'initial-window': 3, 'limited-transmit': true }).flow.timeouts).toBe(0);
  });

  test.each(['reno', 'newreno', 'sack'])('in %s sends two segments that FlightSize leaves out', (algorithm) => {
    const run = lose({ algorithm, 'initial-window': 10, 'limited-transmit': true });
    expect(run.rows.filter((row) => row.rule === 'limited-transmit')).toMatchObject([
      { segment: 11, cwnd: 10_000 },
      { segment: 12, cwnd: 10_000 },
    ]);
    expect(run.column('fast-retransmit', 'ssthresh')).toEqual([5000]);
  });
});
