// Runs and a view in, a figure out.
import type { FlowSettings } from '../../scenario/model';
import { formatNumber, formatRate, formatTime } from '../../units/format';
import { ladderAt } from '../explain/ladder';
import type { Channel } from './summary/channels';
import { fieldPane } from './panes/field';
import type { Figure, Line, Mark, MarkKind, Pane, PaneId, Range, Scale, StandardPlot, View } from './figure';
import { bandsOf, channelOf, lineOf, shareBuffer, type FlowRole } from './lines';
import type { Sample } from './sample';
import { guidesOf, linkChanges } from './guides';
import { holdsOf } from './holds';
import { ladderDrawing } from './ladder/drawing';
import { marksOf, mergeMarks } from './marks';
import type { PlottedRun } from './summary/plotted-run';
import { raceOf } from './race-of';
import { stackedRates } from './rates';
import { roundsPane } from './panes/rounds';
import { samplesPane } from './panes/samples';
import { fromZero, rateScale, sequenceScale, timerScale, windowScale, withGuide } from './scales';
import { sharingOf } from './sharing';
import { CROWDED_TRACES, isStandard, ROUND_TRIP } from './style';
import { modelOf, tracksOf, type Track } from './summary/tracks';

interface Recipe {
  title: string;
  /** Absent where the view chooses between segments and bytes. */
  unit?: string;
  /** Drawn for every trace. */
  main: FlowRole[];
  /** Drawn for the trace in focus alone. */
  details: FlowRole[];
  /** Flows would only repeat each other here, so each variant shows just the flow in focus. */
  oneFlow?: boolean;
  marks?: { kinds: MarkKind[]; at: 'cwnd' | 'seq' };
  scale(lines: Line[], marks: Mark[], segment: number, usable: number): Scale;
}

/** The marks that only a capture has. */
const EPISODE_KINDS: MarkKind[] = ['needless', 'zero-window', 'pause'];

const RECIPES: Record<StandardPlot, Recipe> = {
  window: {
    title: 'Window',
    main: ['inflated', 'cwnd'],
    details: ['flight', 'rwnd', 'ssthresh'],
    marks: {
      kinds: [
        'drop',
        'ack-drop',
        'mark',
        'fast-retransmit',
        'timeout',
        'undo',
        'probe',
        'idle-restart',
        'decay',
        ...EPISODE_KINDS,
      ],
      at: 'cwnd',
    },
    scale: (lines, _, segment, usable) => windowScale(lines, segment, usable),
  },
  timer: { title: 'Timer', unit: 's', main: ['rto'], details: ['srtt', 'rtt'], scale: timerScale },
  sequence: {
    title: 'Sequence',
    main: ['acked'],
    details: ['sacked', 'sent'],
    marks: { kinds: ['drop', 'mark', 'retransmit', 'lost', 'probe', 'misread', ...EPISODE_KINDS], at: 'seq' },
    scale: (lines, marks, segment) =>
      sequenceScale(
        lines,
        marks.map(({ y }) => y),
        segment,
      ),
  },
  queue: { title: 'Queue', unit: 'packets', main: ['queue'], details: [], oneFlow: true, scale: fromZero },
  delay: { title: 'Queueing delay', unit: 's', main: ['delay'], details: [], scale: fromZero },
  rate: {
    title: 'Rate',
    unit: 'bit/s',
    main: ['new-data'],
    details: ['pacing', 'bandwidth', 'sending', 'rate'],
    scale: rateScale,
  },
  fairness: {
    title: 'Fairness',
    unit: 'Jain’s index',
    main: ['fairness'],
    details: [],
    oneFlow: true,
    scale: () => ({ min: 0, max: 1.08, log: false }),
  },
};

/** What a capture has of each plot. */
const OBSERVED: Partial<Record<StandardPlot, Pick<Recipe, 'main' | 'details'>>> = {
  window: { main: ['captured', 'estimate'], details: ['rwnd'] },
  timer: { main: ['rtt'], details: ['srtt'] },
  sequence: RECIPES.sequence,
  rate: { main: ['new-data'], details: ['sending'] },
};

