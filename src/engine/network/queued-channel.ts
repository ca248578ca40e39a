import type { LinkChange } from '../../scenario/model';
import type { Alarm, AlarmOwner } from '../core/clock';
import type { Reading } from '../core/reading';
import { defineRule, SCENARIO, type Rule } from '../trace/rules';
import { Channel, ORDERED_DROP } from './channel';
import { DISCIPLINES } from './queues/disciplines';
import type { DropTail, Port } from './queues/drop-tail';
import { Flag, type Packet } from './packet';
import { POLICED, Policer } from './policer';
import { TIE, TRACE_LEAD, TRACE_TIE } from './tie';

const LINK_DOWN = defineRule({
  id: 'link-down',
  on: 'network',
  code: 'if the link is down: drop the packet',
  source: SCENARIO,
  say: () => 'The link is down.',
});

/** A link with any queue discipline, policer and changes. Packets wait in its queue until their turn has come. */
export class QueuedChannel extends Channel implements Port, AlarmOwner {
  readonly slack = this.settings.trace ? TRACE_TIE : 0;
  readonly queue: DropTail = new DISCIPLINES[this.settings.discipline.type](
    this,
    this.settings.discipline,
    this.settings.queue,
  );
  private nextChange = 0;
  private readonly changeAlarm = this.clock.alarm(this);
  /** On a trace, packets can wait with none on the wire whose arrival would bring the queue up to date. */
  private readonly departureAlarm = this.queue.actsOnDeparture || this.settings.trace ? this.clock.alarm(this) : null;
  private readonly policer = this.settings.police ? new Policer(this.world, this.settings.police) : null;

  constructor(...parts: ConstructorParameters<typeof Channel>) {
    super(...parts);
    this.changeAlarm.set(this.settings.changes[0]?.at ?? Infinity);
  }

  protected override get queueRules(): Rule[] {
    const outage = this.settings.changes.some((change) => change.down) ? [LINK_DOWN] : [];
    return [...outage, ...(this.policer ? [POLICED] : []), ...this.queue.rules];
  }

  accept(packet: Packet): void {
    if (this.down || packet.flags & Flag.Doomed) return this.turnAway(packet);
    if (this.policer !== null && !this.policer.admits(packet.size)) return this.drop(packet);
    this.catchUp();
    packet.time = this.clock.now;
    this.join(packet);
  }

  finishOf(size: number): number {
    return this.freeAt + (size * 8) / this.rate;
  }

  override inspect(): Reading[] {
    return [...(this.policer?.inspect() ?? []), ...super.inspect()];
  }

  override deliver(): void {
    // The queue can stay behind as long as the wire knows its next arrival.
    if (this.wire.length === 1) this.catchUp();
    super.deliver();
  }

  signal(packet: Packet): boolean {
    if (!this.settings.ecn || !(packet.flags & Flag.EcnCapable)) {
      this.drop(packet);
      return false;
    }
    this.mark(packet, Flag.CongestionSeen);
    return true;
  }

  mark(packet: Packet, flag: Flag): void {
    packet.flags |= flag;
    this.marks++;
    packet.route.flow.onMarked(packet);
  }

  onAlarm(alarm: Alarm): void {
    this.catchUp();
    if (alarm !== this.changeAlarm) return;
    const { changes } = this.settings;
    while (changes[this.nextChange]?.at <= this.clock.now) this.apply(changes[this.nextChange++]);
    alarm.set(changes[this.nextChange]?.at ?? Infinity);
  }

  waitingNow(): number {
    // A queue that acts on departure is never behind, and may be in the middle of a departure now.
    if (this.departureAlarm === null) this.catchUp();
    return this.queue.length;
  }

  backlog(): number {
    this.waitingNow();
    return Math.max(0, this.freeAt - this.clock.now) + (this.queue.bytes * 8) / this.rate;
  }

  protected join(packet: Packet): void {
    const { queue } = this;
    const { now } = this.clock;
    const busy = this.freeAt > now + TIE;
    if (!busy && this.freeAt < now) this.wake();
    queue.offer(packet, busy);
    if (!busy) {
      this.catchUp();
    } else if (queue.length > this.longestQueue) {
      this.longestQueue = queue.length;
    }
  }

  protected awaitDeparture(): void {
    this.departureAlarm?.set(this.settings.trace ? this.freeAt - TRACE_LEAD : this.freeAt);
  }

  private catchUp(): void {
    const until = this.clock.now + Math.max(TIE, this.slack);
    while (this.queue.length > 0 && this.freeAt <= until) {
      const packet = this.queue.take();
      if (packet === null) continue;
      this.meter?.onTaken(packet.time, this.freeAt);
      this.wire.push(packet, this.transmit(packet));
      this.awaitDeparture();
    }
  }

  private turnAway(packet: Packet): void {
    this.refuse(packet, packet.flags & Flag.Doomed ? ORDERED_DROP : LINK_DOWN);
  }

  private apply(change: LinkChange): void {
    const { queue, faults } = this;
    this.rate = change.rate ?? this.rate;
    this.delay = change.delay ?? this.delay;
    this.down = change.down ?? this.down;
    queue.limit = change.queue ?? queue.limit;
    if (faults !== null) faults.loss = change.loss ?? faults.loss;
    while (this.down && queue.length > 0) this.turnAway(queue.evict());
  }
}
