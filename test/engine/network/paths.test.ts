// Link traces, the policer, timed bursts of loss, pulsed UDP and the send buffer.
import { describe, expect, test } from 'vitest';
import { Chance } from '../../../src/engine/core/chance';
import { isInBurst } from '../../../src/engine/network/timed-bursts';
import { measure } from '../../../src/engine/simulate';
import { about, record, RTT, scenarioOf, simulate } from '../../support/run';
import { traceOf } from '../../support/traces';

/** UDP packets of `size` bytes on the wire, over a trace and no delay. */
const overTrace = (chances: number[], size: number, flow: object, link: object = {}, top: object = {}) =>
  record(
    {
      duration: '100 ms',
      links: { cell: { trace: 'own.trace', delay: 0, queue: 'unlimited', ...link } },
      flows: { a: { tcp: { mss: size - 40 }, ...flow } },
      ...top,
    },
    { 'own.trace': traceOf(chances) },
  );

/** That many packets of a size, all within the first microseconds. */
const volley = (count: number, size: number) => ({ udp: { rate: `${size * 8} Mbps`, on: `${count} us`, off: '1 s' } });

const milliseconds = (times: number[]) => times.map((time) => about(time / 1000));

describe('a link with a trace', () => {
  test('takes a chance before an ACK of the same moment, however their times round', () => {
    // A chance every 10 ms and 20 ms each way: 5 segments are under way, the rest of 8 wait, and each ACK ties with a chance.
    const { all } = record({
      duration: '20 s',
      links: { cell: { trace: 'steady.trace', delay: '20 ms' } },
      tcp: { algorithm: 'none', 'receive-window': 8 },
    });
    // At an ACK, 7 segments are out. 5 of them have had their chance, the last at this very moment.
    expect(new Set(all('ack').flatMap(({ time, queue }) => (time > 1 ? [queue] : [])))).toEqual(new Set([2]));
  });

  test.each([0, 1, 3, 7, 15])('gives CoDel the same ties when the traffic starts at %d s', (start) => {
    // The packet of the chance at 6 ms has waited over 5 ms, so the first drop is due 100 ms later, on a chance.
    const flow = { ...volley(200, 1500), start: `${start} s` };
    const { column } = overTrace([2], 1500, flow, { discipline: 'codel' }, { duration: `${start + 0.15} s` });
    expect(column('drop', 'time')).toEqual([about(start + 0.106)]);
  });

  test.each([
    ['each chance carries 1500 B, and the last time is the period', 1500, [4, 4, 10, 14, 14]],
    ['a chance carries several packets', 500, [4, 4, 4, 4, 4, 4, 10, 10, 10, 14]],
    ['a packet spans chances', 2000, [4, 10, 14, 20]],
  ])('%s', (_, size, arrivals) => {
    const { column } = overTrace([4, 4, 10], size, volley(arrivals.length, size));
    expect(column('receive', 'time')).toEqual(milliseconds(arrivals));
  });

  test('what nothing waits for is lost, and so is a chance at the very moment of arrival', () => {
    // 500 B at 0, 20 and 40 ms.
    const { column, link } = overTrace([10], 500, { udp: '200 kbps' }, {}, { duration: '55 ms' });
    expect(column('receive', 'time')).toEqual(milliseconds([10, 30, 50]));
    expect([link.utilization, link.wait_mean]).toEqual([about(1500 / 7500), about(0.01)]);
  });

  test('utilization counts only the measured chances, and only what has left of a packet', () => {
    const busy = (top: object) => overTrace([10], 3000, volley(2, 3000), {}, top).link.utilization;
    expect(busy({ measure: { from: '25 ms', to: '65 ms' } })).toEqual(about(2 / 4));
    expect(overTrace([10], 3000, { udp: '10 Mbps' }, {}, { duration: '35 ms' }).link.utilization).toBe(1);
  });

  test('packets wait in the queue through a gap, and overflow it', () => {
    const { column, link } = overTrace([50, 51, 52, 53, 90], 1500, volley(5, 1500), { queue: 3 });
    expect(column('receive', 'time')).toEqual(milliseconds([50, 51, 52]));
    expect(column('drop', 'rule')).toEqual(['queue-full', 'queue-full']);
    expect(link.queue_max).toBe(3);
  });

  test('an outage loses what waits, and a new delay holds from then on', () => {
    const changes = [
      { at: '25 ms', down: true },
      { at: '45 ms', down: false, delay: '1 ms' },
    ];
    // One every 12 ms. Those of 24 and 36 ms are lost.
    const { column } = overTrace([10], 1500, { udp: '1 Mbps' }, { changes }, { duration: '75 ms' });
    expect(column('receive', 'time')).toEqual(milliseconds([10, 20, 51, 71]));
  });

  test('CoDel counts a gap as waiting', () => {
    // At 200 ms the first packet is over the target, so the first to leave an interval later is dropped.
    const link = { discipline: 'codel' };
    const { all } = overTrace([200, 250, 310, 900], 1500, volley(9, 1500), link, { duration: '400 ms' });
    expect(all('drop').map(({ time, segment }) => [time, segment])).toEqual([[about(0.31), 3]]);
  });

  test('a steady trace carries what its rate would', () => {
    const { throughput } = measure(
      scenarioOf({
        duration: '20 s',
        measure: { from: '10 s' },
        links: { cell: { trace: 'steady.trace', queue: 'unlimited' } },
        tcp: { algorithm: 'none', 'receive-window': 20 },
      }),
    );
    expect(throughput / ((1.2e6 * 1460) / 1500)).toBeCloseTo(1, 2);
  });
});

