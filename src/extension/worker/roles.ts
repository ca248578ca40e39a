// What each kind of worker does, on any platform.
import { checkServices } from '../../analysis/expect/checks';
import { sweepWorker, type Batch, type StartWorker } from '../../analysis/sweep/pool';
import type { ByteSource } from '../../capture/read/read';
import { DebugAdapter } from '../../debug/adapter';
import { CaptureSession } from '../../panel/capture/session';
import { SweepSession } from '../../panel/sweep/session';
import { answerer, type Call } from './rpc';
import { services } from './services';
import type { WorkerRole } from './thread';

export interface Platform {
  send: (message: unknown) => void;
  /** For a sweep's points. */
  startWorker: StartWorker;
  cores: number;
  openFile?: (path: string) => ByteSource;
}

/** Gives the function that takes this worker's messages. */
export function serve(role: WorkerRole, { send, startWorker, cores, openFile }: Platform): (message: never) => void {
  if (role === 'capture') {
    const session = new CaptureSession(send, openFile);
    return (message) => session.receive(message);
  }
  if (role === 'panel' || role === 'debug') {
    const server =
      role === 'panel' ? new SweepSession(send, startWorker, cores) : new DebugAdapter({ send, explainsStops: true });
    return (message) => server.receive(message);
  }
  if (role !== 'sweep') {
    const answer = answerer(role === 'checks' ? checkServices : services);
    return (call: Call) => send(answer(call));
  }
  const run = sweepWorker();
  return (batch: Batch) => send(run(batch));
}
