// Each capture is the export of a known scenario, so the fit has a right answer.
import { describe, expect, it } from 'vitest';
import { atOnce } from '../../src/capture/slices';
import { agreementOf } from '../../src/capture/fit/agreement';
import type { Diagnosis } from '../../src/capture/diagnosis';
import { fitting } from '../../src/capture/fit/fit';
import { diagnose } from '../../src/capture/infer/diagnose';
import { readCapture, sourceOf } from '../../src/capture/read/read';
import { measure } from '../../src/engine/simulate';
import { tracePcap } from '../../src/export/pcap';
import { UNREAD } from '../../src/scenario/files/files';
import { readScenario } from '../../src/scenario/read';
import { scenarioOf } from '../support/run';
import { fileOf } from './wire';

const source = ({ link = {}, tcp = {}, flow = {} }) =>
  scenarioOf({
    links: { wire: { rate: '4 Mbps', rtt: '50 ms', queue: 1000, ...link } },
    tcp: { profile: 'linux', ...tcp },
    flows: { a: { send: '400 segments', ...flow } },
  });

const diagnosisOf = (bytes: Uint8Array) => diagnose(readCapture(sourceOf(bytes)).connections[0]);
const exported = (scenario: ReturnType<typeof source>) =>
  diagnosisOf(Buffer.concat(Array.from(tracePcap(scenario), (chunk) => Buffer.from(chunk))));

function fitOf(diagnosis: Diagnosis, path = 'a.pcap') {
  const text = atOnce(fitting(diagnosis, path));
  const file = readScenario(text, { files: { [path]: UNREAD } });
  expect(file.diagnostics).toEqual([]);
  const { scenario } = file.variants[0];
  const groundOf = (key: string) => new RegExp(`# (\\w+): .*\\n +${key}:`, 'm').exec(text)?.[1];
  return { file, scenario, groundOf, link: scenario.links[0].forward, flow: scenario.flows[0] };
}

function fitted(settings: Parameters<typeof source>[0], path?: string) {
  const original = source(settings);
  const fit = fitOf(exported(original), path);
  const [finish, wanted] = [fit.scenario, original].map((each) => measure(each).flows[0].finish!);
  expect(Math.abs(finish / wanted - 1)).toBeLessThan(0.05);
  return fit;
}

