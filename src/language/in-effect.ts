// The value that a key has in a run, and which layer it came from.
import { Report } from '../scenario/diagnostic';
import { writtenAs } from '../scenario/check/dotted';
import type { Variant } from '../scenario/file';
import type { Files } from '../scenario/files/files';
import { followedValue } from '../scenario/resolve/followed';
import { TOP } from '../scenario/keys/top';
import type { TcpSettings } from '../scenario/model';
import { parameterKeysOf } from '../scenario/resolve/parameters';
import { namedIn, writtenTcp } from '../scenario/resolve/scenario';
import { resolveTcp, tcpBlock } from '../scenario/resolve/tcp';
import { findName, foldWord } from '../scenario/syntax/spelling';
import { entriesOf, type Value } from '../scenario/check/value';
import { keyAt } from './place';

export interface InEffect {
  text: string;
  origin: string;
}

function valueAt(root: Value | undefined, path: string[]): Value | undefined {
  return path.reduce((value, name) => entriesOf(value).get(findName(name, entriesOf(value).keys()) ?? ''), root);
}

const IMPLIED = 'implied by the other settings';

/** The settings whose default follows from others. */
const DERIVED: Record<string, (tcp: TcpSettings) => unknown> = {
  recovery: (tcp) => tcp.recovery,
  grow: (tcp) => (tcp.growWhenLimited ? 'when-limited' : 'always'),
  pacing: (tcp) => tcp.pacing,
  ecn: (tcp) => tcp.ecn,
  idle: (tcp) => tcp.idle,
  'slow-start': (tcp) => tcp.slowStart,
  'timer.alpha': (tcp) => tcp.timer.alpha,
  'timer.k': (tcp) => tcp.timer.k,
  'timer.samples': (tcp) => (tcp.timer.everyAck ? 'every-ack' : 'per-window'),
};

/** `base` is the file without variants. `path` leads to a key from the top of a run. */
export function inEffect(
  base: Value,
  { name, written }: Pick<Variant, 'name' | 'written'>,
  path: string[],
  files: Files = {},
): InEffect | undefined {
  const start = foldWord(path[0]) === 'flows' ? 2 : 0;
  const isTcp = foldWord(path[start] ?? '') === 'tcp' && path.length > start + 1;
  const inner = path.slice(start + 1);
  const tcp = isTcp ? writtenTcp(written, start > 0 ? valueAt(written, path.slice(0, 2)) : undefined) : undefined;
  const own = isTcp ? valueAt(tcp, inner) : valueAt(written, path);
  if (own) {
    const isInFile = [valueAt(base, path), valueAt(base, ['tcp', ...inner])].some(
      (value) => value?.node.span.start === own.node.span.start,
    );
    return { text: writtenAs(own.node), origin: isInFile ? 'file' : `variant ${name}` };
  }
  const link = foldWord(path[0]) === 'links' ? valueAt(written, path.slice(0, 2)) : undefined;
  const followed = link && followedValue(link, path.slice(2).map(foldWord));
  if (followed !== undefined) return { text: followed, origin: IMPLIED };
  const settings = isTcp ? tcpBlock(tcp, new Report()) : undefined;
  const profiled = valueAt(settings?.value, inner);
  const algorithm = valueAt(tcp, ['algorithm', 'type'])?.data;
  const parameters = typeof algorithm === 'string' ? parameterKeysOf(algorithm, files) : {};
  const fallback = profiled
    ? { text: writtenAs(profiled.node), origin: `profile ${settings!.word('profile')}` }
    : { text: keyAt(path, TOP, parameters)?.default ?? '', origin: 'default' };
  const derive = isTcp ? DERIVED[inner.map(foldWord).join('.')] : undefined;
  const derived = derive && String(derive(resolveTcp(tcp, new Report(), files)));
  if (derived !== undefined && derived !== fallback.text) return { text: derived, origin: IMPLIED };
  return fallback.text === '' ? undefined : fallback;
}

/** The flows of a run that set a top-level `tcp` key for themselves. */
export const flowsOverriding = (written: Value, path: string[]): string[] =>
  foldWord(path[0]) === 'tcp'
    ? [...namedIn(written, 'flow')].filter(([, flow]) => valueAt(flow, path)).map(([name]) => name)
    : [];
