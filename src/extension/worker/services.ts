// What the editor asks of a scenario's text. It runs in a worker, so that the extension host loads no parser.
import { listChecks } from '../../analysis/expect/checks';
import { listAlgorithms, listBundled, writeVariants } from '../../language/algorithm-variants';
import { complete } from '../../language/complete';
import { diagnose } from '../../language/diagnostics';
import { highlights } from '../../language/highlights';
import { hints } from '../../language/hints';
import { hover } from '../../language/hover';
import { definition, prepareRename, references, rename } from '../../language/names';
import { folds, outline, variantHeads } from '../../language/outline';
import { algorithmFilesOf, pathBegunAt, pathsIn } from '../../language/paths';
import { raceScenario } from '../../language/race-scenario';
import { isError, type Diagnostic } from '../../scenario/diagnostic';
import { filesNamedIn, type Files } from '../../scenario/files/files';
import { parseAmount } from '../../scenario/syntax/quantity';
import { readScenario } from '../../scenario/read';

/** The variants, each with the files of its algorithms; or the first error. One that is in `set` has no place in the text. */
function variantsOf(
  text: string,
  set: string[],
  algorithms: string[] | undefined,
  files?: Files,
): { variants: { name: string; paths: string[] }[]; mistake?: Diagnostic } {
  const { variants, diagnostics } = readScenario(text, { set, algorithms, files });
  return {
    variants: variants.map((variant) => ({ name: variant.name, paths: algorithmFilesOf(variant) })),
    mistake: diagnostics.find(isError),
  };
}

function secondsOf(text: string): number | undefined {
  const amount = parseAmount(text.trim());
  if (!('unit' in amount)) return undefined;
  return amount.value === 0 || (amount.unit === 'time' && amount.value > 0) ? amount.value : undefined;
}

export const services = {
  filesNamedIn,
  pathsIn,
  pathBegunAt,
  listAlgorithms,
  listBundled,
  raceScenario,
  writeVariants,
  diagnose,
  listChecks,
  variantsOf,
  secondsOf,
  complete,
  highlights,
  hints,
  hover,
  definition,
  references,
  prepareRename,
  rename,
  outline,
  folds,
  variantHeads,
};

export type Services = typeof services;
