import { describe, expect, test } from 'vitest';
import { about, ACK_TIME, DELAY, ONE_WAY, RTT, SEGMENT_TIME, simulate } from '../../support/run';

const burst = (segments: number, more = {}) =>
  simulate({ tcp: { 'initial-window': segments }, flow: { send: `${segments} segments` }, ...more });

describe('a link', () => {
  test('sends one packet at a time, headers included, then delays it', () => {
    const run = burst(3);
    expect(run.column('receive', 'time')).toEqual([1, 2, 3].map((n) => about(n * SEGMENT_TIME + DELAY)));
    expect(run.flow.finish).toEqual(about(RTT + 2 * SEGMENT_TIME));
  });

  test.each(['2 packets', '2080 B', '3119 B'])('with room for %s, holds two beside the one being sent', (queue) => {
    const run = burst(5, { link: { queue } });
    expect(run.column('drop', 'segment')).toEqual([4, 5]);
    expect(run.link).toMatchObject({ drops: 2, queue_max: 2 });
  });

  test('has a way back of its own', () => {
    const run = burst(1, { link: { reverse: { rate: '32 kbps', delay: '5 ms' } } });
    expect(run.flow.finish).toEqual(about(ONE_WAY + 320 / 32_000 + 0.005));
  });

  test('finishes a packet at the old rate', () => {
    const run = burst(2, { link: { changes: [{ at: '0.5 ms', rate: '4 Mbps' }] } });
    expect(run.column('receive', 'time')).toEqual([about(ONE_WAY), about(ONE_WAY + 2 * SEGMENT_TIME)]);
  });

  test('changes its delay in both directions', () => {
    const run = burst(1, { link: { changes: [{ at: '10 ms', delay: '20 ms' }] } });
    expect(run.flow.finish).toEqual(about(ONE_WAY + ACK_TIME + 0.02));
  });

  test('changes its queue', () => {
    const link = { changes: [{ at: '1 s', queue: 1 }] };
    expect(burst(3, { link, flow: { send: '3 segments', start: '2 s' } }).column('drop', 'segment')).toEqual([3]);
  });

  test('loses everything while it is down', () => {
    const changes = [
      { at: '100 ms', down: true },
      { at: '2 s', down: false },
    ];
    const run = simulate({ link: { changes }, flow: { send: '2 segments' } });
    expect(run.column('drop', 'time')).toEqual([about(RTT), about(RTT + 1)]);
    expect(run.flow.finish).toEqual(about(RTT + 3 + RTT));
  });

  test('damages its share of data, by the seed, and no ACKs', () => {
    const lossy = (seed) => burst(4000, { seed, link: { loss: '10%' }, duration: '5 s', tcp: { algorithm: 'none' } });
    const run = lossy(1);
    const [dropped, received] = [run.all('drop').length, run.all('receive').length];
    expect(Math.abs(dropped / (dropped + received) - 0.1)).toBeLessThan(4 * Math.sqrt((0.1 * 0.9) / 4000));
    expect(run.all('ack-drop')).toEqual([]);
    expect(lossy(2).column('drop', 'segment')).not.toEqual(run.column('drop', 'segment'));
  });
});

describe('a path', () => {
  const links = { near: { rate: '8 Mbps', delay: '50 ms' }, far: { rate: '4 Mbps', delay: '10 ms' } };
  const FAR_RTT = 2 * (SEGMENT_TIME + ACK_TIME) + 0.02;

  test('stores and forwards over every link, and spaces packets by the slowest', () => {
    const run = burst(2, { links });
    expect(run.column('ack', 'time')).toEqual([about(RTT + FAR_RTT), about(RTT + FAR_RTT + 2 * SEGMENT_TIME)]);
  });

  test('can name its links', () => {
    expect(simulate({ links, flow: { send: '1 segments', path: ['far'] } }).flow.finish).toEqual(about(FAR_RTT));
  });

  test('can begin with an access link, beyond which ordered drops happen', () => {
    const flow = { send: '1 segments', access: links.far };
    expect(simulate({ flow }).flow.finish).toEqual(about(RTT + FAR_RTT));
    expect(simulate({ flow: { ...flow, drop: [1] } }).column('drop', 'time')).toEqual([about(2 * SEGMENT_TIME + 0.01)]);
  });

  test('is shared by flows in one direction only', () => {
    const send = '1 segments';
    const { metrics } = simulate({ flows: { a: { send }, b: { send }, back: { send, reverse: true } } });
    expect(metrics.flows.map((flow) => flow.finish)).toEqual([about(RTT), about(RTT + SEGMENT_TIME), about(RTT)]);
  });

  test('takes staggered copies of a flow', () => {
    const { metrics } = simulate({ flow: { send: '1 segments', count: 3, start: '1 s', stagger: '2 s' } });
    expect(metrics.flows).toMatchObject(
      [1, 3, 5].map((start, i) => ({ name: `a${i + 1}`, finish: about(start + RTT) })),
    );
  });
});
