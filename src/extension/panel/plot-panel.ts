import * as vscode from 'vscode';
import type { Position, LaunchOptions } from '../../debug/protocol';
import type {
  Drawn,
  ExportFormat,
  FilePlace,
  FromPage,
  Move,
  Review,
  Source,
  VariantOverview,
  Span,
  SweepRequest,
  ToPage,
  ToSession,
} from '../../panel/protocol';
import type { Edit } from '../../scenario/diagnostic';
import { columnOf, documentAt, editOf, nameOf, rangeOf } from '../documents';
import { showExportFailure, type Exporter } from '../export';
import { addressOf, positionOf } from '../files/address';
import type { NamedFiles } from '../files/named-files';
import type { OpenAlgorithms } from '../files/open-algorithms';
import type { Thrown } from '../language/thrown';
import type { Spawn, Thread } from '../worker/thread';
import { loadPage } from './page';
import type { Rivals, Subject } from './subject';

export interface DrawEvent extends Drawn {
  uri: string;
  drawnAt: number;
}

export interface PanelContext {
  extensionUri: vscode.Uri;
  spawn: Spawn;
  exporter: Exporter;
  named: NamedFiles;
  openAlgorithms: OpenAlgorithms;
  thrown: Thrown;
  onDrawn(event: DrawEvent): void;
  onReview(uri: vscode.Uri, review: Review): void;
  /** The user has moved the cursor. True if a debug session goes along. */
  onMoved(uri: vscode.Uri, position: Position): boolean;
  onDebug(uri: vscode.Uri, start: LaunchOptions): void;
  onRivals(uri: vscode.Uri, to: Extract<FromPage, { type: 'rivals' }>['to']): void;
}

/** Where a debug session stands, and the settings that it runs with. */
export interface Followed extends Position {
  set?: string[];
  algorithms?: string[];
}

/** The debugger takes the keyboard at each stop. If that comes this soon after a move in the panel, it is taken back. */
const KEEP_FOCUS_MS = 2000;

/** The plots of one document. It relays between the page and the session, and does what needs the editor. */
export class PlotPanel {
  private thread: Thread<ToSession | SweepRequest> | null;
  /** Kept to bring a new worker up to date. The page sends one before it says that it is ready. */
  private latestView: ToSession | null = null;
  private source: Source | undefined;
  /** How often the documents have been read. The source is behind it while files are being read. */
  private reads = 0;
  /** Moves that wait for a run, since a row means nothing before it. Null while the page has the latest. */
  private held: Move[] | null = [];
  /** If the file has a sweep, the settings of its run that is open. */
  private sweep: { set?: string[] } | null = null;
  readonly uri: vscode.Uri;
  private variants: VariantOverview[] = [];
  /** The Compare tab is to open once the runs are there. */
  private opensComparison = false;
  /** An export that was asked for before the page was ready. */
  private heldExport: ExportFormat | null = null;
  /** A variant to put in focus once the runs are there. */
  private heldFocus: string | null = null;
  private keepsFocusUntil = 0;
  private isTakingFocusBack = false;
  /** The next move comes from a command, not from the user's hand in the panel. */
  private commanded = false;
  private isAhead = false;

  constructor(
    readonly panel: vscode.WebviewPanel,
    readonly subject: Subject,
    private readonly context: PanelContext,
    private followed: Followed | undefined,
  ) {
    this.uri = subject.uri;
    if (followed) subject.rivals.algorithms = followed.algorithms;
    this.thread = this.startSession();
    panel.webview.onDidReceiveMessage((message: FromPage) => this.onPageMessage(message));
    loadPage(panel, context.extensionUri, this.uri);
    panel.onDidDispose(() => {
      this.reads++;
      this.thread?.stop();
      context.thrown.clear(this.uri);
      context.openAlgorithms.note(this, []);
    });
    panel.onDidChangeViewState(() => this.keepFocus());
  }

  private keepFocus(): void {
    const { panel } = this;
    // On a slow machine VS Code may make the panel active and yet not pass the keyboard to its page.
    if (panel.active && this.isTakingFocusBack) this.tellPage({ type: 'take-keyboard' });
    this.isTakingFocusBack = !panel.active && Date.now() <= this.keepsFocusUntil;
    if (!this.isTakingFocusBack) return;
    this.keepsFocusUntil = 0;
    panel.reveal(panel.viewColumn, false);
  }

  compare(rivals: Rivals, opensTab = true): void {
    this.subject.rivals = rivals;
    this.opensComparison = opensTab;
    // The plots are dimmed beyond the cursor, and all of them are to be compared.
    if (!this.followed) this.tellPage({ type: 'leave' });
    this.reload();
  }

