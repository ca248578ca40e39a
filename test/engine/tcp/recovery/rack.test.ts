import { describe, expect, test } from 'vitest';
import { about, RTT, simulate } from '../../../support/run';
import { byRule, sentPerDuplicate, variablesAt } from '../../inspect';

const rack = (flow: object, tcp = {}, link = {}) =>
  simulate({ tcp: { recovery: 'rack', handshake: true, 'initial-window': 10, ...tcp }, flow, link });
const near = (value: number) => expect.closeTo(value, 3);
const spaced = [{ write: '1 kB', every: '30 ms', times: 3 }];

describe('RACK (RFC 8985 §6, §9.1)', () => {
  test('waits a quarter of the least RTT when fewer than three segments are SACKed', () => {
    const run = rack({ send: '2 segments', drop: [1] });
    const [duplicate] = run.all('dupack');
    const [{ rtt }] = run.all('established');
    expect(variablesAt(run, duplicate)).toMatchObject({ rack_segment: 2, reo_wnd: about(rtt / 4) });
    expect(run.column('retransmit', 'time')).toEqual([about(duplicate.time + rtt / 4)]);
  });

  test('does not wait once three are', () => {
    const run = rack({ drop: [1] });
    expect(run.column('retransmit', 'time')).toEqual([run.all('dupack')[2].time]);
  });

  test('example 1: the ACK of a retransmission shows that the tail is lost', () => {
    const run = rack({ send: spaced, drop: [1, 3] });
    expect(run.all('retransmit')).toMatchObject([
      { segment: 1, time: run.all('dupack')[0].time },
      { segment: 3, time: run.all('ack')[0].time },
    ]);
    expect(run.flow.timeouts).toBe(0);
  });

  test('example 2: a lost retransmission is found without the timer, and is a second cut (§9.3)', () => {
    const run = rack({ send: '20 segments', drop: [{ segment: 1, times: 2 }, 2] }, { 'initial-window': 20 });
    expect(run.column('retransmit', 'segment')).toEqual([1, 2, 1]);
    expect(byRule(run, 'lost-retransmission-cut')).toMatchObject([{ ssthresh: 5000, cwnd: 5000 }]);
    expect(run.flow.timeouts).toBe(0);
  });

  test('cuts for a lost retransmission after a timeout too', () => {
    const drop = ['1-5', { segment: 6, times: 2 }, '7-21'];
    const run = rack({ drop }, { 'initial-window': 20 });
    const [cut] = byRule(run, 'lost-retransmission-cut');
    const before = run.rows[run.rows.indexOf(cut) - 1];
    expect(run.flow.timeouts).toBe(1);
    expect(cut).toMatchObject({ segment: 6, ssthresh: Math.max(before.cwnd / 2, 2000) });
  });

  test('stops counting SACKs once it has seen reordering', () => {
    const hold = [
      { segment: 1, by: '1.5 ms' },
      { segment: 15, by: '12 ms' },
    ];
    const run = rack({ hold });
    expect(run.flow.retransmits).toBe(0);
    expect(variablesAt(run, run.all('ack').at(-1)).reordering_seen).toBe('yes');
    expect(rack({ hold: hold.slice(1) }).flow.needless_retransmits).toBe(1);
  });

  test('says which bytes a D-SACK names, and that the window widens', () => {
    const run = rack({ send: '40 segments', hold: [{ segment: 1, by: '50 ms' }] });
    const [{ why }] = byRule(run, 'rack-widen');
    expect(why).toMatch(/bytes 0 to 1\s000 have arrived twice.*RFC 2883.*reo_wnd_mult = 2/);
  });

  test('widens its window for a D-SACK, until 16 recoveries of either kind have passed', () => {
    const multiplierAfter = (timeouts: number) => {
      // A lone segment and its probe are both lost, so that only the timer repairs it.
      const drop = Array.from({ length: timeouts }, (_, i) => ({ segment: 12 + 2 * i, times: 2 }));
      const send = [{ write: '10 kB' }, { wait: '1 s' }, { write: '1 kB', every: '5 s', times: 34 }];
      const run = rack({ send, drop, hold: [{ segment: 1, by: '50 ms' }] });
      expect(run.flow.timeouts).toBe(timeouts);
      return variablesAt(run, run.all('ack').at(-1)).reo_wnd_mult;
    };
    expect([15, 16].map(multiplierAfter)).toEqual([2, 1]);
  });
});

