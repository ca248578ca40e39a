// What `inspect` prints for people: a table of connections, and the verdict and the episodes of one.
import type { Capture } from '../../capture/connection';
import type { Diagnosis, Episode } from '../../capture/diagnosis';
import { verdictOf } from '../../capture/verdict';
import { formatEndpoint, formatMoment, formatNumber, formatSize, formatTime, plural } from '../../units/format';
import { inCommand } from './file';
import { formatTable, printable } from '../table';

const WIDTH = 100;
export const MOST_CONNECTIONS = 20;
const MOST_EPISODES = 12;
const UNKNOWN = '?';

/** A text after its label, in lines that start under its first. A number is never parted from its thousands. */
function hanging(label: string, text: string): string {
  const lines: string[] = [];
  for (const word of text.split(/(?<!\d) | (?!\d{3}\b|[kMG]?(?:B|bps)\b|[mµ]?s\b)/)) {
    const isRoom = lines.length > 0 && label.length + lines.at(-1)!.length + word.length < WIDTH;
    lines.push(isRoom ? `${lines.pop()} ${word}` : word);
  }
  return `${label}${lines.join(`\n${' '.repeat(label.length)}`)}\n`;
}

/** Those that go first when room is short are last. */
const FIGURES: [string, (diagnosis: Diagnosis) => string][] = [
  ['data', ({ connection }) => formatSize(connection.bytes, 3)],
  ['start', ({ start }) => formatTime(start, 3)],
  ['took', ({ start, end }) => formatTime(end - start, 3)],
  ['resent', ({ retransmits }) => formatNumber(retransmits)],
  ['limit*', ({ limit }) => limit ?? UNKNOWN],
  ['min RTT', ({ minRtt }) => (minRtt === null ? UNKNOWN : formatTime(minRtt, 3))],
];

function connectionTable(diagnoses: Diagnosis[]): string {
  const tableOf = (isStacked: boolean, columns: number): string => {
    const figures = FIGURES.slice(0, columns);
    const rows = diagnoses.flatMap((diagnosis) => {
      const { id, sender, receiver } = diagnosis.connection;
      const cells = figures.map(([, show]) => show(diagnosis));
      if (!isStacked) return [[String(id), formatEndpoint(sender), formatEndpoint(receiver), ...cells]];
      return [
        [String(id), formatEndpoint(sender), ...cells],
        ['', `→ ${formatEndpoint(receiver)}`, ...cells.map(() => '')],
      ];
    });
    const labels = isStacked ? ['id', 'sender → receiver'] : ['id', 'sender', 'receiver'];
    return formatTable([[...labels, ...figures.map(([heading]) => heading)], ...rows], labels.length);
  };
  const fits = (table: string): boolean => table.indexOf('\n') <= WIDTH;
  let table = tableOf(false, FIGURES.length);
  for (let columns = FIGURES.length; !fits(table); columns--) table = tableOf(true, columns);
  return table;
}

const KIND_NAMES: Record<Episode['kind'], string> = {
  recovery: 'recovery',
  timeout: 'timeout',
  probe: 'probe',
  needless: 'needless',
  'zero-window': 'zero window',
  pause: 'pause',
};

/** The first of every kind are among them, so that one timeout does not hide behind a hundred recoveries. */
function shownAmong(episodes: Episode[]): Episode[] {
  const counts = new Map<string, number>();
  const ranked = episodes.map((episode, place) => {
    const rank = counts.get(episode.kind) ?? 0;
    counts.set(episode.kind, rank + 1);
    return { rank, place };
  });
  return ranked
    .sort((a, b) => a.rank - b.rank)
    .slice(0, MOST_EPISODES)
    .sort((a, b) => a.place - b.place)
    .map(({ place }) => episodes[place]);
}

function episodeList(episodes: Episode[], id: number): string {
  const shown = shownAmong(episodes);
  const rows = shown.map(({ time, frame, kind, basis }) => [
    formatMoment(time),
    String(frame),
    KIND_NAMES[kind],
    basis,
  ]);
  const [heading, ...labels] = formatTable([['time', 'frame', 'episode', 'basis'], ...rows], 4)
    .trimEnd()
    .split('\n');
  const indent = 2 + Math.max(heading.length, ...labels.map(({ length }) => length));
  const lines = shown.map(({ evidence }, row) => hanging(labels[row].padEnd(indent), evidence));
  const rest =
    shown.length < episodes.length
      ? `These are the first of each kind: ${shown.length} of ${formatNumber(episodes.length)}. --json --connection ${id} lists them all.\n`
      : '';
  return `${heading.padEnd(indent)}evidence\n${lines.join('')}${rest}`;
}

function nextSteps(path: string, id: number): string {
  const subject = inCommand(path) + (id === 1 ? '' : ` --connection ${id}`);
  return `Draw it:  ackclock plot ${subject} --out figure.svg\nWhat if:  ackclock fit ${subject} --out fitted.tcp.yaml\n`;
}

/** `diagnoses` are of the connections to list, and `id` is of the one to explain. */
export function inspectionText(path: string, capture: Capture, diagnoses: Diagnosis[], id: number): string {
  const { packets, cutOff, connections } = capture;
  const found = connections.length === 0 ? 'no TCP data' : `${plural(connections.length, 'connection')} with data`;
  const name = path === '-' ? 'Standard input' : printable(path);
  const title = `${name}: ${plural(packets, 'packet')}, ${found}.\n${cutOff ? 'The file is cut off in mid-packet.\n' : ''}`;
  const chosen = diagnoses.find(({ connection }) => connection.id === id);
  if (!chosen) return title + hanging('', capture.whyNoData ?? '');

  const unlisted = connections.length - diagnoses.length;
  const notes = [
    `* Inferred: what held the sender back for longest.${diagnoses.some(({ limit, minRtt }) => limit === null || minRtt === null) ? ` ${UNKNOWN} is what the capture cannot tell.` : ''}\n`,
    unlisted > 0 ? `Not listed: ${formatNumber(unlisted)} more, with less data. --json lists them all.\n` : '',
  ];
  const verdict = verdictOf(chosen).map(({ basis, text }) => hanging(basis.padEnd('inferred  '.length), text));
  const choice = connections.length > 1 ? ' (choose another with --connection ID)' : '';
  return [
    title,
    connectionTable(diagnoses) + notes.join(''),
    `Connection ${id}${choice}\n${verdict.join('')}`,
    ...(chosen.episodes.length > 0 ? [episodeList(chosen.episodes, id)] : []),
    nextSteps(path, id),
  ].join('\n');
}
