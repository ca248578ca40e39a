// A sweep's picture, from cells that are made up so that their places can be worked out.
import { expect, it } from 'vitest';
import type { PathShape, TextShape } from '../../../src/analysis/plot/drawing';
import { sliceOf } from '../../../src/analysis/sweep/picture/slice';
import type { SweepCell, SweepPlan } from '../../../src/analysis/sweep/plan';

const axis = (key: string, numbers: number[]) => ({
  key,
  numbers,
  labels: numbers.map(String),
  isSeed: false,
  isLoss: false,
});

function pictureOf(axes: SweepPlan['axes'], values: [places: number[], mean: number, margin?: number][], width = 600) {
  const plan: SweepPlan = {
    ...{ title: '', description: '', variants: ['A'], axes, points: values.length },
    metrics: [{ name: 'drops', dimension: 'count', help: '' }],
    scopes: [{ flow: null, metrics: ['drops'], usual: 'drops' }],
  };
  const cells = values.map(([places, mean, margin = null], point): SweepCell => ({
    ...{ variant: 'A', point, places, law: null, failed: false, unrunnable: false },
    estimates: [{ drops: { mean, margin, samples: 3 } }],
  }));
  const { drawing, spots } = sliceOf(plan, {}).picture(cells).draw(width, 400);
  const shapes = drawing.groups.flatMap((group) => group.shapes);
  return {
    spots,
    paths: shapes.filter((shape): shape is PathShape => 'd' in shape),
    texts: shapes.filter((shape): shape is TextShape => 'text' in shape),
  };
}

it('spaces decades evenly, and ends a bar at the ends of its interval', () => {
  const { spots, paths } = pictureOf(
    [axis('a', [1, 10, 100])],
    [
      [[0], 10],
      [[1], 20, 10],
      [[2], 30],
    ],
  );
  const [low, middle, high] = spots;
  expect(middle.x).toBeCloseTo((low.x + high.x) / 2);
  // 20 ± 10 reaches from the first mean to the last.
  const [x, top, foot] = [middle.x, high.y, low.y].map((pixels) => Math.round(pixels * 10) / 10);
  expect(paths.some(({ d }) => d.startsWith(`M${x} ${top}L${x} ${foot}`))).toBe(true);
});

it('colours a heat map from one end of viridis to the other', () => {
  const { paths } = pictureOf(
    [axis('a', [1, 2]), axis('b', [1, 2])],
    [
      [[0, 0], 0],
      [[0, 1], 1],
      [[1, 0], 4],
      [[1, 1], 8],
    ],
  );
  // An eighth is half way from #440154 to #3b528b.
  expect(paths.flatMap(({ fill }) => fill ?? [])).toEqual(['#440154', '#402a70', '#21918c', '#fde725']);
});

it('leaves out labels that would collide, at an even step', () => {
  const many = Array.from({ length: 100 }, (_, place) => 1000 + place);
  const { texts } = pictureOf([axis('a', many), axis('b', [1, 2])], [], 300);
  const labels = texts.filter(({ text }) => /^10\d\d$/.test(text));
  const steps = labels.slice(1).map(({ text }, place) => Number(text) - Number(labels[place].text));
  expect(new Set(steps).size).toBe(1);
  // Four digits of 11-pixel type take about 26 pixels.
  expect(labels[1].x - labels[0].x).toBeGreaterThan(26);
});
