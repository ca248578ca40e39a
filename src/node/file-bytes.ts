// A file's bytes: its first few, a little at a time, or all. A path of - is standard input.
import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { HEAD_BYTES } from '../capture/read/kind';
import type { ByteSource } from '../capture/read/read';

const CHUNK_BYTES = 1 << 19;
const STANDARD_INPUT = 0;

interface Opened {
  file: number;
  head: Uint8Array;
}

/** A pipe gives its bytes only once, so what was looked at waits here for whoever reads on. */
const peeked = new Map<string, Opened>();

const isRegular = (path: string): boolean => path !== '-' && statSync(path).isFile();

function readSome(file: number, bytes: Uint8Array): number {
  for (;;) {
    try {
      return readSync(file, bytes);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // Windows ends a pipe with an error, and a pipe that another program left non-blocking has to be waited for.
      if (code === 'EOF') return 0;
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

function close(file: number): void {
  if (file !== STANDARD_INPUT) closeSync(file);
}

function open(path: string): Opened {
  const waiting = peeked.get(path);
  if (waiting && peeked.delete(path)) return waiting;
  const file = path === '-' ? STANDARD_INPUT : openSync(path, 'r');
  const head = new Uint8Array(HEAD_BYTES);
  let size = 0;
  try {
    for (let more = 1; more > 0 && size < head.length; size += more) more = readSome(file, head.subarray(size));
  } catch (error) {
    close(file);
    throw error;
  }
  return { file, head: head.subarray(0, size) };
}

/** A short head was the whole file, and a terminal would wait for a second end. */
const hasMore = ({ head }: Opened): boolean => head.length === HEAD_BYTES;

/** Enough of its start to tell a capture by. A later read still begins at the first byte. */
export function peek(path: string): Uint8Array {
  const opened = open(path);
  if (isRegular(path)) close(opened.file);
  else peeked.set(path, opened);
  return opened.head;
}

function* chunksOf(path: string): Generator<Uint8Array> {
  const opened = open(path);
  try {
    yield opened.head;
    if (!hasMore(opened)) return;
    const bytes = new Uint8Array(CHUNK_BYTES);
    for (let size; (size = readSome(opened.file, bytes)) > 0;) yield bytes.subarray(0, size);
  } finally {
    close(opened.file);
  }
}

/** This and its chunks throw what the file system throws. */
export const fileSource = (path: string): ByteSource => ({
  size: isRegular(path) ? statSync(path).size : NaN,
  chunks: () => chunksOf(path),
});

export function readWhole(path: string): Uint8Array {
  const opened = open(path);
  try {
    return hasMore(opened) ? Buffer.concat([opened.head, readFileSync(opened.file)]) : opened.head;
  } finally {
    close(opened.file);
  }
}
