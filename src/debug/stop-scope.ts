// The names of an expression at one event: in a condition, a watch, a hover or the console.
import { latestRowOf } from '../analysis/step/navigation';
import { FinishedRuns, VARIABLE_READERS } from '../analysis/expect/run-data';
import type { Reading, ReadingUnit } from '../engine/core/reading';
import { EVENT_NAMES, PHASE_NAMES } from '../engine/trace/events';
import type { TraceRow } from '../engine/trace/row';
import { allRules } from '../engine/trace/rules';
import type { Scope } from '../scenario/expression/evaluate';
import { measureOf, type Dimension, type Result } from '../scenario/expression/measure';
import { unknownName } from '../scenario/expression/reference';
import { RunScope, type Moment } from '../scenario/expression/run-scope';
import { ExpressionError, type Name, type Summary } from '../scenario/expression/syntax';
import { FLOW_METRICS, LINK_METRICS, RUN_METRICS, STATES, VARIABLES } from '../scenario/expression/vocabulary';
import { findName, quote } from '../scenario/syntax/spelling';
import { CODE_NAMES } from './code-values';
import type { Target } from './target';

const FIELDS = { time: 'time', seq: 'bytes', length: 'bytes', ack: 'bytes', pipe: 'window' } as const;

const WORDS = {
  event: (): readonly string[] => EVENT_NAMES,
  state: (): string[] => STATES,
  phase: (): string[] => PHASE_NAMES.filter((name) => name !== null),
  rule: (): string[] => allRules().map(({ id }) => id),
  flow: (): string[] => [],
};

export const ROW_NAMES = [...Object.keys({ ...FIELDS, ...WORDS, ...VARIABLES }), 'mss', 'smss'];

const METRICS = Object.keys({ ...FLOW_METRICS, ...LINK_METRICS, ...RUN_METRICS });

const DIMENSIONS: Record<Exclude<ReadingUnit, 'text'>, Dimension> = {
  window: 'window',
  bytes: 'bytes',
  time: 'time',
  moment: 'time',
  rate: 'rate',
  count: 'count',
  field: 'count',
};

function resultOfReading({ value, unit }: Reading, mss: number): Result {
  if (unit === 'text') return { type: 'word', word: String(value), choices: [] };
  return measureOf(typeof value === 'number' ? value : null, DIMENSIONS[unit], mss);
}

export class StopScope implements Scope {
  /** The event, and the flow that a name without one means. A search for a breakpoint moves both. */
  row = 0;
  flow = 0;
  private readonly wholeRun: RunScope;
  private readonly rowNames = new Map<string, string | undefined>();

  constructor(private readonly target: Target) {
    const { variant, recording } = target;
    const { name, scenario } = variant;
    const runs = new FinishedRuns([{ variant: name, scenario, metrics: recording.metrics, recording }]);
    this.wholeRun = new RunScope(new Map([[name, scenario]]), name, runs);
  }

  at(row: number, flow = this.target.flowAt(row)): this {
    this.row = row;
    this.flow = flow;
    return this;
  }

  /** The engine's own variables, which take a replay to read. */
  readings(flow = this.flow): Reading[] {
    const { sender, code, timer, receiver } = this.target.stateAt(this.row, flow);
    return [...sender, ...code, ...timer, ...receiver];
  }

  read(written: Name): Result {
    if (this.isOfCode(written)) return this.readCode(written);
    const name = this.withoutVariant(written);
    const { parts } = name;
    const last = parts.at(-1)!;
    const flow = parts.length === 1 ? this.flow : this.flowNamed(parts.at(-2)!.text);
    if (!this.rowNames.has(last.text)) this.rowNames.set(last.text, findName(last.text, ROW_NAMES));
    const field = this.rowNames.get(last.text);
    if (field !== undefined && flow >= 0) return this.readRow(field, flow);
    if (field === 'queue') return this.readQueue(name);
    if (flow < 0 || findName(last.text, METRICS)) return this.wholeRun.read(name);
    // The other side of `event == timeout` is tried as a name too, and must not cost a replay each time.
    if (parts.length === 1 && isChoice(last.text)) throw unknownName(last, 'a variable', ROW_NAMES);
    const readings = this.readings(flow);
    const names = readings.map((each) => each.name);
    const found = findName(last.text, names);
    if (found === undefined) throw unknownName(last, 'a variable of this sender', [...ROW_NAMES, ...names]);
    return resultOfReading(readings[names.indexOf(found)], this.target.mssOf(flow));
  }

