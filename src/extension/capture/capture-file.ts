import * as vscode from 'vscode';
import type { CaptureFile } from '../../panel/protocol';
import { nameOf } from '../documents';
import { Contents } from '../files/contents';

/** What to hand the worker: a path where it can stream the file, and else the bytes. Rejects with the reason. */
export async function captureFileOf(uri: vscode.Uri, hasDisk: boolean): Promise<CaptureFile> {
  const name = nameOf(uri);
  const contents = new Contents();
  const isStreamed = hasDisk && uri.scheme === 'file';
  const content = await (isStreamed ? contents.of(uri, { kind: 'capture', limit: Infinity }) : contents.captureAt(uri));
  if ('problem' in content) throw new Error(`${name} cannot be read: ${content.problem}.`);
  return 'bytes' in content && content.bytes ? { name, bytes: content.bytes } : { name, path: uri.fsPath };
}
