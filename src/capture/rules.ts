// What the rows of a capture say of themselves: the frame that shows each, or the evidence for one that no frame shows.
import { defineRule } from '../engine/trace/rules';
import { formatTime } from '../units/format';

const OF_CAPTURE = { on: 'network', code: '', source: '' } as const;

/** On every row that stands for a packet of the capture. Its second operand is that packet's own time. */
export const FRAME = defineRule({
  ...OF_CAPTURE,
  id: 'frame',
  minor: true,
  say: (frame, time) => `Seen in frame ${frame}, at ${formatTime(time)}.`,
});

/** On the row at which something else begins to hold the sender back: a place in `LIMITS`, or -1 for nothing. */
export const HELD_BY = defineRule({ ...OF_CAPTURE, id: 'held-by', silent: true, say: (_limit) => '' });

export const LIMITS = ['cwnd', 'receiver', 'application'] as const;
