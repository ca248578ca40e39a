import type { PlottedRun } from '../../analysis/plot/summary/plotted-run';
import { tracksOf } from '../../analysis/plot/summary/tracks';
import type { RunResult } from '../../analysis/results/results';
import { sliceOf } from '../../analysis/sweep/picture/slice';
import { ExportError } from '../../export/capture';
import { withSafeFiles } from '../../export/report-files';
import { resultsCsv } from '../../export/results-csv';
import { DEFAULT_WIDTH } from '../../export/svg/sheet';
import { sweepSvg } from '../../export/svg/sweep';
import { TRACE_FORMATS, type Chunks } from '../../export/trace-formats';
import type { ScenarioFile } from '../../scenario/file';
import { captureStem } from '../../units/capture-names';
import { SWEEP_FORMATS } from '../../units/export-labels';
import { formatSize } from '../../units/format';
import { plotSvg } from './plots';
import type { ExportFormat, Source, SweepChoices, SweepPlan, ToPage, View } from '../protocol';
import { pause, SLICE_MS } from '../slices';
import type { SweepResults } from '../sweep/results';

/** What a panel shows. */
export interface Shown {
  source: Source;
  title: string;
  runs: PlottedRun[];
  view: View;
}

export interface ShownSweep {
  source: Source;
  file: ScenarioFile;
  plan: SweepPlan;
  /** Once it has ended, or been cut short. */
  results: Promise<SweepResults>;
}

/** A file from the panel is held whole, by the worker and then by the host. */
const LARGEST_FILE = 100e6;

/** Null if they come to more than `most` bytes. Other messages are answered in between. */
async function gather(chunks: Chunks, most: number): Promise<Uint8Array<ArrayBuffer> | null> {
  const encoder = new TextEncoder();
  const parts: Uint8Array[] = [];
  let size = 0;
  let sliceStart = performance.now();
  for (const chunk of chunks) {
    const part = typeof chunk === 'string' ? encoder.encode(chunk) : chunk;
    if ((size += part.length) > most) return null;
    parts.push(part);
    if (performance.now() - sliceStart < SLICE_MS) continue;
    await pause();
    sliceStart = performance.now();
  }
  const bytes = new Uint8Array(size);
  parts.reduce((at, part) => (bytes.set(part, at), at + part.length), 0);
  return bytes;
}

/** Only what every file system takes. */
const fileWord = (name: string): string => name.replace(/[^\p{L}\p{N}_+.-]+/gu, '-').slice(0, 60);

const stemOf = ({ name }: Source): string => fileWord(name.replace(/(\.tcp)?\.ya?ml$/i, ''));

const reportOf = (source: Source): ToPage => ({
  type: 'report',
  name: `${stemOf(source)}.html`,
  source: withSafeFiles({ ...source, serial: undefined }),
});

export const shellWord = (word: string): string =>
  /^[\w.=+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

/** `command` makes the same file in a terminal. */
async function fileOf(source: Source, name: string, chunks: Chunks, command: string[], most: number): Promise<ToPage> {
  const bytes = await gather(chunks, most);
  if (bytes) return { type: 'save', name, bytes };
  // Compared and earlier runs are not in the file, so no line of options could name them.
  const isCompared =
    source.algorithms !== undefined || source.earlier !== undefined || (source.others ?? []).length > 0;
  const settings = (source.set ?? []).flatMap((setting) => ['--set', setting]);
  const words = ['ackclock', ...(isCompared ? [command[0]] : [...command, ...settings])];
  throw new ExportError(
    `This file would be larger than ${formatSize(most)}, too much to hold here. The command writes any size: ${words.map(shellWord).join(' ')}`,
  );
}

function resultsOf(source: Source, keys: string[], runs: RunResult[], most: number): Promise<ToPage> {
  const lines = resultsCsv([{ file: source.name, keys, runs }]);
  return fileOf(source, `${stemOf(source)}-results.csv`, lines, ['run', source.name, '--csv'], most);
}

/** The page makes a PNG of the SVG. */
const pictureOf = (source: Source, name: string, svg: string, most: number): ToPage | Promise<ToPage> =>
  name.endsWith('.png')
    ? { type: 'rasterize', name, svg }
    : fileOf(source, name, [svg], ['plot', source.name, '--out', name], most);

const failureOf = ({ message }: Error): ToPage => ({ type: 'export-failed', message });

async function make(format: ExportFormat, shown: Shown | null, most: number): Promise<ToPage> {
  if (!shown) throw new ExportError('There is no run to export. Mend the scenario first.');
  const { source, title, runs, view } = shown;
  // The connection of a capture that is shown with no scenario.
  const alone = runs[0].observation?.diagnosis.connection.id;
  const stem = alone === undefined ? stemOf(source) : fileWord(captureStem(source.name, alone));
  if (format === 'html') return reportOf(source);
  if (format === 'results') {
    const results = runs.map(({ variant, recording }) => ({ variant, ...recording.metrics }));
    return resultsOf(source, [], results, most);
  }
  const tracks = tracksOf(runs, view);
  if (tracks.length === 0) throw new ExportError('Nothing is shown. Switch a variant on first.');
  if (format === 'svg' || format === 'png') {
    const svg = plotSvg(runs, view, { title, width: DEFAULT_WIDTH });
    return pictureOf(source, `${stem}${view.race ? '-race' : view.ladder ? '-ladder' : ''}.${format}`, svg, most);
  }
  const { variant, scenario } = (tracks.find(({ run }) => run.variant === view.focus?.variant) ?? tracks[0]).run;
  const name = `${stem}${runs.length > 1 ? `-${fileWord(variant)}` : ''}.${format}`;
  const explain = format === 'csv' || format === 'jsonl' ? ['--explain'] : [];
  const which = alone === undefined ? ['--variant', variant] : ['--connection', String(alone)];
  const command = ['trace', source.name, ...which, ...explain, '--out', name];
  return fileOf(source, name, TRACE_FORMATS[format](scenario, true), command, most);
}

async function makeOfSweep(format: ExportFormat, sweep: ShownSweep, choices: SweepChoices): Promise<ToPage> {
  const { source, file, plan } = sweep;
  if (!SWEEP_FORMATS.includes(format)) throw new ExportError('A trace is of one run. Open a point of the sweep first.');
  if (format === 'html') return reportOf(source);
  const results = await sweep.results;
  if (format === 'results') {
    const runs = results.runs();
    if (!runs) throw new ExportError('The sweep did not run to its end. Run it again first.');
    const keys = file.sweep.map(({ key }) => key);
    return resultsOf(source, keys, runs, LARGEST_FILE);
  }
  if (results.done === 0) throw new ExportError('No point of the sweep has run. Run it again first.');
  const slice = sliceOf(plan, choices);
  const svg = sweepSvg({ plan, cells: results.cells(), done: results.done }, slice, {
    title: plan.title,
    width: DEFAULT_WIDTH,
  });
  return pictureOf(source, `${stemOf(source)}-${fileWord(slice.metric.title)}.${format}`, svg, LARGEST_FILE);
}

/** The message that carries an export to its next stage, or says why there is none. */
export const exportOf = (format: ExportFormat, shown: Shown | null, most = LARGEST_FILE): Promise<ToPage> =>
  make(format, shown, most).catch(failureOf);

/** The same, while a sweep is shown and none of its runs is. Its plot and its results wait for its end. */
export const exportOfSweep = (format: ExportFormat, sweep: ShownSweep, choices: SweepChoices): Promise<ToPage> =>
  makeOfSweep(format, sweep, choices).catch(failureOf);
