import { describe, expect, test } from 'vitest';
import { about, RTT, SEGMENT_TIME, simulate } from '../../../support/run';

/** Loses segments from a first window of ten. */
const lose = (algorithm: string, drop: unknown[], tcp = {}) =>
  simulate({ tcp: { algorithm, 'initial-window': 10, ...tcp }, flow: { drop } });

test('jacobson88 ignores duplicates, and waits for its timer', () => {
  const run = lose('jacobson88', [1]);
  expect(run.all('timeout')).toMatchObject([{ time: 1, cwnd: 1000, ssthresh: 5000, state: 'slow-start' }]);
  expect(run.flow).toMatchObject({ fast_retransmits: 0, retransmits: 1 });
});

test('Tahoe starts slowly again on the third duplicate, with no backoff', () => {
  const run = lose('tahoe', [1]);
  const time = about(RTT + 2 * SEGMENT_TIME);
  expect(run.all('fast-retransmit')).toMatchObject([{ time, cwnd: 1000, ssthresh: 5000, rto: 1, state: 'slow-start' }]);
  expect(run.all('retransmit')).toMatchObject([{ time, segment: 1 }]);
});

describe('Reno (RFC 5681 §3.2)', () => {
  test('halves, inflates by each duplicate, and deflates', () => {
    const run = lose('reno', [1]);
    expect(run.all('fast-retransmit')).toMatchObject([{ ssthresh: 5000, cwnd: 8000, state: 'recovery' }]);
    expect(run.column('dupack', 'cwnd').slice(3)).toEqual([9000, 10_000, 11_000, 12_000, 13_000, 14_000]);
    expect(run.all('send').filter((row) => row.state === 'recovery')).toHaveLength(4);
    expect(run.all('recovered')).toMatchObject([{ cwnd: 5000, state: 'avoidance' }]);
  });

  test('explains the cut with its numbers and its source', () => {
    const [{ why }] = lose('reno', [1]).all('fast-retransmit');
    expect(why.replace(/\s/g, '')).toMatch(
      /max\(10,?000\/2,2×1,?000\)=5,?000B.*RFC5681§3\.1.*5,?000\+3×1,?000=8,?000B/,
    );
  });

  test('halves FlightSize, not cwnd', () => {
    expect(lose('reno', [1], { 'receive-window': 6 }).column('fast-retransmit', 'ssthresh')).toEqual([3000]);
  });

  test('obeys dupack-threshold', () => {
    const run = lose('reno', [1], { 'dupack-threshold': 5 });
    expect(run.column('fast-retransmit', 'time')).toEqual([about(RTT + 4 * SEGMENT_TIME)]);
  });

  test('leaves recovery on a partial ACK, and so cuts twice', () => {
    expect(lose('reno', [1, 4]).column('fast-retransmit', 'segment')).toEqual([1, 4]);
  });

  test('halves again when the retransmission is lost', () => {
    const run = lose('reno', [{ segment: 1, times: 2 }]);
    expect(run.all('timeout')).toMatchObject([{ time: about(RTT + 2 * SEGMENT_TIME + 1), ssthresh: 2500, cwnd: 1000 }]);
  });
});

describe('NewReno (RFC 6582 §3.2)', () => {
  test('resends and deflates on a partial ACK, and cuts once', () => {
    const run = lose('newreno', [1, 4]);
    // Eight duplicates make cwnd 13 000; the partial ACK covers 3000 and gives a segment back.
    expect(run.all('partial-ack')).toMatchObject([{ segment: 4, cwnd: 11_000, state: 'recovery' }]);
    expect(run.column('recovered', 'cwnd')).toEqual([5000]);
    expect(run.flow).toMatchObject({ fast_retransmits: 1, retransmits: 2, timeouts: 0 });
  });

  test('restarts the timer on the first partial ACK only', () => {
    const run = lose('newreno', ['1-15'], { 'initial-window': 20 });
    expect(run.all('timeout')[0].time).toEqual(about(run.all('partial-ack')[0].time + 1));
  });
});

describe('SACK (RFC 6675 §5)', () => {
  test('cuts without inflating, and resends a hole once it is lost and pipe allows', () => {
    const run = lose('sack', [1, 4]);
    expect(run.all('fast-retransmit')).toMatchObject([{ cwnd: 5000, ssthresh: 5000 }]);
    // After five duplicates, pipe = 10 − 5 SACKed − 2 lost + 1 resent = 4 segments.
    const duplicates = run.column('dupack', 'time');
    expect(run.all('retransmit')).toMatchObject([
      { segment: 1, time: duplicates[2] },
      { segment: 4, time: duplicates[4], cwnd: 5000 },
    ]);
  });

  test('reports the most recent block first, and pays for it on the wire (RFC 2018 §3, §4)', () => {
    const duplicates = lose('sack', [1, 4]).all('dupack');
    expect(duplicates[2].why.replace(/[\s,]/g, '')).toContain('SACK4000to50001000to3000');
    expect(duplicates[0].time).toEqual(about(RTT + ((2 + 8) * 8) / 8e6));
  });

  test('finds a loss from one ACK that SACKs three segments', () => {
    const run = simulate({
      tcp: { algorithm: 'sack', 'initial-window': 4 },
      flow: { drop: [1], 'drop-acks': ['1-2'] },
    });
    expect(run.flow).toMatchObject({ fast_retransmits: 1, timeouts: 0 });
  });
});
