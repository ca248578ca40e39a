// How far each plot's vertical axis runs.
import type { Line, LineRole, Scale } from './figure';

function extent(lines: Line[]): { low: number; high: number } {
  let low = Infinity;
  let high = -Infinity;
  for (const { y } of lines) {
    for (const value of y) {
      if (value < low) low = value;
      if (value > high) high = value;
    }
  }
  return low <= high ? { low, high } : { low: 0, high: 0 };
}

const only = (lines: Line[], ...roles: LineRole[]): Line[] => lines.filter(({ role }) => roles.includes(role));

const HEADROOM = 1.08;

const upTo = (high: number): Scale => ({ min: 0, max: high * HEADROOM || 1, log: false });

export const fromZero = (lines: Line[]): Scale => upTo(extent(lines).high);

/** For values of either sign. */
export function aroundZero(lines: Line[]): Scale {
  const { low, high } = extent(lines);
  return low < 0 ? { min: low * HEADROOM, max: Math.max(0, high * HEADROOM), log: false } : upTo(high);
}

/** The value that a line of steps stays at or under for a share of its length. */
function usualTop({ x, y }: Line, share = 0.9): number {
  const SAMPLES = 200;
  const samples: number[] = [];
  for (let sample = 0, at = 0; sample < SAMPLES; sample++) {
    const place = x[0] + ((x[x.length - 1] - x[0]) * sample) / SAMPLES;
    while (x[at + 1] <= place) at++;
    samples.push(y[at] || 0);
  }
  return samples.sort((a, b) => a - b)[share * SAMPLES];
}

const WINDOWS: LineRole[] = ['cwnd', 'flight', 'windowless', 'estimate', 'captured'];

/** Up to this many segments, one segment can still be seen, so nothing is cut off. */
const READABLE_SEGMENTS = 60;

/**
 * Thresholds count only when they are near the window. A brief spike is cut off rather than flatten the rest, and so
 * is a cwnd that grows far past `usable`, the most that any receive window and send buffer allow.
 */
export function windowScale(lines: Line[], segment: number, usable: number): Scale {
  const peak = extent(only(lines, 'inflated', ...WINDOWS)).high;
  const usual = only(lines, ...WINDOWS).reduce((top, line) => Math.max(top, usualTop(line)), 0);
  const cut = Math.max(1.5 * Math.min(usual, usable), READABLE_SEGMENTS * segment);
  if (peak > 2 * cut) return { ...upTo(cut), peak };
  const limits = only(lines, 'ssthresh', 'rwnd').map((line) => extent([line]).high);
  return upTo(Math.max(peak, ...limits.filter((limit) => limit <= 1.5 * peak)));
}

/** A pacing rate can be many times what the path delivers. */
export function rateScale(lines: Line[]): Scale {
  const peak = extent(lines).high;
  const cut = 3 * extent(only(lines, 'new-data', 'share')).high;
  return cut > 0 && peak > cut * HEADROOM ? { ...upTo(cut), peak } : upTo(peak);
}

/** A limit of the path is worth this much of a plot's height; a farther one would flatten the data. */
const GUIDE_REACH = 2.5;

/** A trace's capacity is worth more, since an area with no top in sight is only a grey plot. */
const AREA_REACH = 4;

/** The scale widened for a limit; null if the limit is too far above it. */
export function withGuide(scale: Scale, guide: Line): Scale | null {
  const { low, high } = extent([guide]);
  if (guide.role === 'available') {
    const median = usualTop(guide, 0.5);
    if (median > AREA_REACH * scale.max) return null;
    // Peaks that run off the top still show that there was room to spare.
    const most = Math.max(GUIDE_REACH * scale.max, 1.25 * median);
    return { ...scale, max: Math.max(scale.max, Math.min(HEADROOM * high, most)) };
  }
  if (low > GUIDE_REACH * scale.max) return null;
  return { ...scale, max: Math.max(scale.max, HEADROOM * (high > GUIDE_REACH * scale.max ? low : high)) };
}

/** Logarithmic when the RTO dwarfs the round trip, as it does after backing off. */
export function timerScale(lines: Line[]): Scale {
  const { low, high } = extent(lines);
  return low > 0 && high > 12 * low ? { min: low / 1.5, max: high * 1.5, log: true } : upTo(high);
}

export function sequenceScale(lines: Line[], marked: number[], segment: number): Scale {
  const { low, high } = extent([
    ...lines,
    { trace: 0, role: 'sent', x: new Float64Array(), y: Float64Array.from(marked) },
  ]);
  const margin = Math.max(0.04 * (high - low), Math.min(segment, high / 10) || segment);
  return { min: Math.max(0, low - margin), max: high + margin, log: false };
}
