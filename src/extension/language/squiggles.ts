import * as vscode from 'vscode';
import type { Diagnostic } from '../../scenario/diagnostic';
import type { Files } from '../../scenario/files/content';
import { isScenario, TYPING_PAUSE_MS } from '../documents';
import { isAmong } from '../files/address';
import type { NamedFiles } from '../files/named-files';
import type { OpenAlgorithms } from '../files/open-algorithms';
import { misdecodingOf } from './encoding';
import { FileSquiggles } from './file-squiggles';
import { linkedDiagnostic } from './reference';
import type { Language } from './service';

interface Checked {
  diagnostics: vscode.Diagnostic[];
  found?: Diagnostic[];
  files?: Files;
}

/** Keeps the diagnostics of every open scenario up to date, and those in the files that it names. */
export function showSquiggles(language: Language, named: NamedFiles, open: OpenAlgorithms): vscode.Disposable {
  const collection = vscode.languages.createDiagnosticCollection('ackclock');
  const inFiles = new FileSquiggles('ackclock-files');
  const paths = new Map<vscode.TextDocument, string[]>();
  const timers = new Map<vscode.TextDocument, ReturnType<typeof setTimeout>>();

  async function find(document: vscode.TextDocument): Promise<Checked> {
    const misdecoded = misdecodingOf(document)?.diagnostic;
    // Every other message would only be an effect of this one.
    if (misdecoded?.severity === vscode.DiagnosticSeverity.Error) return { diagnostics: [misdecoded] };
    const { text, files } = await named.versionOf(document);
    const found = await language.callWithFiles('diagnose', text, files);
    const linked = found.map((each) => linkedDiagnostic(document, each));
    return { diagnostics: misdecoded ? [misdecoded, ...linked] : linked, found, files };
  }

  async function check(document: vscode.TextDocument): Promise<void> {
    const timer = timers.get(document);
    const {
      diagnostics,
      found = [],
      files = {},
    } = await find(document).catch((error: Error): Checked => {
      const message = `This file could not be checked. ${error.message}`;
      return { diagnostics: [new vscode.Diagnostic(new vscode.Range(0, 0, 0, 0), message)] };
    });
    // Another check is due, or the document has closed.
    if (timers.get(document) !== timer) return;
    collection.set(document.uri, diagnostics);
    inFiles.set(document.uri, found);
    paths.set(document, Object.keys(files));
    open.note(document, Object.keys(files));
  }

  function schedule(document: vscode.TextDocument, delay: number): void {
    if (!isScenario(document)) return;
    clearTimeout(timers.get(document));
    timers.set(
      document,
      setTimeout(() => void check(document), delay),
    );
  }

  function forget(document: vscode.TextDocument): void {
    clearTimeout(timers.get(document));
    if (!timers.delete(document)) return;
    collection.delete(document.uri);
    inFiles.set(document.uri, []);
    paths.delete(document);
    open.note(document, []);
  }

  function onFileChange(uri: vscode.Uri): void {
    for (const [document, own] of paths) if (isAmong(uri, document.uri, own)) schedule(document, 0);
  }

  for (const document of vscode.workspace.textDocuments) schedule(document, 0);
  return vscode.Disposable.from(
    { dispose: () => [...timers.keys()].forEach(forget) },
    collection,
    inFiles,
    named.changes.onDidSettle(onFileChange),
    named.changes.onDidEdit(onFileChange),
    vscode.workspace.onDidOpenTextDocument((document) => schedule(document, 0)),
    vscode.workspace.onDidChangeTextDocument(({ document }) => schedule(document, TYPING_PAUSE_MS)),
    vscode.workspace.onDidCloseTextDocument(forget),
  );
}
