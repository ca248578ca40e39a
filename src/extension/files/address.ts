// From a path as a scenario writes it to the file's address.
import * as vscode from 'vscode';
import { isOnAnotherMachine } from '../../scenario/files/content';
import { folderOf, isSame } from '../documents';

/** On the scenario's own file system. Undefined for an untitled scenario, and for a path that leads to another machine. */
export function addressOf(scenario: vscode.Uri, path: string): vscode.Uri | undefined {
  if (scenario.scheme === 'untitled' || isOnAnotherMachine(path)) return undefined;
  const isAbsolute = /^([\\/]|[a-z]:[\\/])/i.test(path);
  return isAbsolute
    ? scenario.with({ path: vscode.Uri.file(path).path })
    : vscode.Uri.joinPath(folderOf(scenario), path);
}

/** Whether a file is among those that a scenario names. */
export const isAmong = (uri: vscode.Uri, scenario: vscode.Uri, paths: string[]): boolean =>
  paths.some((path) => isSame(addressOf(scenario, path), uri));

export const exists = (uri: vscode.Uri): Thenable<boolean> =>
  vscode.workspace.fs.stat(uri).then(
    () => true,
    ({ code }: vscode.FileSystemError) => code !== 'FileNotFound',
  );

/** Lines and columns count from 1. */
export const positionOf = ({ line, column }: { line: number; column: number }): vscode.Position =>
  new vscode.Position(Math.max(line - 1, 0), Math.max(column - 1, 0));
