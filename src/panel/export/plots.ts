// A view of some runs as an SVG: what the page shows, composed again for the sheet.
import type { PlottedRun } from '../../analysis/plot/summary/plotted-run';
import { raceOf } from '../../analysis/plot/race-of';
import { ExportError } from '../../export/capture';
import { figureSvg, plotWidthOf } from '../../export/svg/svg';
import { ladderRoom, ladderSvg } from '../../export/svg/ladder';
import { raceSvg } from '../../export/svg/race';
import type { Sheet } from '../../export/svg/sheet';
import { panelFigure } from '../multiples';
import type { View } from '../protocol';
import { explanationOf } from '../readings';

/** A drawing is enlarged in print, so it keeps more points than it has pixels. */
const DETAIL = 2;

function svgOfRace(runs: PlottedRun[], view: View, sheet: Sheet): string {
  const race = raceOf(runs, view.hiddenVariants);
  if (race.racers.length > 0) return raceSvg(race, sheet);
  throw new ExportError(
    'There is no race to draw: it needs a TCP flow of `model: packets` that measures a round trip.',
  );
}

export function plotSvg(runs: PlottedRun[], view: View, sheet: Sheet): string {
  if (view.race) return svgOfRace(runs, view, sheet);
  const width = view.ladder ? ladderRoom(sheet) : DETAIL * plotWidthOf(sheet);
  const figure = panelFigure(runs, { ...view, width });
  if (view.ladder && figure.ladder)
    return ladderSvg(figure.ladder, explanationOf(runs, view.ladder.variant, view.ladder.row), sheet);
  if (figure.panes.length === 0)
    throw new ExportError(view.ladder ? 'No packets are near this event.' : 'No plot is shown.');
  // Marks are merged by the pixel, and how narrow the plots are is known only now.
  const { multiples } = figure;
  return figureSvg(
    multiples ? panelFigure(runs, { ...view, width: DETAIL * plotWidthOf(sheet, multiples) }) : figure,
    sheet,
  );
}
