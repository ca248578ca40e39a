// Answers what the editor asks about one stop: frames, variables and expressions.
import type { DebugProtocol } from '@vscode/debugprotocol';
import { latestRowOf } from '../analysis/step/navigation';
import { titleOf } from '../analysis/explain/title';
import { sentencesOf } from '../engine/trace/row';
import { evaluate } from '../scenario/expression/evaluate';
import { showResult } from '../scenario/expression/measure';
import { parseExpression } from '../scenario/expression/parse';
import { baseName } from '../scenario/files/files';
import { formatMoment } from '../units/format';
import { changingLineAt, fileOf, lineAt } from './own-file';
import { besideProgram } from './paths';
import type { FiredLine } from './protocol';
import { ROW_NAMES, StopScope } from './stop-scope';
import type { Target } from './target';
import { FlowView, type Variable } from './variables';

/** What a frame stands for. */
export interface Place {
  row: number;
  flow: number;
  /** The frame is in the algorithm's file. */
  isInFile?: boolean;
}

/** Things that the editor refers to by number, until the next stop. */
class Handles<T> {
  private readonly items: T[] = [];

  add(item: T): number {
    return this.items.push(item);
  }

  get(handle: number): T | undefined {
    return this.items[handle - 1];
  }
}

export class Inspector {
  private readonly frames = new Handles<Place>();
  private readonly containers = new Handles<{ variables: () => Variable[]; flow: number }>();
  private readonly stacks = new Map<number, DebugProtocol.StackFrame[]>();

  constructor(
    private readonly target: Target,
    private readonly row: number,
    /** The source of a flow's listing. */
    private readonly listingSource: (flow: number) => DebugProtocol.Source,
    /** The line of an algorithm's file on which a breakpoint has made this stop. */
    private readonly hitLine?: number,
  ) {}

  /** The algorithm's file if it ran, the listing, the flow's line in the scenario, then each cause, with its variables. */
  stack(flow: number): DebugProtocol.StackFrame[] {
    const known = this.stacks.get(flow);
    if (known) return known;
    const { recording, variant, lines, program } = this.target;
    const own = latestRowOf(recording, flow, this.row);
    const event = own < 0 ? undefined : recording.row(own);
    const { name, span = variant.span } = variant.scenario.flows[flow];
    const { line, column } = lines.position(span?.start ?? 0);
    const source = { name: baseName(program), path: program };
    const causes = own === this.row ? this.target.causesOf(own) : [];
    const title = event ? `${titleOf(recording, own)} at ${formatMoment(event.time)}` : 'Not started yet';
    const inFile = this.fileFrame(this.row, flow, title, event && lineAt(recording, own, this.hitLine));
    const stack = [
      ...(inFile ? [inFile] : []),
      this.listingFrame(this.row, own, flow, inFile ? 'the rest of the sender' : title),
      {
        id: this.frames.add({ row: this.row, flow }),
        name: `flow ${name}`,
        source,
        line: line + 1,
        column: column + 1,
        canRestart: false,
      },
      ...causes.map(({ row, text }) => {
        const line = this.target.flowAt(row) === flow ? changingLineAt(recording, row) : undefined;
        const frame = this.fileFrame(row, flow, `← ${text}`, line) ?? this.listingFrame(row, row, flow, `← ${text}`);
        return { ...frame, canRestart: true };
      }),
    ];
    this.stacks.set(flow, stack);
    return stack;
  }

  placeOf(frameId: number | undefined): Place {
    return this.frames.get(frameId ?? 0) ?? { row: this.row, flow: this.target.flowAt(this.row) };
  }

  scopes(frameId: number): DebugProtocol.Scope[] {
    const { row, flow, isInFile = false } = this.placeOf(frameId);
    return new FlowView(this.target, row, flow).scopes(isInFile).map(({ name, variables }) => {
      return { name, variablesReference: this.containers.add({ variables, flow }), expensive: false };
    });
  }

  variables(reference: number): DebugProtocol.Variable[] {
    const container = this.containers.get(reference);
    return (container?.variables() ?? []).map(({ children, ...variable }) => {
      const variablesReference = children ? this.containers.add({ variables: children, flow: container!.flow }) : 0;
      return { ...variable, variablesReference, presentationHint: { attributes: ['readOnly'] } };
    });
  }

  flowOfVariables(reference: number | undefined): number | undefined {
    return this.containers.get(reference ?? 0)?.flow;
  }

  /** Throws if the expression is wrong. */
  evaluate(text: string, frameId: number | undefined): string {
    return showResult(evaluate(parseExpression(text), this.scopeOf(frameId)));
  }

  names(frameId: number | undefined): string[] {
    return [
      ...ROW_NAMES,
      ...this.scopeOf(frameId)
        .readings()
        .map(({ name }) => name),
    ];
  }

  firedLines(frameId: number | undefined): FiredLine[] {
    const { row, flow } = this.placeOf(frameId);
    const own = latestRowOf(this.target.recording, flow, row);
    return (own < 0 ? [] : this.target.recording.notes(own)).flatMap(({ rule, operands }) => {
      if (rule.place) {
        const { line, hint, path } = rule.place;
        return [{ line, text: hint(...operands), path: besideProgram(this.target.program, path) }];
      }
      const line = this.target.listingOf(flow).lineOfRule(rule);
      return line === undefined ? [] : [{ line, text: rule.say(...operands) }];
    });
  }

  /** What the console says of this stop. */
  explanation(): string {
    const { recording } = this.target;
    const event = recording.row(this.row);
    const flow = recording.flowNames.length > 1 ? `, flow ${event.flow}` : '';
    const causes = this.target.causesOf(this.row);
    const lines = [
      `${formatMoment(event.time)}${flow}: ${titleOf(recording, this.row)}.`,
      ...sentencesOf(recording.notes(this.row)).map((text) => `  ${text}`),
    ];
    return `${[...lines, ...causes.map(({ text }) => `  ← ${text}`)].join('\n')}\n`;
  }

  private scopeOf(frameId: number | undefined): StopScope {
    const { row, flow } = this.placeOf(frameId);
    return new StopScope(this.target).at(row, flow);
  }

  private fileFrame(row: number, flow: number, name: string, line?: number): DebugProtocol.StackFrame | undefined {
    const file = fileOf(this.target, flow);
    if (!file || line === undefined) return undefined;
    const source = { name: baseName(file.path), path: besideProgram(this.target.program, file.path) };
    return { id: this.frames.add({ row, flow, isInFile: true }), name, source, line, column: 1, canRestart: false };
  }

  /** `shown` is the flow's own latest row at `row`, or -1. */
  private listingFrame(row: number, shown: number, flow: number, name: string): DebugProtocol.StackFrame {
    const { recording } = this.target;
    // A retransmission with no rule of its own belongs to the decision just before it.
    const decided = shown > 0 && recording.row(shown).event === 'retransmit' && recording.notes(shown).length === 0;
    const ruled = decided ? latestRowOf(recording, flow, shown - 1) : shown;
    const line =
      shown < 0
        ? 1
        : this.target
            .listingOf(flow)
            .lineOf(recording.row(ruled).event, recording.notes(ruled).slice(0, decided ? 1 : undefined));
    return {
      id: this.frames.add({ row, flow }),
      name,
      source: this.listingSource(flow),
      line,
      column: 1,
      canRestart: false,
    };
  }
}
