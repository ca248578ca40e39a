// What is kept whole of a run, however long it is: its incidents and its rounds.
import { basisOf } from '../../../capture/rules';
import { EventKind } from '../../../engine/trace/events';
import { RowFlag } from '../../../engine/trace/journal';
import { Slow, type Page } from '../../../engine/trace/page';
import type { Scenario } from '../../../scenario/model';
import type { MarkKind } from '../figure';
import { EPISODES, type Observation, type PlacedEpisode } from '../observation';
import { Points } from './points';
import { ROWS_IN_STRIP } from './strip';
import { windowHeight } from './window';

const MARK_KINDS: Partial<Record<EventKind, MarkKind>> = {
  [EventKind.Drop]: 'drop',
  [EventKind.AckDrop]: 'ack-drop',
  [EventKind.Mark]: 'mark',
  [EventKind.Retransmit]: 'retransmit',
  [EventKind.FastRetransmit]: 'fast-retransmit',
  [EventKind.Timeout]: 'timeout',
  [EventKind.Lost]: 'lost',
  [EventKind.Probe]: 'probe',
  [EventKind.Misread]: 'misread',
  [EventKind.IdleRestart]: 'idle-restart',
  [EventKind.Decay]: 'decay',
  [EventKind.Undo]: 'undo',
};

/** A capture's other marks are those of its episodes. */
const OBSERVED_MARKS: typeof MARK_KINDS = { [EventKind.Drop]: 'drop', [EventKind.Retransmit]: 'retransmit' };

/** A loss, the answer to one, or a cut for being idle. */
export interface Incident {
  kind: MarkKind;
  row: number;
  time: number;
  /** The window that met it: a cut is marked at the top of its cliff. */
  cwnd: number;
  seq: number;
  /** Of a capture: no packet shows it. */
  inferred?: boolean;
}

export interface FlowHistory {
  incidents: Incident[];
  /** x is when round y ended; round 0 ends with the first data segment. In `model: timer`, each sample is one. */
  rounds: Points;
  /** The window at its last row of the pages before. */
  cwnd: number;
  /** The end of the newest segment. */
  highest: number;
  /** Whether any new segment has been sent under a cwnd, and any at a pace. */
  hadCwnd: boolean;
  wasPaced: boolean;
}

export class History {
  readonly flows: FlowHistory[];
  private readonly isEveryRowARound: boolean;
  /** By `EventKind`. */
  private readonly marks: (MarkKind | undefined)[];
  /** For each flow, its latest row in the page that is being read; -1 if it has none yet. */
  private readonly latest: Int32Array;

  constructor(
    { flows, model }: Scenario,
    private readonly observation?: Observation,
  ) {
    const marks = observation ? OBSERVED_MARKS : MARK_KINDS;
    this.marks = Array.from({ length: RowFlag.KindMask + 1 }, (_, kind: EventKind) => marks[kind]);
    this.isEveryRowARound = model === 'timer';
    this.latest = new Int32Array(flows.length);
    this.flows = flows.map(() => ({
      incidents: [],
      rounds: new Points(),
      cwnd: NaN,
      highest: 0,
      hadCwnd: false,
      wasPaced: false,
    }));
  }

  read(page: Page, firstRow: number, isLast: boolean): void {
    const episodes = this.observation?.read(page, firstRow, isLast).sort((a, b) => b.row - a.row) ?? [];
    this.latest.fill(-1);
    for (let from = 0; from < page.rows; from += ROWS_IN_STRIP)
      this.readRows(page, firstRow, from, Math.min(from + ROWS_IN_STRIP, page.rows), episodes);
    this.flows.forEach((history, flow) => (history.cwnd = this.windowOf(page, flow)));
  }

  private readRows(page: Page, firstRow: number, from: number, to: number, episodes: PlacedEpisode[]): void {
    const { flows, marks, latest } = this;
    const { kind, flow } = page;
    for (let row = from; row < to; row++) {
      const history = flows[flow[row]];
      const event = kind[row] & RowFlag.KindMask;
      if (event === EventKind.Send) this.readSend(page, row, history);
      else if (marks[event] !== undefined) this.addIncident(page, row, firstRow, marks[event]);
      while (episodes.length > 0 && episodes.at(-1)!.row === firstRow + row) this.addEpisode(page, episodes.pop()!);
      const { rounds } = history;
      const endsRound = event === (rounds.length === 0 ? EventKind.Send : EventKind.Round);
      if (endsRound || this.isEveryRowARound) rounds.push(page.time[row], rounds.length);
      latest[flow[row]] = row;
    }
  }

  /** Before the row that is being read. */
  private windowOf(page: Page, flow: number): number {
    return this.latest[flow] < 0 ? this.flows[flow].cwnd : windowHeight(page, this.latest[flow]);
  }

  private readSend(page: Page, row: number, history: FlowHistory): void {
    history.highest = page.seq[row] + page.length[row];
    if (page.cwnd[row] < Infinity) history.hadCwnd = true;
    if (page.slowValue(row, Slow.PacingRate) > 0) history.wasPaced = true;
  }

  /** A capture has one flow. */
  private addEpisode(page: Page, { kind, row, time, basis }: PlacedEpisode): void {
    const [{ incidents, highest: seq }] = this.flows;
    incidents.push({
      kind: EPISODES[kind].mark,
      row,
      time,
      cwnd: this.windowOf(page, 0),
      seq,
      inferred: basis !== 'seen',
    });
  }

  private addIncident(page: Page, row: number, firstRow: number, kind: MarkKind): void {
    const { incidents, highest } = this.flows[page.flow[row]];
    incidents.push({
      kind,
      row: firstRow + row,
      time: page.time[row],
      cwnd: this.windowOf(page, page.flow[row]),
      // The decision to probe the tail is about no segment.
      seq: page.seq[row] + page.length[row] || highest,
      inferred: this.observation && basisOf(page.notesOf(row)) === 'inferred',
    });
  }
}
