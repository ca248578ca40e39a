import { endOfPhase, nextCongestionEvent, nextEvent } from '../analysis/step/navigation';
import type { Recording } from '../engine/trace/recording';

export type StepKind = 'over' | 'into' | 'out';

/** Where the session stands in a run, and the way it came. */
export class Traveller {
  row = 0;
  /** The rows from which the latest steps were taken. Step Back retraces them. */
  private trail: number[] = [];
  private lastStep: StepKind = 'over';

  constructor(private readonly recording: Recording) {}

  get isAtEnd(): boolean {
    return this.row === this.recording.rows - 1;
  }

  jump(row: number): void {
    this.row = Math.max(0, Math.min(Math.floor(row), this.recording.rows - 1));
    this.trail = [];
  }

  /** With `alone`, the other flows' events are passed over. */
  step(kind: StepKind, flow: number, alone: boolean): void {
    const { recording, row } = this;
    const only = alone ? flow : undefined;
    const next =
      kind === 'out'
        ? endOfPhase(recording, row, flow)
        : (kind === 'over' ? nextCongestionEvent : nextEvent)(recording, row, 1, only);
    this.trail.push(row);
    this.lastStep = kind;
    this.row = next < 0 ? recording.rows - 1 : next;
  }

  /** Undoes the last step. With none to undo, it goes back by an event of the kind that the last step went by. */
  stepBack(flow: number, alone: boolean): void {
    const previous = this.lastStep === 'into' ? nextEvent : nextCongestionEvent;
    this.row = this.trail.pop() ?? Math.max(0, previous(this.recording, this.row, -1, alone ? flow : undefined));
  }
}
