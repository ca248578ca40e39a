// The entry of every worker thread where the host is Node.
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import { loadSandboxBy } from '../../algorithms/sandbox';
import { fileSource } from '../../node/file-bytes';
import { nodeSpawn } from './node-spawn';
import { serve } from './roles';
import type { WorkerRole } from './thread';

loadSandboxBy(() => void createRequire(__filename)('./sandbox.js'));

const port = parentPort!;
const receive = serve(workerData as WorkerRole, {
  send: (message) => port.postMessage(message),
  startWorker: (listener) => nodeSpawn(__filename)('sweep', listener),
  cores: availableParallelism(),
  openFile: fileSource,
});
port.on('message', (message: unknown) => receive(message as never));
