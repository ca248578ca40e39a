import { expect, it } from 'vitest';
import { EventList } from '../../src/analysis/step/event-list';
import { ladderAt } from '../../src/analysis/explain/ladder';
import { seek } from '../../src/panel/moment';
import { plottedRuns } from '../support/plotted';
import { VIEW } from './view';

const oneDrop = (segment: number) => plottedRuns(`flows: { a: { send: 30 segments, drop: [${segment}] } }`);

it('steps from a drop to its repair and back, and stops at the ends', () => {
  const runs = oneDrop(15);
  const drop = seek(runs, VIEW, { to: 'next' }, null)!;
  const repair = seek(runs, VIEW, { to: 'next' }, drop)!;
  expect([drop.headline, repair.headline]).toEqual(['Segment 15 is dropped', 'Fast retransmit']);
  expect(repair.causes.at(-1)!.row).toBe(drop.row);
  expect(repair.segments[0]).toEqual({ first: 1, last: 14, status: 'acked' });
  expect(seek(runs, VIEW, { to: 'previous' }, repair)!.row).toBe(drop.row);
  expect(seek(runs, VIEW, { to: 'previous' }, drop)).toBeNull();
  expect(seek(runs, VIEW, { to: 'next', any: true }, drop)!.row).toBe(drop.row + 1);
});

it('takes a burst of drops as one stop, forwards and backwards', () => {
  const runs = plottedRuns('flows: { a: { send: 40 segments, drop: [16-21] } }');
  const drops = seek(runs, VIEW, { to: 'next' }, null)!;
  const repair = seek(runs, VIEW, { to: 'next' }, drops)!;
  expect([drops.headline, repair.headline]).toEqual(['6 segments are dropped', 'Fast retransmit']);
  expect(seek(runs, VIEW, { to: 'previous' }, repair)!.row).toBe(drops.row);
});

it('keeps its row across an edit that changes nothing there, and otherwise its time', () => {
  const drop = seek(oneDrop(15), VIEW, { to: 'next' }, null)!;
  expect(seek(oneDrop(15), VIEW, { to: 'same', as: drop }, drop)!.row).toBe(drop.row);
  const edited = oneDrop(3);
  const { row, time } = seek(edited, VIEW, { to: 'same', as: drop }, drop)!;
  expect(time).toBeLessThanOrEqual(drop.time);
  expect(edited[0].recording.row(row + 1).time).toBeGreaterThan(drop.time);
});

it('draws each packet from its own send to its own end', () => {
  const [{ recording }] = oneDrop(15);
  const rows = Array.from({ length: recording.rows }, (_, row) => recording.row(row));
  const { arrows } = ladderAt(
    recording,
    rows.findIndex(({ event }) => event === 'fast-retransmit'),
  );
  const sends = rows.filter(({ event }) => event === 'send' || event === 'retransmit');
  const data = arrows.filter(({ kind, label }) => (kind === 'segment' || kind === 'resent') && label !== 'SYN');
  expect(data.map(({ label, left }) => [label, left])).toEqual(sends.map(({ segment, time }) => [`${segment}`, time]));
  expect(data.filter(({ label }) => label === '15')).toMatchObject([
    { kind: 'segment', dropped: true, current: false },
    { kind: 'resent', dropped: false, current: true },
  ]);
  // As the event list numbers them: 14 × 1 460 bytes.
  const duplicates = arrows.filter(({ kind }) => kind === 'dupack');
  expect(new Set(duplicates.map(({ label, wants }) => `${label} ${wants}`))).toEqual(new Set(['20 440 15']));
  expect(arrows.slice(0, 2).map(({ label }) => label)).toEqual(['SYN', 'SYN-ACK']);
});

it('lists what a plain filter of the rows would, across pages', () => {
  const [{ recording }] = plottedRuns('duration: 20 s\nflows: { a: {}, b: {} }');
  expect(recording.index.length).toBeGreaterThan(1);
  const expected = Array.from({ length: recording.rows }, (_, row) => row).filter((row) => {
    const { event, flow } = recording.row(row);
    return event === 'round' && flow === 'b';
  });
  const list = new EventList(recording, 'rounds', 1);
  expect(list.length).toBe(expected.length);
  expect(list.slice(3, Infinity)).toEqual(expected.slice(3));
  expect(list.slice(list.length - 9, 4)).toEqual(expected.slice(-9, -5));
  expect(list.placeOf(expected.at(-2)!)).toBe(expected.length - 2);
});
