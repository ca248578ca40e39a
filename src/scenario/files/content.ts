// What a host needs to read a scenario's files. It stands apart from the parser, which an editor's host does not load.
import { formatBytes } from '../../units/format';

export type FileKind = 'algorithm' | 'trace' | 'capture';

export interface NamedFile {
  /** As it is written: relative to the scenario. */
  path: string;
  kind: FileKind;
  /** The most bytes that a host may read. It must read only a regular file, too. */
  limit: number;
}

/** A file's text, a capture's bytes, or why there is neither, in words that follow "cannot be read: ". */
export type FileContent = { text: string } | CaptureContent | { problem: string };

/** A capture can be huge, and a scenario can be checked without it. So only what shows one is given its bytes. */
export interface CaptureContent {
  bytes: Uint8Array | null;
}

/** A capture that is there, as far as its host knows. */
export const UNREAD: CaptureContent = { bytes: null };

export const isCapture = (content: FileContent): content is CaptureContent => 'bytes' in content;

/** By path, as it is written. */
export type Files = Record<string, FileContent>;

/** A host that streams a capture need not keep to its limit. */
export const FILE_LIMITS: Record<FileKind, number> = { algorithm: 100e3, trace: 20e6, capture: 500e6 };

export const NOT_REGULAR: FileContent = { problem: 'it is not a regular file' };

/** On Windows, merely opening `\\\\host\\share` would use the network. */
export const isOnAnotherMachine = (path: string): boolean => /^[\\/]{2}/.test(path);

export const ON_ANOTHER_MACHINE: FileContent = { problem: 'it is on another machine' };

export const tooLarge = (limit: number): FileContent => ({ problem: `it is larger than ${formatBytes(limit)}` });

/** The last part of a path, with either kind of slash. */
export const baseName = (path: string): string => path.slice(path.search(/[^\\/]*$/));

export const isAlgorithmFile = (name: string): boolean => /\.[jt]s$/i.test(name);

/** Most scenarios name none, which this tells without parsing them. */
export const mayNameFiles = (text: string): boolean => /\.[jt]s\b|trace["']?\s*[:=]|observed["']?\s*[:=.]/i.test(text);

/** The kind of file that a path of folded keys may name. A choice's `type` is only its long form. */
export function fileKindAt(keys: string[]): FileKind | undefined {
  if (['observed', 'observed.capture'].includes(keys.join('.'))) return 'capture';
  const last = keys.findLast((key) => key !== 'type');
  return last === 'algorithm' || last === 'trace' ? last : undefined;
}

/** Any two captures count as the same, since no simulated run depends on one. */
export function isSameContent(one: FileContent, other?: FileContent): boolean {
  if (other === undefined) return false;
  if (isCapture(one)) return isCapture(other);
  return 'text' in one
    ? 'text' in other && one.text === other.text
    : 'problem' in other && one.problem === other.problem;
}

/** For where the captures would only be copied. */
export const withCapturesUnread = (files: Files = {}): Files =>
  Object.fromEntries(Object.entries(files).map(([path, content]) => [path, isCapture(content) ? UNREAD : content]));

export const areSameFiles = (one: Files = {}, other: Files = {}): boolean =>
  Object.keys(one).length === Object.keys(other).length &&
  Object.entries(one).every(([path, content]) => Object.hasOwn(other, path) && isSameContent(content, other[path]));
