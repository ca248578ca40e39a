// The ladder diagram: the sender on the left, the receiver on the right, and time running down.
import { formatMoment, formatNumber, formatTime } from '../../../units/format';
import type { Arrow, Ladder } from '../../explain/ladder';
import { circle, through, type Drawing, type Group, type Ink, type PathShape, type Shape } from '../drawing';
import { bundlesOf, isAck } from './bundles';
import { layOutLadder, LINE, type LadderLayout } from './layout';
import { INFERRED_DASH } from '../style';

const WIDTH = { least: 440, most: 760 };
/** Room for the times and the segments' labels, and for the ACKs'. */
const MARGIN = { left: 176, right: 168, top: 30 };
const TICK_PIXELS = 56;
/** An ACK's number that has more characters than this leaves no room to say what it wants. */
const LONG_LABEL = 9;
/** How far across a dropped packet gets. */
const DROPPED_AT = 0.4;

const STYLES: Record<Arrow['kind'], { noun: string; ink: Ink } & Pick<PathShape, 'width' | 'dash'>> = {
  segment: { noun: 'Segment', ink: 0 },
  resent: { noun: 'Resent segment', ink: 1, width: 2.2 },
  ack: { noun: 'ACK', ink: 'muted', dash: '1.5 2' },
  dupack: { noun: 'Duplicate ACK', ink: 3, dash: '6 3' },
};

const DOTTED = INFERRED_DASH.join(' ');

type Point = [number, number];

function labelOf(bundle: Arrow[]): string {
  const [{ kind, label, wants }, last] = [bundle[0], bundle.at(-1)!];
  if (!/^\d/.test(label)) return label;
  const count = formatNumber(bundle.length);
  if (kind === 'segment') return bundle.length > 1 ? `${label}–${last.label}` : label;
  if (kind === 'resent') return bundle.length > 1 ? `${count} resends` : `${label} resent`;
  if (bundle.length > 1) return kind === 'ack' ? `${count} ACKs to ${last.label}` : `${count} dup ACKs ${last.label}`;
  return `${kind === 'ack' ? 'ACK' : 'dup'} ${label}${wants === undefined || label.length > LONG_LABEL ? '' : `, wants ${formatNumber(wants)}`}`;
}

function titleOf(bundle: Arrow[], isEndInferred: boolean): string {
  const [first, last] = [bundle[0], bundle.at(-1)!];
  const name = /^\d/.test(first.label) ? `${STYLES[first.kind].noun} ${first.label}` : first.label;
  if (bundle.length > 1)
    return `${name} to ${last.label}: left from ${formatMoment(first.left)} to ${formatMoment(last.left)}`;
  const frame = first.frame === undefined ? '' : ` (frame ${first.frame})`;
  const ending = `${first.dropped ? 'dropped' : 'arrived'} at ${formatMoment(first.ended)}${isEndInferred ? ' (inferred)' : ''}`;
  return `${name}${frame}: left at ${formatMoment(first.left)}, ${ending}`;
}

const cross = ([x, y]: Point): Shape => ({
  d: through([x - 4, y - 4], [x + 4, y + 4]) + through([x - 4, y + 4], [x + 4, y - 4]),
  stroke: 'error',
  width: 1.8,
});

const ring = ([x, y]: Point): Shape => ({ d: circle(x, y, 8), stroke: 'error', dash: DOTTED });

function head(from: Point, [x, y]: Point, ink: Ink, isHollow: boolean): Shape {
  const angle = Math.atan2(y - from[1], x - from[0]);
  const barb = (turn: number): Point => [x - 7 * Math.cos(angle + turn), y - 7 * Math.sin(angle + turn)];
  return {
    d: `${through([x, y], barb(0.35), barb(-0.35))}z`,
    ...(isHollow ? { fill: 'paper', stroke: ink } : { fill: ink }),
  };
}

