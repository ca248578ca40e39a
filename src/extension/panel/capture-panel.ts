import * as vscode from 'vscode';
import type {
  CaptureFile,
  CaptureOrder,
  CaptureRequest,
  ExportFormat,
  FromPage,
  Move,
  ToPage,
  ToSession,
} from '../../panel/protocol';
import { captureFileOf } from '../capture/capture-file';
import { writeFitted } from '../capture/fitted-file';
import { showExportFailure } from '../export';
import type { Thread } from '../worker/thread';
import { loadPage } from './page';
import type { PanelContext } from './plot-panel';

export interface CaptureContext extends Pick<PanelContext, 'extensionUri' | 'spawn' | 'exporter' | 'onDrawn'> {
  /** A worker can read a file on the host's own disk by itself. */
  hasDisk: boolean;
  /** A scenario has been written. */
  onFitted(uri: vscode.Uri): void;
}

type Message = ToSession | CaptureRequest | CaptureOrder;

/** The plots of one capture, on the page that a scenario's have. It only relays: the worker reads the packets. */
export class CapturePanel {
  private thread: Thread<Message> | null = null;
  /** Kept to bring a new worker up to date. The page sends one before it says that it is ready. */
  private latestView: ToSession | null = null;
  private reads = 0;
  private connection = 1;
  /** Takes the text of the fit in progress. */
  private onText: ((text: string | null) => void) | null = null;
  private isWriting = false;

  constructor(
    readonly panel: vscode.WebviewPanel,
    readonly uri: vscode.Uri,
    private readonly context: CaptureContext,
  ) {
    panel.webview.onDidReceiveMessage((message: FromPage) => this.onPageMessage(message));
    loadPage(panel, context.extensionUri, uri);
    panel.onDidDispose(() => {
      this.reads++;
      this.thread?.stop();
      this.endSession();
    });
  }

  move(move: Move): void {
    this.tellPage({ type: 'move', move });
  }

  export(format: ExportFormat): void {
    if (this.thread) this.thread.post({ type: 'export', format });
    else showExportFailure('The capture has not been read.');
  }

  private async read(): Promise<void> {
    const serial = ++this.reads;
    this.tellPage({ type: 'capture', summary: null });
    this.tellPage({ type: 'progress', share: 0 });
    let file: CaptureFile;
    try {
      file = await captureFileOf(this.uri, this.context.hasDisk);
    } catch (error) {
      return void (serial === this.reads && this.fail((error as Error).message));
    }
    if (serial === this.reads) (this.thread ??= this.startSession()).post({ type: 'capture-load', file });
  }

  private async whatIf(): Promise<void> {
    if (this.isWriting) return;
    this.isWriting = true;
    const fit = (path: string): Promise<string | null> =>
      new Promise((resolve) => {
        if (!this.thread) return resolve(null);
        this.onText = resolve;
        this.thread.post({ type: 'capture-fit', path });
      });
    const scenario = await writeFitted(
      { capture: this.uri, connection: this.connection, fit },
      this.context.extensionUri,
    );
    this.isWriting = false;
    if (scenario) this.context.onFitted(scenario);
  }

  private startSession(): Thread<Message> {
    const thread = this.context.spawn<Message, ToPage>('capture', {
      onMessage: (message) => this.onSessionMessage(message),
      onDeath: (reason) => {
        this.endSession();
        this.fail(`The reader stopped: ${reason}.`);
      },
    });
    if (this.latestView) thread.post(this.latestView);
    return thread;
  }

  private endSession(): void {
    this.thread = null;
    this.onText?.(null);
  }

  private onSessionMessage(message: ToPage): void {
    if (message.type === 'save') return this.save(message.name, message.bytes);
    if (message.type === 'export-failed') return showExportFailure(message.message);
    if (message.type === 'capture-fitted') this.onText?.(message.text);
    if (message.type === 'loaded') this.connection = message.overview.observed!.connection.id;
    this.tellPage(message);
  }

  private onPageMessage(message: FromPage): void {
    switch (message.type) {
      case 'ready':
      case 'run':
        return void this.read();
      case 'what-if':
        return void this.whatIf();
      case 'save':
        return this.save(message.name, message.bytes);
      case 'drawn':
        return this.context.onDrawn({ ...message.drawn, uri: this.uri.toString(), drawnAt: Date.now() });
      case 'moved':
        return;
      default:
        if (message.type === 'view') this.latestView = message;
        this.thread?.post(message as Message);
    }
  }

  private save(name: string, bytes: Uint8Array): void {
    void this.context.exporter.save(this.uri, name, bytes);
  }

  private tellPage(message: ToPage): void {
    void this.panel.webview.postMessage(message);
  }

  private fail(message: string): void {
    this.tellPage({ type: 'failed', problems: [{ message }] });
  }
}
