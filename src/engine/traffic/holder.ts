import { formatTime } from '../../units/format';
import { DelayLine } from '../network/delay-line';
import { Flag, type Hop, type Packet } from '../network/packet';
import { defineRule, SCENARIO, type Rule } from '../trace/rules';
import type { World } from '../world';
import type { Script } from './script';

const HELD = defineRule({
  id: 'held',
  on: 'network',
  code: 'if the scenario orders it: hold the segment back',
  source: SCENARIO,
  say: (by) => `The scenario holds it back for ${formatTime(by)}.`,
});

/** Stands before the receiver of a flow whose scenario has segments held back. */
export class Holder implements Hop {
  readonly rules: Rule[] = [HELD];
  readonly line: DelayLine;

  constructor(
    private readonly world: World,
    private readonly script: Script,
  ) {
    this.line = new DelayLine(world.clock);
  }

  accept(packet: Packet): void {
    if (!(packet.flags & Flag.Held)) return packet.moveOn();
    const by = this.script.holdTime(packet.segment);
    packet.flags &= ~Flag.Held;
    this.world.journal?.note(HELD, by);
    packet.route.flow.onDelayed(packet);
    this.line.keep(packet, by);
  }
}
