import { parentPort, type MessagePort } from 'node:worker_threads';
import type { Batch } from '../analysis/sweep/pool';
import { listOf, nearest, quote } from '../scenario/syntax/spelling';
import { Exit, Failure, OutputEnded, usageFailure } from './failure';
import { HELP } from './help';
import { loadSandboxFrom } from '../node/sandbox';
import { print } from './output';

declare const ACKCLOCK_VERSION: string;

/** Each is loaded only when it is used, to keep the start short. */
const COMMANDS = new Map<string, (args: string[]) => Promise<Exit>>([
  ['run', async (args): Promise<Exit> => (await import('./run')).run(args)],
  ['trace', async (args): Promise<Exit> => (await import('./trace')).trace(args)],
  ['plot', async (args): Promise<Exit> => (await import('./plot')).plot(args)],
  ['check', async (args): Promise<Exit> => (await import('./check')).check(args)],
  ['compare', async (args): Promise<Exit> => (await import('./compare')).compare(args)],
  ['inspect', async (args): Promise<Exit> => (await import('./capture/inspect')).inspect(args)],
  ['fit', async (args): Promise<Exit> => (await import('./capture/fit')).fit(args)],
  ['debug', async (args): Promise<Exit> => (await import('./debug')).debug(args)],
]);

async function main(args: string[]): Promise<Exit> {
  const [name, ...rest] = args;
  if (name === undefined) throw new Failure(HELP.trimEnd());
  if (name === 'help' || args.includes('--help') || args.includes('-h')) {
    await print([HELP]);
    return Exit.Fine;
  }
  if (name === '--version' || name === '-v') {
    await print([`${ACKCLOCK_VERSION}\n`]);
    return Exit.Fine;
  }
  const command = COMMANDS.get(name);
  if (command) return command(rest);
  const forFile = /\.ya?ml$/i.test(name) ? 'run' : /\.(p?cap|pcapng|dmp|gz)$/i.test(name) ? 'inspect' : undefined;
  const guess = forFile ? `${forFile} ${name}` : nearest(name, COMMANDS.keys());
  throw usageFailure(
    `${quote(name)} is not a command. ${guess ? `Did you mean ${quote(`ackclock ${guess}`)}?` : `There is ${listOf(COMMANDS.keys(), 'and')}.`}`,
  );
}

function start(): void {
  // Whoever writes the output hears of a failure itself, and a message that nobody reads must not end the work.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

  main(process.argv.slice(2)).then(
    (status) => (process.exitCode = status),
    (error: unknown) => {
      if (error instanceof OutputEnded) {
        if (error.status !== Exit.Fine) console.error(error.message);
        process.exit(error.status);
      }
      console.error(error instanceof Failure ? error.message : error);
      process.exitCode = Exit.BadInput;
    },
  );
}

/** The command is also the script of its sweep's worker threads. */
async function serveSweep(port: MessagePort): Promise<void> {
  const answer = (await import('../analysis/sweep/pool')).sweepWorker();
  port.on('message', (batch: Batch) => port.postMessage(answer(batch)));
}

loadSandboxFrom(__dirname);
if (parentPort) void serveSweep(parentPort);
else start();
