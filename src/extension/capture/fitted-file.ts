// Where the scenario that is fitted to a capture goes. Nothing here replaces a file.
import * as vscode from 'vscode';
import { captureStem } from '../../units/capture-names';
import { folderForNewFiles, reportingFailure, writeNew } from '../authoring/write';
import { folderOf, isSame, nameOf } from '../documents';

const { fs } = vscode.workspace;

/** Gives the text of a scenario that names the capture by this path; null if there is to be none. */
type Fit = (path: string) => Promise<string | null>;

/** In any letter case, as some disks do not tell them apart. */
async function freeName(folder: vscode.Uri, stem: string, ending: string): Promise<vscode.Uri> {
  const taken = new Set((await fs.readDirectory(folder)).map(([name]) => name.toLowerCase()));
  let name = stem + ending;
  for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${stem}-${copy}${ending}`;
  return vscode.Uri.joinPath(folder, name);
}

/** A capture that lies elsewhere is copied beside the scenario, so that the two can be handed on together. */
async function writeIn(
  folder: vscode.Uri,
  capture: vscode.Uri,
  connection: number,
  fit: Fit,
): Promise<vscode.Uri | undefined> {
  const name = nameOf(capture);
  const stem = captureStem(name, 1);
  const isBeside = isSame(folder, folderOf(capture));
  const named = isBeside ? capture : await freeName(folder, stem, name.slice(stem.length));
  const text = await fit(`./${nameOf(named)}`);
  if (text === null) return undefined;
  if (!isBeside) await fs.copy(capture, named, { overwrite: false });
  const scenario = await freeName(folder, captureStem(name, connection), '.tcp.yaml');
  await writeNew(scenario, text);
  return scenario;
}

async function askFolder(capture: vscode.Uri): Promise<vscode.Uri | undefined> {
  const title = `The folder of ${nameOf(capture)} cannot be written. Choose one for the scenario and a copy of the capture`;
  const defaultUri = vscode.workspace.workspaceFolders?.[0].uri;
  const options = { title, defaultUri, openLabel: 'Use This Folder', canSelectFiles: false, canSelectFolders: true };
  return (await vscode.window.showOpenDialog(options))?.[0];
}

/** Beside the capture if it can be. Gives the scenario's address, if one was written. */
export async function writeFitted(
  capture: vscode.Uri,
  connection: number,
  extensionUri: vscode.Uri,
  fit: Fit,
): Promise<vscode.Uri | undefined> {
  // The extension's own folder is replaced at each update.
  const isExample = capture.toString().startsWith(vscode.Uri.joinPath(extensionUri, 'examples').toString());
  if (!isExample && fs.isWritableFileSystem(capture.scheme) !== false) {
    try {
      return await writeIn(folderOf(capture), capture, connection, fit);
    } catch {
      // Only trying tells whether a folder can be written.
    }
  }
  const folder = await (isExample ? folderForNewFiles() : askFolder(capture));
  return folder && reportingFailure(writeIn(folder, capture, connection, fit));
}