describe('the tail loss probe (RFC 8985 §7)', () => {
  test('resends the last segment after 2 × SRTT, and its SACK shows the rest lost', () => {
    const run = rack({ send: '4 segments', drop: ['2-4'] });
    const [ack] = run.all('ack');
    expect(run.all('probe')).toMatchObject([{ time: about(ack.time + 2 * ack.srtt), cwnd: ack.cwnd, rto: ack.rto }]);
    expect(run.column('retransmit', 'segment')).toEqual([4, 2, 3]);
    expect(variablesAt(run, run.all('retransmit')[0]).probe_end).toBe(4000);
    expect(run.flow.timeouts).toBe(0);
  });

  test('is new data if there is any, beyond cwnd', () => {
    const run = rack({ drop: ['1-10'] });
    expect(run.all('send')[10]).toMatchObject({ time: run.all('probe')[0].time, flight: 11_000, cwnd: 10_000 });
  });

  test('allows a lone segment a delayed ACK, goes once, and restarts the timer', () => {
    const run = rack({ send: '1 segments', drop: [{ segment: 1, times: 2 }] }, { 'probe-ack-delay': '70 ms' });
    const [{ time, srtt }] = run.all('send');
    expect(run.column('probe', 'time')).toEqual([about(time + 2 * srtt + 0.07)]);
    expect(run.column('timeout', 'time')).toEqual([about(time + 2 * srtt + 0.07 + 1)]);
  });

  test('is not sent before the first RTT sample (§7.3)', () => {
    const run = rack({ send: '1 segments', drop: [1] }, { handshake: false });
    expect(run.all('probe')).toEqual([]);
    expect(run.column('timeout', 'time')).toEqual([about(2)]);
  });

  const send = [{ write: '4 kB' }, { wait: '900 ms' }, { write: '2 kB' }];

  test('cuts the window if it repaired a loss, and says so with CWR (§7.4.2; RFC 3168 §6.1.2)', () => {
    const run = rack({ send, drop: [4] }, { ecn: true });
    const [cut] = byRule(run, 'probe-repaired');
    expect(cut.cwnd).toBe(run.rows[run.rows.indexOf(cut) - 1].cwnd / 2);
    expect(variablesAt(run, run.all('ack').at(-1)).cwr_pending).toBe('yes');
  });

  test('cuts nothing if a D-SACK shows that it was needless', () => {
    const run = rack({ send, 'drop-acks': [4] });
    expect(run.flow.needless_retransmits).toBe(1);
    expect(run.rows.at(-1).ssthresh).toBeNull();
  });

  test('with PRR, repairs a lost flight of ten in 2 + 4 round trips (§9.3)', () => {
    const run = rack({ send: '10 segments', drop: ['1-10'] }, { reduction: 'prr' }, { rate: '100 Gbps' });
    expect(run.flow.finish - run.all('send')[0].time).toEqual(near(6 * 0.1));
  });
});

describe('PRR (RFC 6937 §3.1)', () => {
  const tcp = { algorithm: 'sack', reduction: 'prr', 'initial-window': 20, 'limited-transmit': true };
  const lose = (drop: unknown) => simulate({ tcp, flow: { send: '80 segments', drop: [drop] } });

  test('after one loss, sends ⌈delivered × 10 / 22⌉ in all, and ends at ssthresh', () => {
    const run = lose(1);
    const allowed = (delivered: number) => Math.ceil((delivered * 10) / 22);
    const proportional = Array.from({ length: 15 }, (_, i) => allowed(i + 1) - allowed(i));
    // For the last two, pipe is down to ssthresh, and the bound rules.
    expect(sentPerDuplicate(run).slice(0, 19)).toEqual([1, 1, ...proportional, 0, 1]);
    expect(variablesAt(run, run.all('dupack')[6])).toMatchObject({
      RecoverFS: 22_000,
      prr_delivered: 5000,
      prr_out: 2000,
    });
    expect(run.all('recovered')).toMatchObject([{ cwnd: 10_000, ssthresh: 10_000 }]);
  });

  test('after fifteen, sends N N 2R 2R 2R with pipe at 19 19 4 5 6', () => {
    const run = lose('1-15');
    expect(sentPerDuplicate(run).slice(0, 5)).toEqual([1, 1, 2, 2, 2]);
    const pipes = run
      .all('dupack')
      .slice(0, 5)
      .map((row) => row.pipe);
    expect(pipes).toEqual([19_000, 19_000, 4000, 5000, 6000]);
  });

  test('holds back what RACK’s timer finds lost in recovery', () => {
    const flow = { send: '40 segments', hold: [{ segment: 1, by: '1.5 ms' }], drop: [3, '21-36'] };
    const send = [{ write: '20 kB' }, { wait: '20 ms' }, { write: '20 kB' }];
    const run = rack({ ...flow, send }, { reduction: 'prr', 'initial-window': 40 });
    const acks = run.column('dupack', 'time');
    const timed = run.all('lost').filter(({ time }) => !acks.includes(time));
    expect(timed.length).toBeGreaterThan(1);
    const { prr_delivered, prr_out } = variablesAt(run, timed.at(-1)) as Record<string, number>;
    expect(timed.at(-1).cwnd - timed.at(-1).pipe).toBeLessThanOrEqual(Math.max(prr_delivered - prr_out, 0) + 1000);
    expect(timed[0].time).toBeLessThan(run.all('send')[0].time + 2 * RTT);
  });
});
