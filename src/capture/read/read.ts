// From the bytes of a file to its connections.
import { formatNumber, formatSize } from '../../units/format';
import { CaptureError, type Capture } from '../connection';
import { atOnce, within } from '../slices';
import { Collector, SPLIT_IT } from './collector';
import { refusalOfFormat } from './foreign';
import { Damage, type Format } from './frame';
import { Unpacker } from './gzip';
import { formatOf, HEAD_BYTES, isGzip } from './kind';
import { MAX_CAPTURE_BYTES, MAX_TIMELESS_BYTES, MAX_TIMELESS_RATIO } from './limits';

export { HEAD_BYTES, looksLikeCapture } from './kind';

export interface ByteSource {
  /** NaN if it is not known. */
  size: number;
  /** A chunk is valid only until the next. */
  chunks(): Iterable<Uint8Array>;
}

export const sourceOf = (bytes: Uint8Array): ByteSource => ({ size: bytes.length, chunks: () => [bytes] });

/** What is read between two pauses. */
const SLICE = 1 << 19;

const CUT_AT_ONCE = 'It is cut off within its first header.';
const TRY_EDITCAP = 'If Wireshark opens it, convert it: editcap -F pcapng FILE converted.pcapng';

/** The same bytes, in slices of which the first has the whole head. */
function* slicesOf(chunks: Iterable<Uint8Array>): Generator<Uint8Array> {
  const head = new Uint8Array(HEAD_BYTES);
  let filled = 0;
  for (const chunk of chunks) {
    const taken = Math.min(chunk.length, HEAD_BYTES - filled);
    head.set(chunk.subarray(0, taken), filled);
    filled += taken;
    if (taken > 0 && filled === HEAD_BYTES) yield head;
    for (let at = taken; at < chunk.length; at += SLICE) yield chunk.subarray(at, at + SLICE);
  }
  if (filled < HEAD_BYTES) yield head.subarray(0, filled);
}

function* resumed(first: Uint8Array, rest: Iterable<Uint8Array>): Generator<Uint8Array> {
  yield first;
  yield* rest;
}

function refusalOf(head: Uint8Array, isUnpacked: boolean): string {
  if (head.length === 0) return isUnpacked ? 'Its gzip holds nothing.' : 'It is empty.';
  if (isGzip(head)) return 'It is gzipped twice. Unpack it once: gzip -dc FILE > once.pcap.gz';
  return (
    refusalOfFormat(head) ?? `${isUnpacked ? 'What its gzip holds' : 'It'} is neither pcap nor pcapng. ${TRY_EDITCAP}`
  );
}

/** Holds the bytes of a record until the rest of it has come. */
class Backlog {
  size = 0;
  private bytes = new Uint8Array(0);
  private view = new DataView(this.bytes.buffer);

  feed(slice: Uint8Array, format: Format): void {
    if (this.size + slice.length > this.bytes.length) {
      const larger = new Uint8Array(2 * (this.size + slice.length));
      larger.set(this.bytes.subarray(0, this.size));
      [this.bytes, this.view] = [larger, new DataView(larger.buffer)];
    }
    this.bytes.set(slice, this.size);
    this.size += slice.length;
    const taken = format.read(this.view, this.size);
    if (taken > 0) this.bytes.copyWithin(0, taken, this.size);
    this.size -= taken;
  }
}

/** Refuses a gzip that gives ever more bytes while the capture's clock stands still. */
class BombWatch {
  private since = { latest: -Infinity, packed: 0, unpacked: 0 };

  check(latest: number, packed: number, unpacked: number): void {
    if (latest > this.since.latest) this.since = { latest, packed, unpacked };
    const gained = unpacked - this.since.unpacked;
    if (gained <= MAX_TIMELESS_BYTES) return;
    if (gained > MAX_TIMELESS_RATIO * (packed - this.since.packed))
      throw new CaptureError(
        `Its gzip expands more than ${MAX_TIMELESS_RATIO} times over ${formatSize(MAX_TIMELESS_BYTES)} in which no ` +
          'time passes, which is the limit. If it is a real capture, unpack it: gzip -dc FILE > unpacked.pcap',
      );
    this.since = { latest, packed, unpacked };
  }
}

function checkSize(bytes: number): void {
  if (bytes > MAX_CAPTURE_BYTES)
    throw new CaptureError(`It holds more than ${formatSize(MAX_CAPTURE_BYTES)}, which is the limit. ${SPLIT_IT}`);
}

/** Yields the share that is done, which stays 0 if the size is not known. Throws a `CaptureError`. */
export function* readingOf(source: ByteSource): Generator<number, Capture> {
  checkSize(source.size);
  const [collector, backlog, watch] = [new Collector(), new Backlog(), new BombWatch()];
  const raw = slicesOf(source.chunks());
  let unpacker: Unpacker | undefined;
  let damage: Damage | undefined;
  let [read, paused, share] = [0, 0, 0];
  try {
    const head = raw.next().value as Uint8Array;
    unpacker = isGzip(head) ? new Unpacker() : undefined;
    let format: Format | undefined;
    for (const slice of unpacker ? slicesOf(unpacker.unpack(resumed(head, raw))) : resumed(head, raw)) {
      if (!format) {
        const Kind = formatOf(slice);
        if (!Kind) throw new CaptureError(unpacker?.isCut ? CUT_AT_ONCE : refusalOf(slice, unpacker !== undefined));
        format = new Kind(collector);
      }
      backlog.feed(slice, format);
      checkSize((read += slice.length));
      if (unpacker) watch.check(collector.latest, unpacker.packed, read);
      if (read - paused < SLICE) continue;
      paused = read;
      yield (share = Math.min(1, (unpacker?.packed ?? read) / source.size || 0));
    }
    if (backlog.size === read) throw new CaptureError(CUT_AT_ONCE);
  } catch (error) {
    if (!(error instanceof Damage)) throw error;
    // Some vendors gave pcap's records a longer header and kept its magic number, which shows at the second packet.
    if (collector.packets < 2) throw new CaptureError(`It is damaged at its start: ${error.message}. ${TRY_EDITCAP}`);
    damage = error;
  } finally {
    // Lets the source close its file.
    raw.return(undefined);
  }

  const finishing = collector.finish(!damage && (backlog.size > 0 || unpacker?.isCut === true));
  const capture = yield* within(share, share, finishing);
  if (damage)
    capture.remarks.unshift(
      `The file is damaged after frame ${formatNumber(collector.frame)}, and was read only so far: ${damage.message}.`,
    );
  return capture;
}

export const readCapture = (source: ByteSource): Capture => atOnce(readingOf(source));
