// A variant whose name promises what its settings do not give: `variants: { reno: , cubic: }` runs Reno twice.
import { suggest } from '../check/scalar';
import type { Doubt } from '../warnings/doubt';
import { writtenAs } from '../check/dotted';
import type { Variant } from '../file';
import { LINK_KEYS } from '../keys/links';
import { wordsOf } from '../keys/shape';
import { TCP_KEYS } from '../keys/tcp';
import type { FlowSettings } from '../model';
import { narrowestLeg } from '../path';
import { namedIn, writtenTcp } from '../resolve/scenario';
import { quote, squash } from '../syntax/spelling';
import { entriesOf, valueAt, type Value } from '../check/value';
import { editsFor, fixOf, inline, under, variantIn, type Written } from './edits';
import { tcpFlows } from './parts';

/** The keys whose words people name variants after. */
const CHOICES = (['algorithm', 'profile', 'recovery', 'slow-start', 'discipline'] as const).map((key) => ({
  key,
  words: wordsOf((key === 'discipline' ? LINK_KEYS : TCP_KEYS)[key].shape),
}));

/** Words that also describe a run which does not set them. */
const EVERYDAY = 'none off aimd textbook rfc2581 rfc5681 timeout standard abc drop-tail step'.split(' ');
const EVERYDAY_ALIASES = ['jacobson', 'fair'];

/** Of what a name can promise, all that `model: rounds` can give. */
const IN_ROUNDS = ['tahoe', 'reno'];

function namesake(name: string): { key: (typeof CHOICES)[number]['key']; word: string } | undefined {
  for (const { key, words } of EVERYDAY_ALIASES.includes(squash(name)) ? [] : CHOICES) {
    const word = suggest(name, words, true);
    if (word !== undefined) return EVERYDAY.includes(word) ? undefined : { key, word };
  }
  return undefined;
}

const tcpOf = ({ written }: Variant, flow: FlowSettings): Value | undefined =>
  writtenTcp(written, namedIn(written, 'flow').get(flow.group));

/** In any role: `sack` is a recovery too, and `decbit` a discipline. */
const uses = (run: Variant, flows: FlowSettings[], word: string): boolean =>
  flows.some((flow) => {
    const { algorithm, recovery, slowStart } = flow.tcp;
    return [algorithm.type, recovery, slowStart, valueAt(tcpOf(run, flow), ['profile'])?.data].includes(word);
  }) ||
  run.scenario.links.some(({ forward, reverse }) => [forward, reverse].some((way) => way.discipline.type === word));

/** An algorithm's name holds unless the variant chooses one itself. Other names are believed only of an empty variant. */
function speaksForItself(variant: Value, key: string): boolean {
  if (key !== 'algorithm')
    return [...entriesOf(variant).keys()].some((each) => !['title', 'description', 'expect'].includes(each));
  return /[{,] (algorithm|profile|recovery):/i.test(writtenAs(variant.node));
}

/** Where a setting must go to reach this flow. */
function pathFor(key: string, flow: FlowSettings, { scenario, written }: Variant): string[] {
  if (key !== 'discipline')
    return valueAt(written, ['flows', flow.group, 'tcp', key]) ? ['flows', flow.group, 'tcp'] : ['tcp'];
  const { link, reversed } = narrowestLeg(scenario.links, flow);
  return ['links', scenario.links[link].name, ...(reversed ? ['reverse'] : [])];
}

export function* onlyAName(run: Variant, { text, root }: Written): Generator<Doubt> {
  const { name, span, scenario } = run;
  const variant = variantIn(root, name);
  const { key, word } = namesake(name) ?? {};
  if (!span || !variant || !key || !word || speaksForItself(variant, key)) return;
  const flows = tcpFlows(scenario);
  if (flows.length === 0 || scenario.model === 'timer') return;
  const isOverridden = flows.some((flow) =>
    [key, 'algorithm', 'profile'].some((each) => valueAt(tcpOf(run, flow), [each])?.node.span.start === -1),
  );
  const paths = flows.map((flow) => pathFor(key, flow, run));
  const settings = under(paths.find(([first]) => first === 'tcp') ?? paths[0], { [key]: word });
  const instead = key === 'algorithm' ? `runs ${quote(flows[0].tcp.algorithm.type)}, not` : 'does not use';
  const canHave = scenario.model === 'packets' || IN_ROUNDS.includes(word);
  const advice = canHave ? `Give it \`${inline(settings)}\`.` : 'That needs `model: packets`.';
  const message = `A name sets nothing: this variant ${instead} ${quote(word)}. ${advice}`;
  yield {
    code: 'only-a-name',
    span,
    message: !isOverridden && !uses(run, flows, word) && message,
    fix: canHave ? fixOf(`Set ${key}: ${word} in this variant`, editsFor(text, variant, settings)) : undefined,
  };
}
