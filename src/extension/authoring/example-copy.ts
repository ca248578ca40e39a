import * as vscode from 'vscode';
import { baseName, isAlgorithmFile } from '../../scenario/files/content';
import { openForEditing } from './layout';
import type { Materials } from './materials';
import { askName, folderForNewFiles, reportingFailure, writeNew } from './write';

async function copy(
  materials: Materials,
  path: string,
  files: string[],
  near?: vscode.Uri,
): Promise<vscode.Uri | undefined> {
  // Not beside the scenario in sight, which may be the copy of another example.
  const parent = await folderForNewFiles(near && vscode.workspace.getWorkspaceFolder(near)?.uri);
  const title = 'This example has files of its own. Name a folder for the copy';
  const usual = baseName(path).replace('.tcp.yaml', '');
  const name = parent && (await askName({ title, folder: parent, usual, entriesOf: (name) => [name] }));
  if (!name) return undefined;
  const folder = vscode.Uri.joinPath(parent, name);
  await vscode.workspace.fs.createDirectory(folder);
  const algorithms: vscode.Uri[] = [];
  let text = await materials.example(path);
  for (const file of files) {
    // One that examples share is outside the example's folder, and must not be outside the copy's.
    const inside = file.startsWith('../') ? `./${baseName(file)}` : file;
    text = text.replaceAll(file, inside);
    const uri = vscode.Uri.joinPath(folder, inside);
    if (isAlgorithmFile(file)) {
      algorithms.push(uri);
      await materials.writeAlgorithm(uri, await materials.example(path, '..', file));
    } else await writeNew(uri, await materials.exampleBytes(path, '..', file));
  }
  const scenario = vscode.Uri.joinPath(folder, baseName(path));
  await writeNew(scenario, text);
  await openForEditing([...algorithms, scenario], near);
  return scenario;
}

/** Copies an example and the files that it names into a new folder, opens them, and gives the scenario's address. */
export const copyExample = (...given: Parameters<typeof copy>): Promise<vscode.Uri | undefined> =>
  reportingFailure(copy(...given));
