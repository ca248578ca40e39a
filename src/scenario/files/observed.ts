// The `observed` key. This only notes which capture is meant: src/capture reads it.
import type { Report } from '../diagnostic';
import type { Observed, ScenarioFile, Variant } from '../file';
import { TOP_KEYS } from '../keys/top';
import type { Scenario, Span } from '../model';
import { Block } from '../resolve/block';
import { namedCapture } from '../resolve/named-file';
import type { Source } from '../check/source';
import { findName, quote } from '../syntax/spelling';

/** The name of the capture's run. */
export const OBSERVED = 'observed';

/** What the capture's run has, for the names in an `expect` line: one flow, and no links. */
export const standInFor = (first: Scenario): Scenario => ({ ...first, flows: first.flows.slice(0, 1), links: [] });

/** The capture's run as one of a file's: it has no settings. */
export const observedVariant = ({ root }: ScenarioFile, scenario: Scenario): Variant => ({
  name: OBSERVED,
  scenario,
  written: { data: new Map(), node: root.node },
});

function checkVariants(variants: Variant[], key: Span, report: Report): void {
  const namesake = variants.find(({ name }) => findName(name, [OBSERVED]));
  if (namesake) {
    const message = `The capture’s run is named ${quote(OBSERVED)}, so no variant can be. Give this one another name.`;
    report.error('duplicate-key', namesake.span ?? key, message);
  }
  const exercise = variants.find(({ scenario }) => scenario.model !== 'packets')?.scenario;
  if (exercise) {
    const message = `A capture can lie only over \`model: packets\`, and this is \`model: ${exercise.model}\`. Remove \`observed\`, or change the \`model\`.`;
    report.error('contradiction', key, message);
  }
}

export function readObserved({ root, files }: Source, variants: Variant[], report: Report): Observed | undefined {
  const top = new Block(root, TOP_KEYS, report);
  if (!top.has('observed')) return undefined;
  checkVariants(variants, top.keySpan('observed'), report);
  const block = top.block('observed');
  const short = top.word('observed');
  const path = short ?? block.word('capture');
  if (path === undefined) return undefined;
  const span = short === undefined ? block.span('capture') : top.span('observed');
  if (path === '')
    return report.error(
      'wrong-shape',
      span,
      'The value is missing: give the path of a capture, such as `upload.pcap`.',
    );
  const content = namedCapture(path, span, files, report);
  const [{ name, start }] = variants[0].scenario.flows;
  return (
    content && {
      path,
      bytes: content.bytes,
      connection: block.number('connection'),
      spans: { capture: span, connection: block.has('connection') ? block.span('connection') : span },
      flow: name,
      start,
    }
  );
}
