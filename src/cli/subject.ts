// What `trace` and `plot` are given: a scenario, or a connection of a capture in the same shape.
import { isCaptureFile } from './capture/file';
import { usageFailure } from './failure';
import { readRunnable, type Input } from './input';

export const CAPTURE_OPTIONS = { connection: { type: 'string' } } as const;

const ONLY_FOR_SCENARIOS = ['set', 'variant', 'metric', 'flow', 'across', 'up', 'jobs'] as const;

type Options = Partial<Record<(typeof ONLY_FOR_SCENARIOS)[number], unknown>> & {
  set?: string[];
  connection?: string;
};

export async function readSubject(path: string, options: Options): Promise<Input> {
  const isCapture = isCaptureFile(path);
  if (!isCapture && options.connection !== undefined)
    throw usageFailure(
      '--connection is for a capture, and this file is none. A scenario chooses one with `observed: { capture: FILE, connection: 2 }`.',
    );
  if (!isCapture) return readRunnable(path, { set: options.set });
  const misplaced = ONLY_FOR_SCENARIOS.find((name) => options[name] !== undefined);
  if (misplaced)
    throw usageFailure(
      `--${misplaced} is for a scenario, and this is a capture. Choose a part of it with --connection, or make a scenario of it with \`ackclock fit\`.`,
    );
  return (await import('./capture/run')).captureAsInput(path, options.connection);
}
