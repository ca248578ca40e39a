// Where new files go, and under what name. Nothing here replaces a file.
import * as vscode from 'vscode';
import { nameOf } from '../documents';
import { exists } from '../files/address';

const { fs } = vscode.workspace;

/** It also names a variant, which an `expect` line must be able to spell. */
const NAME = /^\p{L}[\p{L}\p{N}_-]*$/u;

export async function writeNew(uri: vscode.Uri, content: string | Uint8Array): Promise<void> {
  if (await exists(uri)) throw new Error(`There is a ${nameOf(uri)} already.`);
  await fs.writeFile(uri, typeof content === 'string' ? new TextEncoder().encode(content) : content);
}

export const reportingFailure = <Result>(writing: Promise<Result>): Promise<Result | undefined> =>
  writing.catch(
    ({ message }: Error) => void vscode.window.showErrorMessage(`The files could not be written. ${message}`),
  );

/** The wanted one if it can be written, else the workspace's, else one that the user picks. */
export async function folderForNewFiles(wanted?: vscode.Uri): Promise<vscode.Uri | undefined> {
  const roots = (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => uri);
  const known = wanted ? [wanted, ...roots] : roots;
  const writable = known.find(({ scheme }) => scheme !== 'untitled' && fs.isWritableFileSystem(scheme));
  const title = 'Choose a folder for the new files';
  const options = { title, openLabel: 'Use This Folder', canSelectFiles: false, canSelectFolders: true };
  return writable ?? (await vscode.window.showOpenDialog(options))?.[0];
}

interface Naming {
  title: string;
  folder: vscode.Uri;
  usual: string;
  /** What a name would be given to. */
  entriesOf: (name: string) => string[];
  /** Why a name will not do, though it is free. */
  objection?: (name: string) => string | undefined;
}

/** Offers a name that is free, and takes no other. */
export async function askName({ title, folder, usual, entriesOf, objection }: Naming): Promise<string | undefined> {
  // In any letter case, since the files may be handed to someone whose disk does not tell them apart.
  const taken = new Set((await fs.readDirectory(folder)).map(([name]) => name.toLowerCase()));
  const clashOf = (name: string): string | undefined => entriesOf(name).find((entry) => taken.has(entry.toLowerCase()));
  const stemOf = (typed: string): string => typed.trim().replace(/\.ts$/, '');
  const planOf = (name: string): string =>
    `Makes ${entriesOf(name).join(' and ')} in the folder ${nameOf(folder) || '/'}.`;
  let value = usual;
  for (let copy = 2; clashOf(value); copy++) value = `${usual}-${copy}`;
  const typed = await vscode.window.showInputBox({
    title,
    value,
    prompt: planOf(value),
    validateInput(typed) {
      const name = stemOf(typed);
      if (!NAME.test(name)) return 'Start with a letter, and use only letters, digits, - and _.';
      const clash = clashOf(name);
      const plan = { message: planOf(name), severity: vscode.InputBoxValidationSeverity.Info };
      return clash ? `There is a ${clash} already.` : (objection?.(name) ?? plan);
    },
  });
  return typed && stemOf(typed);
}
