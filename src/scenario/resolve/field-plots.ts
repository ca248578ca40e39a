// The plots of the fields of an algorithm's class, which are named `this.NAME`.
import { replaceWith, type Report } from '../diagnostic';
import type { FieldPlot } from '../keys/top';
import type { FlowSettings, Scenario } from '../model';
import { listOf, nearest, quote } from '../syntax/spelling';
import { entriesOf, itemsOf, type Value } from '../check/value';

export const isFieldPlot = (name: string): name is FieldPlot => name.startsWith('this.');

export const fieldPlotsOf = ({ tcp, udp }: FlowSettings): FieldPlot[] =>
  udp > 0 ? [] : (tcp.algorithm.written?.fields.map((field): FieldPlot => `this.${field}`) ?? []);

export const fieldPlotsIn = (scenarios: Scenario[]): FieldPlot[] => [
  ...new Set(scenarios.flatMap(({ flows }) => flows.flatMap(fieldPlotsOf))),
];

/** Why a name is none of the fields that there are, and the one that it may be a slip for. */
export function noSuchField(name: string, known: FieldPlot[]): { message: string; guess?: string } {
  const problem = `No algorithm here has the field ${quote(name)}.`;
  if (known.length === 0)
    return { message: `${problem} Only an algorithm that is written as a class has fields, and none here has any.` };
  return { message: `${problem} There is ${listOf(known, 'and')}.`, guess: nearest(name, known) };
}

/** A field in `plots` must be one of some run's. */
export function checkFieldPlots(root: Value, scenarios: Scenario[], report: Report): void {
  for (const { data, node } of itemsOf(entriesOf(root).get('plots'))) {
    if (typeof data !== 'string' || !isFieldPlot(data)) continue;
    const known = fieldPlotsIn(scenarios);
    if (known.includes(data)) continue;
    const { message, guess } = noSuchField(data, known);
    report.error('unknown-value', node.span, message, guess ? replaceWith(node.span, guess) : undefined);
  }
}
