// The rules of the sender itself, beside those of its four parts.
import { formatRate, formatTime as time, sentence } from '../../../units/format';
import { defineRule } from '../../trace/rules';

/** Never noted: the listing shows it for any ACK that has no rule of its own. */
export const ACKNOWLEDGE = defineRule({
  id: 'acknowledge',
  on: 'ack',
  code: 'free what is acknowledged; restart the timer, or stop it if nothing is unacknowledged',
  source: 'RFC 6298 §5.2, §5.3',
  say: () => 'What it acknowledges is freed.',
});

/** Its last operand is when the timer was started, for the chain of causes. */
export const TIMEOUT = defineRule({
  id: 'timeout',
  on: 'timeout',
  code: 'resend the oldest unacknowledged segment',
  source: 'RFC 6298 §5.4',
  say: (waited, segment, _since) =>
    `The timer expires after ${time(waited)} without an ACK for ${segment === 0 ? 'the SYN' : sentence`segment ${segment}`}.`,
});

export const GIVE_UP = defineRule({
  id: 'give-up',
  on: 'timeout',
  code: 'after 15 tries in a row: give up',
  source: 'RFC 1122 §4.2.3.5',
  say: (tries) => sentence`After ${tries} tries in a row without an answer, the sender gives up.`,
});

export const UNUSED_WINDOW = defineRule({
  id: 'window-not-full',
  on: 'ack',
  code: 'if the window was not full: do not grow it',
  source: 'RFC 2861 §3',
  say: (flight, cwnd) => sentence`cwnd stays: only ${flight} B of its ${cwnd} B were in use.`,
});

export const PACE = defineRule({
  id: 'pace',
  on: 'ack',
  code: 'pacing rate = gain × cwnd / SRTT; the gain is 2 in slow start, else 1.2',
  source: 'as in Linux; RFC 9002 §7.7 has the same form',
  minor: true,
  say: (gain, cwnd, srtt, rate) => sentence`Pacing at ${gain} × ${cwnd} B / ${time(srtt)} = ${formatRate(rate)}.`,
});

/** Its operands are the blocks' edges. */
export const SACK_BLOCKS = defineRule({
  id: 'sack-blocks',
  on: 'dupack',
  code: 'mark what the SACK blocks cover',
  source: 'RFC 2018 §3',
  minor: true,
  say: (a, b, c, d, e, f, g, h) => {
    const blocks = [
      [a, b],
      [c, d],
      [e, f],
      [g, h],
    ].filter(([left]) => !Number.isNaN(left));
    return `SACK ${blocks.map(([left, right]) => sentence`${left} to ${right}`).join(', ')}.`;
  },
});
