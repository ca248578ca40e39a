import type { Mark, MarkKind, Scale } from './figure';
import type { Sample } from './sample';

/** Marks of one kind are merged only if they would cover each other in a plot this many pixels high. */
const ROWS = 200;

/** An inferred mark has a ring, and rings that are closer than this many pixels would be a blot. */
const RING_SPACING = 8;

/** A mark for every incident of these kinds in the range. */
export function marksOf(sample: Sample, kinds: MarkKind[], height: 'cwnd' | 'seq'): Mark[] {
  const { times, run, flow } = sample;
  const marks: Mark[] = [];
  for (const incident of run.histories[flow].incidents) {
    const { kind, time, row, inferred } = incident;
    if (time < times.from || time > times.to || !kinds.includes(kind)) continue;
    marks.push({
      trace: sample.index,
      kind,
      x: sample.xAt(time),
      y: incident[height] / sample.unit || 0,
      row,
      count: 1,
      ...(inferred && { inferred }),
    });
  }
  return marks;
}

/** Joins the marks that fall on one spot, and brings those above the scale down to its top. */
export function mergeMarks(marks: Mark[], pixel: number, scale: Scale): Mark[] {
  const [seen, ringed] = [false, true].map((inferred) => marks.filter((mark) => !!mark.inferred === inferred));
  return [
    ...mergedOn(ringed, pixel * RING_SPACING, ROWS / RING_SPACING / 2, scale),
    ...mergedOn(seen, pixel, ROWS, scale),
  ];
}

function mergedOn(marks: Mark[], pixel: number, rows: number, { min, max }: Scale): Mark[] {
  const merged: Mark[] = [];
  const inColumn = new Map<string, Mark>();
  let column = NaN;
  for (const mark of marks) {
    if (Math.floor(mark.x / pixel) !== column) inColumn.clear();
    column = Math.floor(mark.x / pixel);
    const y = Math.min(mark.y, max);
    const spot = `${mark.trace} ${mark.kind} ${Math.round(((y - min) / (max - min)) * rows)}`;
    const there = inColumn.get(spot);
    if (there) there.count++;
    else inColumn.set(spot, merged[merged.push({ ...mark, y }) - 1]);
  }
  return merged;
}
