// The paths in a scenario: they lead to their files, and complete from the folder.
import * as vscode from 'vscode';
import { isAlgorithmFile, mayNameFiles, type FileKind } from '../../scenario/files/content';
import { hasScenarioName, LANGUAGE, rangeOf } from '../documents';
import { addressOf } from '../files/address';
import type { Language } from './service';

const { CompletionItemKind: Kind, FileType } = vscode;

/** A trace or a capture may have any name, so only what is surely something else is left out. */
const mayBeData = (uri: vscode.Uri): boolean =>
  !isAlgorithmFile(uri.path) && !hasScenarioName(uri) && !/\.(md|html|svg|png|json)$/i.test(uri.path);

const FITS: Record<FileKind, (uri: vscode.Uri) => boolean> = {
  algorithm: ({ path }) => isAlgorithmFile(path) && !path.endsWith('.d.ts'),
  trace: mayBeData,
  capture: mayBeData,
};

async function linksIn(language: Language, document: vscode.TextDocument): Promise<vscode.DocumentLink[]> {
  const text = document.getText();
  return (mayNameFiles(text) ? await language.call('pathsIn', text) : []).flatMap(({ path, span }) => {
    const target = addressOf(document.uri, path);
    return target ? { range: rangeOf(document, span), target, tooltip: 'Open the file' } : [];
  });
}

async function completePath(
  language: Language,
  document: vscode.TextDocument,
  position: vscode.Position,
): Promise<vscode.CompletionItem[]> {
  const begun = await language.call('pathBegunAt', document.getText(), document.offsetAt(position));
  if (!begun) return [];
  const { path, kind, span } = begun;
  const typed = path.slice(0, path.lastIndexOf('/') + 1);
  const lead = typed || './';
  const folder = addressOf(document.uri, lead);
  if (!folder) return [];
  const entries = await vscode.workspace.fs.readDirectory(folder).then(undefined, () => []);
  return entries.flatMap(([name, type]) => {
    const isFolder = (type & FileType.Directory) !== 0;
    // Among the names of algorithms, folders would be noise until a path is begun.
    const fits = isFolder ? kind !== 'algorithm' || /^\.|\//.test(path) : FITS[kind](vscode.Uri.joinPath(folder, name));
    if (!fits || /^(\.|node_modules$)/.test(name)) return [];
    return {
      label: `${lead}${name}${isFolder ? '/' : ''}`,
      kind: isFolder ? Kind.Folder : Kind.File,
      range: rangeOf(document, span),
      sortText: `${isFolder ? '~' : ' '}${name}`,
      command: isFolder ? { command: 'editor.action.triggerSuggest', title: 'Suggest' } : undefined,
    };
  });
}

export const followPaths = (language: Language): vscode.Disposable =>
  vscode.Disposable.from(
    vscode.languages.registerDocumentLinkProvider(LANGUAGE, {
      provideDocumentLinks: (document) => linksIn(language, document),
    }),
    vscode.languages.registerDefinitionProvider(LANGUAGE, {
      async provideDefinition(document, position) {
        const link = (await linksIn(language, document)).find(({ range }) => range.contains(position));
        const top = new vscode.Range(0, 0, 0, 0);
        return link && [{ originSelectionRange: link.range, targetUri: link.target!, targetRange: top }];
      },
    }),
    vscode.languages.registerCompletionItemProvider(
      LANGUAGE,
      { provideCompletionItems: (document, position) => completePath(language, document, position) },
      ' ',
      '.',
      '/',
    ),
  );
