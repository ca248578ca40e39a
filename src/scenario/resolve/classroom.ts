import { MOST_ROUNDS } from '../keys/classroom';
import type { ClassroomLoss, RoundsScenario, TimerScenario } from '../model';
import { algorithmName } from '../path';
import { amountOf } from '../check/value';
import type { Block } from './block';

type Common = Pick<RoundsScenario, 'seed' | 'limits' | 'flows' | 'links'>;

/** A setting that changes nothing would pass for one that was obeyed. */
function refuse(block: Block, name: string, model: string, setting: string): void {
  const message = `\`model: ${model}\` does not read \`${setting}\`. Remove it, or use \`model: packets\`.`;
  block.report.error('contradiction', block.span(name), message);
}

function refuseUnread(top: Block, model: string, read: string[]): void {
  const tcp = top.block('tcp');
  for (const name of tcp.entries.keys()) if (!read.includes(name)) refuse(tcp, name, model, `tcp.${name}`);
}

function losses(top: Block, mss: number): ClassroomLoss[] {
  const rounds = new Set<number>();
  return top.items('losses').map((value) => {
    const item = top.block('losses', value);
    const round = item.amount('round')?.value;
    if (item.has('round') === item.has('cwnd') && !item.isBroken) {
      top.report.error(
        item.has('round') ? 'contradiction' : 'missing-key',
        item.span(),
        'A loss needs either `round` or `cwnd`.',
      );
    }
    if (round !== undefined && rounds.has(round))
      top.report.error('contradiction', item.span('round'), `Round ${round} has a loss already. Keep one of the two.`);
    if (round !== undefined) rounds.add(round);
    return {
      round,
      cwnd: item.has('cwnd') ? item.bytes('cwnd', mss) : undefined,
      by: item.word('by')!,
      span: value.node.span,
    };
  });
}

function capacity(top: Block, conventions: Block, mss: number): RoundsScenario['capacity'] {
  const amount = top.amount('capacity');
  if (amount === undefined) return undefined;
  return {
    size: amount.unit === 'rate' ? (amount.value * top.number('rtt')) / 8 : top.bytes('capacity', mss),
    fits: conventions.word('at-capacity') === 'fits',
    by: conventions.word('capacity-loss')!,
    span: top.span('capacity'),
  };
}

function columns(top: Block, send: number): RoundsScenario['columns'] {
  const written = top.items('columns').map(({ data }) => data);
  return (['bytes', 'time'] as const).filter((name) => (top.has('columns') ? written.includes(name) : send < Infinity));
}

export function resolveRounds(top: Block, common: Common): RoundsScenario {
  const { algorithm, mss, slowStart } = common.flows[0].tcp;
  refuseUnread(top, 'rounds', [
    'profile',
    'algorithm',
    'mss',
    'initial-window',
    'ssthresh',
    'receive-window',
    'slow-start',
  ]);
  if (top.block('tcp').has('slow-start') && slowStart !== 'standard' && slowStart !== 'off')
    refuse(top.block('tcp'), 'slow-start', 'rounds', `tcp.slow-start: ${slowStart}`);
  const conventions = top.block('conventions');
  if (!['tahoe', 'reno', 'aimd', 'cubic'].includes(algorithm.type)) {
    const message = `\`model: rounds\` knows \`tahoe\`, \`reno\`, \`aimd\` and \`cubic\`. For \`${algorithmName({ algorithm })}\`, use \`model: packets\`.`;
    top.report.error('contradiction', top.block('tcp').span('algorithm', 'profile'), message);
  }
  const send = top.bytes('send', mss);
  return {
    model: 'rounds',
    ...common,
    rounds: send < Infinity && !top.has('rounds') ? MOST_ROUNDS : top.number('rounds'),
    rtt: top.number('rtt'),
    send,
    losses: losses(top, mss),
    capacity: capacity(top, conventions, mss),
    columns: columns(top, send),
    clamp: conventions.flag('clamp'),
    plusThree: conventions.word('after-dupacks') === 'ssthresh+3',
    restartAtInitialWindow: conventions.word('after-timeout') === 'initial-window',
    // The K that an exercise gives assumes a cut to exactly β × W_max.
    halve: algorithm.type === 'cubic' && !conventions.has('halve') ? 'exact' : conventions.word('halve')!,
  };
}

export function resolveTimerModel(top: Block, common: Common): TimerScenario {
  refuseUnread(top, 'timer', ['profile', 'timer']);
  // These choose which segments are timed, and here the samples are given.
  const timer = top.block('tcp').block('timer');
  for (const name of ['karn', 'samples']) if (timer.has(name)) refuse(timer, name, 'timer', `tcp.timer.${name}`);
  if (!top.mentions('samples'))
    top.report.error(
      'missing-key',
      top.span('model'),
      '`model: timer` needs `samples`, such as `samples: [260 ms, 220 ms, timeout]`.',
    );
  return { model: 'timer', ...common, samples: top.items('samples').map((item) => amountOf(item)?.value ?? 'timeout') };
}
