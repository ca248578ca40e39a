// The page's one state: what the user has chosen, what the session has sent, and what follows from the two.
import { computed, signal } from '@preact/signals';
import type {
  CaptureSummary,
  Comparison,
  Figure,
  Moment,
  Overview,
  PageView,
  PaneId,
  Position,
  Problem,
  Range,
  RangeMetrics,
  Slid,
} from '../../src/panel/protocol';
import { saved } from './host';

/** The choices that are kept across a reload. */
export interface Choices extends Omit<PageView, 'width' | 'pair' | 'ladder' | 'mostPanes'> {
  maximised: PaneId | null;
  /** Of the stack's height, for the plots that have been resized. */
  shares: Partial<Record<PaneId, number>>;
}

export type TabId =
  | 'verdict'
  | 'episodes'
  | 'connections'
  | 'event'
  | 'packets'
  | 'events'
  | 'compare'
  | 'sharing'
  | 'flows'
  | 'links'
  | 'expect';

/** The parts of the Compare tab. */
export type Section = 'race' | 'partings' | 'numbers';

/** The question in hand, which gets the room. */
export type Mode = 'explore' | 'step' | 'packets' | 'compare';

const USUAL: Choices = {
  range: null,
  axis: 'time',
  unit: 'segments',
  inflation: true,
  panes: null,
  hiddenVariants: [],
  hiddenFlows: [],
  focus: null,
  maximised: null,
  shares: {},
};

export const choices = signal<Choices>({ ...USUAL, ...saved });
export const tab = signal<TabId | null>(null);
/** The plot that stays when there is room for only one; null for the top one. */
export const keptPane = signal<PaneId | null>(null);
/** The flows of the phase plot. */
export const pair = signal<string[]>([]);
/** Null until one is picked. */
export const pickedSection = signal<Section | null>(null);
export const baseline = signal<string | null>(null);
/** Where the sliders stand, which may be ahead of the runs. */
export const slid = signal<Slid>({});
/** The rows are null until they have been measured. */
export const selection = signal<{ range: Range; rows: RangeMetrics[] | null; isSettled: boolean } | null>(null);
/** While a debugger leads, the variants that are switched off meanwhile. */
export const debugging = signal<{ hidden: string[] } | null>(null);

export const overview = signal<Overview | null>(null);
export const figure = signal<Figure | null>(null);
export const moment = signal<Moment | null>(null);
export const comparison = signal<Comparison | null>(null);
/** Null unless the page is that of a capture by itself, with no scenario. */
export const capture = signal<{ summary: CaptureSummary | null } | null>(null);
export const progress = signal<{ share: number; isFitting?: boolean } | null>(null);
export const trouble = signal<{ heading: string; problems: Problem[] } | null>(null);
/** The plots are those of an earlier run than was asked for. */
export const isStale = signal(false);
/** The editor's text has changed since it ran. */
export const isEdited = signal(false);
export const pageSize = signal({ width: innerWidth, height: innerHeight });

export function choose(change: Partial<Choices>): void {
  choices.value = { ...choices.value, ...change };
}

export const isLoaded = computed(() => overview.value !== null);
export const isExercise = computed(() => overview.value?.variants.every(({ exercise }) => exercise !== null) ?? false);
export const isCapture = computed(() => capture.value !== null);
/** The capture on show, by itself or over a scenario's runs. */
export const observed = computed(() => overview.value?.observed ?? null);
export const isSlid = computed(() => Object.keys(slid.value).length > 0);

export const position = computed((): Position | null => {
  if (!moment.value) return null;
  const { variant, row, time } = moment.value;
  return { variant, row, time };
});

/** Without the ghosts that a slider leaves, which go on and off with their variants. */
export const variants = computed(
  () => overview.value?.variants.filter(({ fileRunOf }) => fileRunOf === undefined) ?? [],
);

export const hiddenVariants = computed(() => debugging.value?.hidden ?? choices.value.hiddenVariants);

export function hideVariants(hidden: string[]): void {
  if (debugging.value) debugging.value = { hidden };
  else choose({ hiddenVariants: hidden });
}

const MODES: Partial<Record<TabId, Mode>> = {
  packets: 'packets',
  events: 'step',
  episodes: 'step',
  sharing: 'step',
  compare: 'compare',
};

export const mode = computed((): Mode => {
  if (tab.value === 'event' && moment.value) return 'step';
  if (tab.value === 'compare' && overview.value?.variants.length === 1) return 'explore';
  return (tab.value && MODES[tab.value]) ?? 'explore';
});

/** Over a trace, the race is the usual question. An exercise has none. */
export const section = computed((): Section => {
  const wanted = pickedSection.value ?? (overview.value?.hasTrace ? 'race' : 'partings');
  return wanted === 'race' && isExercise.value ? 'partings' : wanted;
});

export const isRacing = computed(() => mode.value === 'compare' && section.value === 'race');

/** The ladder and the race each take the room of the plots. */
export const hasPlots = computed(() => mode.value !== 'packets' && !isRacing.value);

/** In a window lower than this, a tab that needs room takes it from the header and from all plots but one. */
const ROOMY_PIXELS = 950;

export const isTight = computed(() => mode.value !== 'explore' && pageSize.value.height < ROOMY_PIXELS);

/** What is on screen. While a new figure is on its way, the old one is stretched to this. */
export const shownRange = computed((): Range => {
  const { from, to } = choices.value.range ?? figure.value ?? { from: 0, to: 1 };
  return { from, to };
});

/** Among several variants, each flow has a colour and each variant only a pattern. */
export const isByFlow = computed(() => figure.value?.traces.some(({ pen }) => pen.ofFlow) ?? false);
