import { composeFigure } from '../analysis/plot/compose';
import { shareBuffer } from '../analysis/plot/lines';
import type { PlottedRun } from '../analysis/plot/summary/plotted-run';
import { OVERVIEW_ROLES } from '../analysis/plot/style';
import type { Pane, View } from './protocol';

/** The overview strip is low, and needs fewer points than a plot. */
const PIXELS = 200;

/** It travels with every figure, so it holds only what the strip draws. */
function outlineOf(pane: Pane): Pane {
  const lines = pane.lines.filter(({ role }) => OVERVIEW_ROLES.includes(role));
  shareBuffer(lines);
  return { ...pane, lines, marks: [], bands: [], holds: undefined };
}

/** The top plot over the whole run, for the overview strip. It is kept while the view only zooms and pans. */
export class WholeRun {
  private kept: { runs: PlottedRun[]; key: string; pane: Pane | undefined } | null = null;

  paneOf(runs: PlottedRun[], view: View): Pane | undefined {
    if (view.range === null || view.panes.length === 0) return undefined;
    const whole: View = {
      ...view,
      range: null,
      width: PIXELS,
      panes: [view.panes[0]],
      pair: undefined,
      ladder: undefined,
    };
    const key = JSON.stringify(whole);
    if (this.kept?.runs !== runs || this.kept.key !== key)
      this.kept = { runs, key, pane: outlineOf(composeFigure(runs, whole).panes[0]) };
    return this.kept.pane;
  }
}
