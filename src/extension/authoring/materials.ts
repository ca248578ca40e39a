import * as vscode from 'vscode';
import { readText } from '../documents';
import { exists } from '../files/address';
import { importsTypes, TYPES_FILE, withReference } from './types-reference';
import { writeNew } from './write';

/** What the extension ships for users to start from. scripts/authoring.mjs puts it in dist/authoring. */
export class Materials {
  constructor(private readonly extensionUri: vscode.Uri) {}

  example(...path: string[]): Promise<string> {
    return this.read('examples', ...path);
  }

  /** A trace or a capture that an example names. */
  exampleBytes(...path: string[]): Thenable<Uint8Array> {
    return vscode.workspace.fs.readFile(vscode.Uri.joinPath(this.extensionUri, 'examples', ...path));
  }

  starter(language: 'ts' | 'js'): Promise<string> {
    return this.read('dist', 'authoring', `starter.${language}`);
  }

  bundled(name: string): Promise<string> {
    return this.read('dist', 'authoring', 'bundled', `${name}.ts`);
  }

  /** Lets the editor complete and check an algorithm in this folder, with nothing installed. */
  async putTypesIn(folder: vscode.Uri): Promise<void> {
    const uri = vscode.Uri.joinPath(folder, TYPES_FILE);
    if (!(await exists(uri))) await writeNew(uri, await this.read('dist', 'authoring', TYPES_FILE));
  }

  /** With its types beside it, if it uses them. */
  async writeAlgorithm(uri: vscode.Uri, code: string): Promise<void> {
    if (!importsTypes(code)) return writeNew(uri, code);
    await writeNew(uri, withReference(code));
    await this.putTypesIn(vscode.Uri.joinPath(uri, '..'));
  }

  private read(...path: string[]): Promise<string> {
    return readText(vscode.Uri.joinPath(this.extensionUri, ...path));
  }
}
