import { readFileSync } from 'node:fs';
import { checkExpectations } from '../../src/analysis/expect/expectations';
import { readNamedFiles } from '../../src/cli/named-files';
import { observedOnDisk } from '../../src/cli/capture/observed';
import { measure } from '../../src/engine/simulate';
import { Recording } from '../../src/engine/trace/recording';
import { readScenario } from '../../src/scenario/read';

/** Reads a scenario from the disk, with the files that it names. */
export function readWithFiles(path: string, set: string[] = []) {
  const text = readFileSync(path, 'utf8');
  return readScenario(text, { set, files: readNamedFiles(path, text, { set }) });
}

/** Runs every variant of a file under examples/, with settings laid over it as `--set` does. */
export function runExample(path: string, set: string[] = []) {
  const file = readWithFiles(`examples/${path}`, set);
  const runs = file.variants.map(({ name, scenario }) => {
    const recording = Recording.of(scenario);
    return { variant: name, scenario, recording, metrics: recording.metrics };
  });
  const capture = file.observed && observedOnDisk(`examples/${path}`, file.observed);
  const observed = capture ? [{ variant: 'observed', scenario: capture, metrics: measure(capture) }] : [];
  const verdicts = checkExpectations(file.expectations, [...runs, ...observed]);
  const failures = verdicts.filter(({ passed }) => !passed).map(({ text, values }) => `${text}: ${values}`);
  return { diagnostics: file.diagnostics, runs, verdicts, failures };
}
