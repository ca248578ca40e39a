import { workRounds, type Round } from '../../engine/classroom/rounds';
import { TimerSimulation } from '../../engine/classroom/timer-simulation';
import type { RoundsScenario, Scenario, TimerScenario } from '../../scenario/model';
import { formatSize, formatTime, plural } from '../../units/format';

/** An exercise's table. A cell is null where there is no value: no loss, no threshold, no estimate yet. */
export interface ClassroomTable {
  columns: string[];
  rows: (string | number | null)[][];
  /** For an exercise with a size to send: how long that takes. */
  summary?: string;
}

const finite = (value: number): number | null => (Number.isFinite(value) ? Number(value.toPrecision(12)) : null);

const ms = (seconds: number): number | null => finite(seconds * 1000);

type Columns = Record<string, (round: Round) => string | number | null>;

const SEGMENT_COLUMNS: Columns = {
  round: ({ number }) => number,
  cwnd: ({ cwnd }) => finite(cwnd),
  ssthresh: ({ ssthresh }) => finite(ssthresh),
  state: ({ slowStart }) => (slowStart ? 'slow start' : 'avoidance'),
  sent: ({ sent }) => sent,
  total: ({ total }) => total,
  loss: ({ loss }) => loss,
  'cwnd after': ({ cwndAfter }) => finite(cwndAfter),
};

const byteColumns = (mss: number): Columns => ({
  'cwnd (B)': ({ cwnd }) => Math.round(cwnd * mss),
  'sent (B)': ({ sent, total, totalBytes }) => totalBytes - (total - sent) * mss,
  'total (B)': ({ totalBytes }) => totalBytes,
});

const timeColumns = (rtt: number): Columns => ({
  'start (ms)': ({ number }) => ms((number - 1) * rtt),
  'end (ms)': ({ number }) => ms(number * rtt),
});

/** How long the size to `send` takes. */
export function answerOf({ send, rtt }: RoundsScenario, rounds: Round[]): string {
  const { totalBytes } = rounds.at(-1)!;
  const length = `${plural(rounds.length, 'round')} (${formatTime(rounds.length * rtt)})`;
  return totalBytes === send
    ? `${formatSize(send, 7)} in ${length}`
    : `only ${formatSize(totalBytes, 7)} of ${formatSize(send, 7)} in ${length}`;
}

function roundsTable(scenario: RoundsScenario): ClassroomTable {
  const rounds = workRounds(scenario);
  const columns: Columns = {
    ...SEGMENT_COLUMNS,
    ...(scenario.columns.includes('bytes') && byteColumns(scenario.flows[0].tcp.mss)),
    ...(scenario.columns.includes('time') && timeColumns(scenario.rtt)),
  };
  const cells = Object.values(columns);
  return {
    columns: Object.keys(columns),
    rows: rounds.map((round) => cells.map((cell) => cell(round))),
    ...(scenario.send < Infinity && { summary: `It sends ${answerOf(scenario, rounds)}.` }),
  };
}

interface TimerStep {
  sample: TimerScenario['samples'][number] | null;
  srtt: number;
  rttvar: number;
  rto: number;
}

/** The starting state, which has no sample, and then the state after each sample. */
export function workSamples(scenario: TimerScenario): TimerStep[] {
  const simulation = new TimerSimulation(scenario, null);
  return [null, ...scenario.samples].map((sample) => {
    if (sample !== null) simulation.advance(1);
    const { srtt, rttvar, rto } = simulation.vitals;
    return { sample, srtt, rttvar, rto };
  });
}

function timerTable(scenario: TimerScenario): ClassroomTable {
  return {
    columns: ['step', 'sample (ms)', 'SRTT (ms)', 'RTTVAR (ms)', 'RTO (ms)'],
    rows: workSamples(scenario)
      .slice(1)
      .map(({ sample, srtt, rttvar, rto }, index) => [
        index + 1,
        typeof sample === 'number' ? ms(sample) : sample,
        ms(srtt),
        ms(rttvar),
        ms(rto),
      ]),
  };
}

/** The table of a classroom model, with windows in segments; null for a packet-level scenario. */
export function classroomTable(scenario: Scenario): ClassroomTable | null {
  if (scenario.model === 'rounds') return roundsTable(scenario);
  return scenario.model === 'timer' ? timerTable(scenario) : null;
}
