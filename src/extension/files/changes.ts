import * as vscode from 'vscode';
import { isSameContent, type FileContent } from '../../scenario/files/content';
import { documentAt, folderOf, TYPING_PAUSE_MS } from '../documents';
import type { Contents, Wanted } from './contents';

/** Tells when a file that has been read for a scenario changes. */
export class Changes {
  private readonly settles = new vscode.EventEmitter<vscode.Uri>();
  /** It has been saved; or made, rewritten or deleted by anything else. */
  readonly onDidSettle = this.settles.event;
  private readonly edits = new vscode.EventEmitter<vscode.Uri>();
  /** Typing in it has paused, or what was typed has been dropped. */
  readonly onDidEdit = this.edits.event;
  private readonly watched = new Map<string, Wanted & { told?: FileContent }>();
  /** By folder, so that typing a path does not start one at each letter. */
  private readonly watchers = new Map<string, vscode.Disposable>();
  private readonly pauses = new Map<string, ReturnType<typeof setTimeout>>();

  constructor(private readonly contents: Contents) {}

  register(): vscode.Disposable {
    const { workspace } = vscode;
    return vscode.Disposable.from(
      this.settles,
      this.edits,
      { dispose: () => this.watchers.forEach((watcher) => void watcher.dispose()) },
      workspace.onDidSaveTextDocument((document) => this.onSave(document)),
      workspace.onDidChangeTextDocument(({ document }) => this.onTyping(document.uri)),
      workspace.onDidCloseTextDocument(({ uri }) => this.onTyping(uri)),
    );
  }

  watch(uri: vscode.Uri, { kind, limit }: Wanted): void {
    if (this.watched.get(uri.toString())?.kind !== kind) this.watched.set(uri.toString(), { kind, limit });
    const folder = folderOf(uri);
    if (this.watchers.has(folder.toString())) return;
    const watcher = vscode.workspace.createFileSystemWatcher(new vscode.RelativePattern(folder, '*'));
    const check = (changed: vscode.Uri): void => void this.check(changed);
    this.watchers.set(
      folder.toString(),
      vscode.Disposable.from(
        watcher,
        watcher.onDidCreate(check),
        watcher.onDidChange(check),
        watcher.onDidDelete(check),
      ),
    );
  }

  /** The file may have changed. A save is reported by its watcher too, and must not cost a second run. */
  async check(uri: vscode.Uri): Promise<void> {
    const file = this.watched.get(uri.toString());
    if (!file || documentAt(uri)?.isDirty) return;
    this.contents.forget(uri);
    // One that is still being recorded changes all the time, and is too large to read just to compare.
    if (file.kind === 'capture') return this.afterPause(uri, this.settles);
    const content = await this.contents.of(uri, file);
    if (isSameContent(content, file.told)) return;
    file.told = content;
    this.settles.fire(uri);
  }

  private onSave(document: vscode.TextDocument): void {
    const file = this.watched.get(document.uri.toString());
    if (!file) return;
    this.contents.forget(document.uri);
    file.told = { text: document.getText() };
    this.settles.fire(document.uri);
  }

  private onTyping(uri: vscode.Uri): void {
    const file = this.watched.get(uri.toString());
    if (file && file.kind !== 'capture') this.afterPause(uri, this.edits);
  }

  private afterPause(uri: vscode.Uri, event: vscode.EventEmitter<vscode.Uri>): void {
    const address = uri.toString();
    clearTimeout(this.pauses.get(address));
    this.pauses.set(
      address,
      setTimeout(() => event.fire(uri), TYPING_PAUSE_MS),
    );
  }
}
