import { sentence } from '../../../units/format';
import { defineRule, type Rule } from '../../trace/rules';
import { DropTail, QUEUE_FULL } from './drop-tail';
import type { Packet } from '../packet';

const ABOVE = defineRule({
  id: 'step-threshold',
  on: 'network',
  code: 'if more than `threshold` packets wait: signal the arrival',
  source: 'RFC 8257 §3.1',
  say: (waiting, threshold) => sentence`The queue holds ${waiting} packets, more than its threshold of ${threshold}.`,
});

/** DCTCP's switch: it looks at the queue as it is, with no average. */
export class StepQueue extends DropTail {
  override readonly rules: Rule[] = [ABOVE, QUEUE_FULL];

  override offer(packet: Packet, busy: boolean): void {
    const { threshold } = this.settings;
    if (this.length > threshold && this.hasRoomFor(packet)) {
      this.port.world.journal?.note(ABOVE, this.length, threshold);
      if (!this.port.signal(packet)) return;
    }
    super.offer(packet, busy);
  }
}
