// The messages about a capture: its file, its connections, what it says of one, and the scenario that is fitted to it.
import type { PlacedEpisode } from '../../analysis/plot/observation';
import type { Basis, Episode, Statement } from '../../capture/diagnosis';

export type { Basis, Episode, PlacedEpisode, Statement };

/** A path is read by the worker, a piece at a time. */
export type CaptureFile = { name: string } & ({ path: string } | { bytes: Uint8Array });

export interface CaptureSummary {
  packets: number;
  connections: number;
  cutOff: boolean;
  remarks: string[];
}

export interface ListedConnection {
  id: number;
  /** Each is an address with its port. */
  sender: string;
  receiver: string;
  bytes: number;
  /** Null until they have been counted. */
  retransmits: number | null;
}

/** A part of a list that may be long. */
export interface Excerpt<Item> {
  total: number;
  first: number;
  items: Item[];
}

/** What is known of the capture among a panel's runs, whatever the view. */
export interface Observed {
  variant: string;
  connection: ListedConnection;
  /** The lead first. */
  verdict: Statement[];
  /** How many there are of each kind that has any. */
  episodes: Partial<Record<Episode['kind'], number>>;
  /** How well the first of the scenario's runs agrees with it; null if it is shown by itself. */
  agreement: string | null;
}

export interface EpisodeQuery {
  /** Null for every kind. */
  kind: Episode['kind'] | null;
  first: number;
  count: number;
}

/** From the page. `filter` is a part of an address or a port. */
export type CaptureRequest =
  { type: 'capture-open'; connection: number } | { type: 'capture-list'; filter: string; first: number; count: number };

/** From the host. `path` is how the scenario is to name the capture. */
export type CaptureOrder = { type: 'capture-load'; file: CaptureFile } | { type: 'capture-fit'; path: string };

export type CaptureNews =
  /** The summary is null until the file has been read. */
  | { type: 'capture'; summary: CaptureSummary | null }
  | { type: 'capture-list'; list: Excerpt<ListedConnection> }
  /** The text is null if the fit was cancelled, or has failed. */
  | { type: 'capture-fitted'; text: string | null };
