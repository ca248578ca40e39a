// What kind of file it is, by how it begins. Asking loads little, so that a scenario does not wait for the reader.
import { refusalOfFormat } from './foreign';
import { isPcap, PcapFormat } from './pcap';
import { isPcapng, PcapngFormat } from './pcapng';

/** Enough of a file to tell its kind. */
export const HEAD_BYTES = 512;

export const isGzip = (head: Uint8Array): boolean => head[0] === 0x1f && head[1] === 0x8b;

export function formatOf(head: Uint8Array): typeof PcapFormat | typeof PcapngFormat | undefined {
  const padded = new Uint8Array(12);
  padded.set(head.subarray(0, padded.length));
  const view = new DataView(padded.buffer);
  return isPcap(view) ? PcapFormat : isPcapng(view) ? PcapngFormat : undefined;
}

/** Whether a file that begins so is for the reader, if only to be refused by name. */
export const looksLikeCapture = (head: Uint8Array): boolean =>
  isGzip(head) || formatOf(head) !== undefined || refusalOfFormat(head.subarray(0, HEAD_BYTES)) !== undefined;
