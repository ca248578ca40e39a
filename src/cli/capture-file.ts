// A capture on the disk, read a little at a time.
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import type { ByteSource } from '../capture/read/read';

const CHUNK_BYTES = 1 << 19;

function* chunksOf(path: string): Generator<Uint8Array> {
  const file = openSync(path, 'r');
  try {
    const bytes = new Uint8Array(CHUNK_BYTES);
    for (let size; (size = readSync(file, bytes)) > 0;) yield bytes.subarray(0, size);
  } finally {
    closeSync(file);
  }
}

/** Throws what the file system throws. */
export function fileSource(path: string): ByteSource {
  const stats = statSync(path);
  return { size: stats.isFile() ? stats.size : NaN, chunks: () => chunksOf(path) };
}
