// The Variables view, as a tree of plain data.
import { latestRowOf } from '../analysis/step/navigation';
import { VARIABLE_READERS } from '../analysis/expect/run-data';
import type { EngineState, SegmentRun } from '../analysis/step/state-at';
import { titleOf } from '../analysis/explain/title';
import { reading, type Reading } from '../engine/core/reading';
import { ROW_FIELDS } from '../engine/trace/row';
import { formatBytes, formatMoment, formatNumber, formatRate, formatTime, plural } from '../units/format';
import { STATUS_NAMES } from '../units/segment-status';
import type { Target } from './target';

export interface Variable {
  name: string;
  value: string;
  /** A window's exact size in bytes. */
  type?: string;
  evaluateName?: string;
  children?: () => Variable[];
}

export interface VariableScope {
  name: string;
  variables: () => Variable[];
}

const MOST_LISTED = 200;

/** The RFCs' names for these two are easily taken for each other, so each value says what it counts. */
const MEANINGS: Record<string, string> = { flight: ' unacknowledged', pipe: ' in flight' };

function showValue({ value, unit }: Reading, mss: number): string {
  if (typeof value === 'string') return value;
  // The engine keeps NaN in a variable that has no value yet.
  if (Number.isNaN(value)) return 'none';
  if (!Number.isFinite(value)) return formatNumber(value);
  if (unit === 'window') return plural(value / mss, 'segment');
  const formats = {
    bytes: formatBytes,
    time: formatTime,
    moment: formatMoment,
    rate: formatRate,
    count: formatNumber,
    field: (number: number): string =>
      formatNumber(Number.isInteger(number) ? number : Number(number.toPrecision(6)), 9),
    text: String,
  };
  return formats[unit](value);
}

/** `14 → 7 segments`: a unit that both share is written once. */
function showChange(before: string, after: string): string {
  if (before === after) return after;
  const [, number, unit] = /^([\d .−]+) (\D+)$/.exec(before) ?? [];
  const shared =
    unit !== undefined && after.replace(/(?<=segment)s$/, '').endsWith(` ${unit.replace(/(?<=segment)s$/, '')}`);
  return `${shared ? number : before} → ${after}`;
}

function changes(before: Reading[], after: Reading[], mss: number): Variable[] {
  return after.map((now) => {
    const old = before.find(({ name }) => name === now.name) ?? now;
    const exact = now.unit === 'window' && Number.isFinite(now.value) ? formatBytes(now.value as number) : undefined;
    return {
      name: now.name,
      value: showChange(showValue(old, mss), showValue(now, mss)) + (MEANINGS[now.name] ?? ''),
      type: exact,
      evaluateName: now.name,
    };
  });
}

const showRun = ({ first, last }: SegmentRun): string =>
  first === last ? `${first}` : last === Infinity ? `${first} on` : `${first}–${last}`;

function scoreboard({ segments }: EngineState): Variable[] {
  return Object.entries(STATUS_NAMES).flatMap(([status, name]) => {
    const runs = segments.filter((run) => run.status === status);
    const more = runs.length > MOST_LISTED ? `, and ${runs.length - MOST_LISTED} more runs` : '';
    const noun = runs.length === 1 && runs[0].first === runs[0].last ? 'segment' : 'segments';
    return runs.length === 0
      ? []
      : [{ name, value: `${noun} ${runs.slice(0, MOST_LISTED).map(showRun).join(', ')}${more}` }];
  });
}

function holes(state: EngineState): Variable {
  const ranges = state.holes.slice(0, MOST_LISTED).map(({ from, to }) => `${formatNumber(from)} to ${formatBytes(to)}`);
  const children = (): Variable[] => ranges.map((value, place) => ({ name: `${place + 1}`, value }));
  if (ranges.length <= 1) return { name: 'holes', value: ranges[0] ?? 'none' };
  return {
    name: 'holes',
    value: `${state.holes.length}: ${ranges.slice(0, 3).join(', ')}${ranges.length > 3 ? ', …' : ''}`,
    children,
  };
}

/** One flow at one row. What changed is measured from the flow's row before, so it is the same however one got here. */
export class FlowView {
  private readonly own: number;
  private readonly previous: number;
  private readonly mss: number;

  constructor(
    private readonly target: Target,
    private readonly row: number,
    private readonly flow: number,
  ) {
    this.own = latestRowOf(target.recording, flow, row);
    const previous = this.own === row ? latestRowOf(target.recording, flow, row - 1) : -1;
    this.previous = previous < 0 ? this.own : previous;
    this.mss = target.mssOf(flow);
  }

