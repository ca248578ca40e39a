import type { Range } from '../figure';
import { Points } from './points';

/** Working space, shared so that each result is allocated only once. */
const kept = new Points();

/** Calls `visit` with the points, from `first` up to `end`, of each pixel column that has any. */
function eachColumn(points: Points, range: Range, columns: number, visit: (first: number, end: number) => void): void {
  const { x, length } = points;
  const width = (range.to - range.from) / columns || Infinity;
  let first = points.countBefore(range.from);
  while (first < length && x[first] <= range.to) {
    const edge = range.from + (Math.floor((x[first] - range.from) / width) + 1) * width;
    let end = Math.max(first + 1, points.countBefore(Math.min(edge, range.to)));
    while (end < length && x[end] < edge && x[end] <= range.to) end++;
    visit(first, end);
    first = end;
  }
}

/**
 * The first, lowest, highest and last point of each column, which light the same pixels as all of them would
 * (M4: Jugel et al., VLDB 2014), after the last point before the range. A short list is kept whole.
 */
export function thin(points: Points, range: Range, columns: number): Points {
  const { x, y } = points;
  kept.length = 0;
  const start = points.countBefore(range.from);
  const sparse = points.countBefore(range.to) - start <= 2 * columns;
  let latest = -1;
  const keep = (index: number): void => {
    if (index > latest) kept.push(x[index], y[(latest = index)]);
  };
  keep(start - 1);
  eachColumn(points, range, columns, (first, end) => {
    let low = first;
    let high = first;
    let lowest = Infinity;
    let highest = -Infinity;
    if (sparse && end - first <= columns) for (let index = first; index < end; index++) keep(index);
    for (let index = first; index < end; index++) {
      if (y[index] < lowest) lowest = y[(low = index)];
      if (y[index] > highest) highest = y[(high = index)];
    }
    keep(first);
    keep(Math.min(low, high));
    keep(Math.max(low, high));
    keep(end - 1);
  });
  return kept.copy();
}

/** An ACK holds at most four SACK blocks (RFC 2018 §3). */
const MOST_EDGES = 8;

/** The SACK blocks of the latest ACK in each column. */
export function thinBlocks(edges: Points, range: Range, columns: number): Points {
  const { x, y } = edges;
  kept.length = 0;
  eachColumn(edges, range, columns, (first, end) => {
    for (let index = Math.max(first, end - MOST_EDGES); index < end; index++) {
      if (x[index] === x[end - 1]) kept.push(x[index], y[index]);
    }
  });
  return kept.copy();
}
