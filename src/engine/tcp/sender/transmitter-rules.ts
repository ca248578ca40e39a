// The rules by which a segment goes out.
import { formatTime as time, sentence } from '../../../units/format';
import { defineRule } from '../../trace/rules';

/** Never noted, since it changes no variable: the listing shows it for any send that has no rule of its own. */
export const SEND = defineRule({
  id: 'send',
  on: 'send',
  code: 'while flight + segment ≤ min(cwnd, rwnd): send the next segment',
  source: 'RFC 5681 §3.1',
  say: () => 'The window has room for it.',
});

export const GO_BACK = defineRule({
  id: 'go-back',
  on: 'send',
  code: 'after going back: resend in order, as the window allows',
  source: 'RFC 5681 §3.1; RFC 6298 §5.4',
  say: (highest) =>
    sentence`The sender has gone back, and resends in order until it reaches segment ${highest} or an ACK lets it skip.`,
});

export const SMALL_SEGMENT = defineRule({
  id: 'small-segment',
  on: 'send',
  code: 'if the receiver offers less than a segment: wait, unless it is half its largest window',
  source: 'RFC 1122 §4.2.3.4',
  say: (length, largest) => sentence`The receiver has room for only ${length} B, of at most ${largest} B.`,
});

export const WINDOW_PROBE = defineRule({
  id: 'window-probe',
  on: 'send',
  code: 'if the receiver’s window stays shut: probe it, at growing intervals',
  source: 'RFC 1122 §4.2.2.17',
  say: (waited) =>
    `The receiver’s window has stayed shut for ${time(waited)}. A probe asks again, in case an update was lost.`,
});

export const UNPACED = defineRule({
  id: 'unpaced-start',
  on: 'send',
  code: 'the first segments of a connection are not paced',
  source: 'as in Linux',
  minor: true,
  say: (count) => sentence`It is among the first ${count} segments, which are not paced.`,
});