  readAt(name: Name, when: Moment): Result {
    return this.wholeRun.readAt(this.withFlow(this.withoutVariant(name)), when);
  }

  summarize(name: Name, summary: Summary): Result {
    return this.wholeRun.summarize(this.withFlow(this.withoutVariant(name)), summary);
  }

  /** A flow that has one of these names keeps it. */
  private isOfCode({ parts }: Name): boolean {
    const isWritten = this.target.variant.scenario.flows[this.flow].tcp.algorithm.written !== undefined;
    return isWritten && parts.length > 1 && CODE_NAMES.includes(parts[0].text) && this.flowNamed(parts[0].text) < 0;
  }

  private readCode({ parts, span }: Name): Result {
    const text = parts.map((part) => part.text).join('.');
    const values = this.target.codeValues.at(this.row, this.flow);
    const found = values.find(({ name }) => name === text);
    if (!found)
      throw unknownName(
        { text, span },
        'a field',
        values.map(({ name }) => name),
      );
    const { value } = found;
    if (value === 'true' || value === 'false') return { type: 'truth', holds: value === 'true' };
    if (value !== 'NaN' && Number.isNaN(Number(value)))
      return { type: 'word', word: String(value).replace(/^"|"$/g, ''), choices: [] };
    return measureOf(Number(value), 'count');
  }

  /** Only one variant has run, and its numbers must not pass for another's. */
  private withoutVariant(name: Name): Name {
    if (name.parts.length === 1) return name;
    const [first, ...rest] = name.parts;
    const { file, variant } = this.target;
    const { flows, links } = variant.scenario;
    const variants = file.variants.map((each) => each.name);
    const owners = rest.length > 1 ? [] : [...flows, ...links].map((each) => each.name);
    // As in an `expect` line, a flow or a link wins unless only a variant is spelled exactly so.
    const meant = findName(first.text, [...owners, ...variants]) ?? findName(first.text, owners);
    if (meant === undefined && rest.length > 1) throw unknownName(first, 'a variant', variants);
    if (meant === undefined || owners.includes(meant)) return name;
    if (meant === variant.name) return { ...name, parts: rest };
    throw new ExpressionError(first.span, `Only variant ${quote(variant.name)} runs in this session.`);
  }

  private withFlow(name: Name): Name {
    const flow = { text: this.target.recording.flowNames[this.flow], span: name.span };
    return name.parts.length === 1 ? { ...name, parts: [flow, ...name.parts] } : name;
  }

  private flowNamed(text: string): number {
    const { flowNames } = this.target.recording;
    return flowNames.indexOf(findName(text, flowNames) ?? '');
  }

  private readQueue({ parts, span }: Name): Result {
    const { queues } = this.target.stateAt(this.row, this.flow);
    const names = queues.map(({ name }) => name);
    const link = findName(parts.at(-2)!.text, names);
    if (link === undefined || parts.length > 2)
      throw new ExpressionError(span, unknownName(parts[0], 'a flow or a link', names).message);
    return measureOf(queues[names.indexOf(link)].packets, 'count');
  }

  private readRow(field: string, flow: number): Result {
    const { recording } = this.target;
    const mss = this.target.mssOf(flow);
    const row = field === 'time' ? this.row : latestRowOf(recording, flow, this.row);
    if (field === 'mss' || field === 'smss') return measureOf(mss, 'bytes', mss);
    if (field in VARIABLE_READERS) {
      const variable = field as keyof typeof VARIABLE_READERS;
      return measureOf(
        row < 0 ? null : VARIABLE_READERS[variable](...recording.locate(row)),
        VARIABLES[variable].dimension,
        mss,
      );
    }
    const value = row < 0 ? null : recording.row(row)[field as keyof TraceRow];
    if (field in FIELDS) return measureOf(value as number | null, FIELDS[field as keyof typeof FIELDS], mss);
    return { type: 'word', word: value as string | null, choices: WORDS[field as keyof typeof WORDS]() };
  }
}

let choices: Set<string> | undefined;

const isChoice = (text: string): boolean =>
  (choices ??= new Set(Object.values(WORDS).flatMap((words) => words()))).has(text);
