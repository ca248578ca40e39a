import type { PolicerSettings } from '../../scenario/model';
import { formatRate, sentence } from '../../units/format';
import { reading, type Reading } from '../core/reading';
import { defineRule } from '../trace/rules';
import type { World } from '../world';

export const POLICED = defineRule({
  id: 'policed',
  on: 'network',
  code: 'if the policer has fewer tokens than the packet has bytes: drop the packet',
  source: 'RFC 2697 §3, with one bucket',
  say: (size, tokens, rate, burst) =>
    sentence`The policer has tokens for ${tokens} B, and the packet needs ${size} B. Its bucket holds ${burst} B, and fills at ${formatRate(rate)}.`,
});

/** Traffic at exactly the policer's rate must not be dropped for a rounding error. */
const ROUNDING_BYTES = 1e-3;

/** A token bucket before the queue. It delays nothing: a packet passes at once, or is dropped. */
export class Policer {
  /** In bytes, as of `filledAt`. */
  private tokens: number;
  private filledAt = 0;

  constructor(
    private readonly world: World,
    private readonly settings: PolicerSettings,
  ) {
    this.tokens = settings.burst;
  }

  admits(size: number): boolean {
    const { rate, burst } = this.settings;
    const tokens = this.tokensNow();
    if (tokens + ROUNDING_BYTES < size) {
      this.world.journal?.note(POLICED, size, wholeBytes(tokens), rate, burst);
      return false;
    }
    this.tokens = tokens - size;
    this.filledAt = this.world.clock.now;
    return true;
  }

  inspect(): Reading[] {
    return [reading('tokens', wholeBytes(this.tokensNow()), 'bytes')];
  }

  private tokensNow(): number {
    const { rate, burst } = this.settings;
    return Math.min(burst, this.tokens + ((this.world.clock.now - this.filledAt) * rate) / 8);
  }
}

const wholeBytes = (tokens: number): number => Math.max(0, Math.floor(tokens + ROUNDING_BYTES));
