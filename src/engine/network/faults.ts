import type { DirectionSettings, LossSettings } from '../../scenario/model';
import { formatShare, formatTime } from '../../units/format';
import { Chance } from '../core/chance';
import { defineRule, SCENARIO, type Rule } from '../trace/rules';
import type { World } from '../world';
import { DelayLine } from './delay-line';
import { Flag, type Packet } from './packet';
import { isInBurst } from './timed-bursts';

const DAMAGED = defineRule({
  id: 'damaged',
  on: 'network',
  code: 'by chance: the packet is damaged on the wire',
  source: SCENARIO,
  say: () => 'It was damaged on the wire, by chance, and is thrown away at the far end of the link.',
});

const IN_BURST = defineRule({
  id: 'loss-burst',
  on: 'network',
  code: 'during a burst of loss: the packet is damaged on the wire',
  source: SCENARIO,
  say: () =>
    'It was sent during a burst of loss, which damages every packet, and is thrown away at the far end of the link.',
});

const REORDERED = defineRule({
  id: 'reordered',
  on: 'network',
  code: 'by chance: the packet is delayed, and later ones pass it',
  source: SCENARIO,
  say: (share, by) => `The link delays ${formatShare(share)} of its packets by ${formatTime(by)}, and this is one.`,
});

export interface FaultyLink {
  drop(packet: Packet): void;
}

const luck = (chance: Chance, packet: Packet): number => chance.of(packet.route.flow.key, packet.segment, packet.copy);

/** What one direction of a link does to packets by chance: damage, jitter, reordering and duplication. */
export class Faults {
  readonly rules: Rule[];
  readonly reordered: DelayLine;
  duplicated = 0;
  loss: LossSettings;
  private inBurst = false;
  private readonly damage: Chance;
  private readonly bursts: Chance;
  private readonly jitter: Chance;
  private readonly reorder: Chance;
  private readonly duplicate: Chance;

  static areNeeded({ loss, jitter, reorderShare, duplicate, changes }: DirectionSettings): boolean {
    return (
      loss.share + loss.goodToBad + jitter + reorderShare + duplicate > 0 ||
      loss.timed !== undefined ||
      changes.some((change) => change.loss)
    );
  }

  constructor(
    private readonly world: World,
    private readonly link: FaultyLink,
    private readonly settings: DirectionSettings,
    name: string,
  ) {
    const isTimed = [settings, ...settings.changes].some(({ loss }) => loss?.timed);
    this.rules = [DAMAGED, ...(isTimed ? [IN_BURST] : []), REORDERED];
    this.loss = settings.loss;
    this.damage = new Chance(world.seed, `${name}/loss`);
    this.bursts = new Chance(world.seed, `${name}/bursts`);
    this.jitter = new Chance(world.seed, `${name}/jitter`);
    this.reorder = new Chance(world.seed, `${name}/reorder`);
    this.duplicate = new Chance(world.seed, `${name}/duplicate`);
    this.reordered = new DelayLine(world.clock);
  }

  /** Gives the time that jitter adds to its journey. */
  onDeparture(packet: Packet, time: number): number {
    const { timed } = this.loss;
    if (timed !== undefined) {
      if (isInBurst(this.bursts, timed, time)) packet.flags |= Flag.Damaged | Flag.InBurst;
    } else if (this.damages(packet)) {
      packet.flags |= Flag.Damaged;
    }
    return this.settings.jitter > 0 ? this.settings.jitter * luck(this.jitter, packet) : 0;
  }

  onArrival(packet: Packet): void {
    const { settings, world } = this;
    if (packet.flags & Flag.Damaged) {
      world.journal?.note(packet.flags & Flag.InBurst ? IN_BURST : DAMAGED);
      return this.link.drop(packet);
    }
    const doubles = settings.duplicate > 0 && luck(this.duplicate, packet) < settings.duplicate;
    // A copy is never copied again: on a long path the copies would multiply without bound.
    const twin = doubles && !(packet.flags & Flag.Duplicate) ? world.packets.duplicate(packet) : null;
    if (settings.reorderShare > 0 && luck(this.reorder, packet) < settings.reorderShare) {
      world.journal?.note(REORDERED, settings.reorderShare, settings.reorderBy);
      packet.route.flow.onDelayed(packet);
      this.reordered.keep(packet, settings.reorderBy);
    } else {
      packet.moveOn();
    }
    if (twin === null) return;
    this.duplicated++;
    twin.moveOn();
  }

  /** Bursts that are not timed follow Gilbert's two-state chain, which takes a step for each packet. */
  private damages(packet: Packet): boolean {
    const { share, goodToBad, badToGood } = this.loss;
    if (goodToBad === 0) return share > 0 && luck(this.damage, packet) < share;
    if (this.damage.next() < (this.inBurst ? badToGood : goodToBad)) this.inBurst = !this.inBurst;
    return this.inBurst;
  }
}
