import { BundledCode } from '../../../algorithms/bundled-code';
import { BUNDLED, type BundledName } from '../../../algorithms/catalogue';
import { FLAG_SLOTS, Hook, HOOK_NAMES, Slot, SLOT_NAMES } from '../../../algorithms/exchange';
import type { WrittenAlgorithm } from '../../../scenario/model';
import type { Alarm, AlarmOwner } from '../../core/clock';
import { Flag } from '../../network/packet';
import { reading, type Reading } from '../../core/reading';
import { EventKind, State } from '../../trace/events';
import type { Rule } from '../../trace/rules';
import { REACHED_THRESHOLD, type AckNews, type Connection } from '../connection';
import { DeliveryRate } from '../window/bbr/delivery-rate';
import type { SlowStart } from '../window/slow-start';
import { WindowRule } from '../window/window-rule';
import { FileCode } from './file-code';
import { rulebookOf, Scribe } from './scribe';
import { LEAST_CWND, LEAST_SSTHRESH } from './written-rules';

/** Hands the window to an algorithm that is written against the interface: a user's file, or a bundled one. */
export class WrittenWindow extends WindowRule {
  readonly rules: Rule[];
  override readonly alarm: Alarm;
  calls = 0;
  private readonly code: FileCode | BundledCode;
  private readonly scribe: Scribe | null;
  private readonly delivery: DeliveryRate;
  /** A bit for each `Hook` that the class has. */
  private readonly hooks: number;
  private minRtt = NaN;
  private wakeAt = Infinity;
  private timeoutsSeen = 0;

  constructor(
    connection: Connection,
    slowStart: SlowStart,
    private readonly algorithm: WrittenAlgorithm,
    owner: AlarmOwner,
  ) {
    super(connection, slowStart);
    const { name, file, parameters, fields, hooks } = algorithm;
    this.code = file
      ? new FileCode(connection, file, parameters)
      : new BundledCode(BUNDLED[name as BundledName], parameters, fields);
    this.rules = [...rulebookOf(algorithm).exported, REACHED_THRESHOLD, LEAST_CWND, LEAST_SSTHRESH];
    this.scribe = connection.journal && new Scribe(connection.journal, algorithm, connection.mss);
    this.alarm = connection.clock.alarm(owner);
    this.hooks = HOOK_NAMES.reduce((bits, hook, place) => bits | (Number(hooks.includes(hook)) << place), 0);
    // The sender takes these two being there as a promise to act.
    if (!this.has(Hook.Mark)) Object.assign(this, { onMark: undefined });
    if (!this.has(Hook.Undo)) Object.assign(this, { onUndo: undefined });
    // A window below a threshold that nothing reads is not in slow start.
    if (file && !file.text.includes('ssthresh')) connection.ownState = State.Avoidance;
    this.delivery = new DeliveryRate(connection);
  }

  override onOpen(): void {
    this.minRtt = this.connection.rtt;
    this.timeoutsSeen = this.connection.timeouts;
    // Even with no such method, so that the fields' first values are recorded.
    this.run(Hook.Open);
  }

  override observe(news: AckNews): void {
    const { delivery } = this;
    if (news.rtt >= 0 && !(news.rtt >= this.minRtt)) this.minRtt = news.rtt;
    delivery.sample(this.minRtt || 0);
    if (this.has(Hook.Ack)) {
      const { slots } = this.code;
      slots[Slot.Acked] = news.acked;
      slots[Slot.Delivered] = news.delivered;
      slots[Slot.Lost] = news.lost;
      slots[Slot.Rtt] = news.rtt;
      slots[Slot.DeliveryRate] = 8 * delivery.rate;
      slots[Slot.AppLimited] = Number(delivery.isAppLimited);
      slots[Slot.WindowWasFull] = Number(news.windowWasFull);
      slots[Slot.Ece] = Number((news.flags & Flag.EcnEcho) !== 0);
      this.run(Hook.Ack);
    }
    delivery.checkAppLimited();
  }

  override onRound(): void {
    this.tell(Hook.Round);
  }

  override onLoss(): void {
    this.tell(Hook.Loss);
  }

  override onRecovered(): void {
    this.tell(Hook.Recovered);
  }

  override onProbeRepair(): void {
    this.onLoss();
    this.onRecovered();
  }

