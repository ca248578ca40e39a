import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { composeFigure } from '../../../src/analysis/plot/compose';
import type { Figure, LineRole, View } from '../../../src/analysis/plot/figure';
import { PlottedRun } from '../../../src/analysis/plot/summary/plotted-run';
import { Points } from '../../../src/analysis/plot/summary/points';
import { thin } from '../../../src/analysis/plot/summary/thin';
import { explanationOf, readingsAt } from '../../../src/panel/readings';
import { readScenario } from '../../../src/scenario/read';
import { VIEW } from '../../panel/view';

function record(text: string) {
  const run = new PlottedRun('default', readScenario(text).variants[0].scenario);
  while (!run.recording.complete) run.recording.extend();
  return run;
}

const draw = (run: PlottedRun, view: Partial<View> = {}) => composeFigure([run], { ...VIEW, ...view });
const line = (figure: Figure, role: LineRole) =>
  figure.panes.flatMap(({ lines }) => lines).find((each) => each.role === role)!;

describe('thinning', () => {
  it('keeps the extremes of every column, in at most four points', () => {
    const values = fc.array(fc.integer({ min: 0, max: 1000 }), { minLength: 100, maxLength: 100 });
    const keepsExtremes = fc.property(values, (ys) => {
      const points = new Points();
      ys.forEach((y, x) => points.push(x + 0.5, y));
      const { x, y } = thin(points, { from: 0, to: 100 }, 5);
      for (let column = 0; column < 5; column++) {
        const all = ys.slice(20 * column, 20 * column + 20);
        const kept = y.filter((_, at) => Math.floor(x[at] / 20) === column);
        expect(kept.length).toBeLessThanOrEqual(4);
        expect([Math.min(...kept), Math.max(...kept), kept.at(-1)]).toEqual([
          Math.min(...all),
          Math.max(...all),
          all[19],
        ]);
      }
    });
    fc.assert(keepsExtremes, { seed: 1 });
  });
});

describe('one loss under Reno', () => {
  const run = record('tcp: { mss: 1000 B }\nflows: { a: { send: 60 segments, drop: [15] } }');

  it('doubles in each round of slow start', () => {
    const { x, y } = line(draw(run, { axis: 'rounds' }), 'cwnd');
    expect([1, 2, 3, 4].map((round) => y[x.findLastIndex((place) => place < round)])).toEqual([1, 2, 4, 8]);
  });

  it('marks the drop at its segment, or at its last byte', () => {
    const dropAt = (unit: View['unit']) => draw(run, { unit }).panes[2].marks.find(({ kind }) => kind === 'drop')!.y;
    expect([dropAt('segments'), dropAt('bytes')]).toEqual([15, 15_000]);
  });

  it('draws inflation apart, from ssthresh + 3', () => {
    // Fourteen ACKs have opened the window to 15 segments, which are all in flight.
    expect([...line(draw(run), 'inflated').y.filter(Number.isFinite).slice(0, 3)]).toEqual([7.5, 10.5, 11.5]);
    expect(Math.max(...line(draw(run), 'cwnd').y)).toBe(15);
    expect(line(draw(run, { inflation: false }), 'inflated')).toBeUndefined();
  });

  it('drops a zoom that lies beyond the end', () => {
    expect(draw(run, { range: { from: 50, to: 60 } })).toMatchObject({ from: 0, to: run.recording.metrics.end });
  });
});

describe('a long run', () => {
  const run = record('duration: 100 s\nlinks: { l: { loss: 0.05% } }\ntcp: { algorithm: sack }');
  const { recording } = run;

  it('loses no drop and no peak in a narrow figure', () => {
    const figure = draw(run, { width: 60, unit: 'bytes' });
    const drops = figure.panes[0].marks.filter(({ kind }) => kind === 'drop');
    let peak = 0;
    recording.index.forEach((_, page) => (peak = recording.page(page).cwnd.reduce((a, b) => Math.max(a, b), peak)));
    expect(recording.index.length).toBeGreaterThan(3);
    expect(drops.reduce((sum, { count }) => sum + count, 0)).toBe(recording.metrics.flows[0].drops);
    expect(Math.max(...line(figure, 'cwnd').y)).toBe(peak);
    expect(line(figure, 'sent').x.length).toBeLessThanOrEqual(4 * 61);
  });

  it('shows every segment, and the window that held, when zoomed in', () => {
    const figure = draw(run, { range: { from: 70, to: 70.2 } });
    const { y } = line(figure, 'sent');
    expect(y.length).toBeGreaterThan(20);
    expect(y.at(-1)! - y[0] + 1).toBe(y.length);
    expect(line(figure, 'cwnd').y[0]).toBe(recording.row(recording.lastRowAt(70)).cwnd! / 1460);
  });
});

