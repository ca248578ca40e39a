// The verdict on exercises, which have a table of answers and no network.
import { workRounds } from '../../engine/classroom/rounds';
import type { RoundsScenario, TimerScenario } from '../../scenario/model';
import { formatNumber, formatTime, plural } from '../../units/format';
import { answerOf, workSamples } from '../results/classroom-table';
import { highest, listOf } from './entrant';

interface Exercise<Model> {
  name: string;
  scenario: Model;
}

/** With a size to send, the question is who is done first. */
function transferVerdict(exercises: Exercise<RoundsScenario>[]): string[] {
  const runs = exercises.map(({ name, scenario }) => {
    const rounds = workRounds(scenario);
    const finish = rounds.at(-1)!.totalBytes === scenario.send ? rounds.length * scenario.rtt : Infinity;
    return { name, finish, result: answerOf(scenario, rounds) };
  });
  const sorted = runs.toSorted((a, b) => a.finish - b.finish || 0);
  return [...new Set(sorted.map(({ result }) => result))].map((result) => {
    const names = sorted.filter((run) => run.result === result).map(({ name }) => name);
    return `${listOf(names)} ${names.length > 1 ? 'send' : 'sends'} ${result}.`;
  });
}

export function roundsVerdict(exercises: Exercise<RoundsScenario>[]): string[] {
  if (exercises.every(({ scenario }) => scenario.send < Infinity)) return transferVerdict(exercises);
  const runs = exercises.map(({ name, scenario }) => {
    const rounds = workRounds(scenario);
    const { total, cwnd } = rounds.at(-1)!;
    const result = `${plural(total, 'segment')} in ${plural(rounds.length, 'round')}, the last with cwnd = ${formatNumber(cwnd)}`;
    return { name, rounds, total, result };
  });
  const best = highest(runs, ({ total }) => total);
  const leaders = runs.filter(({ result }) => result === best.result);
  const others = runs.filter((run) => !leaders.includes(run));
  const sends = `${leaders.length > 1 ? 'send' : 'sends'} the ${others.length > 0 ? 'most' : 'same'}`;
  return [
    `${listOf(leaders.map(({ name }) => name))} ${sends}: ${best.result}.`,
    ...others.map(({ name, rounds, total, result }) => {
      const parted = rounds.findIndex(({ cwnd }, at) => at < best.rounds.length && cwnd !== best.rounds[at].cwnd);
      const gap = total < best.total ? `${formatNumber(best.total - total)} fewer than` : 'as many as';
      const where =
        parted < 0
          ? ''
          : `; they part in round ${parted + 1} (cwnd = ${formatNumber(rounds[parted].cwnd)} against ${formatNumber(best.rounds[parted].cwnd)})`;
      return `${name} sends ${gap} ${best.name}: ${result}${where}.`;
    }),
  ];
}

/** A timer should be short, but not so short that a sample outlasts it. */
export function timerVerdict(exercises: Exercise<TimerScenario>[]): string[] {
  const runs = exercises.map(({ name, scenario }) => {
    const steps = workSamples(scenario);
    const early = steps.filter(({ sample }, at) => typeof sample === 'number' && sample > steps[at - 1].rto).length;
    const { rto } = steps.at(-1)!;
    const fired = early > 0 ? `, and would have fired before ${plural(early, 'sample')} came` : '';
    return { name, rto, result: `${formatTime(rto, 4)}${fired}` };
  });
  const best = highest(runs, ({ rto }) => -rto);
  const leaders = runs.filter(({ result }) => result === best.result);
  const others = runs.filter((run) => !leaders.includes(run));
  const ends = `${leaders.length > 1 ? 'end' : 'ends'} with the ${others.length > 0 ? 'shortest' : 'same'} RTO`;
  return [
    `${listOf(leaders.map(({ name }) => name))} ${ends}, ${best.result}.`,
    ...others.map(({ name, result }) => `${name} ends with an RTO of ${result}.`),
  ];
}
