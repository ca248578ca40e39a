// The published experiments with other choices where their texts are silent.
// docs/accuracy/accuracy.md names the choices that do change a result.
import { describe, expect, it } from 'vitest';
import { runExample } from './support/examples';

const DELAYS = ['links.bottleneck.delay=20ms', 'links.bottleneck.delay=100ms'];

const OTHER_CHOICES = {
  'jacobson-1988/startup': [...DELAYS, 'tcp.ack=delayed'],
  'jacobson-1988/four-flows': DELAYS,
  'jacobson-1988/timers': ['links.bottleneck.delay=20ms', 'links.bottleneck.delay=200ms', 'seed=2', 'seed=3'],
  'rfc2861/modem': [...DELAYS, 'tcp.timer.tick=0'],
  'textbook/fast-retransmit': [...DELAYS, 'links.bottleneck.loss=5%'],
};

describe.each(Object.entries(OTHER_CHOICES))('%s', (name, choices) => {
  it.each(choices)('holds with %s', (setting) => {
    const { verdicts, failures } = runExample(`${name}.tcp.yaml`, [setting]);
    expect(verdicts.length).toBeGreaterThan(0);
    expect(failures).toEqual([]);
  });
});

it('fast retransmit has fewer timeouts and more goodput, in the mean of 10 seeds', () => {
  const results = Array.from({ length: 10 }, (_, index) =>
    runExample('textbook/fast-retransmit.tcp.yaml', [`seed=${index + 1}`]).runs.map(({ metrics }) => metrics.flows[0]),
  );
  const mean = (variant: number, metric: 'goodput' | 'timeouts') =>
    results.reduce((sum, flows) => sum + flows[variant][metric], 0) / results.length;
  expect(mean(1, 'timeouts')).toBeLessThan(mean(0, 'timeouts'));
  expect(mean(1, 'goodput')).toBeGreaterThan(mean(0, 'goodput'));
});

// With the paper's 200 ms the order depends on the delay. Its 5 to 7 packets an ACK take about 500 ms.
it.each([20, 50, 100])('4.3BSD receivers that hold ACKs for 500 ms get less, at a delay of %i ms', (delay) => {
  const set = ['flows.old.tcp.ack-delay=500ms', `links.bottleneck.delay=${delay}ms`];
  const [old1, old2, new1, new2] = runExample('jacobson-1988/receivers.tcp.yaml', set).runs[0].metrics.flows;
  expect(Math.max(old1.goodput, old2.goodput)).toBeLessThan(Math.min(new1.goodput, new2.goodput));
});

it('validation gains nothing on the modem when the buffer holds the whole window', () => {
  const { runs } = runExample('rfc2861/modem.tcp.yaml', ['links.bottleneck.queue=100']);
  const [standard, validated] = runs.map(({ metrics }) => metrics.end - 10);
  expect(Math.abs(validated / standard - 1)).toBeLessThan(0.1);
});

it('on the modem, validation never loses more, but whether it is faster depends on the set-up', () => {
  const choices = {
    'links.bottleneck.delay': ['20ms', '50ms', '100ms', '200ms'],
    'tcp.mss': ['512B', '1460B'],
    'tcp.ack': ['every-segment', 'delayed'],
    'flows.a.send': [10, 20, 40].map((size) => `[{ write: 48 B, every: 200 ms, times: 50 }, { write: ${size} kB }]`),
  };
  const setups = Object.entries(choices).reduce<string[][]>(
    (sets, [key, values]) => sets.flatMap((set) => values.map((value) => [...set, `${key}=${value}`])),
    [[]],
  );
  const pairs = setups.map((set) =>
    runExample('rfc2861/modem.tcp.yaml', set).runs.map(({ metrics }) => metrics.flows[0]),
  );
  expect(pairs.filter(([standard, validated]) => validated.drops > standard.drops)).toEqual([]);
  expect(new Set(pairs.map(([standard, validated]) => validated.finish < standard.finish)).size).toBe(2);
});
