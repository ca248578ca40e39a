import { describe, expect, it } from 'vitest';
import { decodeText } from '../../src/scenario/syntax/decode';
import { readScenario } from '../../src/scenario/read';
import { scenarioOf } from '../support/run';

const tcpOf = (settings: string) => scenarioOf(`tcp: { ${settings} }`).flows[0].tcp;
const linkOf = (settings: string) => scenarioOf(`links: { l: { ${settings} } }`).links[0];

describe('defaults', () => {
  it('make an empty file one Reno flow on the default link', () => {
    const direction = { rate: 10e6, delay: 0.02, queue: { packets: 50 }, discipline: { type: 'drop-tail' } };
    expect(scenarioOf('', 'default')).toMatchObject({
      model: 'packets',
      seed: 1,
      duration: 30,
      links: [{ name: 'bottleneck', forward: direction, reverse: direction }],
      flows: [{ name: 'a', path: [0], start: 0, stop: Infinity, total: Infinity }],
    });
    expect(tcpOf('')).toMatchObject({
      algorithm: { type: 'reno' },
      recovery: 'reno',
      mss: 1460,
      header: 40,
      initialWindow: 1460,
      ssthresh: Infinity,
      receiveWindow: Infinity,
      dupackThreshold: 3,
      limitedTransmit: false,
      idle: 'restart',
      handshake: true,
      ackSegments: 1,
      ackDelay: 0.2,
      timer: {
        estimator: 'rfc6298',
        alpha: 1 / 8,
        beta: 1 / 4,
        k: 4,
        initial: 1,
        min: 1,
        max: 60,
        tick: 0,
        karn: true,
        everyAck: false,
      },
    });
  });

  it.each(['send: 1 kB', 'stop: 40 s'])('set no duration for a flow with %s', (setting) => {
    expect(scenarioOf(`flows: { a: { ${setting} } }`)).toMatchObject({ duration: Infinity });
  });

  it.each([
    ['jacobson88', 'timeout'],
    ['tahoe', 'tahoe'],
    ['newreno', 'newreno'],
    ['sack', 'sack'],
  ])('give %s the recovery %s', (algorithm, recovery) => {
    expect(tcpOf(`algorithm: ${algorithm}`).recovery).toBe(recovery);
  });

  it.each([
    [1095, 4],
    [1096, 3],
    [2190, 3],
    [2191, 2],
  ])('follow RFC 5681 §3.1: an MSS of %i starts with %i segments', (mss, segments) => {
    expect(tcpOf(`mss: ${mss}, initial-window: rfc5681`).initialWindow).toBe(segments * mss);
  });
});

describe('keys', () => {
  it('ignore case and underscores, and give bare numbers their unit', () => {
    expect(tcpOf('MSS: 500, Receive_Window: 8, algorithm: NewReno')).toMatchObject({
      mss: 500,
      receiveWindow: 4000,
      recovery: 'newreno',
    });
    expect(linkOf('queue: 7, loss: 0.01, delay: 0').forward).toMatchObject({
      queue: { packets: 7 },
      loss: { share: 0.01 },
      delay: 0,
    });
  });

  it('give the way back the rate, delay and their changes, but no damage', () => {
    const { reverse } = linkOf('rate: 1 Mbps, rtt: 80 ms, loss: 1%, changes: [{ at: 1 s, rate: 2 Mbps, loss: 5% }]');
    expect(reverse).toMatchObject({ rate: 1e6, delay: 0.04, loss: { share: 0 }, changes: [{ at: 1, rate: 2e6 }] });
    expect(reverse.changes[0].loss).toBeUndefined();
  });

  it('number and stagger copies of a flow', () => {
    const { flows } = scenarioOf('flows: { a: { count: 2, start: 1 s, stagger: 2 s } }');
    expect(flows).toMatchObject([
      { name: 'a1', start: 1 },
      { name: 'a2', start: 3 },
    ]);
  });

  it('keep file order, even for names that are numbers', () => {
    expect(scenarioOf('flows: { 2: {}, 1: {} }').flows.map(({ name }) => name)).toEqual(['2', '1']);
  });

  it('read every form of drop', () => {
    const { drop } = scenarioOf(
      'flows: { a: { drop: [3, 14-20, { segment: 30, times: 2 }, { every: 100 }, { round: 5 }] } }',
    ).flows[0];
    expect(drop).toMatchObject([
      { first: 3, last: 3, times: 1 },
      { first: 14, last: 20 },
      { first: 30, times: 2 },
      { every: 100 },
      { round: 5 },
    ]);
  });
});

describe('layers', () => {
  const FILE = `
tcp: { profile: rfc2581, mss: 1000, ack: every-segment }
links: { l: { rtt: 100 ms } }
flows:
  a: { drop: [1, 2] }
  b: { tcp: { mss: 500 } }
variants:
  V: { tcp: { mss: 800 }, flows: { a: { drop: [9] } }, links: { l: { delay: 10 ms } } }
  W: {}
`;

  it('go from profile to top level to flow', () => {
    expect(scenarioOf(FILE, 'W').flows.map(({ tcp }) => tcp)).toMatchObject([
      { perAck: true, ackSegments: 1, initialWindow: 2000 },
      { perAck: true, ackSegments: 1, initialWindow: 1000 },
    ]);
  });

  it('merge maps and replace lists in a variant', () => {
    expect(scenarioOf(FILE, 'V').flows).toMatchObject([
      { drop: [{ first: 9 }], tcp: { mss: 800, perAck: true } },
      { tcp: { mss: 500 } },
    ]);
  });

  it('let a later delay replace an earlier rtt', () => {
    expect(['V', 'W'].map((name) => scenarioOf(FILE, name).links[0].forward.delay)).toEqual([0.01, 0.05]);
  });

  it('put --set over every variant, under a flow’s own tcp', () => {
    const { variants } = readScenario(FILE, { set: ['tcp.mss=700'] });
    expect(variants.map(({ scenario }) => scenario.flows.map(({ tcp }) => tcp.mss))).toEqual([
      [700, 500],
      [700, 500],
    ]);
  });

  it('let --set give the title and the description', () => {
    expect(readScenario(FILE, { set: ['title=A', 'description=B'] })).toMatchObject({ title: 'A', description: 'B' });
  });

  it('never let --set make a link out of a misspelling', () => {
    expect(readScenario('', { set: ['links.botleneck.rate=1Mbps'] }).diagnostics).toMatchObject([
      { code: 'undefined-name' },
    ]);
  });
});

it('decodes UTF-8, UTF-16 and Windows-1252', () => {
  const text = 'title: 5 µs';
  const utf16 = () => Buffer.from(`\ufeff${text}`, 'utf16le');
  for (const bytes of [Buffer.from(`\ufeff${text}`), utf16(), utf16().swap16(), Buffer.from(text, 'latin1')]) {
    expect(decodeText(bytes)).toBe(text);
  }
});
