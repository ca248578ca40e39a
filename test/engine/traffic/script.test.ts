import { describe, expect, test } from 'vitest';
import { about, ONE_WAY, RTT, SEGMENT_TIME, simulate } from '../../support/run';

const tcp = { 'initial-window': 10 };

describe('send', () => {
  const sendTimes = (send) => simulate({ tcp, flow: { send } }).column('send', 'time');

  test('a size is cut into segments, numbered from 1, with bytes from 0', () => {
    expect(simulate({ tcp, flow: { send: '2500 B' } }).all('send')).toMatchObject([
      { segment: 1, seq: 0, length: 1000 },
      { segment: 2, seq: 1000, length: 1000 },
      { segment: 3, seq: 2000, length: 500 },
    ]);
  });

  test('a wait counts from the write before it', () => {
    expect(sendTimes([{ write: '2 kB' }, { wait: '2 s' }, { write: '1 kB' }])).toEqual([0, 0, 2]);
  });

  test('each repeated write is followed by its interval', () => {
    expect(sendTimes([{ write: '48 B', every: '200 ms', times: 3 }, { write: '1 B' }])).toEqual([0, 0.2, 0.4, 0.6]);
  });

  test('a write can wait for its ACK', () => {
    expect(sendTimes([{ write: '1 kB', every: 'acked', times: 3 }])).toEqual([0, about(RTT), about(2 * RTT)]);
  });

  test('forever lasts 30 s, or until stop', () => {
    const small = { 'receive-window': 1 };
    expect(simulate({ tcp: small, flow: { send: 'forever' } }).metrics.end).toBe(30);
    const stopped = simulate({ tcp: small, flow: { send: 'forever', start: '1 s', stop: '2 s' } });
    expect(stopped.flow).toMatchObject({ sent: 10, delivered: 9000, goodput: 72_000, finish: null });
  });
});

test.each([
  [[14], [14]],
  [['14-16'], [14, 15, 16]],
  [[{ segment: 14, times: 2 }], [14, 14]],
  [[{ every: 15 }], [15, 30]],
  [[{ round: 1 }], [1]],
  [[{ round: 3 }], [4, 5, 6, 7]],
])('drop: %j loses segments %j', (drop, lost) => {
  const run = simulate({ flow: { drop } });
  expect(run.column('drop', 'segment')).toEqual(lost);
  expect(run.flow).toMatchObject({ drops: lost.length, delivered: 40_000 });
});

test('drop-acks counts ACKs after the handshake, and a later ACK covers for them', () => {
  const run = simulate({ tcp: { ...tcp, handshake: true }, flow: { send: '6 kB', 'drop-acks': [1, '3-4'] } });
  expect(run.column('ack', 'ack')).toEqual([2000, 5000, 6000]);
  expect(run.flow).toMatchObject({ retransmits: 0, drops: 0 });
});

test('hold delays one segment, and later ones pass it', () => {
  const run = simulate({ tcp, flow: { send: '3 kB', hold: [{ segment: 2, by: '50 ms' }] } });
  expect(run.column('receive', 'segment')).toEqual([1, 3, 2]);
  expect(run.all('receive')[2].time).toEqual(about(ONE_WAY + SEGMENT_TIME + 0.05));
});
