// The receiver: its window, how fast it reads and when it acknowledges.
import type { Diagnosis } from '../diagnosis';
import { looksLikeLinux } from './sender';
import { answer, around, countText, ofTcp, rateText, roundest, roundUp, sizeText } from './setting';
import type { Question, Setting } from './setting';
import type { Survey } from './survey';

/** A window that ends this much larger than it began is being tuned to the flow. */
const GROWN = 1.2;

/** The share of the time from which the receiver's window is taken to have mattered. */
const MATTERS = 0.05;

/** The share of the time with a shut window from which the reader is what made the transfer slow. */
const STALLED = 0.25;

/** A window that mostly stands at less than this share of its largest is of a buffer that is kept full. */
const SHRUNK = 0.5;

const reading = (rate: number, ground: Setting['ground'], why: string): Setting =>
  ofTcp('read-rate', rateText(roundest(rate)), ground, why, around(rate, rateText, 1e3));

/** Undefined unless the window was long shut. A scenario's reader cannot stop and start again. */
function stalledReaderOf({ episodes, delivered, start, end }: Diagnosis): Setting | undefined {
  const shut = episodes.reduce((sum, { kind, time, until }) => sum + (kind === 'zero-window' ? until - time : 0), 0);
  if (!(shut > STALLED * (end - start)) || delivered === 0) return undefined;
  return reading((8 * delivered) / (end - start), 'guess', 'the reader stalled, and this is its mean rate');
}

/** Undefined unless the receiving application was steadily slow. */
function readerOf({ receiver, limit, delivered, start, end }: Diagnosis): Setting | undefined {
  const { largestWindow, limitingWindow, readRate } = receiver;
  if (readRate) return reading(readRate, 'inferred', 'the window shrank as data came, and opened at this rate');
  if (largestWindow === null || delivered <= largestWindow) return undefined;
  // What is still in the buffer at the end has not been read.
  if (limit === 'receiver' && limitingWindow !== null && limitingWindow < SHRUNK * largestWindow)
    return reading(
      (8 * (delivered - (largestWindow - limitingWindow))) / (end - start),
      'inferred',
      'the window shrank as data came, and stayed small',
    );
  return undefined;
}

export function windowQuestion({ diagnosis, mss, firstWindow }: Survey): Question {
  const { receiver, limit, limitShares } = diagnosis;
  const { largestWindow, limitingWindow, scale } = receiver;
  const windowOf = (bytes: number, ground: Setting['ground'], why: string): Setting => {
    const size = Math.max(Math.round(bytes), mss);
    const slider = around(size, sizeText, roundUp(2 * mss));
    return ofTcp('receive-window', sizeText(size, mss), scale === 'seen' ? ground : 'inferred', why, slider);
  };
  const largest = largestWindow ? windowOf(largestWindow, 'seen', 'the largest that was offered') : undefined;
  const limiting = limitingWindow
    ? windowOf(limitingWindow, 'inferred', 'what was offered while it held the sender back')
    : undefined;
  const fixed = [limiting, largest].flatMap((setting) => (setting ? [answer(setting)] : []));
  const reader = readerOf(diagnosis);
  const stalled = receiver.readRate ? undefined : stalledReaderOf(diagnosis);
  const slow = [
    ...(largest && reader ? [answer(largest, reader)] : []),
    ...(stalled ? fixed.map(({ settings }) => answer(...settings, stalled)) : []),
  ];
  // A small window alone cannot stand for a reader whose rate was measured, or that let the window shut.
  if (slow.length > 0) return receiver.readRate || stalled ? slow : [...slow, ...fixed];
  const hasGrown = largestWindow !== null && largestWindow > GROWN * firstWindow;
  const tuned =
    hasGrown && !looksLikeLinux(diagnosis)
      ? answer(ofTcp('autotune', 'true', 'inferred', 'the window grew with the flow'))
      : answer();
  if (limiting && (limitShares?.receiver ?? 0) >= MATTERS)
    return limit === 'receiver' ? [...fixed, tuned] : [tuned, ...fixed];
  // One that never held the sender back still would on a faster path. Only Linux's is known to grow when it must.
  const isBound =
    largest && (!looksLikeLinux(diagnosis) || (!hasGrown && diagnosis.handshake && diagnosis.sent > largestWindow!));
  return [isBound ? answer(largest) : answer()];
}

export function ackQuestion({ diagnosis }: Survey): Question {
  const segments = Math.round(diagnosis.receiver.segmentsPerAck ?? 2);
  if (segments === 2 || segments < 1) return [answer()];
  const habit = segments === 1 ? 'every-segment' : countText(segments, 'segment');
  const seen = answer(ofTcp('ack', habit, 'seen', 'the usual share of each ACK'));
  // Linux's own ways, such as quick ACKs while its window opens, may be all that was seen.
  return looksLikeLinux(diagnosis) ? [answer(), seen] : [seen, answer()];
}