export const PLOTS_OF_CAPTURES = Object.keys(OBSERVED) as PaneId[];

/** As a share of the time. */
const ALL_ALONG = 0.9;

const settingsOf = ({ run, flow }: Track): FlowSettings => run.scenario.flows[flow];

const isUdp = (track: Track): boolean => settingsOf(track).udp > 0;

/** What is drawn of a flow that has no cwnd, in place of the recipe's main lines. */
function standIns(track: Track): Partial<Record<PaneId, FlowRole[]>> {
  if (isUdp(track)) return { window: [], sequence: ['datagrams'] };
  const { run, flow } = track;
  if (run.isRateBased(flow)) return { window: ['windowless'], rate: ['pacing', 'sending', 'new-data'] };
  return run.isWindowless(flow) ? { window: ['windowless'] } : {};
}

function rolesOf(id: StandardPlot, view: View, track: Track, focus: Track | undefined, among: number): FlowRole[] {
  const { trace } = track;
  if (track.run.observation) {
    const { main = [], details = [] } = OBSERVED[id] ?? {};
    if (trace === focus?.trace) return [...details, ...main];
    // Over a run, the flight would only blur an estimate that is there all along.
    const cwndShare = track.run.observation.diagnosis.limitShares?.cwnd ?? 0;
    const isEstimated = track.run.histories[track.flow].hadCwnd && cwndShare >= ALL_ALONG;
    return main.filter((role) => role !== 'captured' || !isEstimated);
  }
  const { details, oneFlow } = RECIPES[id];
  const main = standIns(track)[id] ?? RECIPES[id].main;
  if (oneFlow && trace.flow !== focus?.trace.flow) return [];
  const drawn = main.map(channelOf);
  const extra = trace === focus?.trace ? details.filter((role) => !drawn.includes(channelOf(role))) : [];
  // A sender with no cwnd can be compared with the other variants only by flight.
  const isRival =
    id === 'window' &&
    focus &&
    trace.flow === focus.trace.flow &&
    (focus.run.observation ?? standIns(focus).window?.length);
  if (isRival && trace !== focus.trace && drawn.includes('cwnd')) extra.push('flight');
  // In a crowd, the other flows' spikes would hide the windows themselves.
  const inflation = view.inflation && (among <= CROWDED_TRACES || trace.flow === focus?.trace.flow);
  // Unless something arrives twice, what reaches the receiver is new data.
  const repeats = track.run.recording.metrics.flows[track.flow].needless_retransmits > 0;
  return [...extra, ...main].filter((role) => (role !== 'inflated' || inflation) && (role !== 'rate' || repeats));
}

function sampleTracks(tracks: Track[], focus: number, range: Range, view: View): Sample[] {
  const indexed = tracks.map((track, index) => {
    return {
      ...track,
      index,
      pixels: view.width,
      times: { from: track.timeAt(range.from), to: track.timeAt(range.to) },
    };
  });
  return [...new Set(tracks.map(({ run }) => run))].flatMap((run) => {
    const own = indexed.filter((track) => track.run === run);
    const wanted: Channel[][] = run.scenario.flows.map(() => []);
    for (const { flow, index } of own) {
      wanted[flow] = view.panes.flatMap((id) =>
        isStandard(id)
          ? rolesOf(id, view, tracks[index], tracks[focus], tracks.length).map(channelOf)
          : run.fields[flow].filter((field) => field === id),
      );
      if (index === focus) wanted[flow].push('state', 'held');
    }
    const from = Math.min(...own.map(({ times }) => times.from));
    const to = Math.max(...own.map(({ times }) => times.to));
    const gathered = run.gather({ from, to }, view.width, wanted);
    return own.map((track) => ({ ...track, channels: gathered[track.flow] }));
  });
}

/** From this many flows on, their rates are stacked. */
const STACKED_FLOWS = 3;

