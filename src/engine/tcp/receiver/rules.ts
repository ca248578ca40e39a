// The rules by which a receiver takes, discards and acknowledges segments.
import { formatTime as time, plural, sentence } from '../../../units/format';
import { defineRule } from '../../trace/rules';

/** Never noted: the listing shows it for any arrival that has no rule of its own. */
export const IN_ORDER = defineRule({
  id: 'receive',
  on: 'receiver',
  code: 'a segment in order: take it, and acknowledge',
  source: 'RFC 5681 §4.2',
  say: () => 'It is in order.',
});

export const OUT_OF_ORDER = defineRule({
  id: 'out-of-order',
  on: 'receiver',
  code: 'a segment beyond a hole: keep it, and repeat the last ACK at once',
  source: 'RFC 5681 §4.2',
  say: (next) => sentence`Byte ${next} is still missing, so the receiver keeps this segment and repeats its ACK.`,
});

export const ALREADY_HERE = defineRule({
  id: 'already-received',
  on: 'receiver',
  code: 'a segment that is here already: acknowledge at once',
  source: 'RFC 9293 §3.10.7.4',
  say: () => 'The receiver has these bytes already.',
});

export const DELAYED_ACK = defineRule({
  id: 'delayed-ack',
  on: 'receiver',
  code: 'hold the ACK for more segments, but no longer than ack-delay',
  source: 'RFC 5681 §4.2',
  say: (delay, segments) =>
    `The receiver has held its ACK for ${plural(segments, 'segment')} for ${time(delay)}, and sends it now.`,
});

export const PUSHED = defineRule({
  id: 'ack-pushed',
  on: 'receiver',
  code: 'the end of a write, short or pushed: acknowledge at once',
  source: 'as in Linux',
  say: () => 'It ends a write, so no second segment is worth waiting for: the ACK goes at once.',
});

export const WINDOW_UPDATE = defineRule({
  id: 'window-update',
  on: 'receiver',
  code: 'when reading has freed enough of a narrow window: announce it',
  source: 'RFC 1122 §4.2.3.3',
  say: (window) => sentence`The application has read some data, and the receiver offers a window of ${window} B.`,
});

export const PAWS = defineRule({
  id: 'paws',
  on: 'receiver',
  code: 'a timestamp older than the last one taken: discard the segment',
  source: 'RFC 7323 §5.3',
  say: (stamp, recent) => `PAWS: its timestamp (${time(stamp)}) is older than the last one taken (${time(recent)}).`,
});

export const WRAPPED = defineRule({
  id: 'sequence-wrap',
  on: 'receiver',
  code: 'sequence numbers wrap, so an old segment can pass for a new one',
  source: 'RFC 7323 §5.1',
  say: (seq, taken, bits) =>
    sentence`Modulo 2^${bits}, old byte ${seq} looks like byte ${taken}: the stream is now corrupt.`,
});

export const BEYOND_WINDOW = defineRule({
  id: 'beyond-window',
  on: 'receiver',
  code: 'a segment beyond the window: discard it',
  source: 'RFC 9293 §3.10.7.4',
  say: (edge) => sentence`It lies beyond the window, which ends at byte ${edge}.`,
});
