import * as vscode from 'vscode';
import {
  isAlgorithmFile,
  isCapture,
  mayNameFiles,
  ON_ANOTHER_MACHINE,
  type FileContent,
  type Files,
  type NamedFile,
} from '../../scenario/files/content';
import type { Remote } from '../worker/rpc';
import type { Services } from '../worker/services';
import { addressOf } from './address';
import { Changes } from './changes';
import { Contents } from './contents';

/** What can name files besides the text. */
export interface Settings {
  set?: string[];
  algorithms?: string[];
}

/** If not, the scenario runs without waiting for anything. */
export const mayHaveFiles = (text: string, { set = [], algorithms = [] }: Settings = {}): boolean =>
  [text, ...set].some(mayNameFiles) || algorithms.some(isAlgorithmFile);

/** Finds and reads the algorithms, traces and captures that scenarios name. */
export class NamedFiles {
  private readonly contents = new Contents();
  readonly changes = new Changes(this.contents);

  constructor(
    private readonly services: Remote<Services>,
    /** After this, any worker can run an algorithm in a file. */
    private readonly prepareSandbox?: () => Promise<void>,
  ) {}

  async of(scenario: vscode.Uri, text: string, { set, algorithms }: Settings = {}): Promise<Files> {
    if (!mayHaveFiles(text, { set, algorithms })) return {};
    const named = await this.services.call('filesNamedIn', text, { set, algorithms });
    if (named.some(({ kind }) => kind === 'algorithm')) await this.prepareSandbox?.();
    const contents = await Promise.all(named.map((file) => this.read(scenario, file)));
    return Object.fromEntries(named.map(({ path }, place) => [path, contents[place]]));
  }

  /** A document's text as it is now, and its files. */
  async versionOf(document: vscode.TextDocument, settings?: Settings): Promise<{ text: string; files: Files }> {
    const text = document.getText();
    return { text, files: await this.of(document.uri, text, settings) };
  }

  /** The same files, with the bytes of the capture among them: for what shows it, and never for a keystroke. */
  async withCapture(scenario: vscode.Uri, files: Files): Promise<Files> {
    const read = Object.entries(files).map(async ([path, content]) => {
      return [path, isCapture(content) ? await this.contents.captureAt(addressOf(scenario, path)!) : content] as const;
    });
    return Object.fromEntries(await Promise.all(read));
  }

  private async read(scenario: vscode.Uri, file: NamedFile): Promise<FileContent> {
    if (scenario.scheme === 'untitled') return { problem: 'this scenario has no folder until you save it' };
    const uri = addressOf(scenario, file.path);
    if (!uri) return ON_ANOTHER_MACHINE;
    this.changes.watch(uri, file);
    return this.contents.of(uri, file);
  }
}