  override onCollapse(_flight: number, again: boolean): void {
    const { timeouts } = this.connection;
    // Tahoe's fast retransmit comes here too, and is a loss found without the timer.
    if (timeouts === this.timeoutsSeen) return this.onLoss();
    this.timeoutsSeen = timeouts;
    this.code.slots[Slot.Again] = Number(again);
    this.tell(Hook.Timeout);
  }

  override onMark(): void {
    this.run(Hook.Mark);
  }

  override onUndo(cwnd: number, ssthresh: number): void {
    const { slots } = this.code;
    slots[Slot.CwndBefore] = cwnd;
    slots[Slot.SsthreshBefore] = ssthresh;
    this.run(Hook.Undo);
  }

  override onResume(): void {
    const { cwnd, unsent, pacingRate } = this.connection;
    if (this.code instanceof FileCode) this.code.checkWindow(cwnd, pacingRate);
    if (unsent < cwnd) this.delivery.markAppLimited();
  }

  override onWake(): void {
    const due = this.wakeAt;
    this.run(Hook.Wake);
    if (this.wakeAt === due) this.wakeAt = Infinity;
    this.connection.record(EventKind.Wake);
  }

  /** What the code has as of its latest call, by the names that it uses. `ack` is the latest ACK's. */
  inspectCode(): Reading[] {
    const { cwnd, ssthresh, pacingRate } = this.connection;
    const values = [cwnd, ssthresh, pacingRate, this.wakeAt, ...(this.scribe?.values.subarray(Slot.Now) ?? [])];
    const named = [
      ...this.code.inspect().map(([name, value]) => [`this.${name}`, value] as const),
      ...SLOT_NAMES.map((name, slot) => [name, FLAG_SLOTS.includes(slot) ? values[slot] === 1 : values[slot]] as const),
      ...Object.entries(this.algorithm.parameters).map(([name, value]) => [`tcp.parameters.${name}`, value] as const),
    ];
    return named.map(([name, value]) =>
      reading(name, Number.isFinite(value) ? (value as number) : String(value), 'field'),
    );
  }

  private has(hook: Hook): boolean {
    return (this.hooks & (1 << hook)) !== 0;
  }

  private tell(hook: Hook): void {
    if (this.has(hook)) this.run(hook);
  }

  private run(hook: Hook): void {
    const { connection, code, scribe } = this;
    const { slots } = code;
    slots[Slot.Cwnd] = connection.cwnd;
    slots[Slot.Ssthresh] = connection.ssthresh;
    slots[Slot.PacingRate] = connection.pacingRate;
    slots[Slot.WakeAt] = this.wakeAt;
    slots[Slot.Now] = connection.clock.now;
    slots[Slot.Mss] = connection.mss;
    slots[Slot.Flight] = connection.flight;
    slots[Slot.Pipe] = connection.pipe;
    slots[Slot.Srtt] = connection.srtt;
    slots[Slot.MinRtt] = this.minRtt;
    slots[Slot.Recovering] = Number(connection.recovering);
    this.calls++;
    scribe?.beforeCall(slots, hook);
    code.call(hook, scribe);
    this.adopt(code.slots);
  }

  private adopt(slots: Float64Array): void {
    const { connection } = this;
    const rate = slots[Slot.PacingRate];
    if (slots[Slot.Cwnd] !== connection.cwnd) connection.cwnd = this.atLeastOne(slots[Slot.Cwnd], LEAST_CWND);
    if (slots[Slot.Ssthresh] !== connection.ssthresh)
      connection.ssthresh = this.atLeastOne(slots[Slot.Ssthresh], LEAST_SSTHRESH);
    connection.pacingRate = rate > 0 && rate < Infinity ? rate : 0;
    if (slots[Slot.WakeAt] === this.wakeAt) return;
    this.wakeAt = slots[Slot.WakeAt];
    if (this.has(Hook.Wake)) this.alarm.set(this.wakeAt > connection.clock.now ? this.wakeAt : connection.clock.now);
  }

  private atLeastOne(bytes: number, rule: Rule): number {
    const { mss, journal } = this.connection;
    if (bytes >= mss) return bytes;
    journal?.note(rule, bytes, mss);
    return mss;
  }
}