describe('a fit', () => {
  it('finds the path, and scripts no loss that the queue explains', () => {
    const { link, flow, groundOf } = fitted({ link: { queue: 12 }, flow: { send: '900 segments' } });
    expect([link.rate, link.delay, flow.total, flow.drop]).toEqual([4e6, 0.025, 900 * 1448, []]);
    expect(Math.abs(link.queue.packets - 12)).toBeLessThanOrEqual(1);
    expect(groundOf('queue')).toBe('inferred');
  });

  it('scripts the other losses, and owns up to a queue that never filled', () => {
    const { flow, groundOf } = fitted({ tcp: { algorithm: 'reno', recovery: 'rack' }, flow: { drop: ['30-31'] } });
    expect(flow.drop).toMatchObject([{ first: 30, last: 31, times: 1 }]);
    expect(groundOf('queue')).toBe('placeholder');
  });

  it('takes a silence for an outage, and not for a list of drops', () => {
    const changes = [true, false].map((down) => ({ at: down ? '500 ms' : '1200 ms', down }));
    const { link, flow } = fitted({ link: { changes } });
    expect([link.changes.map(({ down }) => down), flow.drop]).toEqual([[true, false], []]);
    expect(link.changes[0].at).toBeCloseTo(0.5, 1);
  });

  it('folds regular writes, and owns up to an algorithm that they do not show', () => {
    const { flow, groundOf } = fitted({ flow: { send: [{ write: '20 kB', every: '500 ms', times: 12 }] } });
    expect(flow.steps).toMatchObject([{ size: 20_000, every: 0.5, times: 12 }]);
    expect(groundOf('algorithm')).toBe('placeholder');
  });

  it('stays short for writes that are not', () => {
    const send = Array.from({ length: 40 }, (_, at) => [
      { write: `${1 + (at % 5)} kB` },
      { wait: `${100 + 90 * (at % 3)} ms` },
    ]);
    const { flow } = fitted({ flow: { send: send.flat() } });
    expect(flow.steps.length).toBeLessThan(10);
    expect(flow.total).toBe(120_000);
  });

  it.each([
    [1600, 0.011],
    [36, 0.09],
  ])('does not take %i B every %f s for a slow link', (size, every) => {
    const { link, flow } = fitted({ flow: { send: [{ write: `${size} B`, every: `${every} s`, times: 60 }] } });
    expect(flow.steps).toMatchObject([{ size, every, times: 60 }]);
    expect(link.rate).toBeGreaterThan((2 * 8 * size) / every);
  });

  it('guesses a slow link under a small window, where the round trip shows one', () => {
    const slow = {
      link: { rate: '2 Mbps', rtt: '20 ms' },
      tcp: { 'receive-window': 4 },
      flow: { send: '100 segments' },
    };
    const { link, groundOf } = fitOf(exported(source(slow)));
    expect(groundOf('rate')).toBe('guess');
    expect(Math.abs(link.rate / 2e6 - 1)).toBeLessThan(0.25);
  });

  it('keeps each pause', () => {
    const waits = [200, 900, 300, 700, 250, 500, 1100, 350, 600, 220, 800];
    const send = [...waits.flatMap((wait) => [{ write: '1 B' }, { wait: `${wait} ms` }]), { write: '1 B' }];
    const { steps } = fitted({ flow: { send } }).flow;
    expect(steps.filter((_, at) => at % 2 === 1)).toMatchObject(waits.map((wait) => ({ time: wait / 1000 })));
  });

  it('takes segments that are larger than a scenario allows', () => {
    const packets = [0, 1, 2].flatMap((at) => [
      { seq: 65_483 * at, length: 65_483 },
      { back: true, ack: 65_483 * (at + 1) },
    ]);
    expect(fitOf(diagnosisOf(fileOf(packets))).flow).toMatchObject({ total: 3 * 65_483, tcp: { mss: 65_000 } });
  });

  it('answers echoes of ECN with a queue that marks', () => {
    const { link, flow, groundOf } = fitted({ link: { discipline: 'codel', ecn: true }, tcp: { ecn: true } });
    expect([link.ecn, flow.tcp.ecn, flow.tcp.sendBuffer, groundOf('discipline')]).toEqual([
      true,
      true,
      Infinity,
      'guess',
    ]);
  });

  it('scripts no overflow of a queue that was never seen empty', () => {
    const diagnosis = exported(source({ link: { queue: 12 } }));
    const { flow, groundOf } = fitOf({ ...diagnosis, path: { ...diagnosis.path, queuePackets: null } });
    expect([diagnosis.losses.length > 0, flow.drop, groundOf('queue')]).toEqual([true, [], 'guess']);
  });

  it('leaves a link down that never came back', () => {
    const { link, flow } = fitOf(exported(source({ link: { changes: [{ at: '400 ms', down: true }] } })));
    expect([link.changes.map(({ down }) => down), flow.drop]).toEqual([[true], []]);
    expect(link.changes[0].at).toBeCloseTo(0.4, 1);
  });

  it('finds a small window and a slow reader', () => {
    expect(fitted({ tcp: { 'receive-window': '6 segments' } }).flow.tcp.receiveWindow).toBe(6 * 1448);
    const { readRate } = fitted({ tcp: { 'receive-window': '60 kB', 'read-rate': '1 Mbps' } }).flow.tcp;
    expect(readRate / 1e6).toBeCloseTo(1, 1);
  });

  it('finds an old stack', () => {
    const tcp = { profile: 'rfc5681', algorithm: 'newreno', mss: 536, 'initial-window': 2, ack: 'every-segment' };
    expect(fitted({ tcp, flow: { send: '100 segments', drop: [20] } }).flow.tcp).toMatchObject({
      recovery: 'newreno',
      mss: 536,
      timestamps: false,
      initialWindow: 2 * 536,
      ackSegments: 1,
    });
  });

  it.each(['a: b, c} #"d".pcap', 'x\nduration: 1 s\u2028\u0085.pcap', '007', ' *a\\b’ '])(
    'keeps the name %j as text',
    (path) => {
      expect(fitted({ flow: { send: '1 B' } }, path).file.observed?.path).toBe(path);
    },
  );
});

describe('the line of agreement', () => {
  // Without a handshake, one segment for each round trip of a second, on a link that takes no time to speak of.
  const run = (segments: number, rtt = '1 s', drop: unknown[] = []) =>
    scenarioOf({
      links: { wire: { rate: '1000 Gbps', rtt } },
      tcp: {
        algorithm: 'none',
        mss: 1000,
        'receive-window': 1,
        handshake: false,
        timer: { estimator: 'fixed', initial: '5 s' },
      },
      flows: { a: { send: `${segments} segments`, drop } },
    });
  const line = (scenario: ReturnType<typeof run>) => atOnce(agreementOf(scenario, run(10)));

  it('calls a run close to itself', () => {
    expect(line(run(10))).toMatch(/^Close to the capture: finishes at 10 s against 10 s; .* at most 0% apart/);
  });

  it('is frank about one that takes twice as long', () => {
    // At 10 s the capture has all ten; a round trip later the run has five.
    expect(line(run(10, '2 s'))).toMatch(/^Unlike .* 20 s against 10 s \(100% later\); .* at most 50% apart/);
  });

  it('counts timeouts', () => {
    expect(line(run(10, '1 s', [3]))).toMatch(/^Unlike .* 15 s against 10 s .* 1 timeout against 0\.$/);
  });

  it('counts up to the end of a capture that stalls, and says so', () => {
    const stalled = { ...run(30, '1 s', [{ segment: 11, times: 9 }]), duration: 17 };
    expect(atOnce(agreementOf(run(30), stalled))).toMatch(
      /^Unlike .* goes on where the capture stalls; .* up to the capture’s end at 15 s, .* no timeouts against 1\.$/,
    );
  });

  it('does not compare the ends of transfers of different sizes', () => {
    expect(line(run(30))).toContain('has the capture’s 10 kB acknowledged at 10 s against 10 s');
    expect(line(run(4))).toBe('Unlike the capture: only 4 kB of its 10 kB are acknowledged.');
  });
});