/** Of a line of steps. */
const meanOf = ({ x, y }: Line): number =>
  y.slice(0, -1).reduce((sum, level, at) => sum + level * (x[at + 1] - x[at]), 0) / (x[x.length - 1] - x[0]);

function beyondText(id: PaneId, guide: Line): string {
  const {
    role,
    y: [limit],
  } = guide;
  if (role === 'available') return `link ${formatRate(meanOf(guide), 3)} on average`;
  if (id === 'window') return `${role === 'mean-bdp' ? 'mean ' : ''}BDP ${formatNumber(limit, 0)}`;
  if (id === 'rate') return `${role === 'policer' ? 'policer' : 'link'} ${formatRate(limit, 3)}`;
  return `full at ${id === 'delay' ? formatTime(limit, 3) : formatNumber(limit)}`;
}

/** Where a capture leaves a line out or has it off the plot, since that would read as "no limit". */
function gapsOf({ run, index }: Sample, lines: Line[], { max }: Scale): string[] {
  const own = (role: FlowRole): Float64Array | undefined =>
    lines.find((line) => line.trace === index && line.role === role)?.y;
  const least = own('rwnd')?.reduce((low, value) => (value < low ? value : low), Infinity) ?? 0;
  return [
    ...(own('estimate') ? [] : ['cwnd not shown by the capture']),
    ...(run.observation!.diagnosis.receiver.scale === 'unknown' ? ['rwnd unknown'] : []),
    ...(least > max ? [`rwnd ${formatNumber(least, 0)} or more`] : []),
  ];
}

function composePane(id: StandardPlot, samples: Sample[], focus: Sample | undefined, range: Range, view: View): Pane {
  const recipe = RECIPES[id];
  const own = samples.filter(({ run }) => run === focus?.run);
  const isStacked = id === 'rate' && own.length >= STACKED_FLOWS;
  const linesOf = (sample: Sample): Line[] =>
    rolesOf(id, view, sample, focus, samples.length).map((role) => lineOf(sample, role, recipe.unit ? 1 : sample.unit));
  const lines = (isStacked ? stackedRates(own, focus!) : samples.flatMap(linesOf)).filter(({ y }) =>
    y.some(Number.isFinite),
  );
  const senders = samples.filter((sample) => !isUdp(sample));
  const marks = (id === 'window' ? senders : samples).flatMap((sample) =>
    recipe.marks ? marksOf(sample, recipe.marks.kinds, recipe.marks.at) : [],
  );
  const usable = senders.reduce((most, sample) => {
    const { receiveWindow, sendBuffer } = settingsOf(sample).tcp;
    return Math.max(most, Math.min(receiveWindow, sendBuffer) / sample.unit);
  }, 0);
  const plain = recipe.scale(lines, marks, focus ? settingsOf(focus).tcp.mss / focus.unit : 1, usable);
  const guides = focus && lines.length > 0 ? guidesOf(id, focus, isStacked ? own : null) : [];
  const widened = guides.map((guide) => withGuide(plain, guide));
  const scale = widened.reduce<Scale>((widest, each) => (each && each.max > widest.max ? each : widest), plain);
  const isRoundTrip = id === 'timer' && samples.length > 0 && samples.every(({ run }) => run.observation);
  const asides = [
    isRoundTrip && lines.length === 0 && 'the capture has no sample here',
    isStacked && own.length < samples.length && focus!.run.variant,
    ...guides.map((guide, at) => !widened[at] && !guide.inferred && beyondText(id, guide)),
    ...(id === 'window' && focus?.run.observation ? gapsOf(focus, lines, scale) : []),
  ];
  return {
    id,
    title: isRoundTrip ? ROUND_TRIP : recipe.title,
    unit: recipe.unit ?? view.unit,
    ...scale,
    aside: asides.filter(Boolean).join(', '),
    lines: [...guides.filter((_, at) => widened[at]), ...lines],
    marks: mergeMarks(marks, (range.to - range.from) / view.width, scale),
    bands: id === 'window' && focus ? bandsOf(focus) : [],
    holds: id === 'window' && focus && !isUdp(focus) ? holdsOf(focus) : undefined,
  };
}

