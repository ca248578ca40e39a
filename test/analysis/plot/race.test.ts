import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DRAWING_FONT_SIZE, type TextShape } from '../../../src/analysis/plot/drawing';
import { raceOf } from '../../../src/analysis/plot/race-of';
import { raceDrawing } from '../../../src/analysis/plot/race/drawing';
import type { Race } from '../../../src/analysis/plot/race/race';
import { plotSvg } from '../../../src/panel/export/plots';
import { widthOf } from '../../../src/units/text-width';
import { VIEW } from '../../panel/view';
import { plottedRuns } from '../../support/plotted';

// Packets of 1000 B carry 960 B, so the link carries 960 kbps of payload, and a packet takes 8 ms.
const file = (rest: string, link = '') => `
duration: 10 s
links: { wire: { rate: 1 Mbps, delay: 20 ms, queue: 100, ${link} } }
tcp: { mss: 960 B, algorithm: none, receive-window: 10 segments }
${rest}`;

const WINDOWS = `
variants:
  small: { tcp: { receive-window: 2 segments } }
  large: { tcp: { receive-window: 20 segments } }`;

describe('the race', () => {
  it('places a fixed window where Little’s law does', () => {
    const { racers, capacity, leastRtt } = raceOf(plottedRuns(file(`measure: { from: 2 s }${WINDOWS}`)), []);
    const emptyTrip = 0.04 + 0.008 + 0.00032;
    expect(racers[0].throughput / ((2 * 960 * 8) / emptyTrip)).toBeCloseTo(1, 1);
    expect(racers[0].delay / emptyTrip).toBeCloseTo(1, 1);
    expect(racers[1].throughput / 960e3).toBeCloseTo(1, 2);
    expect(racers[1].delay / (20 * 0.008)).toBeCloseTo(1, 1);
    expect(capacity).toEqual({ value: expect.closeTo(960e3), isShared: true });
    expect(leastRtt).toEqual({ value: expect.closeTo(0.04), isShared: true });
  });

  it('holds the capacity to a policer’s rate and one bucket', () => {
    const { capacity } = raceOf(plottedRuns(file(WINDOWS, 'police: { rate: 500 kbps, burst: 10 kB }')), []);
    expect(capacity?.value).toBeCloseTo(0.96 * (500e3 + 80e3 / 10));
  });

  it('keeps the words of the least round trip clear of a low point', () => {
    const pen = { colour: 0, dash: 0 };
    const racers = [
      { variant: 'low', pen, throughput: 0.2e6, delay: 0.069 },
      { variant: 'high', pen, throughput: 5.2e6, delay: 0.091 },
    ];
    const race: Race = {
      racers,
      capacity: null,
      leastRtt: { value: 0.04, isShared: true },
      hasSeveralFlows: false,
      notes: [],
    };
    const shapes = raceDrawing(race, 380, 400).groups.flatMap((group) => group.shapes);
    const words = shapes.find((shape): shape is TextShape => 'text' in shape && shape.text.startsWith('least'))!;
    // The plot is 348 px high and ends at 366, so 0.2 of under 7 Mbps lies 10 px up or more. A dot is 4.5 px to its rim.
    expect(words.y).toBeLessThan(366 - 10 - 4.5);
  });

  it('takes the capacity over the measured time, through a change of rate', () => {
    const runs = plottedRuns(file(`measure: { from: 2 s }${WINDOWS}`, 'changes: [{ at: 4 s, rate: 2 Mbps }]'));
    const { capacity, notes } = raceOf(runs, []);
    expect(capacity?.value).toBeCloseTo((0.96 * (2 * 1e6 + 6 * 2e6)) / 8);
    expect(notes).toEqual(['Measured from 2 s to 10 s.']);
  });

  it('bounds variants on different paths by the best, and leaves out what is hidden or has no round trip', () => {
    const runs = plottedRuns(
      file(`${WINDOWS}
  fast: { links: { wire: { rate: 2 Mbps } } }
  datagrams: { flows: { a: { udp: 100 kbps } } }`),
    );
    const { racers, capacity, notes } = raceOf(runs, ['small']);
    expect(racers.map(({ variant }) => variant)).toEqual(['large', 'fast']);
    expect(capacity).toEqual({ value: expect.closeTo(1920e3), isShared: false });
    expect(notes).toEqual(['No round trip was measured for datagrams.']);
  });

  it('is exported with its axes, guides and names', () => {
    const svg = plotSvg(plottedRuns(file(WINDOWS)), { ...VIEW, race: true }, { title: 'A race', width: 900 });
    for (const words of ['95th-percentile round trip (ms)', 'Throughput (kbps)', '960 kbps', '40 ms', '>small<'])
      expect(svg).toContain(words);
    expect(svg).not.toMatch(/NaN|Infinity/);
  });

  it('keeps every name on the plot and off the others, however close the points are', () => {
    const [width, height] = [480, 300];
    // Coarse steps make points coincide, and fine ones make them crowd.
    const points = fc.array(fc.tuple(fc.nat(6), fc.nat(6)), { minLength: 1, maxLength: 12, size: 'max' });
    const boxOf = ({ text, x, y, anchor }: TextShape) => {
      const size = widthOf(text, DRAWING_FONT_SIZE);
      const left = x - (anchor === 'end' ? size : anchor === 'middle' ? size / 2 : 0);
      return { left, right: left + size, top: y - 9, bottom: y + 2 };
    };
    const property = fc.property(points, fc.constantFrom(0.003, 0.02, 0.14), (steps, step) => {
      const race: Race = {
        racers: steps.map(([across, down], colour) => ({
          variant: `variant-${colour}`,
          pen: { colour, dash: 0 },
          delay: 0.3 * (1 - across * step),
          throughput: 1e7 * (1 - down * step),
        })),
        capacity: { value: 1e7, isShared: true },
        leastRtt: { value: 0.04, isShared: true },
        hasSeveralFlows: false,
        notes: [],
      };
      const boxes = raceDrawing(race, width, height)
        .groups.filter(({ kind }) => kind === 'racer')
        .map(({ shapes }) => boxOf(shapes[1] as TextShape));
      const isInside = boxes.every(
        (box) => box.left >= 0 && box.right <= width && box.top >= 0 && box.bottom <= height,
      );
      const isClear = boxes.every((a) =>
        boxes.every((b) => a === b || a.right <= b.left || b.right <= a.left || a.bottom <= b.top || b.bottom <= a.top),
      );
      return boxes.length === steps.length && isInside && isClear;
    });
    fc.assert(property, { numRuns: 60, seed: 1 });
  });
});
