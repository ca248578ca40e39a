// Who did better, by how much and why, in words made from the runs.
import { plural } from '../../units/format';
import { classroomTable } from '../results/classroom-table';
import { roundsVerdict, timerVerdict } from './classroom-verdict';
import { highest, listOf, tcpMetric, type Entrant } from './entrant';
import { measureFor, noneFinishes, ratesTie, type Measure } from './measures';
import { corruption, finePoints, thrift, type Clause } from './reasons';

const MOST_REASONS = 2;

const distinct = (clauses: Clause[]): Clause[] =>
  clauses.filter(({ topic }, at) => clauses.findIndex((other) => other.topic === topic) === at);

/** Clauses with one subject. Those that speak for it come last. */
function joined(clauses: Clause[]): string {
  const [bad, good] = [false, true].map((wanted) =>
    clauses.filter(({ isBetter = false }) => isBetter === wanted).map(({ text }) => text),
  );
  return [bad, good]
    .filter(({ length }) => length > 0)
    .map(listOf)
    .join(', but ');
}

/** What follows the name of a run that did worse. */
function behind(measure: Measure, run: Entrant, leader: Entrant): string {
  const { text, parts, clauses } = measure.gap(run, leader);
  const reasons = distinct(clauses ?? []).slice(0, parts ? MOST_REASONS - 1 : MOST_REASONS);
  const trades = [...corruption(run, leader), ...measure.trade(run, leader), ...thrift(run, leader)];
  const isBare = clauses && !parts && reasons.length + trades.length === 0;
  const all = distinct([...reasons, ...trades, ...(isBare ? finePoints(run, leader).slice(0, 1) : [])]);
  const rest =
    all.length > 0 ? `${all.every(({ isBetter }) => isBetter) ? 'but ' : parts ? 'and ' : ''}it ${joined(all)}` : '';
  const tail = [parts, rest].filter(Boolean).join(', ');
  return `${text}${tail && `${tail.startsWith('but') ? ',' : ';'} ${tail}`}.`;
}

/** Nothing, if there is nothing to tell the two apart. */
function level(measure: Measure, run: Entrant, leader: Entrant): string[] {
  const all = distinct([
    ...corruption(run, leader),
    ...measure.trade(run, leader),
    ...finePoints(run, leader).slice(0, 1),
  ]);
  return all.length > 0 ? [`Beside ${leader.name}, ${run.name} ${joined(all.slice(0, MOST_REASONS))}.`] : [];
}

/** Of runs that tie, the one that the others are held against: that with the least harm, the most data, the least waste. */
const byMerit = (a: Entrant, b: Entrant): number =>
  tcpMetric(a, 'corrupted') - tcpMetric(b, 'corrupted') ||
  (ratesTie(a, b)
    ? tcpMetric(a, 'retransmits') - tcpMetric(b, 'retransmits')
    : b.metrics.throughput - a.metrics.throughput);

function packetVerdict(runs: Entrant[]): string[] {
  const measure = measureFor(runs);
  const best = highest(runs, measure.score);
  const ranked = runs.toSorted((a, b) => measure.score(b) - measure.score(a) || 0);
  const leaders = ranked.filter((run) => measure.ties(run, best)).sort(byMerit);
  const others = ranked.filter((run) => !leaders.includes(run));
  const [leader] = leaders;
  const lead = `${listOf(leaders.map(({ name }) => name))} ${measure.lead(leaders, others.at(-1))}.`;
  const gaps = others.map((run) => behind(measure, run, leader));
  return [
    noneFinishes(runs) ? `No run finishes; ${lead}` : lead,
    ...leaders.slice(1).flatMap((run) => level(measure, run, leader)),
    ...others.map(({ name }, at) => {
      const first = gaps.indexOf(gaps[at]);
      return `${name} ${first < at ? `fares as ${others[first].name} does.` : gaps[at]}`;
    }),
  ];
}

function rank(runs: Entrant[]): string[] {
  const rounds = runs.flatMap(({ name, scenario }) => (scenario.model === 'rounds' ? [{ name, scenario }] : []));
  const timers = runs.flatMap(({ name, scenario }) => (scenario.model === 'timer' ? [{ name, scenario }] : []));
  if (rounds.length === runs.length) return roundsVerdict(rounds);
  if (timers.length === runs.length) return timerVerdict(timers);
  if (rounds.length + timers.length === 0) return packetVerdict(runs);
  return [
    `The runs cannot be ranked, since their models differ: ${listOf([...new Set(runs.map(({ scenario }) => scenario.model))])}.`,
  ];
}

const capital = (text: string): string => text[0].toUpperCase() + text.slice(1);

/** Each run against its own ghost, not against the other runs. */
function editVerdict(pairs: Entrant[][]): string[] {
  if (pairs.length === 1) {
    const [now, before] = pairs[0];
    return rank([
      { ...now, name: 'the edited run' },
      { ...before, name: 'the earlier run' },
    ]).map(capital);
  }
  const resultOf = ({ scenario, metrics, accounts }: Entrant): string =>
    JSON.stringify([metrics, accounts, classroomTable(scenario)]);
  const changed = pairs.filter(([now, before]) => resultOf(now) !== resultOf(before));
  if (changed.length === 0) return ['The edit changes no result.', ...rank(pairs.map(([now]) => now))];
  // The last sentence on two packet-level runs names both, and gives the gap.
  const told = changed.flatMap((pair) => rank(pair).slice(pair[0].scenario.model === 'packets' ? -1 : 0));
  if (changed.length === pairs.length) return [`The edit changes each of the ${plural(pairs.length, 'run')}.`, ...told];
  return [`The edit changes only ${listOf(changed.map(([{ name }]) => name))}.`, ...told];
}

/** The lead, and about one sentence for each other run. Nothing for fewer than two runs. */
export function verdictOf(runs: Entrant[]): string[] {
  const pairs = runs.flatMap((run) =>
    run.ghostOf !== undefined && run.ghostOf >= 0 ? [[runs[run.ghostOf], run]] : [],
  );
  if (pairs.length > 0) return editVerdict(pairs);
  return runs.length > 1 ? rank(runs) : [];
}
