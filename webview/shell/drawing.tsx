import type { VNode } from 'preact';
import type { Drawing, Ink, Shape } from '../../src/panel/protocol';
import { PENS } from './theme';

function colourOf(ink: Ink | undefined): string {
  if (typeof ink === 'number') return ink < 0 ? 'var(--ink)' : `var(--pen-${ink % PENS})`;
  if (ink?.startsWith('#')) return ink;
  return ink ? `var(--${ink})` : 'none';
}

function shapeOf(shape: Shape): VNode {
  if ('d' in shape) {
    const { d, stroke, fill, width, dash, alpha } = shape;
    const style = { stroke: colourOf(stroke), fill: colourOf(fill) };
    return <path d={d} style={style} stroke-width={width} stroke-dasharray={dash} opacity={alpha} />;
  }
  const { text, x, y, ink, anchor, bold, italic, turned } = shape;
  return (
    <text
      transform={`translate(${x} ${y})${turned ? ' rotate(-90)' : ''}`}
      text-anchor={anchor}
      font-weight={bold ? 600 : undefined}
      font-style={italic ? 'italic' : undefined}
      style={{ fill: colourOf(ink) }}
    >
      {text}
    </text>
  );
}

/** A diagram in the theme's colours. `goTo` is told of a click on a part that stands for an event. */
export function Diagram({ drawing, goTo }: { drawing: Drawing; goTo?: (row: number) => void }): VNode {
  const { label, width, height, groups } = drawing;
  return (
    <svg class="diagram" role="img" aria-label={label} width={width} viewBox={`0 0 ${width} ${height}`}>
      {groups.map(({ shapes, kind, title, row, alpha }) => (
        <g class={kind} opacity={alpha} data-row={row} onClick={() => row !== undefined && goTo?.(row)}>
          {title && <title>{title}</title>}
          {shapes.map(shapeOf)}
        </g>
      ))}
    </svg>
  );
}
