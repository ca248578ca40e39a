import { extname } from 'node:path';
import { composeFigure, PLOTS_OF_CAPTURES } from '../analysis/plot/compose';
import type { PaneId, Range, View } from '../analysis/plot/figure';
import { openingPlots } from '../analysis/plot/opening-plots';
import { PlottedRun } from '../analysis/plot/summary/plotted-run';
import { PANE_IDS } from '../analysis/plot/style';
import { ExportError } from '../export/capture';
import { DEFAULT_WIDTH } from '../export/svg/sheet';
import { plotSvg } from '../panel/export/plots';
import { fieldPlotsIn, isFieldPlot, noSuchField } from '../scenario/resolve/field-plots';
import { listOf, quote } from '../scenario/syntax/spelling';
import { formatNumber } from '../units/format';
import { oneOf, onlyFile, readArguments, SCENARIO_OPTIONS } from './arguments';
import { refuseToReplaceInput } from './destination';
import { Exit, Failure, usageFailure } from './failure';
import { pickRuns, placeOf, withinLimits } from './input';
import { print, refuseToReplace, save } from './output';
import { isSweepWanted, plotSweep, SWEEP_OPTIONS } from './plot-sweep';
import { CAPTURE_OPTIONS, readSubject } from './subject';

const OPTIONS = {
  ...SCENARIO_OPTIONS,
  ...CAPTURE_OPTIONS,
  ...SWEEP_OPTIONS,
  out: { type: 'string' },
  panes: { type: 'string' },
  race: { type: 'boolean' },
  unit: { type: 'string' },
  from: { type: 'string' },
  to: { type: 'string' },
  width: { type: 'string' },
  height: { type: 'string' },
  force: { type: 'boolean' },
} as const;

const OF_TIME = ['panes', 'unit', 'from', 'to'] as const;

const [FEWEST_PIXELS, MOST_PIXELS] = [240, 10_000];

function readPane(name: string): PaneId {
  const pane = isFieldPlot(name) ? name : PANE_IDS.find((id) => id === name.toLowerCase());
  if (pane) return pane;
  throw usageFailure(`--panes takes ${listOf([...PANE_IDS, 'this.FIELD'])}, not ${quote(name)}.`);
}

function readPixels(option: string, given: string | undefined): number | undefined {
  if (given === undefined) return undefined;
  const pixels = Number(given);
  if (Number.isInteger(pixels) && pixels >= FEWEST_PIXELS && pixels <= MOST_PIXELS) return pixels;
  throw usageFailure(
    `${option} takes a number of pixels from ${FEWEST_PIXELS} to ${MOST_PIXELS}, not ${quote(given)}.`,
  );
}

/** A time, or a bare number in the unit of the axis. */
function readPlace(option: string, given: string | undefined): number | undefined {
  if (given === undefined) return undefined;
  const match = /^(\d{1,12}(?:\.\d*)?|\.\d+)\s*(s|ms)?$/.exec(given.trim());
  if (match) return Number(match[1]) / (match[2] === 'ms' ? 1000 : 1);
  throw usageFailure(`${option} takes a time such as 2.5s or 300ms, or the number of a round, not ${quote(given)}.`);
}

function rangeOf(from: number, to: number | undefined, end: number): Range {
  if (from >= end) throw usageFailure(`--from must lie before the end of the run, at ${formatNumber(end, 4)}.`);
  if (to !== undefined && to <= from) throw usageFailure('--to must lie after --from.');
  return { from, to: to ?? end };
}

export async function plot(args: string[]): Promise<Exit> {
  const { values: options, positionals } = readArguments(args, OPTIONS);
  const { out, force } = options;
  const panes = options.panes?.split(',').map((name) => readPane(name.trim()));
  const unit = oneOf('--unit', options.unit ?? 'segments', ['segments', 'bytes'] as const);
  const [from, to] = [readPlace('--from', options.from), readPlace('--to', options.to)];
  const width = readPixels('--width', options.width) ?? DEFAULT_WIDTH;
  const height = readPixels('--height', options.height);
  const ofTime = OF_TIME.find((name) => options[name] !== undefined);
  if (options.race && ofTime)
    throw usageFailure(
      `--${ofTime} is for the plots against time, not for --race. To race over a part of the run, use \`measure\`.`,
    );
  const path = onlyFile('plot', positionals, 'scenario or capture');
  if (out !== undefined) refuseToReplaceInput(out, path);
  if (out === undefined && process.stdout.isTTY)
    throw usageFailure('Name the figure’s file with --out, as in --out figure.svg.');
  if (out !== undefined && !['', '.svg'].includes(extname(out).toLowerCase()))
    throw usageFailure('`plot` writes SVG: end the name with .svg. The panel’s Export menu also makes PNG.');
  if (out !== undefined) refuseToReplace(out, force);

  const input = await readSubject(path, options);
  const sheet = { title: input.file.title, width, height };
  const plotRun = async (): Promise<string> => {
    if (input.file.sweep.length > 0)
      console.error(
        'Plotting one run, without the sweep. Choose a point with --set, or draw the sweep with --metric or --across.',
      );
    const variants = await pickRuns(input, options.variant);
    const fields = fieldPlotsIn(variants.map(({ scenario }) => scenario));
    const unknown = panes?.filter(isFieldPlot).find((name) => !fields.includes(name));
    if (unknown) throw usageFailure(noSuchField(unknown, fields).message);
    const runs = variants.map(({ name, scenario }) => new PlottedRun(name, scenario));
    const unseen = runs.every((run) => run.observation) && panes?.find((id) => !PLOTS_OF_CAPTURES.includes(id));
    if (unseen)
      throw usageFailure(
        `A capture does not show ${quote(unseen)}. Choose from ${listOf(PLOTS_OF_CAPTURES)}, or plot the scenario that \`ackclock fit\` makes of it.`,
      );
    for (const { recording } of runs) while (!recording.complete) recording.extend();
    const view: View = {
      range: null,
      width,
      axis: 'time',
      unit,
      inflation: true,
      panes: [...new Set(panes ?? openingPlots(input.file.plots, runs))],
      hiddenVariants: [],
      hiddenFlows: [],
      focus: null,
      race: options.race,
    };
    if (from !== undefined || to !== undefined)
      view.range = rangeOf(from ?? 0, to, composeFigure(runs, { ...view, panes: [] }).end);
    try {
      return plotSvg(runs, view, sheet);
    } catch (error) {
      throw error instanceof ExportError ? new Failure(`${placeOf(input, undefined)}: error: ${error.message}`) : error;
    }
  };
  const svg = isSweepWanted(input, options)
    ? await plotSweep(input, options, sheet)
    : await withinLimits(input, plotRun);
  await (out === undefined ? print([svg]) : save(out, [svg], force));
  return Exit.Fine;
}
