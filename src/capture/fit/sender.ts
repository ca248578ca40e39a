// The sender's stack, its algorithm and how it starts.
import { TCP_KEYS } from '../../scenario/keys/tcp';
import type { AmountShape } from '../../scenario/keys/shape';
import { TIMESTAMP_BYTES } from '../../scenario/path';
import type { Diagnosis, NamedAlgorithm } from '../diagnosis';
import { allowed, answer, countText, listed, ofTcp, type Question, type Setting } from './setting';
import type { Survey } from './survey';

const LINUX_WINDOW = 10;
const PLAIN_HEADER = 40;

/** Other stacks of today behave much as Linux does, and far less as the standard of 2009. */
export function looksLikeLinux({ algorithm, initialWindow, timestamps }: Diagnosis): boolean {
  if (algorithm === 'cubic' || algorithm === 'bbr') return true;
  return initialWindow === null ? timestamps : initialWindow >= LINUX_WINDOW;
}

const signsOfToday = ({ algorithm, initialWindow, sack, timestamps }: Diagnosis): string[] => [
  ...(algorithm === 'cubic' || algorithm === 'bbr' ? [algorithm] : []),
  ...(sack ? ['SACK'] : []),
  ...(timestamps ? ['timestamps'] : []),
  ...(initialWindow !== null && initialWindow >= LINUX_WINDOW ? [`an initial window of ${initialWindow}`] : []),
];

/** The profile, and what was seen to differ from it. */
export function stackSettings({ diagnosis, mss }: Survey): Setting[] {
  const { timestamps, initialWindow, handshake, connection } = diagnosis;
  const isLinux = looksLikeLinux(diagnosis);
  const header = allowed(
    connection.headerBytes - (timestamps ? TIMESTAMP_BYTES : 0),
    TCP_KEYS.header.shape as AmountShape,
  );
  const cut = mss < diagnosis.mss ? ` is ${diagnosis.mss} B, but a scenario takes no more than this` : '';
  const settings = [
    isLinux
      ? ofTcp('profile', 'linux', 'guess', `like today’s stacks, it has ${listed(signsOfToday(diagnosis))}`)
      : ofTcp('profile', 'rfc5681', 'guess', 'nothing shows a stack of today'),
    ofTcp('mss', `${mss} B`, 'seen', `the payload of a full segment${cut}`),
  ];
  if (header > PLAIN_HEADER) settings.push(ofTcp('header', `${header} B`, 'seen', 'IP and TCP, without timestamps'));
  if (timestamps !== isLinux) settings.push(ofTcp('timestamps', String(timestamps), 'seen', 'in the TCP options'));
  if (handshake && initialWindow !== null && !(isLinux && initialWindow === LINUX_WINDOW)) {
    const size = countText(Math.max(1, Math.round(initialWindow)), 'segment');
    settings.push(ofTcp('initial-window', size, 'seen', 'sent before the first ACK'));
  }
  return settings;
}

/** The one that the capture shows; else those that it might be, the likeliest first. */
export function algorithmsOf(diagnosis: Diagnosis): { name: NamedAlgorithm; setting: Setting }[] {
  const { algorithm, sack, showsFlight, isPaced } = diagnosis;
  const choice = (
    name: NamedAlgorithm,
    ground: Setting['ground'],
    why: string,
  ): { name: NamedAlgorithm; setting: Setting } => ({
    name,
    setting: ofTcp('algorithm', name, ground, why),
  });
  if (algorithm) return [choice(algorithm, 'inferred', '`ackclock inspect` gives the evidence')];
  const isLinux = looksLikeLinux(diagnosis);
  if (!isLinux && !sack) return [choice('reno', 'guess', 'the capture does not show it; so old a stack had no other')];
  const names: NamedAlgorithm[] = isLinux ? ['cubic', 'reno'] : ['reno', 'cubic'];
  // BBR always paces.
  if (isLinux && (isPaced || !showsFlight)) names.push('bbr');
  return names.map((name) =>
    choice(name, 'guess', `the capture does not show it; of ${listed(names)}, this fits best`),
  );
}

/** Nothing, where the algorithm and the profile bring the right one. */
export function recoveryQuestion(diagnosis: Diagnosis, algorithm: NamedAlgorithm): Question {
  const { sack, handshake, retransmits } = diagnosis;
  const isLinux = looksLikeLinux(diagnosis);
  // Without the handshake, only a loss shows whether there is SACK.
  if (!sack && (handshake || retransmits > 0)) {
    const older = (isLinux ? [] : ['reno', 'tahoe']).map((name) =>
      ofTcp('recovery', name, 'guess', 'there is no SACK, and this fits best'),
    );
    return [ofTcp('recovery', 'newreno', 'inferred', 'there is no SACK'), ...older].map((setting) => answer(setting));
  }
  if (algorithm !== 'reno') return [answer()];
  const name = isLinux ? 'rack' : 'sack';
  return [
    answer(
      sack ? ofTcp('recovery', name, 'inferred', 'there is SACK') : ofTcp('recovery', name, 'guess', 'most have SACK'),
    ),
  ];
}

/** In mid-connection the window is open already, but a run that sent it all at once would overflow the queue. */
export function startQuestion({ diagnosis, mss, firstRound, queuePackets }: Survey): Question {
  if (diagnosis.handshake) return [answer()];
  const segments = Math.max(1, Math.round(firstRound / mss));
  const burst = Math.max(1, Math.min(segments, Math.round(queuePackets ?? Infinity)));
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
