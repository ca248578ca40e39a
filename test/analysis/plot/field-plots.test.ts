import { describe, expect, it } from 'vitest';
import { composeFigure } from '../../../src/analysis/plot/compose';
import type { View } from '../../../src/analysis/plot/figure';
import { plotSvg } from '../../../src/panel/export/plots';
import { readScenario } from '../../../src/scenario/read';
import { VIEW } from '../../panel/view';
import { plottedRuns } from '../../support/plotted';

const CLOCK = `
export default class Clock {
  countdown = 2;
  acks = 0;
  best = Infinity;
  mood = 'calm';
  onOpen(tcp) { tcp.cwnd = 40 * tcp.mss; tcp.wakeAt = 1; }
  onAck(tcp) { this.acks++; }
  onWake(tcp) { this.countdown -= 0.5; tcp.wakeAt = tcp.now + 1; }
}`;
const files = { './clock.ts': { text: CLOCK } };
const TEXT = `
duration: 6.5 s
links: { wire: { rate: 100 Mbps, delay: 2 ms } }
variants:
  plain: { duration: 0.1 s }
  clock: { tcp: { algorithm: ./clock.ts } }`;

describe('the plot of a field', () => {
  const runs = plottedRuns(TEXT, files);
  const paneOf = (view: Partial<View>) => composeFigure(runs, { ...VIEW, ...view }).panes[0];

  it('steps through its values, for the flows that have it', () => {
    const { lines, min, max } = paneOf({ panes: ['this.countdown'] });
    expect(lines.map(({ trace }) => trace)).toEqual([1]);
    expect([...lines[0].y]).toEqual([2, 1.5, 1, 0.5, 0, -0.5, -1, -1]);
    expect([...lines[0].x.slice(1)]).toEqual([1, 2, 3, 4, 5, 6, 6.5]);
    expect(min < -1 && max > 2).toBe(true);
  });

  it('holds the value from before a zoom, and has every change inside it', () => {
    const range = { from: 4.5, to: 4.51 };
    expect([...paneOf({ panes: ['this.countdown'], range }).lines[0].y]).toEqual([0, 0]);
    const { y } = paneOf({ panes: ['this.acks'], range }).lines[0];
    // 10 ms of a full link.
    expect(Math.abs(y.at(-1)! - y[0] - 1e6 / (8 * 1500))).toBeLessThan(1);
    expect(new Set(y).size).toBe(y.at(-1)! - y[0] + 1);
  });

  it('is offered only if the field ever holds a finite number', () => {
    expect(runs.map((run) => run.numericFields())).toEqual([[], ['this.countdown', 'this.acks']]);
  });

  it('is exported, and says so when it is empty', () => {
    const svg = plotSvg(runs, { ...VIEW, panes: ['this.countdown', 'this.mood'] }, { title: '', width: 900 });
    expect(svg).toContain('>this.countdown<');
    expect(svg).toContain('this.mood (it holds no finite number here)');
    expect(svg).not.toContain('NaN');
  });
});

describe('a field in `plots`', () => {
  it('is taken if some run has it', () => {
    const { plots, diagnostics } = readScenario(`plots: [window, this.acks]${TEXT}`, { files });
    expect([plots, diagnostics]).toEqual([['window', 'this.acks'], []]);
  });

  it('is otherwise a mistake that lists the fields', () => {
    const [mistake] = readScenario(`plots: [this.ack]${TEXT}`, { files }).diagnostics;
    expect(mistake.message).toContain('`this.countdown`, `this.acks`, `this.best` and `this.mood`');
    expect(mistake.fix?.edits[0].text).toBe('this.acks');
    expect(readScenario('plots: this.acks').diagnostics[0].message).toContain('none here has any');
  });
});
