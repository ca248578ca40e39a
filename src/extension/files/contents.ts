import * as vscode from 'vscode';
import { decodeText } from '../../scenario/syntax/decode';
import {
  FILE_LIMITS,
  NOT_REGULAR,
  tooLarge,
  UNREAD,
  type FileContent,
  type NamedFile,
} from '../../scenario/files/content';
import { documentAt, isOnDisk } from '../documents';

const { fs } = vscode.workspace;

/** The error's own message would give the whole path. */
const REASONS: Record<string, string> = {
  FileNotFound: 'no such file or folder',
  FileNotADirectory: 'a part of the path is not a folder',
  NoPermissions: 'permission denied',
  Unavailable: 'its file system is not available',
};

const TO_SHRINK =
  'The command takes a larger one; for the editor, keep just the connection: `tshark -r FILE -Y tcp.port==PORT -w one.pcap`';

const refusal = ({ code }: vscode.FileSystemError): FileContent => ({
  problem: REASONS[code] ?? 'its file system refused',
});

export type Wanted = Pick<NamedFile, 'kind' | 'limit'>;

/** Reads the files that scenarios name. While one does not change, it gives the same object for it. */
export class Contents {
  /** Weakly, since a trace that nothing shows any more may be megabytes. */
  private readonly cache = new Map<string, { stamp: string; content: WeakRef<FileContent> }>();

  /** A capture is only looked for. */
  of(uri: vscode.Uri, { kind, limit }: Wanted): Promise<FileContent> {
    return (kind === 'capture' ? this.lookFor(uri, limit) : this.read(uri, limit)).catch(refusal);
  }

  captureAt(uri: vscode.Uri): Promise<FileContent> {
    const read = (stamp: string): Promise<FileContent> =>
      this.cached(uri, `capture ${stamp}`, async () => ({ bytes: await fs.readFile(uri) }));
    return this.onDisk(uri, FILE_LIMITS.capture, { bytes: new Uint8Array() }, read).catch(refusal);
  }

  /** Not every file system keeps the time of a change. */
  forget(uri: vscode.Uri): void {
    this.cache.delete(uri.toString());
  }

  private async read(uri: vscode.Uri, limit: number): Promise<FileContent> {
    const document = documentAt(uri);
    // One without changes says what the file says, but learns of a change on disk later.
    if (document?.isDirty)
      return this.cached(uri, `${limit} ${document.version}`, () => {
        const text = document.getText();
        return new TextEncoder().encode(text).length > limit ? tooLarge(limit) : { text };
      });
    return this.onDisk(uri, limit, { text: '' }, (stamp) =>
      this.cached(uri, `${limit} ${stamp}`, async () => {
        const bytes = await fs.readFile(uri);
        return bytes.length > limit ? tooLarge(limit) : { text: decodeText(bytes) };
      }),
    );
  }

  private async lookFor(uri: vscode.Uri, limit: number): Promise<FileContent> {
    const found = await this.onDisk(uri, limit, UNREAD, () => UNREAD);
    return 'problem' in found && found !== NOT_REGULAR ? { problem: `${found.problem}. ${TO_SHRINK}` } : found;
  }

  /** Reads only a regular file that is within the limit. */
  private async onDisk(
    uri: vscode.Uri,
    limit: number,
    empty: FileContent,
    read: (stamp: string) => FileContent | Promise<FileContent>,
  ): Promise<FileContent> {
    const { type, size, mtime } = await fs.stat(uri);
    if (!(type & vscode.FileType.File)) return NOT_REGULAR;
    if (size > limit) return tooLarge(limit);
    // A file of the kernel's says 0, and may never end.
    return size === 0 && isOnDisk(uri) ? empty : read(`${size} ${mtime}`);
  }

  private async cached(
    uri: vscode.Uri,
    stamp: string,
    read: () => FileContent | Promise<FileContent>,
  ): Promise<FileContent> {
    const known = this.cache.get(uri.toString());
    const content = (known?.stamp === stamp && known.content.deref()) || (await read());
    this.cache.set(uri.toString(), { stamp, content: new WeakRef(content) });
    return content;
  }
}
