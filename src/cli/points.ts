// Runs the points of one file: here, or on worker threads.
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { runPoint, type PointResult } from '../analysis/sweep/point';
import { runOnPool, type StartWorker, type SweepSource } from '../analysis/sweep/pool';
import type { ScenarioFile } from '../scenario/file';
import { quote } from '../scenario/syntax/spelling';
import { pointCount } from '../scenario/vary/sweep';
import { usageFailure } from './failure';

export interface Shard {
  index: number;
  count: number;
}

const MOST_JOBS = 256;

export function readJobs(text: string | undefined): number {
  const jobs = text === undefined ? availableParallelism() : /^\d+$/.test(text) ? Number(text) : 0;
  if (jobs < 1 || (text !== undefined && jobs > MOST_JOBS))
    throw usageFailure(`--jobs takes a whole number from 1 to ${MOST_JOBS}, not ${quote(text!)}.`);
  return jobs;
}

export function readShard(text = '1/1'): Shard {
  const [, index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).map(Number);
  if (!(index >= 1 && index <= count))
    throw usageFailure(`--shard takes i/n with i from 1 to n, such as 2/8, not ${quote(text)}.`);
  return { index, count };
}

/** Points are dealt out in turn, so that slow corners of a sweep are shared. Each file starts with the next shard. */
export const pointsOf = (file: ScenarioFile, { index, count }: Shard, filesBefore: number): number[] =>
  Array.from({ length: pointCount(file.sweep) }, (_, point) => point).filter(
    (point) => (point + filesBefore) % count === index - 1,
  );

const startWorker: StartWorker = (listener) => {
  const worker = new Worker(join(__dirname, 'cli.js'));
  worker.on('message', listener.onMessage).on('error', (error: Error) => listener.onDeath(error.message));
  return { post: (batch) => worker.postMessage(batch), stop: () => void worker.terminate() };
};

const BAR_WIDTH = 30;

/** Only on a terminal, and gone when the sweep is done. */
function showProgress(done: number, total: number): void {
  if (!process.stderr.isTTY || total === 1) return;
  const bar = '█'.repeat(Math.floor((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, '░');
  process.stderr.write(done === total ? '\r\x1b[K' : `\r${bar} ${done} of ${total} points`);
}

/** In the order of the points, however many jobs there are. */
export async function runPoints(
  file: ScenarioFile,
  source: SweepSource,
  points: number[],
  jobs: number,
): Promise<PointResult[]> {
  const results: PointResult[] = [];
  const onResults = (more: PointResult[]): void => showProgress(results.push(...more), points.length);
  if (jobs > 1 && points.length > 1) await runOnPool({ source, points, jobs, start: startWorker, onResults });
  else for (const point of points) onResults([runPoint(file, point, source.variants, source.observed)]);
  return results.sort((a, b) => a.point - b.point);
}