/** Less than a segment in all, as of keystrokes, would lie flat on an axis of segments. */
function sendsLittle(track: Track): boolean {
  const { delivered } = track.run.recording.metrics.flows[track.flow];
  return delivered > 0 && delivered < settingsOf(track).tcp.mss;
}

/** FNV-1a over the words of every plotted number. */
function checksumOf(panes: Pane[]): number {
  let hash = 0x811c9dc5;
  const add = (values: Float64Array): void => {
    // NaN has many bit patterns.
    const words = new Uint32Array(values.map((value) => value || 0).buffer);
    for (const word of words) hash = Math.imul(hash ^ word ^ (word >>> 16), 0x01000193);
  };
  for (const { lines, marks } of panes) {
    for (const { x, y } of lines) [x, y].forEach(add);
    add(Float64Array.from(marks, ({ x }) => x));
  }
  return hash >>> 0;
}

function ladderOf(runs: PlottedRun[], { variant, row }: NonNullable<View['ladder']>, width: number): Figure['ladder'] {
  const recording = runs.find((run) => run.variant === variant)?.recording;
  if (!recording || row >= recording.rows) return null;
  const ladder = ladderAt(recording, row);
  return ladder.arrows.length > 0 ? ladderDrawing(ladder, recording.row(row).time, width) : null;
}

/** The runs must be complete. */
export function composeFigure(runs: PlottedRun[], view: View): Figure {
  const tracks = tracksOf(runs, view);
  const model = modelOf(runs);
  const classroom = model !== 'packets';
  const last = tracks.reduce((latest, { run, flow, xAt }) => Math.max(latest, xAt(run.endOf(flow))), 0) || 1;
  // An exercise's last dot needs room.
  const end = classroom ? last + 0.5 : last;
  const opens = runs.length === 1 && runs[0].observation ? tracks[0].xAt(settingsOf(tracks[0]).start) : 0;
  const start = opens < end ? opens : 0;
  // A zoom is kept unless an edit has left it with nothing to show.
  const range = view.range && (view.range.from < end || tracks.length === 0) ? view.range : { from: start, to: end };
  const named = tracks.findIndex(
    ({ trace }) => trace.variant === view.focus?.variant && trace.flow === view.focus.flow,
  );
  const focus = Math.max(0, named);
  const traces = tracks.map(({ trace }) => trace);
  if (classroom) {
    const panes = [model === 'rounds' ? roundsPane(tracks, focus, view) : samplesPane(tracks, focus)];
    shareBuffer(panes[0].lines);
    return {
      ...range,
      axis: model === 'rounds' ? 'rounds' : 'samples',
      classroom,
      start,
      end,
      traces,
      focus,
      panes,
      changes: [],
      checksum: checksumOf(panes),
    };
  }
  const samples = sampleTracks(tracks, focus, range, view);
  const panes = view.panes.map((id) => {
    if (!isStandard(id)) return fieldPane(id, samples);
    const isSized = id === 'sequence' || (id === 'window' && runs.every(({ observation }) => observation));
    const inBytes = isSized && samples.length > 0 && samples.every(sendsLittle);
    const drawn = inBytes ? samples.map((sample) => ({ ...sample, unit: 1 })) : samples;
    return composePane(id, drawn, drawn[focus], range, inBytes ? { ...view, unit: 'bytes' } : view);
  });
  shareBuffer(panes.flatMap(({ lines }) => lines));
  const sharing =
    view.pair && (tracks[focus] ? sharingOf(runs, tracks[focus], range, view.pair, view.unit === 'segments') : null);
  const changes = samples[focus] ? linkChanges(samples[focus]) : [];
  const ladder = view.ladder && ladderOf(runs, view.ladder, view.width);
  return {
    ...range,
    axis: view.axis,
    classroom,
    start,
    end,
    traces,
    focus,
    panes,
    sharing,
    changes,
    ladder,
    race: view.race ? raceOf(runs, view.hiddenVariants) : undefined,
    checksum: checksumOf(panes),
  };
}
