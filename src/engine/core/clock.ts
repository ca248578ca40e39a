import { Earliest } from './earliest';
import { holdReals } from './real';

export interface AlarmOwner {
  onAlarm(alarm: Alarm): void;
}

/** Simulated time, and every timer that waits on it. */
export class Clock {
  now = 0;
  /** No alarm rings before this. */
  nextWake = Infinity;
  private readonly wakes = new Earliest();
  private readonly alarms: Alarm[] = [];

  constructor() {
    holdReals(this, 'now');
  }

  alarm(owner: AlarmOwner): Alarm {
    const alarm = new Alarm(this, owner, this.wakes.add());
    this.alarms.push(alarm);
    return alarm;
  }

  /** Moves an alarm's place in the queue to its deadline. */
  requeue(alarm: Alarm): void {
    const { wakes } = this;
    wakes.times[alarm.entry] = alarm.queuedFor = alarm.deadline;
    wakes.moved(alarm.entry);
    this.nextWake = wakes.times[wakes.first()];
  }

  /** Rings the earliest alarm, unless its deadline has moved on since it was queued. */
  wake(): void {
    const alarm = this.alarms[this.wakes.first()];
    const due = alarm.deadline === alarm.queuedFor;
    if (due) {
      this.now = Math.max(this.now, alarm.deadline);
      alarm.cancel();
    }
    this.requeue(alarm);
    if (due) alarm.owner.onAlarm(alarm);
  }
}

/** A deadline that moves. Putting it off, as each ACK does, is one store. */
export class Alarm {
  deadline = Infinity;
  queuedFor = Infinity;

  constructor(
    private readonly clock: Clock,
    readonly owner: AlarmOwner,
    readonly entry: number,
  ) {}

  get running(): boolean {
    return this.deadline !== Infinity;
  }

  set(deadline: number): void {
    this.deadline = deadline;
    if (deadline < this.queuedFor) this.clock.requeue(this);
  }

  cancel(): void {
    this.deadline = Infinity;
  }
}
