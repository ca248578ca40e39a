// A figure on a sheet: its plots overlaid or side by side, with their keys outside the data, and its phase plot.
import type { Figure, Multiple, Pane, Sharing } from '../../analysis/plot/figure';
import { joinedPane } from '../../analysis/plot/style';
import { formatMoment, formatNumber } from '../../units/format';
import { drawingStrip } from './drawing';
import { paneKeys, plainKey, ROW_HEIGHT, setKeys, traceKeys, variantKey } from './legend';
import { AXIS_HEIGHT, drawPane, LANE_HEIGHTS } from './pane';
import { moved } from './parts';
import { gap, keyStrip, MARGIN, sheetSvg, type Sheet, type Strip } from './sheet';

const CAPTION_GAP = 11;
const COLUMN = { gap: 30, narrowest: 170 };

/** A plot in a row of them. */
interface Cell {
  pane: Pane;
  /** The trace that it has in detail. */
  focus: number;
  variant?: string;
  hasTimeAxis: boolean;
}

/** Rows are filled evenly: as few as fit, or for a single kind of plot, as many as keep it wide. */
function columnsOf({ width }: Sheet, multiples: Multiple[]): number {
  const count = multiples.length;
  const fitting = Math.floor((width - MARGIN.left - MARGIN.right + COLUMN.gap) / (COLUMN.narrowest + COLUMN.gap));
  const wanted = multiples[0].panes.length > 1 || count <= 3 ? count : Math.ceil(Math.sqrt(count));
  return Math.ceil(count / Math.ceil(count / Math.max(1, Math.min(fitting, wanted))));
}

/** Pixels from one end of a plot's axis to the other. */
export function plotWidthOf(sheet: Sheet, multiples?: Multiple[]): number {
  const columns = multiples ? columnsOf(sheet, multiples) : 1;
  return Math.floor((sheet.width - MARGIN.left - MARGIN.right + COLUMN.gap) / columns) - COLUMN.gap;
}

function rowStrip(
  figure: Figure,
  cells: Cell[],
  sheet: Sheet,
  { isNamed, isTopmost }: Record<'isNamed' | 'isTopmost', boolean>,
): Strip {
  const width = plotWidthOf(sheet, figure.multiples);
  // The changes are those of the variant in focus.
  const changesOf = ({ focus }: Cell): Figure['changes'] =>
    figure.traces[focus]?.variant === figure.traces[figure.focus]?.variant ? figure.changes : [];
  const names = isNamed ? ROW_HEIGHT : 0;
  const flags = isTopmost && cells.some((cell) => changesOf(cell).length > 0) ? LANE_HEIGHTS.flags : 0;
  const above = names + flags + (cells.some(({ pane }) => pane.holds) ? LANE_HEIGHTS.holds : 0) + 3;
  const drawCell = (cell: Cell, column: number, top: number, height: number): string => {
    const { pane, focus, variant, hasTimeAxis } = cell;
    const left = MARGIN.left + column * (width + COLUMN.gap);
    const name = isNamed
      ? moved(left, top + 2, setKeys([variantKey(variant!, figure.traces[focus].pen)], width).markup)
      : '';
    const area = { left, top: top + above, width, height };
    const flagTop = flags > 0 ? top + names : undefined;
    return (
      name +
      drawPane({ ...figure, focus }, pane, {
        area,
        hasTimeAxis,
        hasLevels: column === 0,
        changes: changesOf(cell),
        flagTop,
      })
    );
  };
  return {
    height: above + (cells.some(({ hasTimeAxis }) => hasTimeAxis) ? AXIS_HEIGHT : 0),
    hasPlot: true,
    draw: (top, height) => cells.map((cell, column) => drawCell(cell, column, top, height)).join(''),
  };
}

function overlaidStrips(figure: Figure, sheet: Sheet): Strip[] {
  const { panes, focus } = figure;
  return panes.flatMap((pane, order) => [
    gap(CAPTION_GAP),
    keyStrip(paneKeys(pane, figure), sheet),
    rowStrip(figure, [{ pane, focus, hasTimeAxis: order === panes.length - 1 }], sheet, {
      isNamed: false,
      isTopmost: order === 0,
    }),
  ]);
}

/** For each kind of plot, one caption over every variant's. */
function sideBySideStrips(figure: Figure, multiples: Multiple[], sheet: Sheet): Strip[] {
  const columns = columnsOf(sheet, multiples);
  const rows = Math.ceil(multiples.length / columns);
  return multiples[0].panes.flatMap((_, order, kinds) => {
    const panes = multiples.map((multiple) => multiple.panes[order]);
    const all = joinedPane(panes);
    // In a single row, each variant's plots stand over one another, and share their name and their axis.
    const hasAxis = rows > 1 || order === kinds.length - 1;
    const cells = multiples.map(({ variant, focus }, place) => {
      return { pane: panes[place], variant, focus, hasTimeAxis: hasAxis && place >= (rows - 1) * columns };
    });
    const lines = Array.from({ length: rows }, (_, row) => [
      gap(row > 0 ? CAPTION_GAP : 0),
      rowStrip(figure, cells.slice(row * columns, (row + 1) * columns), sheet, {
        isNamed: rows > 1 || order === 0,
        isTopmost: order === 0,
      }),
    ]);
    return [gap(CAPTION_GAP), keyStrip(paneKeys(all, figure), sheet), ...lines.flat()];
  });
}

function sharingStrips({ variant, times, fairness, drawing }: Sharing, sheet: Sheet): Strip[] {
  const index = fairness.find((run) => run.variant === variant)?.index ?? null;
  const keys = [
    plainKey(fairness.length > 1 ? `Sharing (${variant})` : 'Sharing', true),
    plainKey(`from ${formatMoment(times.from)} to ${formatMoment(times.to)}`),
    ...(index === null
      ? []
      : [plainKey(`Jain’s index of the whole run: ${formatNumber(Number(index.toFixed(3)), 3)}`)]),
  ];
  // Its upright axis then stands under those of the plots.
  const left = 11;
  return [gap(CAPTION_GAP), keyStrip(keys, sheet), drawingStrip(drawing, left, sheet.width - left)];
}

export function figureSvg(figure: Figure, sheet: Sheet): string {
  const { multiples, sharing } = figure;
  const plots = multiples ? sideBySideStrips(figure, multiples, sheet) : overlaidStrips(figure, sheet);
  const strips = [keyStrip(traceKeys(figure), sheet), ...plots, ...(sharing ? sharingStrips(sharing, sheet) : [])];
  const isAlone = plots.filter(({ hasPlot }) => hasPlot).length === 1;
  return sheetSvg(sheet, strips, { usual: isAlone ? (multiples || sharing ? 240 : 340) : 170 });
}
