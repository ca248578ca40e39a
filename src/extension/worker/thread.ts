export type WorkerRole = 'panel' | 'capture' | 'sweep' | 'language' | 'debug' | 'checks';

export interface Thread<Out> {
  post: (message: Out) => void;
  stop(): void;
}

export interface Listener<In> {
  onMessage: (message: In) => void;
  /** The worker has ended without being told to. */
  onDeath(reason: string): void;
}

/** Starts a worker. */
export type Spawn = <Out, In>(role: WorkerRole, listener: Listener<In>) => Thread<Out>;
