import { describe, expect, test } from 'vitest';
import { about, ACK_TIME, DELAY, RTT, simulate } from '../../../support/run';

describe('the estimator (RFC 6298 §2)', () => {
  test('starts at 3R, then updates the deviation from the old mean', () => {
    const flow = { send: '2 kB', hold: [{ segment: 2, by: '80 ms' }] };
    const [first, second] = simulate({ tcp: { timer: { min: 0 } }, flow }).all('ack');
    expect(first).toMatchObject({ rtt: about(RTT), srtt: about(RTT), rttvar: about(RTT / 2), rto: about(3 * RTT) });
    const srtt = RTT + 0.08 / 8;
    const rttvar = (3 / 4) * (RTT / 2) + 0.08 / 4;
    expect(second).toMatchObject({ srtt: about(srtt), rttvar: about(rttvar), rto: about(srtt + 4 * rttvar) });
  });

  test('rounds the RTO up to 1 s, and leaves SRTT alone', () => {
    expect(simulate({}).all('ack')[0]).toMatchObject({ rto: 1, srtt: about(RTT) });
  });

  test('times one segment in each window', () => {
    const sampled = simulate({ flow: { send: '15 kB' } })
      .all('ack')
      .filter((row) => row.rtt !== null);
    expect(sampled.map((row) => row.ack)).toEqual([1000, 2000, 4000, 8000]);
  });
});

describe('the timer (RFC 6298 §5)', () => {
  test('restarts on an ACK of new data, but not on a duplicate', () => {
    const run = simulate({ tcp: { 'initial-window': 4 }, flow: { send: '4 kB', drop: [2] } });
    expect(run.column('timeout', 'time')).toEqual([about(RTT + 1)]);
  });

  test('doubles up to 60 s, while ssthresh falls only once', () => {
    const run = simulate({ tcp: { 'initial-window': 10 }, flow: { drop: [{ segment: 1, times: 8 }, '2-10'] } });
    expect(run.column('timeout', 'time')).toEqual([1, 3, 7, 15, 31, 63, 123, 183]);
    expect(new Set(run.column('timeout', 'ssthresh'))).toEqual(new Set([5000]));
  });

  test('stays backed off until a segment that was sent once is acknowledged (Karn)', () => {
    const [ambiguous, clean] = simulate({ flow: { drop: [1] } }).all('ack');
    expect(ambiguous).toMatchObject({ rtt: null, srtt: null, rto: 2, ssthresh: 2000 });
    expect(clean).toMatchObject({ rtt: about(RTT), rto: 1 });
  });

  test('goes back to the oldest byte, and resends what had arrived', () => {
    const run = simulate({ tcp: { 'initial-window': 4 }, flow: { send: '4 kB', drop: [1, 2, 4] } });
    expect(run.column('retransmit', 'segment')).toEqual([1, 2, 3, 4]);
    expect(run.flow.needless_retransmits).toBe(1);
  });

  test('gives up after 15 timeouts in a row, in a run with no duration', () => {
    const { flow } = simulate({ flow: { drop: [{ segment: 1, times: 99 }] } });
    expect(flow).toMatchObject({ timeouts: 15, finish: null, delivered: 0 });
  });
});

describe('the handshake', () => {
  const tcp = { handshake: true, 'initial-window': 4 };
  const trip = 2 * (ACK_TIME + DELAY);

  test('costs a round trip, and gives the first sample', () => {
    const run = simulate({ tcp });
    expect(run.all('established')).toMatchObject([{ time: about(trip), srtt: about(trip), cwnd: 4000 }]);
    expect(run.all('send')[0].time).toEqual(about(trip));
  });

  test('after a lost SYN, starts with one segment and an RTO of 3 s (RFC 5681 §3.1, RFC 6298 §5.7)', () => {
    const changes = [
      { at: '1 s', down: true },
      { at: '2.5 s', down: false },
    ];
    const run = simulate({ tcp, link: { changes }, flow: { start: '2 s' } });
    expect(run.column('syn', 'time')).toEqual([2, 3]);
    expect(run.all('established')).toMatchObject([{ time: about(3 + trip), srtt: null, cwnd: 1000, rto: 3 }]);
  });
});
