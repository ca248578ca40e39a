import { formatTime as time } from '../../../units/format';
import type { Alarm, Clock, LazyDeadline } from '../../core/clock';
import { defineRule, type Rule } from '../../trace/rules';
import type { Connection } from '../connection';

const LATE = defineRule({
  id: 'timer-wheel',
  on: 'timeout',
  code: 'a timer fires on the next tick; a long one on the next 8th or 64th',
  source: 'as in Linux',
  minor: true,
  say: (late, step) =>
    `The timer fired ${time(late)} late: its wait is rounded up to ticks, and then runs on to the next multiple of ${time(step)}.`,
});

/** Each level of the wheel holds this many steps, and its step is eight times that of the level below. */
const STEPS_IN_LEVEL = 63;
const LEVEL_FACTOR = 8;

/** Keeps a time that falls on a tick from being rounded to a neighbour. */
export const TICK_SLACK = 1e-9;

/** Linux adds this to RACK's short timers, so that an ACK which is just due can come first. */
const GRACE = 0.002;

/** When one timer really fires: at once if timers are exact, and never early on a wheel. */
export class Wheel implements LazyDeadline {
  readonly grace: number;
  private readonly tick: number;
  private readonly clock: Clock;
  private startedAt = NaN;
  private wait = NaN;

  constructor(
    private readonly connection: Connection,
    private readonly alarm: Alarm,
  ) {
    this.clock = connection.clock;
    this.tick = connection.settings.timer.wheel;
    this.grace = this.tick > 0 ? GRACE : 0;
  }

  get rules(): Rule[] {
    return this.tick > 0 ? [LATE] : [];
  }

  /** When the latest wait ends. An exact timer is never asked. */
  get expiry(): number {
    const { tick, startedAt, ticks, step } = this;
    return (Math.floor((Math.floor(startedAt / tick + TICK_SLACK) + ticks) / step) + 1) * step * tick;
  }

  private get ticks(): number {
    return Math.max(Math.ceil(this.wait / this.tick - TICK_SLACK), 1);
  }

  /** In ticks, at the level that holds the latest wait. */
  private get step(): number {
    const { ticks } = this;
    let step = 1;
    while (ticks >= STEPS_IN_LEVEL * step) step *= LEVEL_FACTOR;
    return step;
  }

  start(wait: number): void {
    const { now } = this.clock;
    const { tick } = this;
    this.startedAt = now;
    this.wait = wait;
    this.alarm.set(now + wait - tick, tick > 0 ? this : null);
  }

  /** Called as the timer fires. */
  noteLateness(): void {
    const { clock, journal } = this.connection;
    const dueAt = this.startedAt + this.wait;
    if (this.tick > 0 && clock.now > dueAt) journal?.note(LATE, clock.now - dueAt, this.step * this.tick);
  }
}
