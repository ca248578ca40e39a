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

interface Job {
  capture: vscode.Uri;
  connection: number;
  fit: Fit;
}

/** Undefined if no path leads from the folder to the capture. */
function pathFrom(folder: vscode.Uri, capture: vscode.Uri): string | undefined {
  if (isSame(folder, folderOf(capture))) return `./${nameOf(capture)}`;
  if (folder.scheme !== capture.scheme || folder.authority !== capture.authority) return undefined;
  return capture.scheme === 'file' ? capture.fsPath : capture.path;
}

/** Without a path to the capture, a copy of it goes beside the scenario. */
async function writeIn(
  folder: vscode.Uri,
  { capture, connection, fit }: Job,
  path?: string,
): Promise<vscode.Uri | undefined> {
  const name = nameOf(capture);
  const stem = captureStem(name, 1);
  const copy = await freeName(folder, stem, name.slice(stem.length));
  const text = await fit(path ?? `./${nameOf(copy)}`);
  if (text === null) return undefined;
  if (path === undefined) await fs.copy(capture, copy, { overwrite: false });
  const scenario = await freeName(folder, captureStem(name, connection), '.tcp.yaml');
  await writeNew(scenario, text);
  return scenario;
}

async function askFolder(capture: vscode.Uri): Promise<vscode.Uri | undefined> {
  const title = `The folder of ${nameOf(capture)} cannot be written. Choose another for the scenario`;
  const defaultUri = vscode.workspace.workspaceFolders?.[0].uri;
  const options = { title, defaultUri, openLabel: 'Use This Folder', canSelectFiles: false, canSelectFolders: true };
  return (await vscode.window.showOpenDialog(options))?.[0];
}

/** Beside the capture if it can be. Gives the scenario's address, if one was written. */
export async function writeFitted(job: Job, extensionUri: vscode.Uri): Promise<vscode.Uri | undefined> {
  const { capture } = job;
  // The extension's own folder is replaced at each update, so nothing is put there, and no path leads there.
  if (capture.toString().startsWith(vscode.Uri.joinPath(extensionUri, 'examples').toString())) {
    const folder = await folderForNewFiles();
    return folder && reportingFailure(writeIn(folder, job));
  }
  const writeNaming = (folder: vscode.Uri): Promise<vscode.Uri | undefined> =>
    writeIn(folder, job, pathFrom(folder, capture));
  try {
    if (fs.isWritableFileSystem(capture.scheme) !== false) return await writeNaming(folderOf(capture));
  } catch {
    // Only trying tells whether a folder can be written.
  }
  const folder = await askFolder(capture);
  return folder && reportingFailure(writeNaming(folder));
}
