import type { Alarm } from '../../core/clock';
import { reading, type Reading } from '../../core/reading';
import type { Rule } from '../../trace/rules';
import type { AckNews, Connection } from '../connection';
import type { RetransmitTimer } from '../timer/retransmit-timer';
import { Wheel } from '../timer/wheel';
import type { TailLossProbe } from './tail-loss-probe';

/** A probe that falls due with the retransmission timer goes first. */
const HEAD_START = 1e-9;

/** What RACK waits for, as its timer needs to know it. */
export interface RackState {
  /** When the holes that are not yet overdue will be; Infinity if there are none. */
  readonly reorderingDeadline: number;
  /** Data is outstanding, and shows no sign of loss. */
  mayProbe(): boolean;
  readonly isRepairing: boolean;
}

/** The reordering timer or the probe's, never both at once (RFC 8985 §8). The retransmission timer runs beside it. */
export class RackTimer {
  awaitsReordering = false;
  protected readonly wheel: Wheel;

  constructor(
    protected readonly connection: Connection,
    protected readonly state: RackState,
    protected readonly probe: TailLossProbe,
    protected readonly timer: RetransmitTimer,
    protected readonly alarm: Alarm,
  ) {
    this.wheel = new Wheel(connection, alarm);
  }

  get rules(): Rule[] {
    return [];
  }

  afterAck(news: AckNews): void {
    this.afterJudging();
    if (news.acked > 0 || news.sacked > 0) this.scheduleProbe();
  }

  /** The reordering timer has fired, and its losses are dealt with. */
  afterJudging(): void {
    if (this.state.reorderingDeadline < Infinity) this.awaitReordering();
    else if (this.awaitsReordering || this.state.isRepairing) this.stop();
  }

  /** Any segment but a probe. */
  afterSending(_segment: number, isRetransmission: boolean): void {
    if (!isRetransmission && !this.connection.recovering) this.scheduleProbe();
  }

  /** The probe's timer has fired. True if a probe is to be sent. */
  onProbeDue(): boolean {
    this.timer.restart();
    return this.probe.isAllowed;
  }

  /** Explains the moment at which the probe's timer has just fired. */
  noteExpiry(): void {
    this.wheel.noteLateness();
  }

  stop(): void {
    this.awaitsReordering = false;
    this.alarm.cancel();
  }

  inspect(): Reading {
    const { alarm } = this;
    const name = this.awaitsReordering ? 'reordering_timer' : 'probe_timer';
    return reading(name, alarm.running ? alarm.deadline : 'stopped', 'moment');
  }

  protected awaitReordering(): void {
    const { wheel } = this;
    const deadline = this.state.reorderingDeadline;
    this.awaitsReordering = true;
    if (wheel.grace > 0) wheel.start(deadline - this.connection.clock.now + wheel.grace);
    else this.alarm.set(deadline);
  }

  private scheduleProbe(): void {
    if (this.awaitsReordering) return;
    if (!this.state.mayProbe()) return this.alarm.cancel();
    this.wheel.start(this.probe.start(this.wheel.grace));
    const deadline = Math.min(this.alarm.deadline, this.timer.alarm.deadline - HEAD_START);
    this.alarm.set(Math.max(this.connection.clock.now, deadline));
  }
}
