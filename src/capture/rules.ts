// What the rows of a capture say of themselves: the frame that shows each, or the evidence for one that no frame shows.
import { defineRule, type Note, type Rule, type RuleText } from '../engine/trace/rules';
import { formatMoment, formatNumber, plural, sentence } from '../units/format';
import { time } from './words';

const inferences = new Set<Rule>();

const ruleOf = (text: Pick<RuleText, 'id' | 'say' | 'minor' | 'silent'>): Rule =>
  defineRule({ on: 'network', code: '', source: '', ...text });

/** Its first operand is the frame on which it rests. */
function inference(id: string, say: RuleText['say']): Rule {
  const rule = ruleOf({ id, say });
  inferences.add(rule);
  return rule;
}

/** Without spaces between its thousands, so that it can be pasted into Wireshark. */
const numbered = (frame: number): string => formatNumber(frame).replace(/\s/g, '');

/** On every row that stands for a packet of the capture. */
export const FRAME = ruleOf({ id: 'frame', minor: true, say: (frame) => `Seen in frame ${numbered(frame)}.` });

export const PART_OF_FRAME = ruleOf({
  id: 'part-of-frame',
  minor: true,
  say: (length) => sentence`That packet has ${length} B: it was captured as one, and was several on the wire.`,
});

/** On the row at which something else begins to hold the sender back: a place in `LIMITS`, or -1 for nothing. */
export const HELD_BY = ruleOf({ id: 'held-by', silent: true, say: (_limit) => '' });

export const LIMITS = ['cwnd', 'receiver', 'application'] as const;

export const ESTIMATE = ruleOf({
  id: 'cwnd-estimate',
  say: (cwnd) =>
    sentence`cwnd is estimated at ${cwnd} B: the sender stops with that much in flight, though it has data and the receiver has room.`,
});

export const WINDOW_SHUT = ruleOf({
  id: 'zero-window',
  say: () => 'It offers a window of 0: the receiver has no room.',
});

export const MOVED = inference(
  'moved',
  (frame, seenAt) =>
    `Frame ${numbered(frame)} passed the capture at ${formatMoment(seenAt)}. Its time at the sender is inferred.`,
);

export const ARRIVED = inference(
  'arrival-inferred',
  (frame) =>
    `Not seen: the ACK in frame ${numbered(frame)} shows that it arrived. It is put half the least round trip before that ACK reached the sender.`,
);

export const MISSED = inference(
  'send-inferred',
  (frame) => `Not seen: frame ${numbered(frame)} shows that these bytes had been sent, at this time or before.`,
);

export const LOST = inference(
  'loss-inferred',
  (frame) =>
    `Not seen: frame ${numbered(frame)} sends it again, and nothing shows that this copy arrived. Where it was lost is unknown.`,
);

export const RECOVERY = inference('recovery-inferred', (frame, duplicates, ack) => {
  const signal = duplicates > 0 ? plural(duplicates, 'duplicate ACK') : 'an ACK that reports a gap';
  return `Frame ${numbered(frame)} sends a segment again after ${signal} (frame ${numbered(ack)}), not after a timer’s silence.`;
});

export const NEXT_RECOVERY = inference(
  'next-recovery-inferred',
  (frame) =>
    `Frame ${numbered(frame)} shows that a segment which was sent during the last repair is missing too, so another begins.`,
);

export const RECOVERED = inference(
  'recovered-inferred',
  (frame) => `Frame ${numbered(frame)} acknowledges all that was out when the recovery began.`,
);

export const TIMED_OUT = inference(
  'timeout-inferred',
  (frame, waited) =>
    `Frame ${numbered(frame)} sends a segment again after ${time(waited)} without an ACK for it, and no ACK set it off.`,
);

export const TAIL_PROBE = inference(
  'probe-inferred',
  (frame, waited) =>
    `Frame ${numbered(frame)} sends one segment after ${time(waited)} of silence, as a tail loss probe does (RFC 8985 §7).`,
);

export const NEEDLESS = ruleOf({
  id: 'needless-retransmission',
  say: (frame) => `It shows that the retransmission in frame ${numbered(frame)} was needless: an earlier copy arrived.`,
});

export const ECHOED = ruleOf({
  id: 'mark-echoed',
  say: () => 'It has the ECE flag: a router marked a segment instead of dropping it (RFC 3168 §6.1.3).',
});

export const WINDOW_PROBED = ruleOf({ id: 'window-probed', say: () => 'One byte asks if the window has opened.' });

export const ROUND = inference(
  'round-inferred',
  (frame) => `Frame ${numbered(frame)} acknowledges data of this round, and so ends it.`,
);

/** The frame behind a row: its own, or the one from which it is inferred. */
export const frameOf = (notes: Note[]): number | null =>
  notes.find(({ rule }) => rule === FRAME || inferences.has(rule))?.operands[0] ?? null;

export const basisOf = (notes: Note[]): 'seen' | 'inferred' =>
  notes.some(({ rule }) => rule === FRAME) ? 'seen' : 'inferred';
