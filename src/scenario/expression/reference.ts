// Works out what `[variant.][flow or link.]metric` refers to.
import type { Scenario } from '../model';
import { findName, listOf, nameFinder, nearest, quote } from '../syntax/spelling';
import type { Dimension } from './measure';
import { ExpressionError, type Name, type NamePart } from './syntax';
import { FLOW_METRICS, LINK_METRICS, RUN_METRICS, VARIABLES, type Term } from './vocabulary';

export interface Reference {
  variant: string;
  /** The name itself says which variant. */
  qualified: boolean;
  kind: 'flow' | 'link' | 'run' | 'variable';
  term: string;
  dimension: Dimension;
  /** The flows to total, or the one link or flow to read. */
  owners: number[];
  mss: number;
}

const TERMS: Record<Reference['kind'], Record<string, Term>> = {
  flow: FLOW_METRICS,
  link: LINK_METRICS,
  run: RUN_METRICS,
  variable: VARIABLES,
};

/** A name as it must be written in an expression. */
export const writtenName = (name: string): string =>
  /^[\p{L}\p{M}\p{N}_]+(-[\p{L}\p{M}\p{N}_]+)*$/u.test(name) ? name : `"${name}"`;

export function unknownName({ text, span }: NamePart, what: string, names: string[]): ExpressionError {
  const guess = nearest(text, names);
  const subtraction =
    text.includes('-') && names.includes(text.split('-')[0]) ? ' To subtract, put spaces around the `-`.' : '';
  const advice = guess === undefined ? `Choose from ${listOf(new Set(names))}.` : `Did you mean ${quote(guess)}?`;
  return new ExpressionError(
    span,
    `${quote(text)} is not ${what}.${subtraction} ${advice}`,
    'undefined-name',
    guess && writtenName(guess),
  );
}

/** A file may have as many `expect` lines as names, so each set of names is indexed once. */
function indexedOnce<Owner extends object, Index>(make: (owner: Owner) => Index): (owner: Owner) => Index {
  const made = new WeakMap<Owner, Index>();
  return (owner) => made.get(owner) ?? made.set(owner, make(owner)).get(owner)!;
}

/** The places of the flows or links that a name means: that one, or else all of its group. */
export const placesIn = indexedOnce((items: { name: string; group?: string }[]) => {
  const places = new Map<string, number[]>();
  for (const [place, { name, group = name }] of items.entries())
    (places.get(group) ?? places.set(group, []).get(group)!).push(place);
  for (const [place, { name }] of items.entries()) places.set(name, [place]);
  const find = nameFinder(places.keys());
  return (wanted: string): number[] => places.get(find(wanted) ?? '') ?? [];
});

const variantIn = indexedOnce((scenarios: Map<string, Scenario>) => nameFinder(scenarios.keys()));
const flowsNamed = ({ text }: NamePart, { flows }: Scenario): number[] => placesIn(flows)(text);
const linksNamed = ({ text }: NamePart, { links }: Scenario): number[] => placesIn(links)(text);

function ownersOf(kind: Reference['kind'], owner: NamePart | undefined, scenario: Scenario): number[] {
  if (owner) return kind === 'run' ? [] : kind === 'link' ? linksNamed(owner, scenario) : flowsNamed(owner, scenario);
  if (kind === 'link') return scenario.links.map((_, index) => index);
  return scenario.flows.flatMap((flow, index) => (kind === 'variable' && flow.udp > 0 ? [] : [index]));
}

/** `scenarios` has every variant; `subject` is the one that a name without a variant means. */
export function resolveReference({ parts, span }: Name, scenarios: Map<string, Scenario>, subject: string): Reference {
  if (parts.length > 3)
    throw new ExpressionError(
      span,
      'A name has at most three parts: `variant.flow.metric`. Put a name that holds a dot in quotes.',
    );
  const own = scenarios.get(subject)!;
  const last = parts.at(-1)!;
  const isOwner = parts.length === 2 && flowsNamed(parts[0], own).length + linksNamed(parts[0], own).length > 0;
  // Where a flow and a variant share a name, the one spelled exactly so is meant; the flow if both are.
  const prefersOwner =
    isOwner &&
    (!scenarios.has(parts[0].text) || [...own.flows, ...own.links].some(({ name }) => name === parts[0].text));
  const named = parts.length === 1 || prefersOwner ? undefined : variantIn(scenarios)(parts[0].text);
  const scenario = scenarios.get(named ?? subject)!;
  const owner = parts.length > (named === undefined ? 1 : 2) ? parts.at(-2) : undefined;
  if (parts.length === 3 && named === undefined) throw unknownName(parts[0], 'a variant', [...scenarios.keys()]);
  if (owner && flowsNamed(owner, scenario).length + linksNamed(owner, scenario).length === 0) {
    const names = [...scenario.flows, ...scenario.links].map(({ name }) => name);
    throw named === undefined
      ? unknownName(owner, 'a variant, a flow or a link', [...scenarios.keys(), ...names])
      : unknownName(owner, 'a flow or a link', names);
  }
  const kinds = (Object.keys(TERMS) as Reference['kind'][]).filter(
    (kind) => ownersOf(kind, owner, scenario).length > 0,
  );
  for (const kind of kinds) {
    const term = findName(last.text, Object.keys(TERMS[kind]));
    if (term === undefined) continue;
    const owners = ownersOf(kind, owner, scenario);
    if ((kind === 'link' || kind === 'variable') && owners.length > 1) {
      const example = `${writtenName((kind === 'link' ? scenario.links : scenario.flows)[owners[0]].name)}.${term}`;
      throw new ExpressionError(
        span,
        `There are several ${kind === 'link' ? 'links' : 'flows'}. Say which, as in ${quote(example)}.`,
        'ambiguous',
      );
    }
    const { mss } = scenario.flows[kind === 'link' ? 0 : owners[0]].tcp;
    return {
      variant: named ?? subject,
      qualified: named !== undefined,
      kind,
      term,
      dimension: TERMS[kind][term].dimension,
      owners,
      mss,
    };
  }
  throw unknownName(
    last,
    owner ? `a metric of ${quote(owner.text)}` : 'a metric',
    kinds.flatMap((kind) => Object.keys(TERMS[kind])),
  );
}
