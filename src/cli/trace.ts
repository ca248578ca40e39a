import { extname } from 'node:path';
import { ExportError } from '../export/capture';
import { TRACE_FORMATS, type TraceFormat } from '../export/trace-formats';
import { OBSERVED } from '../scenario/files/observed';
import { quote } from '../scenario/syntax/spelling';
import { oneOf, onlyFile, readArguments, SCENARIO_OPTIONS } from './arguments';
import { refuseToReplaceInput, warnOfEnding } from './destination';
import { Exit, Failure, usageFailure } from './failure';
import { pickRuns, placeOf, withinLimits } from './input';
import { print, save } from './output';
import { CAPTURE_OPTIONS, readSubject } from './subject';

const OPTIONS = {
  ...SCENARIO_OPTIONS,
  ...CAPTURE_OPTIONS,
  format: { type: 'string' },
  explain: { type: 'boolean' },
  out: { type: 'string' },
  force: { type: 'boolean' },
} as const;

export async function trace(args: string[]): Promise<Exit> {
  const { values: options, positionals } = readArguments(args, OPTIONS);
  const formats = Object.keys(TRACE_FORMATS) as TraceFormat[];
  const byName = formats.find((format) => extname(options.out ?? '').toLowerCase() === `.${format}`);
  const format = oneOf('--format', options.format ?? byName ?? 'csv', formats);
  if ((options.variant?.length ?? 0) > 1) throw usageFailure('A trace is of one run: give --variant once.');
  if (format === 'pcap' && options.out === undefined && process.stdout.isTTY)
    throw usageFailure('pcap is binary and would garble the terminal. Give --out FILE, or pipe it to `tshark -r -`.');
  if (options.explain && (format === 'pcap' || format === 'qlog'))
    throw usageFailure(`${format} has no place for explanations. Use --explain with csv or jsonl.`);
  const path = onlyFile('trace', positionals, 'scenario or capture');
  if (options.out !== undefined) {
    refuseToReplaceInput(options.out, path);
    warnOfEnding(options.out, format, options.format === undefined ? formats : []);
  }
  const input = await readSubject(path, options);
  const { variants, observed } = input.file;
  const [variant] = await pickRuns(input, options.variant ?? [variants[0].name]);
  if (!options.variant && variants.length > 1)
    console.error(`Tracing the first variant, ${quote(variant.name)}. Choose another with --variant.`);
  if (!options.variant && observed)
    console.error(`Tracing the simulation. For the capture, add --variant ${OBSERVED}.`);
  if (input.file.sweep.length > 0) console.error('Tracing the run without its sweep. Choose a point with --set.');
  try {
    const chunks = TRACE_FORMATS[format](variant.scenario, options.explain ?? false);
    await withinLimits(input, () =>
      options.out === undefined ? print(chunks) : save(options.out, chunks, options.force),
    );
  } catch (error) {
    throw error instanceof ExportError ? new Failure(`${placeOf(input, undefined)}: error: ${error.message}`) : error;
  }
  return Exit.Fine;
}
