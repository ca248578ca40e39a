import { formatNumber, formatTime } from '../../units/format';
import type { DropOrder, FlowSettings, NumberRange, SendStep, TcpSettings } from '../model';
import { listOf, quote } from '../syntax/spelling';
import type { Block } from './block';
import { resolveName } from './names';

/** The one of `kinds` that an item has. Reports an item with none, with several, or with a key of another kind. */
function kindOf(item: Block, kinds: Record<string, string[]>): string | undefined {
  const [kind] = Object.keys(kinds).filter((name) => item.has(name));
  if (item.isBroken) return undefined;
  if (kind === undefined)
    return item.report.error('missing-key', item.span(), `This needs one of ${listOf(Object.keys(kinds))}.`);
  const stray = [...item.entries.keys()].find((name) => name !== kind && !kinds[kind].includes(name));
  if (stray === undefined) return kind;
  return item.report.error(
    'contradiction',
    item.keySpan(stray),
    `${quote(stray)} does not go with ${quote(kind)}. Remove it, or give it an item of its own.`,
  );
}

function step(item: Block, mss: number): SendStep[] {
  const kind = kindOf(item, { write: ['every', 'times'], wait: [], request: [] });
  if (kind === 'wait') return [{ kind, time: item.number('wait') }];
  if (kind === 'request') return item.flag('request') ? [{ kind }] : [];
  if (kind !== 'write') return [];
  const every = item.word<'acked'>('every') ?? item.number('every', 0);
  const times = item.number('times', item.has('every') ? Infinity : 1);
  if (every === 0 && times === Infinity) {
    item.report.error(
      'contradiction',
      item.span('every'),
      'A write every 0 s without end would stop the clock. Add `times`, or use `send: forever`.',
    );
  }
  return [{ kind, size: item.bytes('write', mss), every, times, span: item.span() }];
}

function steps(flow: Block, mss: number): SendStep[] {
  if (Array.isArray(flow.get('send')?.data))
    return flow.items('send').flatMap((item) => step(flow.block('send', item), mss));
  return [{ kind: 'write', size: flow.bytes('send', mss), every: 0, times: 1, span: flow.span('send') }];
}

function dropOrders(flow: Block): DropOrder[] {
  return flow.items('drop').flatMap((value): DropOrder[] => {
    const { span } = value.node;
    if (!(value.data instanceof Map)) return [{ kind: 'segments', ...(value.data as NumberRange), times: 1, span }];
    const item = flow.block('drop', value);
    const kind = kindOf(item, { segment: ['times'], every: [], round: [] });
    if (kind === 'every') return [{ kind, every: item.number('every'), span }];
    if (kind === 'round') return [{ kind, round: item.number('round'), span }];
    return kind
      ? [{ kind: 'segments', ...(item.get('segment')!.data as NumberRange), times: item.number('times'), span }]
      : [];
  });
}

function path(flow: Block, linkNames: string[]): number[] {
  if (!flow.has('path')) return linkNames.map((_, index) => index);
  const written = flow.get('path')!.node;
  if (flow.items('path').length === 0 && (written.kind !== 'list' || written.items.length === 0)) {
    flow.report.error(
      'out-of-range',
      flow.span('path'),
      'A path needs at least one link. Leave `path` out to use them all.',
    );
  }
  const links = flow
    .items('path')
    .map(({ data, node }) => resolveName(data as string, node.span, linkNames, 'link', flow.report));
  return links.length === 0 ? [0] : links.map((name) => Math.max(0, linkNames.indexOf(name ?? '')));
}

function udp(flow: Block): Pick<FlowSettings, 'udp' | 'pulse'> {
  if (!(flow.get('udp')?.data instanceof Map)) return { udp: flow.number('udp', 0) };
  const pulse = flow.block('udp');
  return { udp: pulse.number('rate', 1), pulse: { on: pulse.number('on', 1), off: pulse.number('off', 0) } };
}

function checkUdp(flow: Block): void {
  for (const name of ['send', 'drop-acks'].filter((key) => flow.has(key))) {
    flow.report.error(
      'contradiction',
      flow.keySpan(name),
      `A \`udp\` flow has no ${quote(name)}: it sends at its rate from \`start\` to \`stop\`.`,
    );
  }
}

/** A flow as written, once for each of its copies. */
export function resolveFlow(name: string, flow: Block, tcp: TcpSettings, linkNames: string[]): FlowSettings[] {
  const { report } = flow;
  const access = flow.block('access');
  const sendSteps = steps(flow, tcp.mss);
  const first: FlowSettings = {
    name,
    group: name,
    span: flow.value?.key,
    path: path(flow, linkNames),
    reverse: flow.flag('reverse'),
    access: flow.has('access') ? { rate: access.number('rate'), delay: access.number('delay') } : undefined,
    start: flow.number('start'),
    stop: flow.number('stop', Infinity),
    steps: sendSteps,
    total: sendSteps.reduce((sum, each) => sum + (each.kind === 'write' ? each.size * each.times : 0), 0),
    ...udp(flow),
    drop: dropOrders(flow),
    dropAcks: flow.items('drop-acks').map(({ data, node }) => ({ ...(data as NumberRange), span: node.span })),
    hold: flow
      .items('hold')
      .map((item) => flow.block('hold', item))
      .map((item) => ({ segment: item.number('segment'), by: item.number('by'), span: item.value!.node.span })),
    tcp,
  };
  if (flow.has('udp')) checkUdp(flow);
  const [count, stagger] = [flow.number('count'), flow.number('stagger')];
  const lastStart = first.start + (count - 1) * stagger;
  if (lastStart >= first.stop) {
    const which = count > 1 ? `copy ${formatNumber(count)} of the flow` : 'the flow';
    report.error(
      'contradiction',
      flow.span('stop'),
      `\`stop\` must come after ${which} starts, at ${formatTime(lastStart)}.`,
    );
  }
  if (count === 1) return [first];
  return Array.from({ length: count }, (_, copy) => ({
    ...first,
    name: `${name}${copy + 1}`,
    start: first.start + copy * stagger,
  }));
}
