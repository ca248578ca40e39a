// Small multiples: each variant's own plots, all on the same axes.
import { composeFigure } from '../analysis/plot/compose';
import type { PlottedRun } from '../analysis/plot/summary/plotted-run';
import type { Figure, Multiple, Pane, Scale, View } from './protocol';

/** The scale that holds all of the panes. */
function commonScale(panes: Pane[]): Scale {
  const log = panes.some((pane) => pane.log);
  const max = Math.max(...panes.map((pane) => pane.max));
  const floorOf = (pane: Pane): number =>
    log && !pane.log
      ? Math.min(
          ...pane.lines.map(({ y }) => y.reduce((low, value) => (value > 0 && value < low ? value : low), max)),
        ) / 1.5
      : pane.min;
  const peak = Math.max(...panes.map((pane) => pane.peak ?? 0));
  return { min: Math.min(...panes.map(floorOf)), max, log, peak: peak > max ? peak : undefined };
}

function multipleOf(runs: PlottedRun[], view: View, whole: Figure, variant: string): Multiple {
  const { traces, from, to } = whole;
  const own = composeFigure(runs, {
    ...view,
    range: { from, to },
    pair: undefined,
    ladder: undefined,
    hiddenVariants: runs.map((run) => run.variant).filter((name) => name !== variant),
    focus: { variant, flow: traces[whole.focus].flow },
  });
  // A variant's traces lie together in the whole figure.
  const first = traces.findIndex((trace) => trace.variant === variant);
  // A run that ends before the range begins has nothing in it.
  const isOver = own.from !== from;
  const renumbered = <Part extends { trace: number }>(parts: Part[]): Part[] =>
    isOver ? [] : parts.map((part) => ({ ...part, trace: part.trace + first }));
  const panes = own.panes.map((pane) => ({
    ...pane,
    lines: renumbered(pane.lines),
    marks: renumbered(pane.marks),
    bands: isOver ? [] : pane.bands,
    holds: isOver ? pane.holds && [] : pane.holds,
  }));
  return { variant, focus: own.focus + first, panes };
}

/** The figure of a view, with its multiples if the view is side by side. */
export function panelFigure(runs: PlottedRun[], view: View): Figure {
  const whole = composeFigure(runs, view);
  const variants = [...new Set(whole.traces.map(({ variant }) => variant))];
  if (!view.sideBySide || variants.length < 2 || whole.panes.length === 0) return whole;
  const multiples = variants.map((variant) => multipleOf(runs, view, whole, variant));
  const chosen = whole.panes.find(({ id }) => id === view.sideBySide) ?? whole.panes[0];
  const shown = view.sideBySide === 'all' ? whole.panes : [chosen];
  for (const multiple of multiples)
    multiple.panes = multiple.panes.filter(({ id }) => shown.some((it) => it.id === id));
  for (const pane of shown) {
    const row = multiples.flatMap(({ panes }) => panes.filter(({ id }) => id === pane.id));
    const scale = commonScale([pane, ...row.filter(({ lines }) => lines.length > 0)]);
    for (const each of row) Object.assign(each, scale);
  }
  return { ...whole, multiples };
}
