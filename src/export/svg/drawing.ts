// A `Drawing` as SVG elements, in the colours of the panel's light theme.
import { DRAWING_FONT_SIZE, type Drawing, type Ink, type Shape } from '../../analysis/plot/drawing';
import { clipped, colourOf, FONT_SIZE, INK, moved, MUTED, PAPER, tag, text } from './parts';
import type { Strip } from './sheet';

/** A drawing is enlarged until its type is the sheet's. */
export const DRAWING_SCALE = FONT_SIZE / DRAWING_FONT_SIZE;

const NAMED_INKS: Record<string, string> = { ink: INK, muted: MUTED, faint: '#ebebec', paper: PAPER, error: '#c4202b' };

function paintOf(ink: Ink | undefined): string {
  if (ink === undefined) return 'none';
  return typeof ink === 'number' ? colourOf({ colour: ink }) : (NAMED_INKS[ink] ?? ink);
}

function drawShape(shape: Shape): string {
  if ('d' in shape) {
    const { d, stroke, fill, width, dash, alpha } = shape;
    const style = { fill: paintOf(fill), stroke: paintOf(stroke), 'stroke-width': width, 'stroke-dasharray': dash };
    return tag('path', { d, ...style, opacity: alpha });
  }
  const { x, y, ink, anchor, bold, italic, turned } = shape;
  return text(x, y, shape.text, {
    fill: paintOf(ink),
    'text-anchor': anchor,
    'font-weight': bold ? 'bold' : undefined,
    'font-style': italic ? 'italic' : undefined,
    transform: turned ? `rotate(-90 ${x.toFixed(2)} ${y.toFixed(2)})` : undefined,
  });
}

/** From the origin, at its own size. */
export const drawGroups = ({ groups }: Drawing): string =>
  groups
    .map(({ shapes, kind, alpha }) => tag('g', { class: kind, opacity: alpha }, shapes.map(drawShape).join('')))
    .join('');

export function placeDrawing(drawing: Drawing, left: number, top: number, scale = DRAWING_SCALE): string {
  const scaled = tag(
    'g',
    { transform: `scale(${scale.toFixed(4)})`, 'font-size': DRAWING_FONT_SIZE },
    drawGroups(drawing),
  );
  // Shapes may run off a drawing, as they do on the page.
  const [width, height] = [drawing.width * scale, drawing.height * scale];
  return clipped({ left: Math.round(left), top: Math.round(top), width, height }, moved(left, top, scaled));
}

/** A drawing of a fixed size. It shrinks if it is wider than `room`. */
export function drawingStrip(drawing: Drawing, left: number, room: number): Strip {
  const scale = Math.min(DRAWING_SCALE, room / drawing.width);
  return { height: drawing.height * scale, draw: (top) => placeDrawing(drawing, left, top, scale) };
}