it('plots the payload rate of a full link', () => {
  const run = record('duration: 10 s\ntcp: { receive-window: 60 segments }');
  const { y } = line(draw(run, { panes: ['rate'], range: { from: 2, to: 10 } }), 'new-data');
  for (const rate of y) expect(rate / ((10e6 * 1460) / 1500)).toBeCloseTo(1, 1);
});

it('ends the lines of a flow at its `stop`', () => {
  const { lines } = draw(record('duration: 3 s\nflows: { a: {}, b: { stop: 1 s } }')).panes[0];
  expect(lines.filter(({ role }) => role === 'cwnd').map(({ x }) => x.at(-1))).toEqual([3, 1]);
});

describe('exercises', () => {
  it('plots a timer against the number of the sample', () => {
    const run = record('model: timer\nsamples: [100 ms, 180 ms, timeout]\ntcp: { timer: { min: 0 } }');
    const figure = draw(run);
    expect([figure.axis, figure.panes.length]).toEqual(['samples', 1]);
    // RFC 6298: 1 s at first, 100 + 4 × 50, 110 + 4 × 57.5, and then twice that.
    expect([...line(figure, 'rto').y].map((rto) => Math.round(rto * 1000))).toEqual([1000, 300, 340, 680]);
    expect(figure.panes[0].marks).toMatchObject([{ kind: 'timeout', x: 3, row: 2 }]);
    expect([0, 1, 1.9, 3].map((x) => readingsAt([run], VIEW, x)[0].row?.rto)).toEqual([undefined, 0.3, 0.34, 0.68]);
  });

  const rounds = record('model: rounds\nrounds: 5\nlosses: [{ round: 4, by: timeout }]');

  it('explains a loss with the cut that follows it', () => {
    const [{ row }] = draw(rounds).panes[0].marks;
    expect(explanationOf([rounds], 'default', row).why).toContain('ssthresh = 8 / 2 = 4 segments');
  });

  it('reads nothing after the last round', () => {
    expect([5.3, 6].map((x) => readingsAt([rounds], VIEW, x)[0].row?.round)).toEqual([5, undefined]);
  });
});

describe('flows with no cwnd', () => {
  it('draws the flight, and marks a loss on it', () => {
    const run = record('tcp: { algorithm: none, receive-window: 8 }\nflows: { a: { send: 40 segments, drop: [20] } }');
    const figure = draw(run);
    expect(Math.max(...line(figure, 'windowless').y)).toBe(8);
    // Seven duplicate ACKs have reported all but the lost one.
    expect(figure.panes[0].marks.find(({ kind }) => kind === 'timeout')!.y).toBe(1);
  });

  it('draws the pacing rate', () => {
    const run = record('duration: 1 s\ntcp: { algorithm: { type: rate-aimd, rate: 500 kbps } }');
    expect(line(draw(run, { panes: ['rate'] }), 'pacing').y.find(Number.isFinite)).toBe(500_000);
  });

  it('keeps UDP off the window plot', () => {
    const [window, , sequence] = draw(record('duration: 1 s\nflows: { a: { udp: 20 Mbps } }')).panes;
    expect([window.lines, window.marks]).toEqual([[], []]);
    expect(sequence.lines.map(({ role }) => role)).toEqual(['datagrams']);
  });
});

it.each([
  ['restart', 'idle-restart'],
  ['rfc2861', 'decay'],
])('marks the cut that `idle: %s` makes', (idle, kind) => {
  const send = '[{ write: 30 segments }, { wait: 5 s }, { write: 5 segments }]';
  const { marks } = draw(record(`tcp: { idle: ${idle} }\nflows: { a: { send: ${send} } }`)).panes[0];
  expect(marks.map((mark) => mark.kind)).toContain(kind);
});
