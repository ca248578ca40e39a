// What is kept whole of a run, however long it is: its incidents and its rounds.
import { basisOf } from '../../../capture/rules';
import { EventKind } from '../../../engine/trace/events';
import { RowFlag } from '../../../engine/trace/journal';
import { Slow, type Page } from '../../../engine/trace/page';
import type { Scenario } from '../../../scenario/model';
import type { MarkKind } from '../figure';
import { EPISODES, type Observation } from '../observation';
import { Points } from './points';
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
    const { flows, marks, latest } = this;
    const { rows, kind, flow } = page;
    const episodes = this.observation?.read(page, firstRow, isLast).sort((a, b) => b.row - a.row) ?? [];
    latest.fill(-1);
    for (let row = 0; row < rows; row++) {
      const history = flows[flow[row]];
      const event = kind[row] & RowFlag.KindMask;
      if (event === EventKind.Send) this.readSend(page, row, history);
      if (marks[event] !== undefined) this.addIncident(page, row, firstRow, marks[event]);
      while (episodes.length > 0 && episodes.at(-1)!.row === firstRow + row) {
        const { kind, time, basis } = episodes.pop()!;
        const met = { cwnd: this.windowOf(page, flow[row]), seq: history.highest };
        history.incidents.push({
          kind: EPISODES[kind].mark,
          row: firstRow + row,
          time,
          ...met,
          inferred: basis !== 'seen',
        });
      }
      const { rounds } = history;
      const endsRound = event === (rounds.length === 0 ? EventKind.Send : EventKind.Round);
      if (endsRound || this.isEveryRowARound) rounds.push(page.time[row], rounds.length);
      latest[flow[row]] = row;
    }
    flows.forEach((history, flow) => (history.cwnd = this.windowOf(page, flow)));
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
