// Names the algorithm by what a loss does to the window, and by how it grows afterwards. No name is better than a
// wrong one, so all the evidence must agree.
import { formatNumber } from '../../units/format';
import type { NamedAlgorithm } from '../diagnosis';
import { bbrSigns } from './bbr-signs';
import { Did, type Alarm, type History } from './history';
import { Held } from './limits';
import { firstPassing, median } from './numbers';

export interface Naming {
  algorithm: NamedAlgorithm | null;
  algorithmEvidence: string;
  isPaced: boolean;
}

/** RFC 5681 §3.1, RFC 9438 §4.6 and §5.1. */
const BETA = { reno: 0.5, cubic: 0.7 };
const CUBIC_C = 0.4;

/** BBR takes up its old window again after a recovery. Scalable TCP, the gentlest of the others, keeps 0.875. */
const UNCUT = { recoveries: 4, least: 0.92, most: 1.1 };

/** The window, in segments, around recoveries that follow one another; and what it did until the next. */
interface Cut {
  count: number;
  before: number;
  after: number;
  growth: Growth | null;
}

interface Growth {
  /** The window after half of the time, and after all of it. */
  half: Point;
  whole: Point;
}

interface Point {
  window: number;
  seconds: number;
  trips: number;
}

/** The most segments in flight, among packets that cwnd was holding back; NaN if it was not. */
function peakBetween({ pipe, did, mss }: History, held: Uint8Array, from: number, to: number): number {
  let peak = 0;
  for (let packet = from; packet < to; packet++) {
    if (did[packet] & (Did.SendNew | Did.Resend) && held[packet] === Held.Cwnd) peak = Math.max(peak, pipe[packet]);
    else if (held[packet] !== Held.Cwnd) return NaN;
  }
  return peak / mss || NaN;
}

class Cuts {
  constructor(
    private readonly history: History,
    private readonly held: Uint8Array,
  ) {}

  all(): Cut[] {
    const alarms = this.history.alarms.filter(({ kind }) => kind !== 'probe');
    const cuts: Cut[] = [];
    for (let first = 0, last = 0; first < alarms.length; first = ++last) {
      while (last + 1 < alarms.length && this.follows(alarms[last], alarms[last + 1])) last++;
      const cut = this.cutOf(alarms.slice(first, last + 1), alarms[last + 1]?.packet ?? this.history.lastSend);
      if (cut) cuts.push(cut);
    }
    return cuts;
  }

  /** The first packet a share of a round trip before or after another. */
  private away(packet: number, trips: number): number {
    const { view, minRtt } = this.history;
    return firstPassing(0, view.count, (each) => view.time[each] >= view.time[packet] + trips * minRtt);
  }

  private follows(one: Alarm, next: Alarm): boolean {
    return next.packet <= this.away(Math.max(one.end, one.packet), 1);
  }

  private cutOf(chain: Alarm[], until: number): Cut | null {
    const { history, held } = this;
    const [start, end] = [chain[0].packet, chain[chain.length - 1].end];
    if (end < 0 || chain.some(({ kind }) => kind === 'timeout') || history.did[start - 1] & Did.Repairing) return null;
    const before = peakBetween(history, held, this.away(start, -0.5), start);
    const after = peakBetween(history, held, end, this.away(end, 0.75));
    if (!(before > 0 && after > 0)) return null;
    // A cut that proved needless is undone.
    if (after > 0.9 * before && history.ledger.resends.some(({ packet, needless }) => needless && packet === start))
      return null;
    return { count: chain.length, before, after, growth: this.growthOf(end, until) };
  }

  private growthOf(start: number, end: number): Growth | null {
    const { history, held } = this;
    const { view } = history;
    const middle = firstPassing(start, end, (each) => 2 * view.time[each] >= view.time[start] + view.time[end]);
    const pointAt = (last: number, trips: number): Point => {
      const window = peakBetween(history, held, this.away(last, -0.75), last);
      return { window, seconds: view.time[last] - view.time[start], trips };
    };
    const half = pointAt(middle, tripsBetween(history, start, middle));
    const growth = { half, whole: pointAt(end, half.trips + tripsBetween(history, middle, end)) };
    const isClear =
      growth.half.window > 0 && growth.whole.window > 0 && !held.subarray(start, end).includes(Held.Application);
    return isClear && growth.whole.trips >= 2 ? growth : null;
  }
}

/** Round trips, counted as windows of data that arrived. */
function tripsBetween({ arrived, pipe, did, mss }: History, from: number, to: number): number {
  let trips = 0;
  for (let packet = from, window = pipe[from]; packet < to; packet++) {
    if (did[packet] & Did.SendNew && !(did[packet + 1] & Did.SendNew)) window = pipe[packet];
    trips += (arrived[packet + 1] - arrived[packet]) / Math.max(window, mss);
  }
  return trips;
}

