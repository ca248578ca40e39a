// A slice of a sweep, under the choices that the page shows in its lists.
import type { Key as PictureKey } from '../../analysis/sweep/picture/picture';
import type { Slice } from '../../analysis/sweep/picture/slice';
import type { SweepCell, SweepPlan } from '../../analysis/sweep/plan';
import { DEFAULT_NAMES } from '../../scenario/keys/top';
import { formatNumber, plural } from '../../units/format';
import { widthOf } from '../../units/text-width';
import { DRAWING_SCALE, drawGroups, placeDrawing } from './drawing';
import { plainKey, type Key } from './legend';
import { FONT_SIZE, tag, text } from './parts';
import { keyStrip, MARGIN, sheetSvg, type Sheet, type Strip } from './sheet';

export interface SweepSoFar {
  plan: SweepPlan;
  cells: SweepCell[];
  /** How many points have finished. */
  done: number;
}

const EDGE = MARGIN.right;
const SHORTEST_SAMPLE = 20;
const PLOT = { usual: 460, lowest: 200 };

function keyOf({ label, sample, before, bold }: PictureKey, room: number): Key {
  if (!sample) return plainKey(label, bold);
  const indent = before === undefined ? 0 : widthOf(before, FONT_SIZE) + 5;
  const words = before === undefined ? '' : text(indent - 5, 10.5, before, { 'text-anchor': 'end' });
  // On a narrow sheet a range of colours gives way to the values at its ends.
  const width = Math.min(sample.width, Math.max(SHORTEST_SAMPLE, room - 2 * indent - SHORTEST_SAMPLE));
  const transform = `translate(${Math.round(indent)} 0) scale(${(width / sample.width).toFixed(2)} 1)`;
  return { label, swatch: words + tag('g', { transform }, drawGroups(sample)), swatchWidth: indent + width };
}

function notesOn({ plan, done }: SweepSoFar, { variant, settings }: Slice): Key[] {
  // A lone line's key names the metric, not the variant.
  const lone = variant ?? (plan.variants.length === 1 ? plan.variants[0] : DEFAULT_NAMES.variant);
  return [
    ...(lone === DEFAULT_NAMES.variant ? [] : [plainKey(lone, true)]),
    ...settings.map((setting) => plainKey(setting)),
    ...(done < plan.points ? [plainKey(`Stopped at ${formatNumber(done)} of ${plural(plan.points, 'point')}`)] : []),
  ];
}

export function sweepSvg(sweep: SweepSoFar, slice: Slice, sheet: Sheet): string {
  const picture = slice.picture(sweep.cells);
  // The picture has margins of its own.
  const inset = EDGE / 2;
  const plot: Strip = {
    height: 0,
    hasPlot: true,
    draw: (top, height) =>
      placeDrawing(picture.draw((sheet.width - 2 * inset) / DRAWING_SCALE, height / DRAWING_SCALE).drawing, inset, top),
  };
  const captions = [notesOn(sweep, slice), picture.keys.map((key) => keyOf(key, sheet.width - 2 * EDGE))].map((keys) =>
    keyStrip(keys, sheet, EDGE),
  );
  return sheetSvg(sheet, [...captions, plot], { left: EDGE, ...PLOT });
}
