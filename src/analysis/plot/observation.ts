// What a capture adds to the rows of its run: the row of each episode, and which lines it shows only by inference.
import type { Diagnosis, Episode } from '../../capture/diagnosis';
import { frameOf } from '../../capture/rules';
import { EventKind } from '../../engine/trace/events';
import type { Page } from '../../engine/trace/page';
import { kindOf } from '../../engine/trace/row';
import type { LineRole, MarkKind } from './figure';

/** Its times are those of the run. */
export interface PlacedEpisode extends Episode {
  row: number;
}

/** The mark that each kind of episode leaves, and the row that stands for it, if one does. */
export const EPISODES: Record<Episode['kind'], { mark: MarkKind; event?: EventKind }> = {
  recovery: { mark: 'fast-retransmit', event: EventKind.FastRetransmit },
  timeout: { mark: 'timeout', event: EventKind.Timeout },
  probe: { mark: 'probe', event: EventKind.Probe },
  needless: { mark: 'needless' },
  'zero-window': { mark: 'zero-window' },
  pause: { mark: 'pause' },
};

const NEVER_SEEN: LineRole[] = ['estimate', 'srtt', 'bdp', 'capacity'];
const SEEN_AT_SENDER: LineRole[] = ['captured', 'rtt', 'sending'];
const SEEN_AT_RECEIVER: LineRole[] = ['new-data', 'rate'];

/** Times within this count as equal. */
const SLACK = 1e-9;

/** Of the rows at an episode's time, its own event, or else its frame's packet, or else the first. */
function placeOf({ kind, time, frame }: Episode, page: Page): number {
  const [first, end] = [page.firstRowFrom(time - SLACK), page.firstRowFrom(time + SLACK)];
  const places = Array.from({ length: end - first }, (_, at) => first + at);
  return (
    places.find((place) => kindOf(page, place) === EPISODES[kind].event) ??
    places.find((place) => frameOf(page.notesOf(place)) === frame && kindOf(page, place) !== EventKind.Round) ??
    Math.min(first, page.rows - 1)
  );
}

export class Observation {
  /** In order of time. */
  readonly episodes: PlacedEpisode[] = [];

  constructor(
    readonly diagnosis: Diagnosis,
    /** From the diagnosis's times to the run's. */
    private readonly shift: number,
  ) {}

  /** Takes each page in turn, and gives the episodes that begin in it. */
  read(page: Page, firstRow: number, isLast: boolean): PlacedEpisode[] {
    const { episodes, diagnosis, shift } = this;
    const before = episodes.length;
    const end = isLast ? Infinity : page.time[page.rows - 1] + SLACK;
    while (diagnosis.episodes[episodes.length]?.time + shift <= end) {
      const own = diagnosis.episodes[episodes.length];
      const moved = { ...own, time: own.time + shift, until: own.until + shift };
      episodes.push({ ...moved, row: firstRow + placeOf(moved, page) });
    }
    return episodes.slice(before);
  }

  infers(role: LineRole): boolean {
    const { capturedAt, receiver } = this.diagnosis;
    return (
      NEVER_SEEN.includes(role) ||
      (role === 'rwnd' && receiver.scale !== 'seen') ||
      (SEEN_AT_SENDER.includes(role) && capturedAt !== 'sender') ||
      (SEEN_AT_RECEIVER.includes(role) && capturedAt !== 'receiver')
    );
  }

  /** Its scenario's link has placeholders for what the capture cannot tell, and no limit is drawn from those. */
  tells(role: LineRole): boolean {
    const { rate, baseRtt } = this.diagnosis.path;
    return rate !== null && (role === 'capacity' || (role === 'bdp' && baseRtt !== null));
  }
}