/** Windows are whole segments, rounded down, and the flight that shows one can be off by one. */
function fitsCut({ count, before, after }: Cut, beta: number): boolean {
  const expected = before * beta ** count;
  return Math.abs(after - (expected - 0.25 * count)) <= 1 + 0.06 * expected;
}

const isNear = (value: number, least: number, most: number): boolean =>
  value >= least - 1.5 - 0.15 * Math.abs(least) && value <= most + 1.5 + 0.15 * Math.abs(most);

/** A segment in each round trip; half of one where the sender counts ACKs that are delayed. */
const growsAsReno = ({ after }: Cut, { half, whole }: Growth): boolean =>
  [1, 0.5].some((slope) =>
    [half, whole].every(({ window, trips }) => isNear(window - after, slope * trips, slope * trips)),
  );

/** RFC 9438 §4.2 and §4.3. The curve aims at the old window, or lower by fast convergence (§4.7). */
function growsAsCubic({ after }: Cut, { half, whole }: Growth): boolean {
  return [half, whole].every(({ window, seconds, trips }) => {
    const curve = (top: number): number => CUBIC_C * (seconds - Math.cbrt((top - after) / CUBIC_C)) ** 3 + top - after;
    const curves = [curve(after / BETA.cubic), curve(((after / BETA.cubic) * (1 + BETA.cubic)) / 2)];
    const alpha = (3 * (1 - BETA.cubic)) / (1 + BETA.cubic);
    // The estimate of Reno's window grows by a whole segment once it is back at the old one.
    const asReno = alpha * trips + (1 - alpha) * Math.max(0, trips - (after / BETA.cubic - after) / alpha);
    return isNear(window - after, Math.max(Math.min(...curves), (alpha / 2) * trips), Math.max(...curves, asReno));
  });
}

const GROWS_AS = { reno: growsAsReno, cubic: growsAsCubic };
const GROWTH_WORDS = { reno: 'along a straight line', cubic: 'as CUBIC’s does' };

/** The share of the evidence that must fit. */
const MOST = 0.75;

/** So many round trips of growth tell as much as a second cut. */
const LONG_GROWTH = 8;

function fitsAll(cuts: Cut[], name: 'reno' | 'cubic', isPaced: boolean): boolean {
  const other = name === 'reno' ? BETA.cubic : BETA.reno;
  const fitting = cuts.filter((cut) => fitsCut(cut, BETA[name]));
  const telling = fitting.filter((cut) => !fitsCut(cut, other));
  const growing = cuts.filter(({ growth }) => growth);
  const grown = growing.filter((cut) => GROWS_AS[name](cut, cut.growth!));
  const isLong = grown.some(({ growth }) => growth!.whole.trips >= LONG_GROWTH);
  // BBR's flight falls too, when it drains, so cuts alone say nothing of a sender that paces.
  const isEnough = isPaced ? countOf(telling) >= 2 && isLong : countOf(telling) >= (isLong ? 1 : 2);
  return isEnough && fitting.length >= MOST * cuts.length && grown.length >= MOST * growing.length;
}

const countOf = (cuts: Cut[]): number => cuts.reduce((sum, { count }) => sum + count, 0);

export function nameAlgorithm(history: History, held: Uint8Array, isPaced: boolean): Naming {
  const { isTimed, grain } = history.view;
  const unnamed = (algorithmEvidence: string): Naming => ({ algorithm: null, algorithmEvidence, isPaced });
  if (!isTimed || !history.hasAcks) return unnamed('the capture does not show the sender’s window');
  const signs = isPaced || grain > 0 ? bbrSigns(history, held, isPaced) : null;
  // Timestamps are too coarse to show pacing, and they leave out the packets that were lost.
  if (grain > 0) return { ...unnamed('that takes a capture at the sender'), isPaced: isPaced || signs !== null };
  if (signs) return { algorithm: 'bbr', algorithmEvidence: signs, isPaced };
  const cuts = new Cuts(history, held).all();
  if (cuts.length === 0) return unnamed('that takes a recovery with a full window before and after it');
  const factor = median(cuts.map((cut) => (cut.after / cut.before) ** (1 / cut.count)));
  const which = countOf(cuts) === 1 ? 'a recovery leaves' : `${formatNumber(countOf(cuts))} recoveries each leave`;
  const cutsTo = `${which} about ${Math.round(100 * factor)}% of the window`;
  if (isPaced && cuts.length >= UNCUT.recoveries && factor >= UNCUT.least && factor <= UNCUT.most)
    return { algorithm: 'bbr', algorithmEvidence: `it paces, and does not give way to loss: ${cutsTo}`, isPaced };
  const algorithm = (['reno', 'cubic'] as const).find((name) => fitsAll(cuts, name, isPaced));
  if (!algorithm)
    return unnamed(`${cutsTo}, which with the growth that follows is no clear sign of Reno, CUBIC or BBR`);
  const growth = cuts.some((cut) => cut.growth) ? `, and it grows back ${GROWTH_WORDS[algorithm]}` : '';
  return { algorithm, algorithmEvidence: cutsTo + growth, isPaced };
}
