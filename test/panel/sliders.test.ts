import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readExamples } from '../../scripts/examples.mjs';
import { atOnce } from '../../src/capture/slices';
import { readNamedFiles } from '../../src/cli/named-files';
import { load, slide, type Loaded, type Loading } from '../../src/panel/loading';
import { measureRange } from '../../src/panel/range-metrics';
import { readScenario } from '../../src/scenario/read';
import { editsOfSliders, slidersOf, withEdits } from '../../src/scenario/vary/sliders';
import { VIEW } from './view';

const loaded = (loading: Loading) => atOnce(loading) as Loaded;
const open = (text: string) => loaded(load({ name: 'a.tcp.yaml', text }));
const owns = (text: string) => Object.fromEntries(open(text).sliders.map(({ key, stops, own }) => [key, stops[own]]));
const applied = (text: string, values: Record<string, string>) =>
  withEdits(text, editsOfSliders(text, readScenario(text), values)!);

describe('sliders', () => {
  it('are those of the narrowest link, standing at its values', () => {
    const text =
      'duration: 1 s\nlinks: { fast: { rate: 1 Gbps }, slow: { rate: 230.4 kbps, rtt: 70 ms, queue: 7 packets } }';
    expect(owns(text)).toEqual({
      'links.slow.rate': '230.4 kbps',
      'links.slow.rtt': '70 ms',
      'links.slow.queue': '7 packets',
      'links.slow.loss': '0%',
    });
  });

  it('stand at the value in effect where the file writes none', () => {
    const sliders = 'duration: 1 s\nsliders: { tcp.initial-window: { from: 1, to: 20 } }\n';
    expect(parseFloat(owns(`${sliders}tcp: { profile: linux }`)['tcp.initial-window'])).toBe(10);
  });

  it('write a value in its place, and leave comments and layout alone', () => {
    const text = 'links:\n  l:\n    rate: 2 Mbps # DSL\n    delay: 5 ms\r\n';
    expect(applied(text, { 'links.l.rate': '4 Mbps' })).toBe(text.replace('2 Mbps', '4 Mbps'));
  });

  it('give a text that has the value, however the file is written', () => {
    const texts = fc.constantFrom(
      '',
      '# nothing',
      'duration: 1 s',
      '{ duration: 1 s }',
      '\uFEFFlinks:\r\n  bottleneck:\r\n    delay: 5 ms\r\n',
      'links:\n    bottleneck: {}\ntcp: { mss: 1000 }\n',
      'links: { bottleneck: { rate: "3 Mbps", queue: 20 } } # note',
      'links:\n  bottleneck:\n',
    );
    const holds = fc.property(
      texts,
      fc.integer({ min: 1, max: 900 }),
      fc.integer({ min: 1, max: 900 }),
      (text, rate, queue) => {
        const values = { 'links.bottleneck.rate': `${rate} kbps`, 'links.bottleneck.queue': `${queue} packets` };
        const { forward } = readScenario(applied(text, values)).variants[0].scenario.links[0];
        expect([forward.rate, forward.queue.packets]).toEqual([rate * 1000, queue]);
      },
    );
    fc.assert(holds, { seed: 13, numRuns: 80 });
  });

  it('run with the value, over a ghost of the file’s own run', () => {
    const own = open('duration: 5 s\ntcp: { receive-window: 40 }');
    const { runs, members } = loaded(slide(own, { 'links.bottleneck.rate': '1.5 Mbps' }));
    expect(members.map(({ name, fileRunOf }) => [name, fileRunOf])).toEqual([
      ['default', undefined],
      ['file', 'default'],
    ]);
    expect(runs.map(({ scenario }) => scenario.links[0].forward.rate)).toEqual([1.5e6, 10e6]);
  });

  it.each([
    ['sliders: { tcp.initial-windw: { from: 1, to: 9 } }', 'unknown-key'],
    ['sliders: { links.bottleneck.loss: { from: 0%, to: 200% } }', 'out-of-range'],
    ['plots: [window, queu]', 'unknown-value'],
    [
      'sliders: { tcp.mss: { from: 500, to: 900 } }\nvariants: { a: { tcp: { mss: 600 } }, b: { tcp: { mss: 700 } } }',
      'no-effect',
    ],
  ])('complain of %s', (text, code) => {
    expect(readScenario(text).diagnostics.map((each) => each.code)).toEqual([code]);
  });

  it.each(Object.entries(readExamples()))(
    'of %s give a sound file at every end, and it names its plots',
    (path, text) => {
      expect(text).toMatch(/^plots: /m);
      const files = readNamedFiles(`examples/${path}`, text);
      for (const { key, stops } of slidersOf(readScenario(text, { files }), () => undefined))
        for (const value of [stops[0], stops.at(-1)!].filter((stop) => stop !== 'default')) {
          const errors = readScenario(applied(text, { [key]: value }), { files }).diagnostics.filter(
            ({ severity }) => severity === 'error',
          );
          expect(errors, `${key}: ${value}`).toEqual([]);
        }
    },
  );
});

it('measures a range alone', () => {
  // From 5 s on a window of 20 is twice what the path holds at 100 packets a second.
  const { runs } = open(`duration: 20 s
links: { l: { rate: 12 Mbps, delay: 50 ms, changes: [{ at: 5 s, rate: 1.2 Mbps }] } }
tcp: { receive-window: 20 }
flows: { a: { drop: [30] } }`);
  const [row] = atOnce(measureRange(runs, VIEW, { from: 10, to: 15 }));
  expect(row.rate / (100 * 8 * 1460)).toBeCloseTo(1, 2);
  expect(row).toMatchObject({ rtt: expect.closeTo(0.2), utilization: expect.closeTo(1), drops: 0 });
  expect(atOnce(measureRange(runs, VIEW, { from: 0, to: 5 }))[0]).toMatchObject({ drops: 1, resent: 1, timeouts: 0 });
});
