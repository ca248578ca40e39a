// The race, alone under its notes.
import { raceDrawing } from '../../analysis/plot/race/drawing';
import type { Race } from '../../analysis/plot/race/race';
import { DRAWING_SCALE, placeDrawing } from './drawing';
import { plainKey } from './legend';
import { keyStrip, MARGIN, sheetSvg, type Sheet, type Strip } from './sheet';

const EDGE = MARGIN.right;
const PLOT = { usual: 460, lowest: 200 };

export function raceSvg(race: Race, sheet: Sheet): string {
  const width = (sheet.width - 2 * EDGE) / DRAWING_SCALE;
  const plot: Strip = {
    height: 0,
    hasPlot: true,
    draw: (top, height) => placeDrawing(raceDrawing(race, width, height / DRAWING_SCALE), EDGE, top),
  };
  const notes = race.notes.map((note) => plainKey(note));
  return sheetSvg(sheet, [keyStrip(notes, sheet, EDGE), plot], { left: EDGE, ...PLOT });
}
