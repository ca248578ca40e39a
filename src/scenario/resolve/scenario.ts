import { formatNumber } from '../../units/format';
import { NOWHERE, type Report } from '../diagnostic';
import type { Files } from '../files/files';
import { ROUNDS_KEYS, TIMER_MODEL_KEYS } from '../keys/classroom';
import { FLOW_KEYS } from '../keys/flows';
import { DEFAULT_NAMES, TOP_KEYS } from '../keys/top';
import { MOST_FLOWS } from '../limits';
import type { FlowSettings, Scenario } from '../model';
import { packetSize } from '../path';
import { quote } from '../syntax/spelling';
import { entriesOf, merge, type Value } from '../check/value';
import { Block } from './block';
import { resolveRounds, resolveTimerModel } from './classroom';
import { resolveFlow } from './flows';
import { resolveLink } from './links';
import { resolveMeasure } from './measure';
import { resolveTcp } from './tcp';

const DEFAULT_DURATION = 30;

/** The top-level keys that only one model reads. */
const MODEL_KEYS: Record<Scenario['model'], string[]> = {
  packets: ['links', 'flows', 'duration', 'measure'],
  rounds: Object.keys(ROUNDS_KEYS),
  timer: Object.keys(TIMER_MODEL_KEYS),
};

/** Where a packet-level scenario has what an exercise writes at the top. */
const PACKET_PLACES: Record<string, string> = {
  rtt: ' For a link, write it as `links.NAME.rtt`.',
  capacity: ' For a link, write it as `links.NAME.rate`.',
  send: ' For a flow, write it as `flows.NAME.send`.',
};

/** The links or flows of a run, or the default one. */
export function namedIn(run: Value, noun: 'link' | 'flow'): Map<string, Value | undefined> {
  const named = entriesOf(entriesOf(run).get(`${noun}s`));
  return named.size > 0 ? named : new Map([[DEFAULT_NAMES[noun], undefined]]);
}

/** The `tcp` settings written for a flow, over those for all. */
export function writtenTcp(run: Value, flow: Value | undefined): Value | undefined {
  const [shared, own] = [run, flow].map((value) => entriesOf(value).get('tcp'));
  return own ? merge(shared, own) : shared;
}

function checkModelKeys(top: Block, model: Scenario['model']): void {
  for (const [owner, names] of Object.entries(MODEL_KEYS)) {
    for (const name of owner === model ? [] : names.filter((key) => top.has(key))) {
      const hint = (model === 'packets' && PACKET_PLACES[name]) || '';
      top.report.error(
        'contradiction',
        top.keySpan(name),
        `${quote(name)} is for \`model: ${owner}\`, and this is \`model: ${model}\`. Remove it, or change the \`model\`.${hint}`,
      );
    }
  }
}

function resolveFlows(run: Value, top: Block, linkNames: string[], files: Files): FlowSettings[] {
  const { report } = top;
  const limit = top.block('limits').number('flows');
  const shared = resolveTcp(writtenTcp(run, undefined), report, files);
  const flows = new Map<string, FlowSettings>();
  for (const [name, value] of namedIn(run, 'flow')) {
    const block = new Block(value, FLOW_KEYS, report);
    const wanted = flows.size + block.number('count');
    if (wanted > limit) {
      const remedy =
        wanted <= MOST_FLOWS
          ? `, or raise the limit with \`limits: { flows: ${wanted} }\``
          : `: \`limits.flows\` can be raised to ${formatNumber(MOST_FLOWS)} at most`;
      report.error(
        'limit',
        block.span('count'),
        `This makes ${formatNumber(wanted)} flows, more than the limit of ${formatNumber(limit)}. Lower \`count\`${remedy}.`,
      );
      break;
    }
    const tcp = block.has('tcp') ? resolveTcp(writtenTcp(run, value), report, files) : shared;
    for (const flow of resolveFlow(name, block, tcp, linkNames)) {
      if (flows.has(flow.name))
        report.error(
          'duplicate-key',
          block.span(),
          `Two flows are named ${quote(flow.name)}, since \`count\` numbers its copies. Rename one.`,
        );
      flows.set(flow.name, flow);
    }
    if (
      tcp.algorithm.type === 'none' &&
      Math.min(tcp.receiveWindow, tcp.sendBuffer) === Infinity &&
      block.word('send') === 'forever' &&
      !block.has('udp') &&
      !block.isBroken
    ) {
      const span = new Block(writtenTcp(run, value), {}, report).span('algorithm');
      report.error(
        'contradiction',
        span,
        'With `algorithm: none` only the receiver holds the sender back, so a flow that sends `forever` needs a `receive-window`.',
      );
    }
  }
  return flows.size > 0
    ? [...flows.values()]
    : resolveFlow(DEFAULT_NAMES.flow, new Block(undefined, FLOW_KEYS, report), shared, linkNames);
}

/** What UDP will send is known beforehand. The engine would be slow to notice, as a dropped packet takes few steps. */
function checkUdpPackets(flows: FlowSettings[], duration: number, limit: number, report: Report): void {
  let packets = 0;
  for (const { udp, pulse, start, stop, tcp, span } of flows.filter((flow) => flow.udp > 0)) {
    const life = Math.max(0, Math.min(stop, duration) - start);
    const cycle = pulse ? pulse.on + pulse.off : 0;
    const sending = pulse ? Math.floor(life / cycle) * pulse.on + Math.min(life % cycle, pulse.on) : life;
    packets += Math.floor((udp * sending) / 8 / packetSize(tcp));
    if (packets <= limit) continue;
    const message = `This makes ${formatNumber(packets)} packets, more than the limit of ${formatNumber(limit)}. Lower \`udp\`, shorten the \`duration\`, or raise the limit with \`limits: { packets: ${packets * 2} }\`.`;
    return report.error('limit', span ?? NOWHERE, message);
  }
}

/** Fills in the defaults of one run, and reports the settings that do not go together. */
export function resolveScenario(run: Value, report: Report, files: Files = {}): Scenario {
  const top = new Block(run, TOP_KEYS, report);
  const model = top.word<Scenario['model']>('model')!;
  if (top.has('model') || !top.mentions('model')) checkModelKeys(top, model);
  const links = [...namedIn(run, 'link')].map(([name, value]) => resolveLink(name, value, report, files));
  const flows = resolveFlows(
    run,
    top,
    links.map((link) => link.name),
    files,
  );
  const limits = top.block('limits');
  const common = {
    seed: top.number('seed'),
    limits: { packets: limits.number('packets'), inFlight: limits.number('in-flight'), rows: limits.number('rows') },
    flows,
    links,
  };
  if (model === 'rounds') return resolveRounds(top, { ...common, links: [] });
  if (model === 'timer') return resolveTimerModel(top, { ...common, links: [] });
  const endless = flows.some((flow) => (flow.udp > 0 || flow.total === Infinity) && flow.stop === Infinity);
  const duration = top.number('duration', endless ? DEFAULT_DURATION : Infinity);
  checkUdpPackets(flows, duration, common.limits.packets, top.report);
  return { model, ...common, duration, measure: resolveMeasure(top, duration, flows) };
}
