// What passes between the reader of a file format and whoever takes its packets.
import { CaptureError } from '../connection';

/** One packet of the file. The same object is filled anew for each. */
export class Frame {
  view: DataView = new DataView(new ArrayBuffer(0));
  /** Where its recorded bytes lie in `view`. */
  start = 0;
  end = 0;
  /** Its length before the snap length cut it. */
  wireLength = 0;
  linkType = 0;
  interfaceId = 0;
  /** Its time is their sum, which one number could not hold to the nanosecond. NaN if it has none. */
  seconds = NaN;
  fraction = NaN;
}

export interface FrameSink {
  take(frame: Frame): void;
  /** For a record that is no packet, but to which Wireshark gives a frame number. */
  skipNumber(): void;
}

export interface Format {
  /** Passes on the whole records among the first `size` bytes, and gives how many bytes they took. */
  read(view: DataView, size: number): number;
}

/** Nothing from here on can be read, though what came before stands. The message is a clause. */
export class Damage extends CaptureError {}
