/** The first place from `low` up to `high` that passes a test which all later ones pass too; `high` if none does. */
export function firstPassing(low: number, high: number, passes: (place: number) => boolean): number {
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** More than this many values are thinned evenly before they are sorted. */
const MOST_SORTED = 5000;

/** In order, without the NaNs. */
export function sortedSample(values: ArrayLike<number>): Float64Array {
  const kept: number[] = [];
  // An odd stride, so that it cannot fall in step with packets that come in pairs.
  const stride = Math.ceil(values.length / MOST_SORTED) | 1;
  for (let place = 0; place < values.length; place += stride)
    if (!Number.isNaN(values[place])) kept.push(values[place]);
  return Float64Array.from(kept).sort();
}

/** NaN if there are no values. */
export function quantile(values: ArrayLike<number>, share: number): number {
  const sorted = sortedSample(values);
  return sorted[Math.min(sorted.length - 1, Math.floor(share * sorted.length))] ?? NaN;
}

/** Without the NaNs; Infinity if that leaves none. */
export function least(values: Float32Array): number {
  let lowest = Infinity;
  for (let place = 0; place < values.length; place++) if (values[place] < lowest) lowest = values[place];
  return lowest;
}

export const median = (values: ArrayLike<number>): number => quantile(values, 0.5);

export const orNull = (value: number): number | null => (Number.isFinite(value) ? value : null);
