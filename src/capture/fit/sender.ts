// The sender's stack, its algorithm and how it starts.
import type { Diagnosis, NamedAlgorithm } from '../diagnosis';
import { answer, countText, ofTcp, type Answer, type Question, type Setting } from './setting';
import type { Survey } from './survey';

const LINUX_WINDOW = 10;
const TIMESTAMP_BYTES = 12;
const PLAIN_HEADER = 40;

/** Other stacks of today behave much as Linux does, and far less as the standard of 2009. */
export function looksLikeLinux({ algorithm, initialWindow, timestamps }: Diagnosis): boolean {
  if (algorithm === 'cubic' || algorithm === 'bbr') return true;
  return initialWindow === null ? timestamps : initialWindow >= LINUX_WINDOW;
}

/** The profile, and what was seen to differ from it. */
export function stackSettings(diagnosis: Diagnosis): Setting[] {
  const { mss, timestamps, initialWindow, handshake, connection } = diagnosis;
  const isLinux = looksLikeLinux(diagnosis);
  const header = connection.headerBytes - (timestamps ? TIMESTAMP_BYTES : 0);
  const settings = [
    isLinux
      ? ofTcp('profile', 'linux', 'guess', 'it behaves like a stack of today')
      : ofTcp('profile', 'rfc5681', 'guess', 'nothing shows a stack of today'),
    ofTcp('mss', `${mss} B`, 'seen', 'the payload of a full segment'),
  ];
  if (header > PLAIN_HEADER) settings.push(ofTcp('header', `${header} B`, 'seen', 'IP and TCP, without timestamps'));
  if (timestamps !== isLinux) settings.push(ofTcp('timestamps', String(timestamps), 'seen', 'in the TCP options'));
  if (handshake && initialWindow !== null && !(isLinux && initialWindow === LINUX_WINDOW)) {
    const size = countText(Math.max(1, Math.round(initialWindow)), 'segment');
    settings.push(ofTcp('initial-window', size, 'seen', 'sent before the first ACK'));
  }
  return settings;
}

/** An algorithm with the recovery that goes with it here. */
function algorithmAnswer(name: NamedAlgorithm, diagnosis: Diagnosis, ground: Setting['ground'], why: string): Answer {
  const algorithm = ofTcp('algorithm', name, ground, why);
  // Without the handshake, only a loss shows whether there is SACK.
  const lacksSack = !diagnosis.sack && (diagnosis.handshake || diagnosis.retransmits > 0);
  if (lacksSack) return answer(algorithm, ofTcp('recovery', 'newreno', 'inferred', 'there is no SACK'));
  if (name !== 'reno') return answer(algorithm);
  return answer(
    algorithm,
    ofTcp(
      'recovery',
      looksLikeLinux(diagnosis) ? 'rack' : 'sack',
      diagnosis.sack ? 'inferred' : 'guess',
      diagnosis.sack ? 'there is SACK' : 'most have SACK',
    ),
  );
}

export function algorithmQuestion(diagnosis: Diagnosis): Question {
  const { algorithm } = diagnosis;
  if (algorithm) return [algorithmAnswer(algorithm, diagnosis, 'inferred', '`ackclock inspect` gives the evidence')];
  if (!looksLikeLinux(diagnosis))
    return [algorithmAnswer('reno', diagnosis, 'placeholder', 'the capture does not show it; this is the standard’s')];
  // BBR always paces.
  const names: NamedAlgorithm[] =
    diagnosis.showsFlight && !diagnosis.isPaced ? ['cubic', 'reno'] : ['cubic', 'reno', 'bbr'];
  const why = `the capture does not show it; of ${names.join(', ')}, this fits best`;
  return names.map((name) => algorithmAnswer(name, diagnosis, 'guess', why));
}

/** In mid-connection the window is open already, but a run that sent it all at once would overflow the queue. */
export function startQuestion({ diagnosis, firstRound }: Survey): Question {
  if (diagnosis.handshake) return [answer()];
  const segments = Math.max(1, Math.round(firstRound / diagnosis.mss));
  const burst = Math.max(1, Math.min(segments, Math.round(diagnosis.path.queuePackets ?? Infinity)));
  const why =
    burst < segments
      ? 'as much of the first round trip’s data as the queue takes at once'
      : 'sent in the first round trip';
  const open = [
    ofTcp('handshake', 'false', 'seen', 'the capture begins in mid-connection'),
    ofTcp('initial-window', countText(burst, 'segment'), 'inferred', why),
  ];
  const threshold = ofTcp(
    'ssthresh',
    countText(Math.max(segments, 2), 'segment'),
    'guess',
    'slow start seems to be over',
  );
  return [answer(...open), answer(...open, threshold)];
}

/** The standard's timer waits at least a second, and few stacks ever have. */
export function timerQuestion(diagnosis: Diagnosis): Question {
  const matters = !looksLikeLinux(diagnosis) && diagnosis.episodes.some(({ kind }) => kind === 'timeout');
  const quick = ofTcp('timer', '{ min: 200 ms }', 'guess', 'the timeouts came sooner than the standard’s second');
  return matters ? [answer(), answer(quick)] : [answer()];
}
