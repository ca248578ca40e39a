import { LINK_KEYS } from '../keys/links';
import type { Report } from '../diagnostic';
import type { Files } from '../files/files';
import { CHANCE_BYTES } from '../files/link-trace';
import type {
  DirectionSettings,
  DisciplineName,
  DisciplineSettings,
  LinkChange,
  LinkSettings,
  LossSettings,
  PolicerSettings,
  QueueLimit,
} from '../model';
import { amountOf, type Value } from '../check/value';
import { Block } from './block';
import { resolveCapacity, type Capacity } from './link-capacity';

/** `bdp` is the bytes of one bandwidth-delay product. */
function queueLimit(block: Block, bdp: number): QueueLimit {
  const amount = block.amount('queue');
  if (amount === undefined) return { packets: Infinity, bytes: Infinity };
  if (amount.unit === 'segments') return { packets: Math.floor(amount.value), bytes: Infinity };
  return { packets: Infinity, bytes: Math.round(amount.value * (amount.unit === 'bdp' ? bdp : 1)) };
}

/** Bursts are given by one of these pairs. */
const BURST_KEYS = [
  ['good', 'bad'],
  ['good-to-bad', 'bad-to-good'],
];

function checkBursts(bursts: Block): void {
  if (!(bursts.value?.data instanceof Map) || bursts.isBroken) return;
  const pairs = BURST_KEYS.filter((pair) => pair.some((key) => bursts.has(key)));
  const choice = '`good` and `bad`, which are times, or `good-to-bad` and `bad-to-good`, which are chances';
  if (pairs.length > 1) return bursts.report.error('contradiction', bursts.span(), `Give ${choice}, but not both.`);
  if (pairs.length === 0) return bursts.report.error('missing-key', bursts.span(), `This needs ${choice}.`);
  const missing = pairs[0].find((key) => !bursts.has(key));
  if (missing) bursts.report.error('missing-key', bursts.span(), `This needs \`${missing}\` as well.`);
}

function loss(block: Block): LossSettings {
  const share = amountOf(block.get('loss'));
  if (share !== undefined) return { share: share.value, goodToBad: 0, badToGood: 0 };
  const bursts = block.block('loss');
  checkBursts(bursts);
  return {
    share: 0,
    goodToBad: bursts.number('good-to-bad', 0),
    badToGood: bursts.number('bad-to-good', 1),
    ...(bursts.has('good') && { timed: { good: bursts.number('good'), bad: bursts.number('bad') } }),
  };
}

function policer(link: Block): PolicerSettings {
  const police = link.block('police');
  return { rate: police.number('rate'), burst: police.bytes('burst', CHANCE_BYTES) };
}

function discipline(link: Block): DisciplineSettings {
  const [type, block] = link.choice<DisciplineName>('discipline');
  const min = block.number('min');
  // Floyd's rule of thumb, so that giving only `min` is never a contradiction.
  const max = type === 'red' && !block.has('max') && min > 0 ? 3 * min : block.number('max');
  if (min >= max)
    link.report.error(
      'contradiction',
      block.span('min', 'max'),
      `RED’s \`min\` (${min}) must be below its \`max\` (${max}).`,
    );
  return {
    type,
    min,
    max,
    weight: block.number('weight'),
    maxP: block.number('max-p'),
    gentle: block.flag('gentle'),
    target: block.number('target'),
    interval: block.number('interval'),
    threshold: block.number('threshold'),
  };
}

function changes(link: Block, { rate, trace }: Capacity, delay: number): LinkChange[] {
  const blocks = link.items('changes').map((item) => link.block('changes', item));
  return blocks
    .sort((a, b) => a.number('at', 0) - b.number('at', 0))
    .map((block) => {
      if (block.entries.size === 1 && block.has('at') && !block.isBroken) {
        link.report.error(
          'missing-key',
          block.span(),
          'This changes nothing. Add `rate`, `delay`, `queue`, `loss` or `down`.',
        );
      }
      if (trace && block.has('rate')) {
        const message = 'This link follows a `trace`, so it has no `rate` to change. Remove one of the two.';
        link.report.error('contradiction', block.keySpan('rate'), message);
      }
      rate = block.number('rate', rate);
      delay = block.number('delay', delay);
      return {
        at: block.number('at', 0),
        span: block.value!.node.span,
        rate: block.amount('rate')?.value,
        delay: block.amount('delay')?.value,
        queue: block.has('queue') ? queueLimit(block, (rate * 2 * delay) / 8) : undefined,
        loss: block.has('loss') ? loss(block) : undefined,
        down: block.has('down') ? block.flag('down') : undefined,
      };
    });
}

function direction(
  block: Block,
  capacity: Capacity,
  delay: number,
  queue: QueueLimit | undefined,
  inherited: LinkChange[],
): DirectionSettings {
  const reorder = block.block('reorder');
  return {
    ...capacity,
    ...(block.has('police') && { police: policer(block) }),
    delay,
    queue: queue ?? queueLimit(block, (capacity.rate * 2 * delay) / 8),
    discipline: discipline(block),
    ecn: block.flag('ecn'),
    quickStart: block.number('quick-start', 0),
    loss: loss(block),
    jitter: block.number('jitter'),
    reorderShare: reorder.number('share', 0),
    reorderBy: reorder.number('by', 0),
    duplicate: block.number('duplicate'),
    changes: [...inherited, ...changes(block, capacity, delay)].sort((a, b) => a.at - b.at),
  };
}

export function resolveLink(name: string, value: Value | undefined, report: Report, files: Files): LinkSettings {
  const link = new Block(value, LINK_KEYS, report);
  if (link.has('rtt') && link.has('delay'))
    report.error('contradiction', link.keySpan('rtt'), '`rtt` is twice `delay`: give only one of them.');
  const capacity = resolveCapacity(link, files);
  const forward = direction(link, capacity, link.number('rtt', 2 * link.number('delay')) / 2, undefined, []);
  const back = link.block('reverse');
  const unless = <T>(key: string, followed: T): T | undefined => (back.has(key) ? undefined : followed);
  const hasOwnCapacity = back.has('rate') || back.has('trace');
  const followed = forward.changes.map(({ at, span, rate, delay, queue, down }) => ({
    at,
    span,
    rate: hasOwnCapacity ? undefined : rate,
    delay: unless('delay', delay),
    queue: unless('queue', queue),
    loss: undefined,
    down,
  }));
  const backCapacity = hasOwnCapacity ? resolveCapacity(back, files) : capacity;
  const delay = unless('delay', forward.delay) ?? back.number('delay');
  return { name, forward, reverse: direction(back, backCapacity, delay, unless('queue', forward.queue), followed) };
}
