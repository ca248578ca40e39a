import type { FileContent, Files } from '../../scenario/files/content';

/** Files on their way to a worker. Null stands for what was last sent under that path. */
export type Parcel = [path: string, content: FileContent | null][];

/** Each may be megabytes. */
const MOST_KEPT = 8;

/** The files that a worker has been sent, so that a trace is not copied at each keystroke. Each side has a shelf, and the two stay alike. */
export class Shelf {
  private readonly kept = new Map<string, FileContent>();

  pack(files: Files): Parcel {
    const parcel: Parcel = Object.entries(files).map(([path, content]) => [
      path,
      this.kept.get(path) === content ? null : content,
    ]);
    this.keep(files);
    return parcel;
  }

  unpack(parcel: Parcel): Files {
    const files = Object.fromEntries(parcel.map(([path, content]) => [path, content ?? this.kept.get(path)!]));
    this.keep(files);
    return files;
  }

  private keep(files: Files): void {
    for (const [path, content] of Object.entries(files)) {
      this.kept.delete(path);
      this.kept.set(path, content);
    }
    const room = Math.max(MOST_KEPT, Object.keys(files).length);
    for (const path of [...this.kept.keys()].slice(0, -room)) this.kept.delete(path);
  }
}
