// Typed calls to a table of plain functions in a worker.
import type { Files } from '../../scenario/files/content';
import { Shelf, type Parcel } from './shelf';
import type { Spawn, Thread, WorkerRole } from './thread';

type Functions = Record<string, (...parameters: never[]) => unknown>;

export interface Call {
  id: number;
  name: string;
  parameters: unknown[];
  /** For the parameter after those. */
  files?: Parcel;
}

export type Reply = { id: number; result: unknown } | { id: number; error: string };

/** The worker's side: gives the function that answers each call. */
export function answerer(functions: Functions): (call: Call) => Reply {
  const shelf = new Shelf();
  return ({ id, name, parameters, files }) => {
    try {
      const all = files ? [...parameters, shelf.unpack(files)] : parameters;
      return { id, result: functions[name](...(all as never[])) };
    } catch (error) {
      return { id, error: String(error) };
    }
  };
}

/** Starts its worker at the first call, and again at the first call after that one has died. */
export class Remote<Table extends Functions> {
  private thread: Thread<Call> | null = null;
  private readonly pending = new Map<number, (reply: Reply) => void>();
  private calls = 0;
  private shelf = new Shelf();

  constructor(
    private readonly spawn: Spawn,
    private readonly role: WorkerRole,
  ) {}

  call<Name extends keyof Table & string>(
    name: Name,
    ...parameters: Parameters<Table[Name]>
  ): Promise<ReturnType<Table[Name]>> {
    return this.send(name, parameters);
  }

  /** For a function whose last parameter is a scenario's files. Those that the worker has already are not sent again. */
  callWithFiles<Name extends keyof Table & string>(
    name: Name,
    ...parameters: Parameters<Table[Name]> & [...unknown[], Files]
  ): Promise<ReturnType<Table[Name]>> {
    return this.send(name, parameters.slice(0, -1), (parameters as unknown[]).at(-1) as Files);
  }

  dispose(): void {
    this.thread?.stop();
  }

  private async send<Result>(name: string, parameters: unknown[], files?: Files): Promise<Result> {
    const id = this.calls++;
    const thread = (this.thread ??= this.start());
    const reply = await new Promise<Reply>((resolve) => {
      this.pending.set(id, resolve);
      thread.post({ id, name, parameters, files: files && this.shelf.pack(files) });
    });
    this.pending.delete(id);
    if ('error' in reply) throw new Error(reply.error);
    return reply.result as Result;
  }

  private start(): Thread<Call> {
    return this.spawn<Call, Reply>(this.role, {
      onMessage: (reply) => this.pending.get(reply.id)?.(reply),
      onDeath: (reason) => {
        this.thread = null;
        this.shelf = new Shelf();
        for (const [id, settle] of this.pending) settle({ id, error: `AckClock's worker stopped: ${reason}` });
      },
    });
  }
}
