import * as vscode from 'vscode';
import { decodeText } from '../scenario/syntax/decode';
import type { Edit } from '../scenario/diagnostic';
import type { Span } from '../scenario/model';

export const LANGUAGE = 'tcp-scenario';

export const ALGORITHM_LANGUAGES = ['typescript', 'javascript'];

/** `*.tcp.yaml` and `*.tcp.yml`, in any letter case. */
export const SCENARIO_FILES = '**/*.[tT][cC][pP].{[yY][aA][mM][lL],[yY][mM][lL]}';

export const hasScenarioName = ({ path }: vscode.Uri): boolean => /\.tcp\.ya?ml$/i.test(path);

/** How long typing must pause before the text is read again. */
export const TYPING_PAUSE_MS = 200;

export const isScenario = (document: vscode.TextDocument): boolean => document.languageId === LANGUAGE;

export const nameOf = (uri: vscode.Uri): string => uri.path.slice(uri.path.lastIndexOf('/') + 1);

export const folderOf = (uri: vscode.Uri): vscode.Uri => vscode.Uri.joinPath(uri, '..');

export const readText = async (uri: vscode.Uri): Promise<string> => decodeText(await vscode.workspace.fs.readFile(uri));

export const isSame = (one: vscode.Uri | undefined, other: vscode.Uri): boolean => one?.toString() === other.toString();

export const distinct = (uris: vscode.Uri[]): vscode.Uri[] => [
  ...new Map(uris.map((uri) => [uri.toString(), uri])).values(),
];

/** Undefined unless the editor has it open. */
export const documentAt = (uri: vscode.Uri): vscode.TextDocument | undefined =>
  vscode.workspace.textDocuments.find((document) => isSame(document.uri, uri));

/** Other schemes hold copies, such as the old side of a diff. */
export const isOriginal = ({ scheme }: vscode.Uri): boolean =>
  scheme === 'untitled' ||
  vscode.workspace.fs.isWritableFileSystem(scheme) === true ||
  (vscode.workspace.workspaceFolders ?? []).some(({ uri }) => uri.scheme === scheme);

/** As opposed to a file system that an extension provides. */
export const isOnDisk = ({ scheme }: vscode.Uri): boolean => ['file', 'vscode-remote', 'vscode-local'].includes(scheme);

export const rangeOf = (document: vscode.TextDocument, { start, end }: Span): vscode.Range =>
  new vscode.Range(document.positionAt(start), document.positionAt(end));

export function editOf(document: vscode.TextDocument, edits: Edit[]): vscode.WorkspaceEdit {
  const all = new vscode.WorkspaceEdit();
  for (const edit of edits) all.replace(document.uri, rangeOf(document, edit), edit.text);
  return all;
}

export const tabShows = ({ input }: vscode.Tab): vscode.Uri | undefined =>
  input instanceof vscode.TabInputText ? input.uri : undefined;

/** The editor group that has this document, even behind another tab; else the first. */
export function columnOf(uri: vscode.Uri): vscode.ViewColumn {
  const { activeTabGroup, all } = vscode.window.tabGroups;
  const hasIt = ({ tabs }: vscode.TabGroup): boolean => tabs.some((tab) => isSame(tabShows(tab), uri));
  return [activeTabGroup, ...all].find(hasIt)?.viewColumn ?? vscode.ViewColumn.One;
}

/**
 * Tells when a watched document should run again: at each save, and for the two kinds of text that never see one, an
 * untitled document and a file that another program has rewritten. One that `followsTyping` runs at each pause.
 */
export function onDidSettle(
  isWatched: (uri: vscode.Uri) => boolean,
  listener: (document: vscode.TextDocument) => void,
  followsTyping?: (uri: vscode.Uri) => boolean,
): vscode.Disposable {
  const typing = new WeakMap<vscode.TextDocument, ReturnType<typeof setTimeout>>();
  // Closing an untitled document empties it first, and to read it after that would open it again.
  const settle = (document: vscode.TextDocument): void =>
    void (!document.isClosed && isWatched(document.uri) && listener(document));

  function onChange({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    if (!isWatched(document.uri) || contentChanges.length === 0) return;
    if (document.isUntitled || followsTyping?.(document.uri)) {
      clearTimeout(typing.get(document));
      typing.set(document, setTimeout(settle, TYPING_PAUSE_MS, document));
    } else if (!document.isDirty) {
      // The first keystroke in a clean file also arrives before the document is marked dirty, so ask the file itself.
      const text = document.getText();
      readText(document.uri).then(
        (onDisk) => onDisk === text && document.getText() === text && settle(document),
        () => undefined,
      );
    }
  }

  return vscode.Disposable.from(
    vscode.workspace.onDidSaveTextDocument(settle),
    vscode.workspace.onDidChangeTextDocument(onChange),
  );
}
