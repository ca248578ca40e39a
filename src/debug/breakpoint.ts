import { evaluate, holds } from '../scenario/expression/evaluate';
import { showResult } from '../scenario/expression/measure';
import { parseExpression } from '../scenario/expression/parse';
import { ExpressionError, type Expression } from '../scenario/expression/syntax';
import { quote } from '../scenario/syntax/spelling';
import { StopScope } from './stop-scope';
import type { Target } from './target';
import type { Placement, Trigger } from './triggers';

export interface BreakpointOptions {
  condition?: string;
  hitCondition?: string;
  logMessage?: string;
}

/** Which hits count, by their place in the run from 1: `3`, `>= 3`, `% 3`. */
function hitTest(text: string): (hit: number) => boolean {
  const [, operator = '==', digits] = /^\s*([=<>!]=|[=<>%])?\s*(\d+)\s*$/.exec(text) ?? [];
  const count = Number(digits);
  if (digits === undefined)
    throw new Error(
      `${quote(text)} is not a hit count. Write \`3\` for the third, \`>= 3\`, or \`% 3\` for every third.`,
    );
  if (operator === '%') return (hit) => hit % count === 0;
  return (hit) =>
    hit === count
      ? operator.endsWith('=') && operator !== '!='
      : operator === '!=' || operator[0] === (hit < count ? '<' : '>');
}

/** How long to look for a first hit before giving a breakpoint the benefit of the doubt. */
const PROOF_MS = 150;

/**
 * One breakpoint, against one run. Hits are counted from the start of the run, not from where the session stands, so
 * that going backwards meets the same ones.
 */
export class Breakpoint {
  /** Why it can never fire, if that is so. */
  readonly problem: string | undefined;
  private readonly trigger: Trigger | undefined;
  private readonly scope: StopScope;
  private condition: Expression | undefined;
  private counts: ((hit: number) => boolean) | undefined;
  private message: (string | Expression)[] | undefined;
  /** For each page from the first, the hits before it. */
  private readonly hitsBefore = [0];

  constructor(
    private readonly target: Target,
    placement: Placement,
    options: BreakpointOptions,
  ) {
    this.scope = new StopScope(target);
    this.problem = typeof placement === 'string' ? placement : this.read(placement, options);
    this.trigger = this.problem === undefined ? (placement as Trigger) : undefined;
    if (this.trigger && this.neverFires()) {
      const reason = this.condition
        ? 'its condition never holds there'
        : this.counts
          ? 'it is not hit that often'
          : 'this does not happen';
      this.problem = `This never fires in variant ${target.variant.name}: ${reason}.`;
    }
  }

  /** Its line in an algorithm's file, if it is in one. */
  get line(): number | undefined {
    return this.trigger?.line;
  }

  get isLogPoint(): boolean {
    return this.message !== undefined;
  }

  /** The rows of one page at which it fires. Yields undefined now and then, so that a long search can be paused. */
  *firingsIn(page: number, backwards = false): Generator<number | undefined, void> {
    if (!this.counts) return yield* this.hitsIn(page, backwards);
    for (let earlier = this.hitsBefore.length - 1; earlier <= page; earlier++) {
      let hits = this.hitsBefore[earlier];
      for (const row of this.hitsIn(earlier, false)) {
        if (row === undefined) yield;
        else hits++;
      }
      this.hitsBefore[earlier + 1] = hits;
    }
    let hit = backwards ? this.hitsBefore[page + 1] + 1 : this.hitsBefore[page];
    for (const row of this.hitsIn(page, backwards))
      if (row === undefined || this.counts((hit += backwards ? -1 : 1))) yield row;
  }

  logLine(row: number): string {
    return this.message!.map((part) =>
      typeof part === 'string'
        ? part
        : (this.tolerantly(() => showResult(evaluate(part, this.scope.at(row)))) ?? 'none'),
    ).join('');
  }

  private *hitsIn(page: number, backwards: boolean): Generator<number | undefined, void> {
    const { trigger, condition, scope } = this;
    const { firstRow, rows, kind, flow } = this.target.recording.index[page];
    let looked = 0;
    for (let step = 0; trigger && step < rows; step++) {
      const place = backwards ? rows - 1 - step : step;
      const row = firstRow + place;
      if (!trigger.mayFit(kind[place], flow[place]) || trigger.fits?.(row) === false) continue;
      if (!condition || this.tolerantly(() => holds(condition, scope.at(row, flow[place])))) yield row;
      else if (++looked % 16 === 0) yield;
    }
    yield;
  }

  /** A variable that one flow's algorithm has, another's may lack. */
  private tolerantly<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (error instanceof ExpressionError) return undefined;
      throw error;
    }
  }

  /** Takes in the options, and gives what is wrong with them. */
  private read(trigger: Trigger, { condition, hitCondition, logMessage }: BreakpointOptions): string | undefined {
    try {
      if (condition?.trim()) this.condition = parseExpression(condition);
      if (hitCondition?.trim()) this.counts = hitTest(hitCondition);
      if (logMessage)
        this.message = logMessage
          .split(/\{([^{}]*)\}/)
          .map((part, place) => (place % 2 ? parseExpression(part) : part));
      this.checkNames(trigger);
      return undefined;
    } catch (error) {
      return (error as Error).message;
    }
  }

  /** Throws unless the expressions make sense for some flow that the breakpoint is about. */
  private checkNames(trigger: Trigger): void {
    const { recording } = this.target;
    const tried = new Set<number>();
    let failure: ExpressionError | undefined;
    for (
      let row = -1;
      tried.size < 8 &&
      (row = recording.find(row + 1, 1, (kind, flow) => !tried.has(flow) && trigger.mayFit(kind, flow))) >= 0;
    ) {
      tried.add(this.scope.at(row).flow);
      try {
        if (this.condition) holds(this.condition, this.scope);
        for (const part of this.message ?? []) if (typeof part !== 'string') evaluate(part, this.scope);
        return;
      } catch (error) {
        if (!(error instanceof ExpressionError)) throw error;
        failure = error;
      }
    }
    if (failure) throw failure;
  }

  private neverFires(): boolean {
    const deadline = performance.now() + PROOF_MS;
    for (let page = 0; page < this.target.recording.index.length; page++) {
      for (const row of this.firingsIn(page)) if (row !== undefined || performance.now() > deadline) return false;
    }
    return true;
  }
}
