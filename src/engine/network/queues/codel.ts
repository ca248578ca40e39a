import type { Reading } from '../../core/reading';
import type { Rule } from '../../trace/rules';
import { CodelControl, STANDING_QUEUE, type CodelSource } from './codel-control';
import { DropTail, QUEUE_FULL } from './drop-tail';
import type { Packet } from '../packet';

/** Controlled delay: it acts on how long packets wait, as they leave (RFC 8289). */
export class Codel extends DropTail implements CodelSource {
  override readonly rules: Rule[] = [STANDING_QUEUE, QUEUE_FULL];
  override readonly actsOnDeparture = true;
  private readonly control = new CodelControl(this.port, this.settings);

  override take(): Packet | null {
    return this.control.take(this);
  }

  next(): Packet | null {
    return this.length > 0 ? super.take() : null;
  }

  override inspect(): Reading[] {
    return this.control.inspect();
  }
}
