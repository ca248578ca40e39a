import { readArguments, SCENARIO_OPTIONS } from './arguments';
import { Exit } from './failure';
import { forEachFile } from './files';
import { expandPaths, pickRuns, readRunnable } from './input';

export function check(args: string[]): Promise<Exit> {
  const { values, positionals } = readArguments(args, { set: SCENARIO_OPTIONS.set });
  return forEachFile(expandPaths('check', positionals), async (path) => {
    await pickRuns(readRunnable(path, { set: values.set }), undefined);
    return Exit.Fine;
  });
}
