import * as vscode from 'vscode';
import { isAlgorithmFile } from '../../scenario/files/content';
import { isSame } from '../documents';
import { addressOf } from './address';

/** The algorithm files that open scenarios name. In one of them, F5 and the commands mean that scenario. */
export class OpenAlgorithms {
  /** By what has the scenario open: its document, or its plots. The one that was read last comes last. */
  private readonly byHolder = new Map<object, { scenario: vscode.Uri; uris: vscode.Uri[] }>();
  private published = '';

  /** With no paths, the holder has closed or its scenario names none. */
  note(holder: { uri: vscode.Uri }, paths: string[]): void {
    const uris = paths.filter(isAlgorithmFile).flatMap((path) => addressOf(holder.uri, path) ?? []);
    this.byHolder.delete(holder);
    if (uris.length > 0) this.byHolder.set(holder, { scenario: holder.uri, uris });
    this.publish();
  }

  /** The latest first. */
  scenariosNaming(uri: vscode.Uri): vscode.Uri[] {
    return [...this.byHolder.values()]
      .flatMap(({ scenario, uris }) => (uris.some((own) => isSame(own, uri)) ? scenario : []))
      .reverse();
  }

  /** A `when` clause knows a file on a server by its address's path, and a local one by the system's. */
  private publish(): void {
    const all = [...this.byHolder.values()].flatMap(({ uris }) => uris);
    const paths = [...new Set(all.flatMap(({ path, fsPath }) => [path, fsPath]))].sort();
    if (String(paths) !== this.published)
      void vscode.commands.executeCommand('setContext', 'ackclock.algorithmFiles', paths);
    this.published = String(paths);
  }
}