  reload(): void {
    const serial = ++this.reads;
    const read = this.subject.read(this.context.named, this.followed?.set);
    if (!(read instanceof Promise)) return this.load({ ...read, serial });
    // A move that follows a save speaks of the rows of the new runs.
    this.held ??= [];
    read.then(
      (source) => serial === this.reads && this.load({ ...source, serial }),
      (error: Error) => serial === this.reads && this.failToRead(error),
    );
  }

  private failToRead({ message }: Error): void {
    const closed = this.subject.uris.filter((uri) => !documentAt(uri));
    if (closed.length > 0) this.failToOpen(closed);
    else this.fail(message);
  }

  private load(source: Source): void {
    if (!this.latestView) return;
    this.thread ??= this.startSession();
    this.held ??= [];
    this.source = { ...source, debugged: !!this.followed };
    this.context.thrown.clear(this.uri);
    this.context.openAlgorithms.note(this, Object.keys(source.files ?? {}));
    this.thread.post({ type: 'load', source: this.source });
    if (this.heldExport) this.export(this.heldExport);
  }

  /** Lets the page say that its plots are of an earlier text. */
  tellIfEdited(): void {
    const isAhead = this.source !== undefined && this.subject.isAheadOf(this.source);
    if (isAhead !== this.isAhead) this.tellPage({ type: 'edited', isAhead });
    this.isAhead = isAhead;
  }

  /** Writes the sliders' values, as one edit that Undo takes back. */
  private async applyEdits(text: string, edits: Edit[]): Promise<void> {
    const document = await vscode.workspace.openTextDocument(this.uri);
    if (document.getText() !== text)
      return void vscode.window.showWarningMessage(
        'Nothing was written: the text has changed since it ran. Save it, and move the slider again.',
      );
    if (!(await vscode.workspace.applyEdit(editOf(document, edits))))
      return void vscode.window.showWarningMessage(`${nameOf(this.uri)} could not be edited. It may be read-only.`);
    this.reload();
    // The keyboard goes to the text, where Undo and Save act.
    const start = Math.min(...edits.map((edit) => edit.start));
    this.reveal({ start, end: start });
  }

  get isSweepShown(): boolean {
    return this.sweep !== null && this.sweep.set === undefined;
  }

  export(format: ExportFormat): void {
    this.heldExport = this.source ? null : format;
    if (!this.source) return;
    if (this.thread) this.thread.post({ type: 'export', format });
    else showExportFailure('The simulator has stopped. Save the file to run it again.');
  }

  move(move: Move): void {
    this.commanded = true;
    if (this.held) this.held.push(move);
    else this.tellPage({ type: 'move', move });
  }

  focusOn(variant: string): void {
    this.heldFocus = this.held ? variant : null;
    const shown = this.held ? undefined : this.shownAs(variant);
    if (shown) this.tellPage({ type: 'focus', trace: { variant: shown.name, flow: shown.metrics.flows[0]?.name } });
  }

  private shownAs(variant: string): VariantOverview | undefined {
    return this.variants.find(({ origin }) => origin?.variant === variant && origin.other === undefined);
  }

  follow(followed: Followed | undefined): void {
    const begins = this.followed === undefined;
    this.followed = followed;
    const document = documentAt(this.uri);
    if (followed) this.subject.rivals.algorithms = followed.algorithms;
    const hasOtherSettings =
      String(this.source?.algorithms) !== String(this.subject.rivals.algorithms) ||
      String(this.source?.set ?? '') !== String(followed?.set ?? '') ||
      (this.sweep !== null && this.source?.debugged !== !!followed);
    if (document && (hasOtherSettings || (begins && (!this.source || this.subject.isAheadOf(this.source)))))
      this.reload();
    if (!followed) this.tellPage({ type: 'leave' });
    else if (!this.held) this.showFollowed();
  }

  private showFollowed(): void {
    if (!this.followed) return;
    const { variant: own, row } = this.followed;
    const variant = this.shownAs(own)?.name ?? own;
    this.tellPage({ type: 'move', move: { to: 'row', variant, row }, byDebugger: true });
  }

  private onSessionMessage(message: ToPage): void {
    const { exporter } = this.context;
    if (message.type === 'save') return void exporter.save(this.uri, message.name, message.bytes);
    if (message.type === 'report') return void exporter.saveReport(this.uri, message.name, message.source);
    if (message.type === 'export-failed') return showExportFailure(message.message);
    if (message.type === 'edits') return void this.applyEdits(message.text, message.edits);
    if (message.type === 'review') return this.context.onReview(this.uri, message.review);
    if (message.type === 'thrown') return this.showThrown(message);
    this.tellPage(message);
    if (message.type === 'sweep-plan') this.sweep = message.plan && {};
    if (message.type === 'sweep-opened') this.sweep = { set: message.run?.set };
    if (message.type !== 'loaded' && message.type !== 'failed') return;
    if (message.type === 'loaded') {
      this.variants = message.overview.variants;
      // A slider may have moved off a value that failed. One run of a sweep says nothing of the others.
      if (!this.sweep) this.context.thrown.clear(this.uri);
      if (this.source && message.serial === this.source.serial) this.subject.earlier.record(this.source);
      this.tellIfEdited();
      if (this.opensComparison) this.tellPage({ type: 'show-comparison' });
      this.opensComparison = false;
    }
    if (this.source?.serial !== this.reads) return;
    this.showFollowed();
    for (const move of this.held ?? []) this.tellPage({ type: 'move', move });
    this.held = null;
    if (this.heldFocus !== null) this.focusOn(this.heldFocus);
  }

