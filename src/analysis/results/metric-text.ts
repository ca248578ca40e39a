import type { Dimension } from '../../scenario/expression/measure';
import { FLOW_METRICS, LINK_METRICS, RUN_METRICS, type Term } from '../../scenario/expression/vocabulary';
import { formatNumber, formatRate, formatShare, formatSize, formatTime } from '../../units/format';

const TERMS: Record<string, Term> = { ...RUN_METRICS, ...LINK_METRICS, ...FLOW_METRICS };

const FORMATS: Record<Dimension, (value: number) => string> = {
  time: (value) => formatTime(value, 4),
  bytes: formatSize,
  window: formatSize,
  rate: formatRate,
  count: formatNumber,
  share: formatShare,
};

export const dimensionOf = (metric: string): Dimension => TERMS[metric].dimension;

/** A metric's value with its unit. */
export function showMetric(metric: string, value: number | null): string {
  if (value === null) return metric === 'finish' ? 'never' : '–';
  return FORMATS[dimensionOf(metric)](value);
}
