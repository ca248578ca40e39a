import type { TimedBursts } from '../../scenario/model';
import type { Chance } from '../core/chance';

/**
 * Whether a link is in a burst of loss. Good and bad spells take turns, each of an exponential length, starting with good.
 *
 * That is the same as drawing the state afresh at random moments, 1 / good + 1 / bad of them a second (uniformization).
 * So only the latest draw matters, and each cell of time has draws of its own. The answer thus depends on the time alone,
 * whatever was sent before, and costs the same after any silence.
 */
export function isInBurst(chance: Chance, { good, bad }: TimedBursts, time: number): boolean {
  // In these units, a cell is 1 long and has one draw on average.
  const moment = time * (1 / good + 1 / bad);
  for (let cell = Math.floor(moment); cell >= 0; cell--) {
    const luck = (place: number): number => chance.of(Math.floor(cell / 2 ** 32), cell % 2 ** 32, place);
    const room = Math.min(1, moment - cell);
    let draws = 0;
    for (let at = -Math.log(luck(0)); at < room; at -= Math.log(luck(2 * draws))) draws++;
    if (draws > 0) return luck(2 * draws - 1) < bad / (good + bad);
  }
  return false;
}
