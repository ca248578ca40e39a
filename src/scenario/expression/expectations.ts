// Reads `expect` lines, and checks their names and units before anything runs.
import { replaceWith, type Report } from '../diagnostic';
import { holds } from './evaluate';
import { parseExpression } from './parse';
import { NO_DATA, RunScope } from './run-scope';
import { ExpressionError } from './syntax';
import type { Expectation, Variant } from '../file';
import type { Scenario } from '../model';
import { OBSERVED, standInFor } from '../files/observed';
import { placeWithin, type Scalar } from '../syntax/tree';
import { entriesOf, itemsOf, type Value } from '../check/value';

function readExpectation(
  node: Scalar,
  owner: string | null,
  variants: string[],
  scenarios: Map<string, Scenario>,
  hasCapture: boolean,
  report: Report,
): Expectation[] {
  let subject = variants[0];
  try {
    const expression = parseExpression(node.text);
    const line = { text: node.text, span: node.span, expression, named: new Set<string>() };
    for (subject of variants) {
      const scope = new RunScope(scenarios, subject, NO_DATA);
      holds(expression, scope);
      const { references } = scope;
      if (hasCapture && references.some(({ variant, kind }) => variant === OBSERVED && kind === 'variable'))
        throw new ExpressionError(
          expression.span,
          'Of a capture, only metrics can be checked, such as `observed.finish`.',
        );
      for (const { variant, qualified } of references) if (qualified) line.named.add(variant);
      if (owner === null && references.length > 0 && references.every(({ qualified }) => qualified))
        return [{ ...line, subjects: [null] }];
    }
    return [{ ...line, subjects: variants }];
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    const place = placeWithin(node, error.span);
    const fix =
      place && error.replacement && !error.replacement.includes('"')
        ? replaceWith(place, error.replacement)
        : undefined;
    const message = `${subject === variants[0] ? '' : `In variant ${subject}: `}${error.message}`;
    report.error(error.code, place ?? node.span, message, fix);
    return [];
  }
}

/** Each variant's own lines first, then those of the top level. */
export function readExpectations(root: Value, runs: Variant[], report: Report): Expectation[] {
  const scenarios = new Map(runs.map(({ name, scenario }) => [name, scenario]));
  const names = [...scenarios.keys()];
  const hasCapture = entriesOf(root).has('observed') && !scenarios.has(OBSERVED);
  if (hasCapture) scenarios.set(OBSERVED, standInFor(runs[0].scenario));
  const blocks: [string | null, Value][] = [...entriesOf(entriesOf(root).get('variants')), [null, root]];
  return blocks.flatMap(([owner, block]) => {
    const variants = owner === null ? names : [owner];
    return itemsOf(entriesOf(block).get('expect')).flatMap(({ node }) =>
      readExpectation(node as Scalar, owner, variants, scenarios, hasCapture, report),
    );
  });
}
