import * as vscode from 'vscode';
import type { Source, Version } from '../../panel/protocol';
import { isSameContent, type FileContent } from '../../scenario/files/content';
import { documentAt, isSame } from '../documents';
import { addressOf, isAmong } from '../files/address';
import { mayHaveFiles, type NamedFiles, type Settings } from '../files/named-files';
import { EarlierText, type Texts } from './earlier-text';

/** What a panel compares, other than its file's variants. */
export interface Rivals {
  algorithms?: string[];
  files?: vscode.Uri[];
}

/** The user's choices as plain data, to carry them over a reload of the window or to a file's new name. */
export interface Choices {
  algorithms?: string[];
  files?: string[];
  texts?: Texts;
}

/** As much of the end of each path as tells them apart. A report carries these, so never a whole path. */
function shortNames(uris: vscode.Uri[]): string[] {
  const paths = uris.map(({ path }) => path.split('/'));
  const tails = (parts: number): string[] => paths.map((path) => path.slice(-parts).join('/'));
  const different = new Set(uris.map(({ path }) => path)).size;
  let parts = 1;
  while (new Set(tails(parts)).size < different) parts++;
  return tails(parts);
}

/** What a panel runs: its document, and what the user has set beside it. */
export class Subject {
  rivals: Rivals;
  readonly earlier: EarlierText;
  private lastRead: { scenario: vscode.Uri; paths: string[] }[] = [];

  constructor(
    readonly uri: vscode.Uri,
    { algorithms, files, texts }: Choices = {},
  ) {
    this.rivals = { algorithms, files: files?.map((address) => vscode.Uri.parse(address)) };
    this.earlier = new EarlierText(texts);
  }

  get uris(): vscode.Uri[] {
    return [this.uri, ...(this.rivals.files ?? [])];
  }

  /** Undefined if the document is shown by itself. */
  get choices(): Choices | undefined {
    const { algorithms, files } = this.rivals;
    const texts = this.earlier.kept;
    return (algorithms ?? files ?? texts) && { algorithms, files: files?.map(String), texts };
  }

  includes(uri: vscode.Uri): boolean {
    return this.uris.some((own) => isSame(own, uri));
  }

  /** Another file has a new name, or with none, has gone for good. */
  replaceRival(before: vscode.Uri, after?: vscode.Uri): void {
    const files = this.rivals.files?.flatMap((file) => (isSame(file, before) ? (after ?? []) : file));
    this.rivals = { ...this.rivals, files: files?.length ? files : undefined };
  }

  /** Whether it was among the scenarios' named files when they were last read. */
  names(uri: vscode.Uri): boolean {
    return this.lastRead.some(({ scenario, paths }) => isAmong(uri, scenario, paths));
  }

  /** Whether the editor has other text for the scenario, or for a file that it names, than a run had. */
  isAheadOf({ text, files = {} }: Version): boolean {
    const isEdited = ([path, content]: [string, FileContent]): boolean => {
      const uri = addressOf(this.uri, path);
      const document = uri && documentAt(uri);
      return !!document?.isDirty && !isSameContent({ text: document.getText() }, content);
    };
    return (documentAt(this.uri)?.getText() ?? text) !== text || Object.entries(files).some(isEdited);
  }

  /** Reads at once if every document is open and names no file, which spares most saves any wait. */
  read(named: NamedFiles, set?: string[]): Source | Promise<Source> {
    const { uris } = this;
    const settings = { set, algorithms: this.rivals.algorithms };
    const opened = uris.map(documentAt).filter((document) => document !== undefined);
    if (opened.length === uris.length && !opened.some((document) => mayHaveFiles(document.getText(), settings)))
      return this.sourceOf(
        uris,
        opened.map((document) => ({ text: document.getText() })),
        settings,
      );
    const versions = uris.map(async (uri, place) => {
      const version = await named.versionOf(await vscode.workspace.openTextDocument(uri), place === 0 ? settings : {});
      return place === 0 ? { ...version, files: await named.withCapture(uri, version.files) } : version;
    });
    return Promise.all(versions).then((read) => this.sourceOf(uris, read, settings));
  }

  private sourceOf(uris: vscode.Uri[], versions: Version[], settings: Settings): Source {
    this.lastRead = versions.map(({ files = {} }, place) => ({ scenario: uris[place], paths: Object.keys(files) }));
    const names = shortNames(uris);
    const [own, ...others] = versions.map((version, place) => ({ name: names[place], ...version }));
    return { ...own, ...settings, ...this.earlier.beside(own), others };
  }
}
