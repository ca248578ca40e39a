// The session as a web worker; or, started by that session, one of the workers of its sweep.
import type { PointResult } from '../analysis/sweep/point';
import { sweepWorker, type Batch, type StartWorker } from '../analysis/sweep/pool';
import type { ToSession } from './protocol';
import { SweepSession } from './sweep/session';

/** The page sends this very script first: opened from a file, a worker may not use the page's address for it. */
let scriptUrl: string;

const start: StartWorker = (listener) => {
  const worker = new Worker(scriptUrl, { name: 'sweep' });
  worker.addEventListener('message', (event: MessageEvent<PointResult[]>) => listener.onMessage(event.data));
  worker.addEventListener('error', (event) => {
    event.preventDefault();
    listener.onDeath(event.message ?? 'it could not be started');
  });
  return { post: (batch) => worker.postMessage(batch), stop: () => worker.terminate() };
};

if (self.name === 'sweep') {
  const run = sweepWorker();
  addEventListener('message', (event: MessageEvent<Batch>) => postMessage(run(event.data)));
} else {
  const session = new SweepSession((message) => postMessage(message), start, navigator.hardwareConcurrency);
  addEventListener('message', ({ data }: MessageEvent<ToSession | Blob>) => {
    if (data instanceof Blob) scriptUrl = URL.createObjectURL(data);
    else session.receive(data);
  });
}
