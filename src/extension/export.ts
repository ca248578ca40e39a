// The editor's part of an export: what to make, and where it goes.
import * as vscode from 'vscode';
import { assetsOf, buildReport } from '../export/report';
import type { Source } from '../panel/protocol';
import { CAPTURE_FORMATS, EXPORT_LABELS, SWEEP_FORMATS, type ExportFormat } from '../units/export-labels';
import { folderOf, isOnDisk, nameOf, readText } from './documents';

const { fs } = vscode.workspace;

const OFFERS: Record<'runs' | 'sweep' | 'capture', [ExportFormat[], string]> = {
  runs: [
    Object.keys(EXPORT_LABELS) as ExportFormat[],
    'Plots are of the current view, and a trace is of the variant in focus',
  ],
  sweep: [SWEEP_FORMATS, 'Plots are of the slice in view, and results are of every point'],
  capture: [CAPTURE_FORMATS, 'Plots are of the current view, and a trace is of the connection on show'],
};

export async function askFormat(of: keyof typeof OFFERS): Promise<ExportFormat | undefined> {
  const [formats, placeHolder] = OFFERS[of];
  const items = formats.map((format) => ({ label: EXPORT_LABELS[format], format }));
  return (await vscode.window.showQuickPick(items, { title: 'Export', placeHolder }))?.format;
}

export const showExportFailure = (message: string): void =>
  void vscode.window.showErrorMessage(`Not exported. ${message}`);

const writableWorkspace = (): vscode.Uri | undefined =>
  vscode.workspace.workspaceFolders?.find(({ uri }) => fs.isWritableFileSystem(uri.scheme))?.uri;

const isThere = (uri: vscode.Uri, kind: vscode.FileType): Thenable<boolean> =>
  fs.stat(uri).then(
    ({ type }) => (type & kind) !== 0,
    () => false,
  );

/** Whole or not at all: on a disk, by way of a draft. */
async function write(target: vscode.Uri, bytes: Uint8Array): Promise<void> {
  // A virtual file system takes a file in one piece, and may have no renaming. A browser grants the one file that the
  // user has picked, but not its folder.
  const takesDraft = isOnDisk(target) && (await isThere(folderOf(target), vscode.FileType.Directory));
  if (!takesDraft) return fs.writeFile(target, bytes);
  // The dialog has asked about a file that is there now, but not about one that appears later.
  const overwrite = await isThere(target, vscode.FileType.File);
  const draft = target.with({ path: `${target.path}.${crypto.randomUUID().slice(0, 8)}.part` });
  try {
    await fs.writeFile(draft, bytes);
    await fs.rename(draft, target, { overwrite });
  } catch (error) {
    await fs.delete(draft).then(undefined, () => undefined);
    throw error;
  }
}

export class Exporter {
  /** Where the last export went, of a scenario that is untitled or read-only. */
  private lastFolder: vscode.Uri | undefined;

  constructor(
    private readonly extensionUri: vscode.Uri,
    /** The folder to offer in a window that has none. */
    private readonly home: vscode.Uri,
  ) {}

  async save(scenario: vscode.Uri, name: string, bytes: Uint8Array): Promise<void> {
    const hasFolder = fs.isWritableFileSystem(scenario.scheme) === true;
    const folder = hasFolder ? folderOf(scenario) : (this.lastFolder ?? writableWorkspace() ?? this.home);
    const target = await vscode.window.showSaveDialog({
      defaultUri: vscode.Uri.joinPath(folder, name),
      title: 'Export',
    });
    if (!target) return;
    try {
      await write(target, bytes);
      if (!hasFolder) this.lastFolder = folderOf(target);
      vscode.window.setStatusBarMessage(`Exported ${nameOf(target)}`, 5000);
    } catch (error) {
      const { message, code } = error as vscode.FileSystemError;
      showExportFailure(`${nameOf(target)} cannot be written: ${message || code}`);
    }
  }

  async saveReport(scenario: vscode.Uri, name: string, source: Source): Promise<void> {
    const assets: Record<string, string> = {};
    for (const asset of assetsOf(source))
      assets[asset] = await readText(vscode.Uri.joinPath(this.extensionUri, 'dist', asset));
    await this.save(scenario, name, new TextEncoder().encode(buildReport(source, (asset) => assets[asset])));
  }
}
