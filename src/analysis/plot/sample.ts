import type { Range } from './figure';
import type { Channels } from './summary/channels';
import type { Track } from './summary/tracks';

/** A track with its points over a range of time. */
export interface Sample extends Track {
  index: number;
  times: Range;
  pixels: number;
  channels: Channels;
}
