import { Earliest } from './earliest';
import { holdReals } from './real';

export interface AlarmOwner {
  onAlarm(alarm: Alarm): void;
}

/** Works out a deadline that is dear to know, and is mostly put off again before it matters. */
export interface LazyDeadline {
  readonly expiry: number;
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
    wakes.times[alarm.entry] = alarm.queuedFor = alarm.earliest;
    wakes.moved(alarm.entry);
    this.nextWake = wakes.times[wakes.first()];
  }

  /** Rings the earliest alarm, unless its deadline has moved on since it was queued. */
  wake(): void {
    const alarm = this.alarms[this.wakes.first()];
    if (alarm.isDue()) {
      if (alarm.earliest > this.now) this.now = alarm.earliest;
      alarm.cancel();
      // Its owner mostly sets it again, and then one move in the queue serves for both.
      alarm.owner.onAlarm(alarm);
    }
    this.requeue(alarm);
  }
}

/** A deadline that moves. Putting it off, as each ACK does, is one store. */
export class Alarm {
  /** Its deadline; or, while that is `lazy`, some time before it. */
  earliest = Infinity;
  queuedFor = Infinity;
  private lazy: LazyDeadline | null = null;

  constructor(
    private readonly clock: Clock,
    readonly owner: AlarmOwner,
    readonly entry: number,
  ) {}

  get running(): boolean {
    return this.earliest < Infinity;
  }

  get deadline(): number {
    return this.lazy !== null && this.running ? this.lazy.expiry : this.earliest;
  }

  set(earliest: number, lazy: LazyDeadline | null = null): void {
    this.earliest = earliest;
    if (lazy !== this.lazy) this.lazy = lazy;
    if (earliest < this.queuedFor) this.clock.requeue(this);
  }

  /** For the clock, once it has come to `queuedFor`. */
  isDue(): boolean {
    if (this.lazy !== null && this.earliest === this.queuedFor) this.set(this.lazy.expiry);
    return this.earliest === this.queuedFor;
  }

  cancel(): void {
    this.earliest = Infinity;
  }
}
