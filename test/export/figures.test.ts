// What a view puts in an SVG, and where.
import { describe, expect, it } from 'vitest';
import { PlottedRun } from '../../src/analysis/plot/summary/plotted-run';
import { exportOf } from '../../src/panel/export/export';
import type { View } from '../../src/panel/protocol';
import { readScenario } from '../../src/scenario/read';
import { VIEW } from '../panel/view';

async function svgOf(text: string, view: Partial<View>) {
  const runs = readScenario(text).variants.map(({ name, scenario }) => new PlottedRun(name, scenario));
  for (const { recording } of runs) while (!recording.complete) recording.extend();
  const message = await exportOf('png', { source: { name: 'a', text }, title: '', runs, view: { ...VIEW, ...view } });
  if (message.type !== 'rasterize') throw new Error(JSON.stringify(message));
  expect(message.svg).not.toMatch(/NaN|Infinity|undefined/);
  return message.svg;
}

const wordsOf = (svg: string) => [...svg.matchAll(/<text[^>]*>([^<]*)</g)].map((match) => match[1]);

/** The boxes that the plots and drawings are cut to, in order. */
const boxesOf = (svg: string) =>
  [...svg.matchAll(/<clipPath[^>]*><rect x="(.*?)" y="(.*?)" width="(.*?)"/g)].map(([, x, y, width]) => ({
    x: Number(x),
    y: Number(y),
    width: Number(width),
  }));

const LINK = 'duration: 4 s\nlinks: { a: { rate: 1 Mbps, delay: 20 ms } }\n';
const VARIANTS = 'variants: { "<b>": {}, B: { tcp: { algorithm: reno } } }\n';

describe('a figure', () => {
  it('flags a change where it happens', async () => {
    const svg = await svgOf('duration: 4 s\nlinks: { a: { rate: 1 Mbps, changes: [{ at: 1 s, rate: 2 Mbps }] } }', {
      range: { from: 0, to: 4 },
    });
    const [{ x, width }] = boxesOf(svg);
    const flags = [...svg.matchAll(/class="flags"[^>]*><line x1="(.*?)"/g)].map((match) => Number(match[1]));
    // A line through each of the three plots, and a label on the first.
    expect(flags).toEqual(Array(3).fill(x + width / 4));
    expect(wordsOf(svg).filter((words) => words === 'link: 2 Mbps')).toHaveLength(1);
  });

  it('says what held the sender', async () => {
    const svg = await svgOf(`${LINK}tcp: { receive-window: 2 segments }`, { panes: ['window'] });
    expect(wordsOf(svg)).toEqual(expect.arrayContaining(['held by', 'receiver', 'held by receiver', 'BDP']));
  });

  it('stacks each rate on the one before', async () => {
    const svg = await svgOf(`${LINK}flows: { a: { count: 3 } }`, { panes: ['rate'] });
    const plot = svg.slice(svg.indexOf('class="plot rate"'));
    const layers = [...plot.matchAll(/<path d="M(.*?)" fill="(#\w+)" opacity="0.75"/g)];
    const [first, second] = ['#0072b2', '#d55e00'].map((pen) =>
      layers.find((layer) => layer[2] === pen)![1].split('L'),
    );
    expect(layers).toHaveLength(3);
    // An outline starts on its upper edge, and ends under that on its base.
    expect(second.at(-1)).toBe(first[0]);
  });

  it('sets the variants side by side', async () => {
    const svg = await svgOf(LINK + VARIANTS, { sideBySide: 'all' });
    const boxes = boxesOf(svg);
    expect([
      boxes.length,
      ...(['x', 'y', 'width'] as const).map((key) => new Set(boxes.map((box) => box[key])).size),
    ]).toEqual([6, 2, 3, 1]);
    expect(boxes[0].x + boxes[0].width).toBeLessThan(boxes[1].x);
    expect(wordsOf(svg)).toEqual(expect.arrayContaining(['&#60;b&#62;', 'B']));
    expect(boxesOf(await svgOf(LINK + VARIANTS, { sideBySide: 'timer' }))).toHaveLength(2);
  });

  it('has the phase plot under the plots', async () => {
    const svg = await svgOf(`${LINK}flows: { a: {}, b: {} }`, { panes: ['window'], pair: ['b', 'a'] });
    const [plot, phases] = boxesOf(svg);
    expect(phases.y).toBeGreaterThan(plot.y);
    expect(svg).toMatch(/rotate\(-90[^>]*>Window of a \(segments\)</);
  });

  it('is the ladder alone, under its variant and its event', async () => {
    const svg = await svgOf(LINK + VARIANTS, { panes: [], ladder: { variant: '<b>', row: 0 } });
    expect(wordsOf(svg)).toEqual(
      expect.arrayContaining([expect.stringMatching(/^&#60;b&#62; at 0 s: \S/), 'sender', 'SYN']),
    );
    expect(svg).not.toContain('class="plot');
  });

  it('is refused if there is nothing to draw', async () => {
    await expect(svgOf(LINK, { panes: [] })).rejects.toThrow('No plot is shown');
  });
});
