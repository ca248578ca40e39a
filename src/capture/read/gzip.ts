// Unpacks gzip (RFC 1952) a little at a time, so that no file can fill the memory.
import { FlateErrorCode, Gunzip, type FlateError } from 'fflate';
import { Damage } from './frame';

/** Deflate expands by 1032 at most, so one step gives under 9 MB. */
const STEP = 1 << 13;
/** No packer makes its input twice as long, once this much has paid for its headers. */
const HEADERS = 1 << 18;
/** Each member costs as much time as unpacking this many bytes. */
const MEMBER_COST = 1 << 12;
const FREE_MEMBERS = 2000;

export class Unpacker {
  /** How much of the file has been unpacked. */
  packed = 0;
  /** The file ends within a member. */
  isCut = false;
  private unpacked = 0;
  private members = 0;
  private pieces: Uint8Array[] = [];
  private readonly gunzip = new Gunzip((piece) => {
    this.unpacked += piece.length;
    this.pieces.push(piece);
  });

  constructor() {
    this.gunzip.onmember = () => this.members++;
  }

  *unpack(chunks: Iterable<Uint8Array>): Generator<Uint8Array> {
    for (const chunk of chunks) {
      // A copy, since the library may hold on to it.
      for (let at = 0; at < chunk.length; at += STEP)
        yield* this.push(new Uint8Array(chunk.subarray(at, at + STEP)), false);
    }
    yield* this.push(new Uint8Array(0), true);
  }

  private *push(bytes: Uint8Array, isLast: boolean): Generator<Uint8Array> {
    let fault: FlateError | undefined;
    try {
      this.gunzip.push(bytes, isLast);
    } catch (error) {
      fault = error as FlateError;
    }
    this.packed += bytes.length;
    yield* this.pieces.splice(0);
    if (fault?.code === FlateErrorCode.UnexpectedEOF) this.isCut = true;
    else if (fault) throw new Damage('its gzip cannot be unpacked');
    if (this.packed > HEADERS + 2 * this.unpacked || this.members > FREE_MEMBERS + this.unpacked / MEMBER_COST)
      throw new Damage('its gzip goes on and on with next to nothing in it');
  }
}
