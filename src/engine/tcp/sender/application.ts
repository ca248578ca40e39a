import type { SendStep } from '../../../scenario/model';
import { sentence } from '../../../units/format';
import type { Alarm } from '../../core/clock';
import { EventKind } from '../../trace/events';
import { defineRule, SCENARIO, type Rule } from '../../trace/rules';
import type { Connection } from '../connection';
import { Limit, type Transmitter } from './transmitter';

/** Its second operand is the step's place in the scenario's text, for breakpoints. */
export const WRITE = defineRule({
  id: 'write',
  on: 'send',
  code: 'the application writes',
  source: SCENARIO,
  say: (size, _place) =>
    size === Infinity ? 'The application has data without end.' : sentence`The application writes ${size} B.`,
});

type Write = SendStep & { kind: 'write' };

/** The sending application: it works through the flow's `send` steps. */
export class Application {
  readonly rules: Rule[] = [WRITE];
  /** It does nothing more until its write has found room in the send buffer, or all that it wrote is acknowledged. */
  awaitsAck = false;
  private step = 0;
  private writes = 0;

  constructor(
    private readonly connection: Connection,
    private readonly steps: SendStep[],
    readonly alarm: Alarm,
  ) {}

  proceed(transmitter: Transmitter): void {
    this.awaitsAck = false;
    if (!this.takeSteps(transmitter)) transmitter.send();
  }

  /** For an ACK that comes while it `awaitsAck`. */
  onAck(transmitter: Transmitter): void {
    const { connection } = this;
    if (connection.blocked === 0)
      return connection.una === connection.written ? this.proceed(transmitter) : transmitter.send();
    this.fillBuffer();
    if (connection.blocked === 0) this.afterWrite(this.steps[this.step] as Write);
    transmitter.send();
    this.takeSteps(transmitter);
  }

  /** Takes steps until one has to wait. Each write is a call of its own, which sends what it can before the next. True if it wrote. */
  private takeSteps(transmitter: Transmitter): boolean {
    const { connection, alarm } = this;
    const { now } = connection.clock;
    let wrote = false;
    while (this.step < this.steps.length && !this.awaitsAck && !alarm.running) {
      const step = this.steps[this.step];
      if (step.kind === 'write') {
        this.write(step, transmitter);
        transmitter.send();
        wrote = true;
        continue;
      }
      this.step++;
      if (step.kind === 'wait') {
        alarm.set(now + step.time);
      } else {
        connection.lastReceiveAt = now;
        connection.record(EventKind.Request);
      }
    }
    return wrote;
  }

  private write(step: Write, { limit }: Transmitter): void {
    const { connection } = this;
    const { size, every, times, span } = step;
    // Once data waits for a window, more writes at the same moment only queue behind it, and can be made as one.
    const isBacklogged = this.writes > 0 && connection.unsent > 0 && limit !== Limit.Burst;
    const count = every === 0 && isBacklogged ? times - this.writes : 1;
    const from = connection.written;
    connection.blocked = size * count;
    this.fillBuffer();
    connection.journal?.note(WRITE, size * count, span.start);
    connection.record(EventKind.Write, 0, from);
    this.writes += count;
    if (connection.blocked === 0) this.afterWrite(step);
    else this.awaitsAck = true;
  }

  /** Short of the write's end it fills only whole segments, or the size of the buffer would cut them small. */
  private fillBuffer(): void {
    const { connection } = this;
    const { blocked, written, una, highest, mss, settings } = connection;
    if (written + blocked <= una + settings.sendBuffer) {
      connection.written += blocked;
      connection.blocked = 0;
      return;
    }
    connection.written = Math.max(written, highest + Math.floor((una + settings.sendBuffer - highest) / mss) * mss);
    connection.blocked -= connection.written - written;
  }

  private afterWrite({ every, times }: Write): void {
    const { connection } = this;
    if (this.writes >= times) {
      this.step++;
      this.writes = 0;
    }
    this.awaitsAck = every === 'acked' && connection.una < connection.written;
    if (every !== 'acked' && every > 0) this.alarm.set(connection.clock.now + every);
  }
}
