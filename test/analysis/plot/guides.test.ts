// What is drawn to judge a line by: the path's limits, its changes, what held the sender, and what is in flight.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { composeFigure } from '../../../src/analysis/plot/compose';
import type { Figure, View } from '../../../src/analysis/plot/figure';
import { openingPlots } from '../../../src/analysis/plot/opening-plots';
import { USUAL_PLOTS } from '../../../src/scenario/keys/top';
import { VIEW } from '../../panel/view';
import { plottedRuns } from '../../support/plotted';
import '../../support/sandbox';
import { TRACES } from '../../support/traces';

const draw = (text: string, view: Partial<View> = {}) => composeFigure(plottedRuns(text), { ...VIEW, ...view });
const linesOf = (figure: Figure, role: string) =>
  figure.panes.flatMap(({ lines }) => lines).filter((line) => line.role === role);

const HALVED = `duration: 20 s
links:
  slow: { rate: 1.2 Mbps, delay: 50 ms, queue: 8 packets, changes: [{ at: 10 s, rate: 600 kbps }] }`;

describe('the limits of the path', () => {
  const figure = draw(HALVED, { panes: ['window', 'queue', 'delay', 'rate'] });
  const levels = (role: string, place = 0) => [...new Set(linesOf(figure, role)[place].y)];

  it('follow a change to the link', () => {
    // 100 packets of 1 500 B a second, and then 50.
    expect(levels('bdp')).toEqual([expect.closeTo(10), expect.closeTo(5)]);
    expect(levels('room', 0)).toEqual([8]);
    expect(levels('room', 1)).toEqual([expect.closeTo(0.08), expect.closeTo(0.16)]);
    expect(levels('capacity')).toEqual([100 * 8 * 1460, 50 * 8 * 1460]);
    expect(figure.changes).toEqual([{ x: 10, label: 'link: 600 kbps' }]);
  });

  it('are named, not drawn, where they would flatten the data', () => {
    const [pane] = draw('duration: 2 s\nlinks: { l: { queue: 900 packets } }\ntcp: { receive-window: 40 }', {
      panes: ['queue'],
    }).panes;
    expect([pane.aside, pane.lines.map(({ role }) => role)]).toEqual(['full at 900', ['queue']]);
  });
});

it.each([
  ['cwnd', 'duration: 5 s'],
  ['receiver', 'duration: 5 s\ntcp: { receive-window: 4 }'],
  ['application', 'flows: { a: { send: [{ write: 1 kB, every: 100 ms, times: 50 }] } }'],
  ['pacing', 'duration: 5 s\ntcp: { algorithm: { type: rate-aimd, rate: 500 kbps } }'],
])('says when %s holds the sender back', (by, text) => {
  expect(draw(text, { range: { from: 2, to: 4 } }).panes[0].holds!.map((hold) => hold.by)).toEqual([by]);
});

it('stacks the rates of many flows up to that of a full link', () => {
  const text = 'duration: 10 s\ntcp: { receive-window: 12 }\nflows: { f: { count: 5 } }';
  const layers = linesOf(draw(text, { panes: ['rate'], range: { from: 4, to: 10 } }), 'share');
  expect(layers).toHaveLength(5);
  layers.slice(1).forEach(({ base }, below) => expect(base).toEqual(layers[below].y));
  for (const top of layers[4].y) expect(top / ((10e6 * 1460) / 1500)).toBeCloseTo(1, 1);
});

it('draws keystrokes in bytes, and a probe of the tail at the tail', () => {
  const sequence = (text: string) => draw(text, { panes: ['sequence'] }).panes[0];
  expect(sequence('flows: { a: { send: [{ write: 1 B, every: 20 ms, times: 100 }] } }').unit).toBe('bytes');
  const { marks } = sequence('tcp: { profile: linux }\nflows: { a: { send: 30 segments, drop: [28-30] } }');
  expect(marks.find(({ kind }) => kind === 'probe')!.y).toBe(30);
});

describe('what is in flight', () => {
  const rowsOf = (text: string) => {
    const [{ recording }] = plottedRuns(text);
    return Array.from({ length: recording.rows }, (_, row) => recording.row(row));
  };

  it('leaves out what duplicate ACKs have reported, also after Reno has left recovery', () => {
    const rows = rowsOf(
      'tcp: { algorithm: reno, mss: 1000 B, receive-window: 20 }\nflows: { a: { send: 200 segments, drop: [15, 17, 19] } }',
    );
    // By the timeout all has arrived but segment 19.
    const before = rows[rows.findIndex(({ event }) => event === 'timeout') - 1];
    expect(before.flight).toBeGreaterThan(10_000);
    expect(before.pipe).toBe(1000);
  });

  it('is within the window whenever new data is sent', () => {
    const algorithms = fc.constantFrom('tahoe', 'reno', 'newreno', 'sack', 'cubic');
    const drops = fc.uniqueArray(fc.integer({ min: 10, max: 90 }), { minLength: 1, maxLength: 4 });
    const holds = fc.property(algorithms, drops, (algorithm, drop) => {
      const rows = rowsOf(`tcp: { algorithm: ${algorithm} }\nflows: { a: { send: 120 segments, drop: [${drop}] } }`);
      for (const { pipe, cwnd, ssthresh, phase } of rows.filter(({ event }) => event === 'send'))
        expect(pipe).toBeLessThanOrEqual(phase === 'inflated' ? ssthresh! : cwnd!);
    });
    fc.assert(holds, { seed: 13, numRuns: 60 });
  });
});

