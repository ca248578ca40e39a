// Keeps the Test Explorer's tree true to the files: a file, its `expect` lines, and the variants of each.
import * as vscode from 'vscode';
import type { CheckLine } from '../analysis/expect/checks';
import {
  distinct,
  documentAt,
  isOriginal,
  isScenario,
  nameOf,
  readText,
  SCENARIO_FILES,
  TYPING_PAUSE_MS,
} from './documents';
import { isAmong } from './files/address';
import type { NamedFiles } from './files/named-files';
import { findScenarios } from './find-scenarios';
import type { Remote } from './worker/rpc';
import type { Services } from './worker/services';

/** Undefined for a line that compares variants, and for the one run of a file that has none. */
export const namedVariant = (variant: string | null): string | undefined =>
  variant === null || variant === 'default' ? undefined : variant;

/** As the editor has it, saved or not. Undefined if the file is gone. */
export async function textOf(uri: vscode.Uri): Promise<string | undefined> {
  const open = documentAt(uri);
  if (open?.isDirty || open?.isUntitled) return open.getText();
  return readText(uri).catch(() => undefined);
}

export class TestTree {
  /** What each leaf checks. */
  readonly cases = new WeakMap<vscode.TestItem, { id: string; variant: string | null }>();
  /** The files that each scenario named when it was last read. */
  private readonly paths = new WeakMap<vscode.TestItem, string[]>();
  private readonly typing = new Map<string, ReturnType<typeof setTimeout>>();
  /** One update at a time, so that an old text never overtakes a newer. */
  private updating = Promise.resolve();

  constructor(
    private readonly controller: vscode.TestController,
    private readonly services: Remote<Services>,
    private readonly named: NamedFiles,
  ) {}

  register(): vscode.Disposable {
    const { workspace } = vscode;
    const watcher = workspace.createFileSystemWatcher(SCENARIO_FILES);
    const update = (uri: vscode.Uri): void => void this.update(uri);
    const opened = (document: vscode.TextDocument): void => {
      if (isScenario(document) && isOriginal(document.uri)) update(document.uri);
    };
    this.controller.resolveHandler = this.controller.refreshHandler = () => this.discover();
    workspace.textDocuments.forEach(opened);
    return vscode.Disposable.from(
      watcher,
      watcher.onDidCreate(update),
      watcher.onDidChange(update),
      watcher.onDidDelete(update),
      this.named.changes.onDidSettle((uri) => this.onFileChange(uri)),
      workspace.onDidChangeWorkspaceFolders(() => this.discover()),
      workspace.onDidOpenTextDocument(opened),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (!isScenario(document) || contentChanges.length === 0) return;
        const key = document.uri.toString();
        this.controller.invalidateTestResults(this.controller.items.get(key) ?? []);
        clearTimeout(this.typing.get(key));
        this.typing.set(key, setTimeout(opened, TYPING_PAUSE_MS, document));
      }),
      workspace.onDidCloseTextDocument((document) => {
        const { uri } = document;
        clearTimeout(this.typing.get(uri.toString()));
        this.typing.delete(uri.toString());
        if (workspace.getWorkspaceFolder(uri)) opened(document);
        else this.controller.items.delete(uri.toString());
      }),
    );
  }

  async discover(): Promise<void> {
    const found = await findScenarios();
    const known = [...this.controller.items].map(([, { uri }]) => uri!);
    for (const uri of distinct([...found, ...known])) await this.update(uri);
  }

  update(uri: vscode.Uri): Promise<void> {
    return (this.updating = this.updating
      .then(() => this.read(uri))
      .catch((error: unknown) => void (this.fileItem(uri).error = String(error))));
  }

  private onFileChange(changed: vscode.Uri): void {
    for (const [, file] of this.controller.items) {
      if (!isAmong(changed, file.uri!, this.paths.get(file) ?? [])) continue;
      this.controller.invalidateTestResults(file);
      void this.update(file.uri!);
    }
  }

  private async read(uri: vscode.Uri): Promise<void> {
    const { items } = this.controller;
    const text = await textOf(uri);
    if (text === undefined || !/expect/i.test(text)) return items.delete(uri.toString());
    const files = await this.named.of(uri, text);
    const { checks, mistake } = await this.services.callWithFiles('listChecks', text, files);
    if (!mistake && checks.length === 0) return items.delete(uri.toString());
    const file = this.fileItem(uri);
    this.paths.set(file, Object.keys(files));
    // A half-typed line leaves the tests as they were.
    file.error = mistake?.message;
    if (!mistake) file.children.replace(checks.map((check) => this.lineItem(file, check)));
  }

  private fileItem(uri: vscode.Uri): vscode.TestItem {
    const { items } = this.controller;
    const file = items.get(uri.toString()) ?? this.controller.createTestItem(uri.toString(), nameOf(uri), uri);
    file.description = vscode.workspace.asRelativePath(uri).split('/').slice(0, -1).join('/');
    // The files at the top of the workspace come first, and each folder's stay together.
    file.sortText = `${file.description ? 1 : 0} ${file.description} ${file.label}`;
    items.add(file);
    return file;
  }

  private lineItem(file: vscode.TestItem, { id, text, place, variants }: CheckLine): vscode.TestItem {
    const item = (parent: vscode.TestItem, name: string, label: string): vscode.TestItem => {
      const made = parent.children.get(name) ?? this.controller.createTestItem(name, label, file.uri);
      made.range = new vscode.Range(...place);
      return made;
    };
    const line = item(file, id, text);
    const leaves = variants.length > 1 ? variants.map((variant) => item(line, `for ${variant}`, variant!)) : [line];
    leaves.forEach((leaf, index) => this.cases.set(leaf, { id, variant: variants[index] }));
    line.children.replace(variants.length > 1 ? leaves : []);
    line.description = variants.length === 1 ? namedVariant(variants[0]) : undefined;
    return line;
  }
}