function bundleGroup(
  bundle: Arrow[],
  { at, lines }: LadderLayout,
  rails: number[],
  now: number,
  seen?: boolean[],
): Group {
  const [first, last] = [bundle[0], bundle.at(-1)!];
  const { ink, width, dash } = STYLES[first.kind];
  const [from, to] = isAck(first) ? rails.toReversed() : rails;
  const start: Point = [from, lines.get(bundle)!];
  const lost = bundle.filter(({ dropped }) => dropped).length;
  const reach = lost === bundle.length ? from + (to - from) * DROPPED_AT : to;
  const landing = (arrow: Arrow, least: number): number => Math.max(least, at.get(arrow.ended)!);
  const isEndInferred = seen !== undefined && (first.dropped || !seen[isAck(first) ? 0 : 1]);
  const shapes: Shape[] = [];
  if (bundle.length === 1) {
    const end: Point = [reach, landing(first, start[1])];
    if (first.current) shapes.push({ d: through(start, end), stroke: ink, width: 8, alpha: 0.25 });
    shapes.push(
      { d: through(start, end), stroke: lost ? 'error' : ink, width, dash },
      lost ? cross(end) : head(start, end, ink, isEndInferred),
    );
    if (lost && seen) shapes.push(ring(end));
  } else {
    const lastStart = Math.max(at.get(last.left)!, start[1] + 2);
    const arrivals = [first, last].map((arrow) => landing(arrow, start[1]));
    // The time of a drop says nothing of where the others landed.
    const [top, bottom] = [first.dropped ? arrivals[1] : arrivals[0], last.dropped ? arrivals[0] : arrivals[1]];
    const d = `${through(start, [reach, top], [reach, Math.max(bottom, top + 2)], [from, lastStart])}z`;
    shapes.push({ d, fill: ink, alpha: 0.18 }, { d: through(start, [reach, top]), stroke: ink, dash });
    const spot: Point = [from + (to - from) * 0.12, start[1] + 4];
    const text = `${formatNumber(lost)} dropped`;
    if (lost > 0 && seen) shapes.push(ring(spot));
    if (lost > 0)
      shapes.push(cross(spot), {
        text,
        x: spot[0] + (isAck(first) ? -1 : 1) * (seen ? 11 : 8),
        y: spot[1] + 4,
        ink: 'error',
        bold: true,
        italic: seen && true,
        anchor: isAck(first) ? 'end' : undefined,
      });
  }
  const bold = first.current || first.kind === 'resent';
  const place = isAck(first) ? { x: from + 6 } : { x: from - 6, anchor: 'end' as const };
  shapes.push({ text: labelOf(bundle), y: start[1] + 4, ink: lost === bundle.length ? 'error' : ink, bold, ...place });
  const kind = ['arrow', first.kind, bundle.length > 1 && 'bundle', first.current && 'current']
    .filter(Boolean)
    .join(' ');
  return {
    shapes,
    kind,
    title: titleOf(bundle, isEndInferred),
    row: first.row,
    alpha: first.left > now ? 0.6 : undefined,
  };
}

function timeColumn({ at }: LadderLayout, now: number, here: number): Shape[] {
  let latest = -Infinity;
  const ticks = [...at].filter(
    ([, y]) => Math.abs(y - here) > 2 * LINE && y - latest >= TICK_PIXELS && (latest = y) > 0,
  );
  return [
    ...ticks.map(([time, y]): Shape => ({ text: formatMoment(time), x: 0, y: y + 4, ink: 'muted' })),
    { text: formatMoment(now), x: 0, y: here + 4, ink: 'ink', bold: true },
  ];
}

/** `room` is the width that the plots have. */
export function ladderDrawing(ladder: Ladder, now: number, room: number): Drawing {
  const width = Math.min(Math.max(room + 50, WIDTH.least), WIDTH.most);
  const rails = [MARGIN.left, width - MARGIN.right];
  const bundles = bundlesOf(ladder.arrows, now);
  const layout = layOutLadder(bundles, ladder, now, MARGIN.top);
  const { height, lines, silences } = layout;
  const { seen } = ladder;
  const subject =
    ladder.decisions.find(({ time }) => time === now) ?? bundles.find(([{ current, left }]) => current && left === now);
  const here = subject ? lines.get(subject)! : layout.at.get(now)!;
  const middle = (rails[0] + rails[1]) / 2;
  const frame: Shape[] = [
    { d: `M0 ${here - LINE / 2}h${width}v${LINE}H0z`, fill: 'faint' },
    ...rails.map((x, side): Shape => ({
      d: through([x, MARGIN.top - LINE], [x, height]),
      stroke: 'muted',
      dash: seen?.[side] === false ? DOTTED : undefined,
    })),
    ...timeColumn(layout, now, here),
  ];
  const heading: Group = {
    kind: 'heading',
    shapes: ['sender', 'receiver'].map((text, side) => ({
      text: seen ? `${text} (${seen[side] ? 'seen' : 'inferred'})` : text,
      italic: seen?.[side] === false,
      x: rails[side],
      y: 11,
      ink: 'muted',
      anchor: 'middle',
    })),
  };
  const decisions = ladder.decisions.map((decision): Group => ({
    kind: 'decision',
    shapes: [
      {
        text: decision.label,
        x: rails[0] - 6,
        y: lines.get(decision)! + 4,
        ink: 'ink',
        bold: true,
        italic: seen && true,
        anchor: 'end',
      },
    ],
    title: seen && 'Inferred',
  }));
  const pauses = silences.map(({ y, lasts }): Group => ({
    kind: 'silence',
    shapes: [
      { d: `M${rails[0] - 4} ${y - 9}H${rails[1] + 4}v18H${rails[0] - 4}z`, fill: 'paper' },
      ...[-9, 9].map((edge): Shape => ({
        d: through([rails[0] - 8, y + edge], [rails[1] + 8, y + edge]),
        stroke: 'muted',
        dash: '2 3',
      })),
      { text: `silence of ${formatTime(lasts, 3)}`, x: middle, y: y + 4, ink: 'ink', anchor: 'middle' },
    ],
  }));
  const arrows = bundles.map((bundle) => bundleGroup(bundle, layout, rails, now, seen));
  const label = 'Ladder diagram of the packets around the cursor';
  return {
    label,
    width,
    height,
    centre: here,
    groups: [heading, { shapes: frame }, ...arrows, ...decisions, ...pauses],
  };
}
