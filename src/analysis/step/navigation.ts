// Where a step leads. Rows are numbered from 0, in the order of the trace; -1 means that there is no such row.
import { CONGESTION_EVENTS, EventKind } from '../../engine/trace/events';
import { RowFlag } from '../../engine/trace/journal';
import type { Page } from '../../engine/trace/page';
import type { Recording } from '../../engine/trace/recording';

/** Where the debugger, or the panel's event cursor, stands. */
export interface Position {
  variant: string;
  row: number;
  time: number;
}

export type Direction = 1 | -1;

/** A test of a row's kind byte. */
export function isOneOf(kinds: readonly EventKind[]): (kind: number) => boolean {
  const wanted = new Uint8Array(RowFlag.KindMask + 1);
  for (const kind of kinds) wanted[kind] = 1;
  return (kind) => wanted[kind & RowFlag.KindMask] === 1;
}

const isCongestionKind = isOneOf(CONGESTION_EVENTS);

/** A test of a row's kind byte: a drop or a mark, a step of recovery, a timeout, a restart or a change of state. */
export const isCongestion = (kind: number): boolean => isCongestionKind(kind) || (kind & RowFlag.StateChanged) !== 0;

/** The nearest event of any kind, other than `row`; of one flow, if that is given. */
export const nextEvent = (recording: Recording, row: number, direction: Direction, flow?: number): number =>
  recording.find(row + direction, direction, (_, owner) => flow === undefined || owner === flow);

/**
 * Where Step Over leads: a congestion event, of which a burst counts once, at its first row; a change of link; or a turn
 * of BBR. In the classroom models, every round or sample counts as one.
 */
export function nextCongestionEvent(recording: Recording, row: number, direction: Direction, flow?: number): number {
  if (recording.scenario.model !== 'packets') return nextEvent(recording, row, direction);
  return recording.stops.next(row, direction, flow)?.row ?? -1;
}

/** A flow's latest row, up to and including `row`. */
export const latestRowOf = (recording: Recording, flow: number, row: number): number =>
  nextEvent(recording, row + 1, -1, flow);

export function flowOf(recording: Recording, row: number): number {
  const { firstRow, flow } = recording.index[recording.pageOf(row)];
  return flow[row - firstRow];
}

const endsRecovery = isOneOf([EventKind.Recovered, EventKind.Timeout, EventKind.Undo]);
const endsRound = isOneOf([EventKind.Round]);

/** The end of the recovery that a flow is in, or else of its round. */
export function endOfPhase(recording: Recording, row: number, flow: number): number {
  if (recording.scenario.model === 'timer') return nextEvent(recording, row, 1);
  const latest = latestRowOf(recording, flow, row);
  const ends = latest >= 0 && recording.row(latest).state === 'recovery' ? endsRecovery : endsRound;
  return recording.find(row + 1, 1, (kind, owner) => owner === flow && ends(kind));
}

export interface Search {
  flow: number;
  kinds: readonly EventKind[];
  /** The first and the last row to look at; backwards if `to` is the lower. */
  from: number;
  to: number;
  where?: (page: Page, place: number) => boolean;
}

/** The rows of one flow that fit, in the order of the search. Only pages that have a candidate are read. */
export function* search(recording: Recording, { flow, kinds, from, to, where }: Search): Generator<number, undefined> {
  const direction = to < from ? -1 : 1;
  const isWanted = isOneOf(kinds);
  const [low, high] = [Math.max(0, Math.min(from, to)), Math.min(recording.rows - 1, Math.max(from, to))];
  if (low > high) return;
  const [firstPage, lastPage] = [recording.pageOf(low), recording.pageOf(high)];
  for (
    let number = direction > 0 ? firstPage : lastPage;
    number >= firstPage && number <= lastPage;
    number += direction
  ) {
    const { firstRow, rows, kind, flow: owner } = recording.index[number];
    const [first, last] = [Math.max(low - firstRow, 0), Math.min(high - firstRow, rows - 1)];
    let page: Page | undefined;
    for (let place = direction > 0 ? first : last; place >= first && place <= last; place += direction) {
      if (owner[place] !== flow || !isWanted(kind[place])) continue;
      if (where && !where((page ??= recording.page(number)), place)) continue;
      yield firstRow + place;
      // Whoever took the row may have read other pages since.
      page = undefined;
    }
  }
}

export const searchOne = (recording: Recording, query: Search): number => search(recording, query).next().value ?? -1;
