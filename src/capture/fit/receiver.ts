// The receiver: its window, how fast it reads and when it acknowledges.
import { looksLikeLinux } from './sender';
import { answer, around, countText, ofTcp, rateText, roundest, roundUp, sizeText } from './setting';
import type { Question, Setting } from './setting';
import type { Survey } from './survey';

/** A window that ends this much larger than it began is being tuned to the flow. */
const GROWN = 1.2;

/** The share of the time from which the receiver's window is taken to have mattered. */
const MATTERS = 0.05;

export function windowQuestion({ diagnosis, firstWindow }: Survey): Question {
  const { mss, receiver, limitShares } = diagnosis;
  const { largestWindow, limitingWindow, readRate, scale } = receiver;
  const windowOf = (bytes: number, ground: Setting['ground'], why: string): Setting => {
    const size = Math.max(Math.round(bytes), mss);
    const slider = around(size, sizeText, roundUp(2 * mss));
    return ofTcp('receive-window', sizeText(size, mss), scale === 'seen' ? ground : 'inferred', why, slider);
  };
  const largest = largestWindow ? windowOf(largestWindow, 'seen', 'the largest that was offered') : undefined;
  const limiting = limitingWindow
    ? windowOf(limitingWindow, 'inferred', 'what was offered while it held the sender back')
    : undefined;
  if (readRate && largest) {
    const slider = around(readRate, rateText, 1e3);
    const why = 'the window shrank as data came, and opened at this rate';
    return [answer(largest, ofTcp('read-rate', rateText(roundest(readRate)), 'inferred', why, slider))];
  }
  const hasGrown = largestWindow !== null && largestWindow > GROWN * firstWindow;
  const tuned =
    hasGrown && !looksLikeLinux(diagnosis)
      ? answer(ofTcp('autotune', 'true', 'inferred', 'the window grew with the flow'))
      : answer();
  const fixed = [limiting, largest].flatMap((setting) => (setting ? [answer(setting)] : []));
  if (limiting && (limitShares?.receiver ?? 0) >= MATTERS)
    return diagnosis.limit === 'receiver' ? [...fixed, tuned] : [tuned, ...fixed];
  // One that never held the sender back still would on a faster path.
  return [largest && !hasGrown && diagnosis.handshake ? answer(largest) : tuned];
}

export function ackQuestion({ diagnosis }: Survey): Question {
  const segments = Math.round(diagnosis.receiver.segmentsPerAck ?? 2);
  if (segments === 2 || segments < 1) return [answer()];
  const habit = segments === 1 ? 'every-segment' : countText(segments, 'segment');
  const seen = answer(ofTcp('ack', habit, 'seen', 'the usual share of each ACK'));
  // Linux's own ways, such as quick ACKs while its window opens, may be all that was seen.
  return looksLikeLinux(diagnosis) ? [answer(), seen] : [seen, answer()];
}