describe('a policer', () => {
  const policed = (udp: string, burst: string) =>
    record({
      duration: '100 ms',
      links: { isp: { rate: '1 Gbps', delay: 0, police: { rate: '1.2 Mbps', burst } } },
      flows: { a: { udp } },
    });

  test('lets its burst through, and then its rate', () => {
    // Each packet takes 1500 B and 750 B come in between, so 3000 B last for three.
    const { column, all } = policed('2.4 Mbps', '3 kB');
    expect(column('receive', 'segment').slice(0, 6)).toEqual([1, 2, 3, 5, 7, 9]);
    expect(all('drop')[0]).toMatchObject({ rule: 'policed', why: expect.stringMatching(/750 B.+1.500 B.+1\.2 Mbps/) });
  });

  test('drops nothing at exactly its rate', () => {
    expect(policed('1.2 Mbps', '1 packet').link.drops).toBe(0);
  });
});

describe('timed bursts of loss', () => {
  test('spells have the given means', () => {
    const chance = new Chance(1, 'test');
    let [bad, bursts, wasBad] = [0, 0, false];
    // 2000 s, which should hold 4000 bursts.
    for (let step = 0; step < 1e6; step++) {
      const isBad = isInBurst(chance, { good: 0.4, bad: 0.1 }, step * 0.002);
      bad += Number(isBad);
      bursts += Number(isBad && !wasBad);
      wasBad = isBad;
    }
    expect(Math.abs(bad / 1e6 / 0.2 - 1)).toBeLessThan(0.06);
    expect(Math.abs(bursts / 4000 - 1)).toBeLessThan(0.06);
  });

  test('they come at the same times, whatever is sent', () => {
    const lostAt = (udp: string) =>
      record({ duration: '5 s', links: { air: { loss: { good: '300 ms', bad: '100 ms' } } }, flows: { a: { udp } } })
        .all('drop')
        .map(({ time }) => Math.round(time * 1e4));
    // A packet every 10 ms, and every 20; each is lost 21.2 ms later.
    const slow = lostAt('600 kbps');
    expect(slow.length).toBeGreaterThan(0);
    expect(lostAt('1.2 Mbps').filter((time) => time % 200 === 12)).toEqual(slow);
  });
});

test('UDP in pulses starts with one, and keeps its mean rate', () => {
  const sends = (on: string) =>
    record({ duration: '139 ms', flows: { a: { start: '1 ms', udp: { rate: '1.2 Mbps', on, off: '35 ms' } } } });
  expect(sends('30 ms').column('send', 'time')).toEqual(milliseconds([1, 11, 21, 66, 76, 86, 131]));
  expect(sends('15 ms').column('send', 'time')).toEqual(milliseconds([1, 11, 56, 101, 111]));
});

describe('a send buffer', () => {
  const tcp = { 'initial-window': 10, 'send-buffer': '4500 B' };

  test('holds what is unacknowledged, in whole segments until the end', () => {
    const { rows, column } = simulate({ tcp, flow: { send: '12300 B' } });
    expect(column('send', 'length')).toEqual([...Array(12).fill(1000), 300]);
    expect(Math.max(...rows.map(({ flight }) => flight ?? 0))).toBe(4300);
    expect(column('send', 'time')[4]).toEqual(about(RTT));
  });

  test('a write returns only when all of it has found room', () => {
    const { column } = simulate({ tcp, flow: { send: [{ write: '5 kB' }, { wait: '1 s' }, { write: '1 kB' }] } });
    expect(column('write', 'time')).toEqual([0, about(RTT + 1)]);
  });

  test('SACKed data stays in it', () => {
    const { all } = simulate({ tcp: { ...tcp, algorithm: 'sack' }, flow: { drop: [1] } });
    expect(all('send')[4].time).toBeGreaterThan(2 * RTT);
  });
});
