import { expect, it } from 'vitest';
import { composeFigure } from '../../../src/analysis/plot/compose';
import { DRAWING_FONT_SIZE, type TextShape } from '../../../src/analysis/plot/drawing';
import { VIEW } from '../../panel/view';
import { plottedRuns } from '../../support/plotted';

function ladderAtFirst(event: string, text: string) {
  const runs = plottedRuns(text);
  let row = 0;
  while (runs[0].recording.row(row).event !== event) row++;
  const { groups, height } = composeFigure(runs, { ...VIEW, panes: [], ladder: { variant: 'default', row } }).ladder!;
  const texts = (kind: string) =>
    groups.filter((group) => group.kind?.includes(kind)).map(({ shapes }) => shapes.at(-1) as TextShape);
  return { texts, height };
}

const WIDE = `links: { l: { rate: 50 Mbps, delay: 40 ms, queue: 1000 packets } }
tcp: { algorithm: sack, receive-window: 400 }
flows: { a: { send: 3000 segments, drop: [1500] } }`;

it.each([
  ['a narrow', 'flows: { a: { send: 40 segments, drop: [15] } }', '15'],
  ['a wide', WIDE, '1 500'],
])('keeps the labels of %s window apart, and the lost segment single', (_, text, lost) => {
  const { texts, height } = ladderAtFirst('fast-retransmit', text);
  const labels = [...texts('arrow'), ...texts('decision')];
  for (const x of new Set(labels.map((label) => label.x))) {
    const column = labels.filter((label) => label.x === x).sort((a, b) => a.y - b.y);
    column.slice(1).forEach(({ y }, above) => expect(y - column[above].y).toBeGreaterThanOrEqual(DRAWING_FONT_SIZE));
  }
  expect(labels.map((label) => label.text)).toEqual(
    expect.arrayContaining([lost, `${lost} resent`, 'fast retransmit']),
  );
  expect(height).toBeLessThan(2000);
});

it('labels a silence with its length', () => {
  // The last ACK restarts the timer, which runs for its least.
  const { texts } = ladderAtFirst(
    'timeout',
    'tcp: { timer: { min: 3 s } }\nflows: { a: { send: 7 segments, drop: [7] } }',
  );
  expect(texts('silence').map(({ text }) => text)).toEqual(['silence of 3 s']);
});