  /** An editor opens the first, so in the algorithm's file that is the class's. */
  scopes(isInFile: boolean): VariableScope[] {
    const { model, flows } = this.target.variant.scenario;
    const isTcp = model === 'packets' && flows[this.flow].udp === 0;
    const causes = this.own === this.row ? this.target.causesOf(this.row) : [];
    const why = causes.map(({ text }, place) => ({ name: `← ${place + 1}`, value: text }));
    const { written } = flows[this.flow].tcp.algorithm;
    const code = isTcp && !!written && { name: written.name, variables: () => this.code() };
    const scopes: (VariableScope | false)[] = [
      isInFile && code,
      (isTcp || model === 'rounds') && { name: 'Sender', variables: () => this.sender() },
      !isInFile && code,
      this.own >= 0 && { name: 'Event', variables: () => this.event() },
      why.length > 0 && { name: 'Why', variables: () => why },
      (isTcp || model === 'timer') && { name: 'Timer', variables: () => this.timer() },
      isTcp && { name: 'Scoreboard', variables: () => scoreboard(this.state()) },
      isTcp && {
        name: 'Receiver',
        variables: () => [...this.changed(({ receiver }) => receiver), holes(this.state())],
      },
      model === 'packets' && { name: 'Queues', variables: () => this.queues() },
    ];
    return scopes.filter((scope) => scope !== false);
  }

  private state(): EngineState {
    return this.target.stateAt(this.row, this.flow);
  }

  private stateBefore(): EngineState {
    return this.own === this.row ? this.target.stateAt(this.previous, this.flow) : this.state();
  }

  private changed(pick: (state: EngineState) => Reading[]): Variable[] {
    return changes(pick(this.stateBefore()), pick(this.state()), this.mss);
  }

  private fromRows(read: (row: number) => Reading[]): Variable[] {
    return this.own < 0 ? [] : changes(read(this.previous), read(this.own), this.mss);
  }

  private variable(row: number, name: keyof typeof VARIABLE_READERS, unit: Reading['unit']): Reading {
    return reading(name, VARIABLE_READERS[name](...this.target.recording.locate(row)), unit);
  }

  private sender(): Variable[] {
    const { recording } = this.target;
    const { pacing_rate: paced, phase } = this.own < 0 ? { pacing_rate: null, phase: null } : recording.row(this.own);
    const isPackets = recording.scenario.model === 'packets';
    const vitals = this.fromRows((row) => [
      ...(['cwnd', 'ssthresh'] as const).map((name) => this.variable(row, name, 'window')),
      reading('state', recording.row(row).state ?? 'none'),
      ...(phase ? [reading('phase', recording.row(row).phase ?? 'none')] : []),
      this.variable(row, 'flight', 'window'),
      ...(isPackets ? [reading('pipe', recording.row(row).pipe ?? 0, 'window')] : []),
      this.variable(row, 'rwnd', 'window'),
      ...(paced ? [this.variable(row, 'pacing_rate', 'rate')] : []),
      this.variable(row, 'round', 'count'),
    ]);
    return [...vitals, ...this.changed(({ sender }) => sender)];
  }

  private code(): Variable[] {
    const all = this.changed(({ code }) => code);
    const now = changes([], this.state().code, this.mss);
    const under = (owner: string, variables: Variable[]): Variable[] =>
      variables
        .filter(({ name }) => name.startsWith(`${owner}.`))
        .map((variable) => ({ ...variable, name: variable.name.slice(owner.length + 1) }));
    const cwnd = all.find(({ name }) => name === 'tcp.cwnd')!;
    return [
      ...under('this', all),
      { name: 'tcp', value: `cwnd: ${cwnd.value}`, children: () => under('tcp', all) },
      { name: 'ack', value: 'the latest', children: () => under('ack', now) },
    ];
  }

  private timer(): Variable[] {
    const vitals = this.fromRows((row) =>
      (['rto', 'srtt', 'rttvar', 'rtt'] as const).map((name) => this.variable(row, name, 'time')),
    );
    return [...vitals, ...this.changed(({ timer }) => timer)];
  }

  private event(): Variable[] {
    const row = this.target.recording.row(this.own, true);
    const fields = [
      reading('time', row.time, 'moment'),
      reading('event', row.event),
      reading('flow', row.flow),
      ...(row.segment === null ? [] : [reading('segment', row.segment, 'count')]),
      ...(['seq', 'length', 'ack'] as const).flatMap((name) =>
        row[name] === null ? [] : [reading(name, row[name], 'bytes')],
      ),
      ...(row.rule === null ? [] : [reading('rule', row.rule)]),
    ];
    const children = (): Variable[] => ROW_FIELDS.map((name) => ({ name, value: String(row[name]) }));
    return [
      ...changes([], fields, this.mss),
      { name: 'why', value: row.rule === null ? `${titleOf(this.target.recording, this.own)}.` : row.why! },
      { name: 'trace row', value: formatNumber(this.own + 1), children },
    ];
  }

  private queues(): Variable[] {
    const before = this.stateBefore().queues;
    return this.state().queues.map(({ name, packets, readings }, place) => ({
      name,
      value: showChange(plural(before[place].packets, 'packet'), plural(packets, 'packet')),
      children: () =>
        changes(before[place].readings, readings, this.mss).map((variable) => ({
          ...variable,
          evaluateName: undefined,
        })),
    }));
  }
}
