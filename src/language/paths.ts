// Where a scenario names files: for links, go to definition and completion.
import type { Variant } from '../scenario/file';
import { fileKindAt, isAlgorithmFile, type FileKind } from '../scenario/files/files';
import type { Span } from '../scenario/model';
import { namedIn, writtenTcp } from '../scenario/resolve/scenario';
import { foldWord } from '../scenario/syntax/spelling';
import { valueAt } from '../scenario/check/value';
import { Document } from './document';
import { dottedParts } from './place';
import { MARKER, pathOf, scanAround, textStart, type Token } from './scan';

export interface PathMention {
  path: string;
  kind: FileKind;
  span: Span;
}

/** The kind of file that may be named where this token stands. */
export const fileKindOf = (token: Token): FileKind | undefined =>
  token.role === 'key' ? undefined : fileKindAt(pathOf(token.parent).flatMap(dottedParts).map(foldWord));

const spanOf = (token: Token, length: number): Span => ({ start: textStart(token), end: textStart(token) + length });

export const pathsIn = (text: string): PathMention[] =>
  Document.of(text).tokens.flatMap((token) => {
    const [path, kind] = [token.text, fileKindOf(token)];
    const isPath = kind === 'algorithm' ? isAlgorithmFile(path) : path !== '';
    return kind && isPath ? [{ path, kind, span: spanOf(token, path.length) }] : [];
  });

/** If a path can be written at the cursor: what there is of it before the cursor, and the place of all of it. */
export function pathBegunAt(text: string, cursor: number): PathMention | undefined {
  const { token } = scanAround(text, cursor);
  const kind = token && fileKindOf(token);
  return kind && { path: token.text.split(MARKER)[0], kind, span: spanOf(token, token.text.length - MARKER.length) };
}

/** The files whose algorithms the flows of a run use. */
export const algorithmFilesOf = ({ written }: Pick<Variant, 'written'>): string[] =>
  [...namedIn(written, 'flow').values()].flatMap((flow) => {
    const type = valueAt(writtenTcp(written, flow), ['algorithm', 'type'])?.data;
    return typeof type === 'string' && isAlgorithmFile(type) ? type : [];
  });
