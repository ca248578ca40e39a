// What the page is told of a capture among the runs.
import type { PlottedRun } from '../analysis/plot/summary/plotted-run';
import type { Connection } from '../capture/connection';
import { basisOf, frameOf } from '../capture/rules';
import { verdictOf } from '../capture/verdict';
import { formatEndpoint } from '../units/format';
import type { EpisodeQuery, Excerpt, ListedConnection, Observed, PlacedEpisode, Witness } from './protocol';

export const endsOf = ({ sender, receiver }: Connection): string[] => [sender, receiver].map(formatEndpoint);

export function listed(connection: Connection, retransmits: number | null): ListedConnection {
  const [sender, receiver] = endsOf(connection);
  return { id: connection.id, sender, receiver, bytes: connection.bytes, retransmits };
}

/** From the start, if the list has become too short for the place. */
export function excerptOf<Item>(all: Item[], wanted: { first: number; count: number }): Excerpt<Item> {
  const first = wanted.first < all.length ? wanted.first : 0;
  return { total: all.length, first, items: all.slice(first, first + wanted.count) };
}

export const observedIn = (runs: PlottedRun[]): PlottedRun | undefined => runs.find(({ observation }) => observation);

export function observedOf(runs: PlottedRun[], agreement: string | null): Observed | null {
  const run = observedIn(runs);
  if (!run) return null;
  const { diagnosis } = run.observation!;
  const episodes: Observed['episodes'] = {};
  for (const { kind } of diagnosis.episodes) episodes[kind] = (episodes[kind] ?? 0) + 1;
  const connection = listed(diagnosis.connection, diagnosis.retransmits);
  return { variant: run.variant, connection, verdict: verdictOf(diagnosis), episodes, agreement };
}

export function episodesOf(runs: PlottedRun[], { kind, ...wanted }: EpisodeQuery): Excerpt<PlacedEpisode> {
  const all = observedIn(runs)?.observation!.episodes ?? [];
  return excerptOf(kind === null ? all : all.filter((episode) => episode.kind === kind), wanted);
}

/** Undefined for a simulated run. */
export function witnessOf({ observation, recording }: PlottedRun, row: number): Witness | undefined {
  if (!observation) return undefined;
  const notes = recording.notes(row);
  return { basis: basisOf(notes), frame: frameOf(notes) };
}
