// The ladder diagram, alone under the name of its event.
import type { Drawing } from '../../analysis/plot/drawing';
import { DEFAULT_NAMES } from '../../scenario/keys/top';
import { formatMoment } from '../../units/format';
import { DRAWING_SCALE, drawingStrip } from './drawing';
import { plainKey } from './legend';
import { gap, keyStrip, MARGIN, sheetSvg, type Sheet } from './sheet';

const EDGE = MARGIN.right;
/** The ladder takes this much more than the plots' width, since it needs no axis. */
const AXIS_PIXELS = 50;

/** The width of the view whose ladder fills a sheet. */
export const ladderRoom = ({ width }: Sheet): number => Math.floor((width - 2 * EDGE) / DRAWING_SCALE) - AXIS_PIXELS;

export function ladderSvg(
  ladder: Drawing,
  {
    variant,
    time,
    headline,
    witness,
  }: { variant: string; time: number; headline: string; witness?: { basis: string } },
  sheet: Sheet,
): string {
  const when = `${variant === DEFAULT_NAMES.variant ? 'At' : `${variant} at`} ${formatMoment(time)}:`;
  const heading = keyStrip([plainKey(`${when} ${headline}${witness ? ` (${witness.basis})` : ''}`, true)], sheet, EDGE);
  return sheetSvg(sheet, [heading, gap(6), drawingStrip(ladder, EDGE, sheet.width - 2 * EDGE), gap(6)], { left: EDGE });
}