describe('over a trace', () => {
  // A chance each millisecond for 4 s, and then each fourth for 4 s: 1000 and 250 packets a second.
  const times = Array.from({ length: 5000 }, (_, at) => (at < 4000 ? at + 1 : 4000 + 4 * (at - 3999)));
  const runs = plottedRuns(
    `duration: 8 s
links: { cell: { trace: steps, delay: 10 ms, queue: 400, reverse: { rate: 100 Mbps } } }
variants:
  short: { tcp: { algorithm: none, receive-window: 30 } }
  long: { tcp: { algorithm: none, receive-window: 300 } }`,
    { steps: { text: times.join('\n') } },
  );
  const figure = composeFigure(runs, { ...VIEW, panes: ['rate', 'window', 'delay'] });
  const [available] = linesOf(figure, 'available');

  it('the capacity is the payload of its chances', () => {
    const at = (time: number) => available.y[available.x.findLastIndex((x) => x <= time)];
    expect([at(2), at(6)]).toEqual([expect.closeTo(1000 * 8 * 1460), expect.closeTo(250 * 8 * 1460)]);
  });

  it('every variant has the capacity’s steps, however long it queues, and stays under it', () => {
    for (const { x, y } of linesOf(figure, 'new-data')) {
      expect(x).toEqual(available.x);
      expect(y.every((rate, at) => rate <= 1.08 * available.y[at])).toBe(true);
    }
  });

  it('no limit is drawn as if the rate were steady', () => {
    const counts = ['capacity', 'room', 'bdp', 'mean-bdp'].map((role) => linesOf(figure, role).length);
    expect(counts).toEqual([0, 0, 0, 1]);
  });
});

it('draws a policer’s rate, and the BDP at that rate', () => {
  // 100 packets of 1 500 B a second, and a round trip of 100 ms.
  const link = '{ rate: 2.4 Mbps, delay: 50 ms, police: { rate: 1.2 Mbps, burst: 20 kB } }';
  const figure = draw(`duration: 5 s\nlinks: { a: ${link} }`, { panes: ['window', 'rate'] });
  const levels = ['policed-bdp', 'policer', 'capacity'].map((role) => linesOf(figure, role)[0].y[0]);
  expect(levels).toEqual([expect.closeTo(10), 100 * 8 * 1460, 200 * 8 * 1460]);
});

it('shows the top of a steady trace’s capacity, or else names it', () => {
  // The trace carries 100 packets a second. With 150 ms each way a window of 1 sends about 3, and one of 10 about 32.
  const paneOf = (window: number) => {
    const text = `duration: 80 s\nlinks: { a: { trace: steady.trace, delay: 150 ms } }\ntcp: { receive-window: ${window} }`;
    return composeFigure(plottedRuns(text, TRACES), { ...VIEW, panes: ['rate'] }).panes[0];
  };
  expect(paneOf(10).max).toBeGreaterThan(100 * 8 * 1460);
  expect(paneOf(1).aside).toMatch(/^link 1.17.Mbps on average$/);
});

it('draws a file that sets a rate and no window as it does rate-aimd', () => {
  const text = 'export default class { onAck() {} onOpen(tcp) { tcp.cwnd = Infinity; tcp.pacingRate = 2e6; } }';
  const runs = plottedRuns('duration: 1 s\ntcp: { algorithm: mine.js }', { 'mine.js': { text } });
  const panes = openingPlots(USUAL_PLOTS, runs);
  expect(panes).toEqual(['window', 'rate', 'sequence']);
  expect(openingPlots(['timer'], runs)).toEqual(['timer']);
  const figure = composeFigure(runs, { ...VIEW, panes });
  expect(figure.panes[0].lines.map(({ role }) => role)).toEqual(['windowless']);
  expect(linesOf(figure, 'pacing')[0].y.at(-1)).toBe(2e6);
});

it('cuts off a cwnd that grows far past the send buffer', () => {
  // Slow start never ends, so 500 ACKs take cwnd from 1 to 501, with 20 segments in flight.
  const [pane] = draw('tcp: { send-buffer: 20 }\nflows: { a: { send: 500 segments } }').panes;
  expect(pane.peak).toBeCloseTo(501, -1);
  expect(pane.max).toBeLessThan(100);
});
