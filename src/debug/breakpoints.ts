import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Direction } from '../analysis/step/navigation';
import { Breakpoint, type BreakpointOptions } from './breakpoint';
import type { Target } from './target';
import type { Placement } from './triggers';

/** A breakpoint as the editor asked for it. It is placed again in each new run. */
export interface Wish extends BreakpointOptions {
  reason: 'breakpoint' | 'data breakpoint';
  line?: number;
  /** 1 if the editor counts lines from 0. */
  lineShift?: number;
  place(target: Target): Placement;
}

interface Entry {
  id: number;
  wish: Wish;
  placed?: Breakpoint;
}

export interface Stop {
  row: number;
  ids: number[];
  reason: Wish['reason'];
  /** The line of an algorithm's file that was hit. */
  line?: number;
}

/** A search's progress: how far it has looked, a line that a log point has written, or where it ends. */
export type Finding = { passed: number } | { log: string } | Stop;

function statusOf({ id, wish, placed }: Entry): DebugProtocol.Breakpoint {
  const message = placed ? placed.problem : 'The scenario has not run yet.';
  return {
    id,
    line: placed?.line === undefined ? wish.line : placed.line - (wish.lineShift ?? 0),
    verified: message === undefined,
    message,
    ...(message && { reason: placed ? 'failed' : 'pending' }),
  };
}

/** All of a session's breakpoints, in the groups that the editor sets together. */
export class Breakpoints {
  private readonly groups = new Map<string, Entry[]>();
  private target: Target | undefined;
  private count = 0;

  set(group: string, wishes: Wish[]): DebugProtocol.Breakpoint[] {
    const entries = wishes.map((wish) => this.place({ id: ++this.count, wish }));
    this.groups.set(group, entries);
    return entries.map(statusOf);
  }

  /** Places them all in a new run. */
  moveTo(target: Target): DebugProtocol.Breakpoint[] {
    this.target = target;
    return [...this.groups.values()].flat().map((entry) => statusOf(this.place(entry)));
  }

  /** Looks from one row on, leaving that row out. It ends without a stop if it reaches the end of the run. */
  *search(from: number, direction: Direction): Generator<Finding, void, void> {
    const { recording } = this.target!;
    const ahead = (row: number, of: number): boolean => (row - of) * direction > 0;
    for (
      let page = recording.pageOf(Math.max(from, 0));
      page >= 0 && page < recording.index.length;
      page += direction
    ) {
      const { firstRow, rows } = recording.index[page];
      const near = direction > 0 ? Math.max(from, firstRow) : Math.min(from, firstRow + rows - 1);
      const entries = [...this.groups.values()].flat().filter(({ placed }) => placed?.problem === undefined);
      let stop: Stop | undefined;
      const logs: { row: number; point: Breakpoint }[] = [];
      for (const { id, wish, placed } of entries) {
        for (const row of placed!.firingsIn(page, direction < 0)) {
          if (row === undefined) yield { passed: near };
          if (row === undefined || !ahead(row, from)) continue;
          if (stop && ahead(row, stop.row)) break;
          if (placed!.isLogPoint) logs.push({ row, point: placed! });
          else if (row === stop?.row) stop = { ...stop, ids: [...stop.ids, id], line: stop.line ?? placed!.line };
          else stop = { row, ids: [id], reason: wish.reason, line: placed!.line };
        }
      }
      for (const { row, point } of logs.sort((a, b) => (a.row - b.row) * direction)) {
        if (!stop || !ahead(row, stop.row)) yield { log: point.logLine(row) };
      }
      if (stop) return yield stop;
    }
  }

  private place(entry: Entry): Entry {
    const { target } = this;
    if (target) entry.placed = new Breakpoint(target, entry.wish.place(target), entry.wish);
    return entry;
  }
}
