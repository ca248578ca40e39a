import { CaptureError, type Capture } from '../../capture/connection';
import type { Diagnosis } from '../../capture/diagnosis';
import { fitting } from '../../capture/fit/fit';
import { readingOf, sourceOf, type ByteSource } from '../../capture/read/read';
import { within } from '../../capture/slices';
import { plural } from '../../units/format';
import { loadConnection } from './loading';
import { ConnectionList } from './connection-list';
import { shellWord } from '../export/export';
import type { Loading } from '../loading';
import type { CaptureFile, CaptureOrder, CaptureRequest, ToPage, ToSession } from '../protocol';
import { PanelSession } from '../session';
import { inSlices } from '../slices';

/** About as much of the first wait goes to the file; the rest to its connection. */
const READING = 0.25;

interface Opened {
  name: string;
  capture: Capture;
  list: ConnectionList;
}

/** Stands before a panel's session. It reads a capture once, and loads the connection that the user opens. */
export class CaptureSession {
  private readonly runs: PanelSession;
  private opened: Opened | null = null;
  /** Of the connection on show. */
  private diagnosis: Diagnosis | undefined;
  /** The work in progress, of each kind. */
  private listing: object | null = null;
  private fit: object | null = null;

  constructor(
    private readonly send: (message: ToPage) => void,
    /** Absent where a worker can read no files. */
    private readonly openFile?: (path: string) => ByteSource,
  ) {
    this.runs = new PanelSession(send, 'The reading was cancelled.');
  }

  receive(message: ToSession | CaptureRequest | CaptureOrder): void {
    switch (message.type) {
      case 'capture-load':
        this.send({ type: 'capture', summary: null });
        return this.runs.load(this.read(message.file));
      case 'capture-open':
        return void (this.opened && this.runs.load(this.open(this.opened, message.connection)));
      case 'capture-list':
        return this.list(message);
      case 'capture-fit':
        return this.fitTo(message.path);
      default:
        if (message.type === 'cancel' && this.fit) this.endFit(null);
        this.runs.receive(message);
    }
  }

  private *read(file: CaptureFile): Loading {
    let capture: Capture;
    try {
      capture = yield* within(
        0,
        READING,
        readingOf('bytes' in file ? sourceOf(file.bytes) : this.openFile!(file.path)),
      );
    } catch (error) {
      if (!(error instanceof CaptureError)) throw error;
      // The reader's advice has FILE where the name goes.
      const advice = error.message.replace(/\bFILE\b/g, () => shellWord(file.name));
      return { problems: [{ message: `${file.name} cannot be read as a capture. ${advice}` }] };
    }
    const { packets, connections, cutOff, remarks } = capture;
    this.opened = { name: file.name, capture, list: new ConnectionList(connections) };
    this.send({ type: 'capture', summary: { packets, connections: connections.length, cutOff, remarks } });
    if (connections.length === 0)
      return {
        problems: [{ message: `${file.name} has ${plural(packets, 'packet')}, and no TCP data. ${capture.whyNoData}` }],
      };
    // A file that is read again may have grown, and then its connections may be in another order.
    return yield* within(READING, 1, this.open(this.opened, 1));
  }

  private *open({ name, capture, list }: Opened, id: number): Loading {
    const connection = capture.connections.find((each) => each.id === id);
    if (!connection) return { problems: [{ message: `There is no connection ${id}.` }] };
    const loaded = yield* loadConnection(name, connection);
    this.diagnosis = loaded.runs[0].observation!.diagnosis;
    list.note(connection, this.diagnosis.retransmits);
    return loaded;
  }

  /** At once, and again when the retransmissions have been counted. */
  private list(query: Extract<CaptureRequest, { type: 'capture-list' }>): void {
    if (!this.opened) return;
    const { list } = this.opened;
    this.listing = query;
    this.send({ type: 'capture-list', list: list.excerpt(query) });
    inSlices(
      list.counting(query),
      () => this.listing === query,
      (counted) => this.send({ type: 'capture-list', list: counted }),
    ).catch(({ message }: Error) => this.send({ type: 'failed', problems: [{ message }] }));
  }

  private fitTo(path: string): void {
    if (!this.diagnosis) return this.endFit(null);
    const fit = (this.fit = fitting(this.diagnosis, path));
    const tell = (share: number): void => this.send({ type: 'progress', share, isFitting: true });
    tell(0);
    inSlices(
      fit,
      () => this.fit === fit,
      (text) => this.endFit(text),
      tell,
    ).catch(({ message }: Error) => {
      this.send({ type: 'failed', problems: [{ message: `No scenario was written. ${message}` }] });
      this.endFit(null);
    });
  }

  private endFit(text: string | null): void {
    this.fit = null;
    this.send({ type: 'capture-fitted', text });
  }
}
