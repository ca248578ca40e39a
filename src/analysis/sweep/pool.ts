// Spreads a sweep's points over workers. How a worker is started is the caller's business.
import type { RunMetrics } from '../../engine/trace/metrics';
import type { ScenarioFile } from '../../scenario/file';
import { withCapturesUnread } from '../../scenario/files/content';
import { readScenario, type ReadOptions } from '../../scenario/read';
import { runPoint, type PointResult } from './point';

export interface SweepSource extends ReadOptions {
  text: string;
  /** The variants to run, by their exact names; all of them, if absent. */
  variants?: string[];
  /** Of the scenario's capture, which no worker reads. */
  observed?: RunMetrics;
}

/** To a worker. The source comes only with its first batch. */
export interface Batch {
  source?: SweepSource;
  points: number[];
}

export type StartWorker = (listener: {
  onMessage: (results: PointResult[]) => void;
  onDeath(reason: string): void;
}) => {
  post: (batch: Batch) => void;
  stop(): void;
};

/** The worker's side: gives the function that answers each batch. */
export function sweepWorker(): (batch: Batch) => PointResult[] {
  let file: ScenarioFile;
  let order: SweepSource;
  return ({ source, points }) => {
    if (source) [file, order] = [readScenario(source.text, source), source];
    return points.map((point) => runPoint(file, point, order.variants, order.observed));
  };
}

/** A batch should take about this long: messages then cost little, and points still appear steadily. */
const BATCH_MS = 50;

export interface SweepOrder {
  source: SweepSource;
  points: number[];
  jobs: number;
  start: StartWorker;
  /** Points come as they finish, in any order. */
  onResults: (results: PointResult[]) => void;
  /** Aborting ends the workers at once, and resolves the promise. */
  signal?: AbortSignal;
}

export function runOnPool({ source, points, jobs, start, onResults, signal }: SweepOrder): Promise<void> {
  const workers: ReturnType<StartWorker>[] = [];
  let handedOut = 0;
  let finished = 0;
  return new Promise<void>((resolve, reject) => {
    if (points.length === 0 || signal?.aborted) return resolve();
    signal?.addEventListener('abort', () => resolve());
    for (let job = 0; job < Math.min(jobs, points.length); job++) {
      let sentAt = 0;
      const send = (count: number, first?: SweepSource): void => {
        const batch = points.slice(handedOut, (handedOut += count));
        sentAt = performance.now();
        if (batch.length > 0) workers[job].post({ source: first, points: batch });
      };
      workers[job] = start({
        onDeath: (reason) => reject(new Error(`A worker of the sweep stopped: ${reason}`)),
        onMessage(results) {
          if (signal?.aborted) return;
          const fitting = Math.floor((results.length * BATCH_MS) / (performance.now() - sentAt));
          const fairShare = Math.floor((points.length - handedOut) / (2 * jobs));
          send(Math.max(1, Math.min(fitting, fairShare, 2 * results.length)));
          onResults(results);
          if ((finished += results.length) === points.length) resolve();
        },
      });
      send(1, { ...source, files: withCapturesUnread(source.files) });
    }
  }).finally(() => workers.forEach((worker) => worker.stop()));
}
