import { formatTime } from '../../units/format';
import { writtenAs } from '../check/dotted';
import { LINK_KEYS } from '../keys/links';
import { amountOf, entriesOf, type Value } from '../check/value';

const FOLLOWED_BACK = ['rate', 'trace', 'delay', 'queue'];

const BY_TRACE = 'by trace';

/**
 * The value, as it would be written, of a link's key that is not written and follows another instead of its default:
 * `delay` follows `rtt`, and the way back follows the way there. `path` leads from the link to the key.
 */
export function followedValue(link: Value | undefined, path: string[]): string | undefined {
  const [first, second] = path;
  const entries = entriesOf(link);
  const rtt = amountOf(entries.get('rtt'));
  if (first === 'delay' && rtt) return formatTime(rtt.value / 2);
  if (first === 'rate' && entries.has('trace')) return BY_TRACE;
  if (first !== 'reverse' || !FOLLOWED_BACK.includes(second)) return undefined;
  const back = entriesOf(entries.get('reverse'));
  if (second === 'rate' && back.has('trace')) return BY_TRACE;
  if (second === 'trace' && back.has('rate')) return undefined;
  const forward = entries.get(second);
  return forward ? writtenAs(forward.node) : (followedValue(link, [second]) ?? LINK_KEYS[second].default);
}
