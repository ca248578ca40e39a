import { causesOf, type Cause } from '../analysis/explain/causes';
import { flowOf, latestRowOf } from '../analysis/step/navigation';
import { stateAt, statesAt, type EngineState } from '../analysis/step/state-at';
import { AlgorithmError } from '../engine/core/limit';
import { Recording } from '../engine/trace/recording';
import { isError, type Diagnostic } from '../scenario/diagnostic';
import type { ScenarioFile, Variant } from '../scenario/file';
import { Lines } from '../scenario/syntax/lines';
import { readScenario } from '../scenario/read';
import { findName, listOf, quote } from '../scenario/syntax/spelling';
import { CodeValues } from './code-values';
import { Listing } from './listing';
import { besideProgram } from './paths';
import { isTexts, type LaunchArguments } from './protocol';

const STATES_KEPT = 8;

const keyOf = (row: number, flow: number): string => `${row} ${flow}`;

/** The run that is being debugged, with its text and its listings. */
export class Target {
  readonly program: string;
  readonly lines: Lines;
  readonly file: ScenarioFile;
  readonly variant: Variant;
  readonly recording: Recording;
  readonly codeValues: CodeValues;
  /** Flows with the same rules share one, and so share its breakpoints. */
  readonly listings: Listing[] = [];
  private readonly listingOfFlow = new Map<number, Listing>();
  private readonly states = new Map<string, EngineState>();

  private explained: { row: number; causes: Cause[] } | undefined;

  /** Throws if the text cannot be run. The recording is still to be made. */
  constructor({ program, variant, set, algorithms, files }: LaunchArguments, text: string) {
    if (set !== undefined && !isTexts(set))
      throw new Error('`set` must be a list of settings, such as ["tcp.algorithm=sack"].');
    if (algorithms !== undefined && !isTexts(algorithms))
      throw new Error('`algorithms` must be a list of names, such as ["reno", "sack"].');
    this.lines = new Lines(text);
    this.file = readScenario(text, { set, algorithms, files });
    this.program = program;
    const errors = this.file.diagnostics.filter(isError).map((error) => this.show(error));
    if (errors.length > 0) throw new Error(errors.slice(0, 5).join('\n'));
    const names = this.file.variants.map(({ name }) => name);
    const name = variant === undefined ? names[0] : findName(String(variant), names);
    if (name === undefined)
      throw new Error(`No variant is named ${quote(String(variant))}. Choose from ${listOf(names)}.`);
    this.variant = this.file.variants[names.indexOf(name)];
    this.recording = this.placingErrors(() => new Recording(this.variant.scenario));
    this.codeValues = new CodeValues(this.recording);
  }

  /** Records one more page. */
  extend(): void {
    this.placingErrors(() => this.recording.extend());
  }

  mssOf(flow: number): number {
    return this.variant.scenario.flows[flow].tcp.mss;
  }

  flowAt(row: number): number {
    return flowOf(this.recording, row);
  }

  listingOf(flow: number): Listing {
    let listing = this.listingOfFlow.get(flow);
    if (listing === undefined) {
      const made = new Listing(this.variant.scenario, flow, this.recording.rulesOf(flow));
      listing = this.listings.find(({ text }) => text === made.text) ?? this.listings[this.listings.push(made) - 1];
      this.listingOfFlow.set(flow, listing);
    }
    return listing;
  }

  /** The console, the stack and the variables all ask at each stop. */
  causesOf(row: number): Cause[] {
    if (this.explained?.row !== row) this.explained = { row, causes: causesOf(this.recording, row) };
    return this.explained.causes;
  }

  /** Each costs a replay, so the last few are kept. */
  stateAt(row: number, flow: number): EngineState {
    return this.keep(row, flow, this.states.get(keyOf(row, flow)) ?? stateAt(this.recording, row, flow));
  }

  /** Makes ready what a stop shows: the state at a row and at its flow's row before. The replay brings in the page too. */
  prepare(row: number): void {
    const flow = this.flowAt(row);
    const previous = latestRowOf(this.recording, flow, row - 1);
    if (previous < 0 || this.states.has(keyOf(previous, flow))) return;
    const [before, after] = statesAt(this.recording, previous, row, flow);
    this.keep(previous, flow, before);
    this.keep(row, flow, after);
  }

  private placingErrors<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw error instanceof AlgorithmError ? new Error(this.show(error.diagnostic)) : error;
    }
  }

  private show({ span, message, inFile }: Diagnostic): string {
    if (inFile)
      return `${besideProgram(this.program, inFile.path)}:${inFile.line}:${inFile.column}: error: ${inFile.message}`;
    const { line, column } = this.lines.position(span.start);
    return `${this.program}:${line + 1}:${column + 1}: error: ${message}`;
  }

  private keep(row: number, flow: number, state: EngineState): EngineState {
    this.states.delete(keyOf(row, flow));
    if (this.states.size === STATES_KEPT) this.states.delete(this.states.keys().next().value!);
    this.states.set(keyOf(row, flow), state);
    return state;
  }
}