  private showThrown({ serial, mistake }: Extract<ToPage, { type: 'thrown' }>): void {
    if (this.source && serial === this.reads) this.context.thrown.show(this.uri, this.source.text, mistake);
  }

  private startSession(): Thread<ToSession | SweepRequest> {
    const thread = this.context.spawn<ToSession | SweepRequest, ToPage>('panel', {
      onMessage: (message) => this.onSessionMessage(message),
      onDeath: (reason) => {
        this.thread = null;
        this.fail(`The simulator stopped: ${reason}. Save the file to run it again.`);
      },
    });
    if (this.latestView) thread.post(this.latestView);
    return thread;
  }

  private tellPage(message: ToPage): void {
    void this.panel.webview.postMessage(message);
  }

  private fail(message: string): void {
    this.tellPage({ type: 'failed', problems: [{ message }] });
  }

  private failToOpen(uris: vscode.Uri[]): void {
    this.fail(`${uris.map(nameOf).join(' or ')} cannot be opened. It may have been moved or deleted.`);
  }

  private onPageMessage(message: FromPage): void {
    switch (message.type) {
      case 'ready':
        this.isAhead = false;
        return this.reload();
      case 'run':
        return this.reload();
      case 'keep':
        this.subject.earlier.choose(message.keep);
        return this.reload();
      case 'rivals':
        return this.context.onRivals(this.uri, message.to);
      case 'reveal':
        return message.inFile ? this.revealInFile(message.inFile) : this.reveal(message.span);
      case 'export':
        return this.export(message.format);
      case 'save':
        return void this.context.exporter.save(this.uri, message.name, message.bytes);
      case 'drawn':
        // Only now, so that it never delays the plots.
        this.thread?.post({ type: 'review' });
        return this.context.onDrawn({ ...message.drawn, uri: this.uri.toString(), drawnAt: Date.now() });
      case 'moved':
        if (this.context.onMoved(this.uri, this.asInFile(message.position)) && (this.panel.active || !this.commanded))
          this.keepsFocusUntil = Date.now() + KEEP_FOCUS_MS;
        this.commanded = false;
        return;
      case 'debug':
        return this.debug(message.variant, message.row);
      // Only a capture's own page sends these.
      case 'what-if':
      case 'capture-open':
      case 'capture-list':
        return;
      default:
        if (message.type === 'view') this.latestView = message;
        this.thread?.post(message);
    }
  }

  /** Beside other files, a run has another name than in its own. */
  private asInFile(position: Position): Position {
    const origin = this.variants.find(({ name }) => name === position.variant)?.origin;
    return origin && origin.other === undefined ? { ...position, variant: origin.variant } : position;
  }

  private debug(name: string, row: number): void {
    const origin = this.variants.find((each) => each.name === name)?.origin;
    if (!origin)
      return void vscode.window.showInformationMessage('An earlier run cannot be debugged: its text has changed.');
    const { variant, other } = origin;
    const { files } = this.subject.rivals;
    const { set, algorithms } = { ...this.source };
    if (other === undefined) this.context.onDebug(this.uri, { variant, row, set: this.sweep?.set ?? set, algorithms });
    else if (files) this.context.onDebug(files[other], { variant, row });
  }

  private revealInFile({ path, other, ...place }: FilePlace): void {
    const scenario = other === undefined ? this.uri : this.subject.rivals.files?.[other];
    const uri = scenario && addressOf(scenario, path);
    if (!uri) return;
    const selection = new vscode.Range(positionOf(place), positionOf(place));
    vscode.window
      .showTextDocument(uri, { viewColumn: columnOf(uri), selection, preview: false })
      .then(undefined, () => this.failToOpen([uri]));
  }

  private reveal(span: Span): void {
    const viewColumn = columnOf(this.uri);
    vscode.workspace.openTextDocument(this.uri).then(
      (document) => vscode.window.showTextDocument(document, { viewColumn, selection: rangeOf(document, span) }),
      () => this.failToOpen([this.uri]),
    );
  }
}
