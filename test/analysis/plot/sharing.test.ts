import { describe, expect, it } from 'vitest';
import { emptyChannels, Total } from '../../../src/analysis/plot/summary/channels';
import { scanPage } from '../../../src/analysis/plot/summary/scan';
import { composeFigure } from '../../../src/analysis/plot/compose';
import type { Figure, LineRole, View } from '../../../src/analysis/plot/figure';
import { bandsOf, lineOf } from '../../../src/analysis/plot/lines';
import { PlottedRun } from '../../../src/analysis/plot/summary/plotted-run';
import { tracksOf } from '../../../src/analysis/plot/summary/tracks';
import { Phase, State } from '../../../src/engine/trace/events';
import { OpenPage } from '../../../src/engine/trace/open-page';
import { Slow } from '../../../src/engine/trace/page';
import { VIEW } from '../../panel/view';
import { about, RTT, scenarioOf, SEGMENT_TIME } from '../../support/run';

function record(flows: object, link: object = {}) {
  const links = { wire: { rate: '8 Mbps', delay: '50 ms', queue: '50 packets', ...link } };
  const run = new PlottedRun(
    'default',
    scenarioOf({ duration: '60 s', links, tcp: { mss: 1000, handshake: false }, flows }),
  );
  while (!run.recording.complete) run.recording.extend();
  return run;
}

const draw = (run: PlottedRun, view: Partial<View> = {}) =>
  composeFigure([run], { ...VIEW, panes: ['delay', 'rate', 'fairness'], pair: [], ...view });

const lineIn = (figure: Figure, role: LineRole) =>
  figure.panes.flatMap(({ lines }) => lines).find((each) => each.role === role)!;

function valueAt(figure: Figure, role: LineRole, time: number) {
  const { x, y } = lineIn(figure, role);
  return y[x.findLastIndex((place) => place <= time)];
}

const fixed = (window: number) => ({ algorithm: 'none', 'receive-window': window });
const UNEQUAL = record({ a: { tcp: fixed(10) }, b: { tcp: fixed(30), start: '20 s', stop: '40 s' } });

describe('over time', () => {
  it('Jain’s index counts only the flows that are active', () => {
    const [before, during, after] = [10, 30, 50].map((time) => valueAt(draw(UNEQUAL), 'fairness', time));
    expect([before, after]).toEqual([1, 1]);
    expect(during).toBeCloseTo((1 + 3) ** 2 / (2 * (1 + 9)), 1.5);
  });

  it('the ACK line is the same with the fairness plot, which reads the same points', () => {
    const acked = (panes: View['panes']) => lineIn(draw(UNEQUAL, { panes }), 'acked');
    expect(acked(['sequence', 'fairness'])).toEqual(acked(['sequence']));
  });

  it('the sending rate counts what the link then drops', () => {
    const figure = draw(record({ a: { udp: '16 Mbps' } }, { rate: '4 Mbps' }));
    expect(valueAt(figure, 'sending', 30) / valueAt(figure, 'new-data', 30)).toBeCloseTo(4, 0);
    expect(valueAt(figure, 'new-data', 30)).toBeGreaterThan(3.8e6);
    expect(valueAt(figure, 'new-data', 30)).toBeLessThan(4e6);
  });

  it('queueing delay is what a window holds beyond the path', () => {
    const figure = draw(record({ a: { tcp: fixed(120) } }, { queue: 'unlimited' }));
    expect(valueAt(figure, 'delay', 30)).toBeCloseTo(120 * SEGMENT_TIME - RTT, 5);
  });

  it('a named phase takes the place of the state, and an estimate of 0 is none', () => {
    const page = new OpenPage();
    const modes = [
      State.SlowStart + 4 * Phase.Startup,
      State.Recovery + 4 * Phase.ProbeBw,
      State.Recovery + 4 * Phase.Inflated,
    ];
    modes.forEach((mode, row) => {
      page.reserveRow();
      page.time[page.rows++] = row;
      const at = (page.slowAt[row] = page.addSlowSet());
      page.slow[at + Slow.Mode] = mode;
      page.slow[at + Slow.Bandwidth] = row * 1e6;
    });
    const channels = emptyChannels();
    scanPage(page, [channels], new Float64Array(Total.Count), [{ mss: 1460, sendBuffer: Infinity }]);
    const sample = { ...tracksOf([UNEQUAL], VIEW)[0], index: 0, times: { from: 0, to: 3 }, pixels: 100, channels };
    expect(bandsOf(sample).map(({ state }) => state)).toEqual(['startup', 'probe-bw', 'recovery']);
    expect([...lineOf(sample, 'bandwidth', 1).y]).toEqual([NaN, 1e6, 2e6, 2e6]);
  });
});

describe('the phase plot', () => {
  it('has its lines at the path’s capacity, and at that and the queue', () => {
    const { efficiency, overflow } = draw(UNEQUAL).sharing!;
    const full = RTT / SEGMENT_TIME;
    expect([efficiency, overflow]).toEqual([full, full + 50].map((end) => [about(end), about(end)]));
  });

  it('follows the chosen pair, the unit and the zoom', () => {
    const { x, y, pair } = draw(UNEQUAL, { pair: ['b', 'gone'], unit: 'bytes', range: { from: 25, to: 30 } }).sharing!;
    expect([pair, [...x], [...y]]).toEqual([['b', 'a'], [30_000], [10_000]]);
    expect(draw(UNEQUAL, { range: { from: 0, to: 10 } }).sharing!.x).toHaveLength(0);
  });

  it('needs two TCP flows, and a steady link for its limits', () => {
    const short = { send: '5 segments' };
    expect(draw(record({ a: short, b: { udp: '8 kbps' } })).sharing).toBeNull();
    const changes = [{ at: '0.1 s', rate: '1 Mbps' }];
    expect(draw(record({ a: short, b: short }, { changes })).sharing!.efficiency).toBeNull();
  });
});
