import { diagnosisOf } from '../../../capture/rows/scenario';
import type { Page } from '../../../engine/trace/page';
import { Recording, type PageIndex } from '../../../engine/trace/recording';
import { fieldPlotsOf } from '../../../scenario/resolve/field-plots';
import type { Scenario } from '../../../scenario/model';
import { hasNoCwnd, narrowestLeg } from '../../../scenario/path';
import { emptyChannels, namesOf, thinChannel, Total, type Channel, type Channels } from './channels';
import { History, type FlowHistory } from './history';
import { scanHolders } from './holders';
import { scanFields, scanPage } from './scan';
import type { FieldPlot, Range } from '../figure';
import { Observation } from '../observation';
import type { Points } from './points';

interface PageSummary {
  flows: Channels[];
  /** For when the page is only a sliver of the view. Made when first needed, which in a short run is never. */
  slivers?: Channels[];
  totalsBefore: Float64Array;
}

/** A summary stands in for its page as long as each of its columns is at most this many pixels wide. */
const COARSEST_PIXELS = 2;

const SLIVER_COLUMNS = 2;

const thinFlows = (flows: Channels[], range: Range, columns: number): Channels[] =>
  flows.map((channels) => {
    const thinned = { ...channels };
    for (const name of namesOf(channels)) thinned[name] = thinChannel(name, channels[name], range, columns);
    return thinned;
  });

/**
 * For each flow, the first with the same narrowest link, which keeps the readings of that queue for them all. A flow's
 * own would stand still while it is silent.
 */
function queueKeepers({ model, links, flows }: Scenario): number[] {
  if (model !== 'packets') return [...flows.keys()];
  const legs = flows.map((flow) => narrowestLeg(links, flow));
  return legs.map((leg) => legs.findIndex(({ link, reversed }) => link === leg.link && reversed === leg.reversed));
}

/** A recording, with enough kept of every page to draw a wide range without reading the rows again. */
export class PlottedRun {
  readonly recording: Recording;
  readonly histories: FlowHistory[];
  /** For each flow, the fields of its algorithm's class. */
  readonly fields: FieldPlot[][];
  /** Present if the run is a capture. */
  readonly observation?: Observation;
  private readonly history: History;
  private readonly summaries: PageSummary[] = [];
  private readonly totals: Float64Array;
  private readonly scratch: Channels[];
  /** The page whose channels `scratch` holds; a short run has only one. A ghost shares both with its run. */
  private readonly scanned = { page: -1 };
  private readonly summaryColumns: number;
  private readonly keepers: number[];

  constructor(
    readonly variant: string,
    readonly scenario: Scenario,
    /** For an earlier run, the place of the one that it has become; -1 if there is none. */
    readonly ghostOf?: number,
  ) {
    const { flows } = scenario;
    const diagnosis = diagnosisOf(scenario);
    if (diagnosis) this.observation = new Observation(diagnosis, flows[0].start - diagnosis.opened);
    this.history = new History(scenario, this.observation);
    this.histories = this.history.flows;
    this.fields = flows.map(fieldPlotsOf);
    this.totals = new Float64Array(Total.Count * flows.length);
    this.scratch = this.fields.map(emptyChannels);
    this.keepers = queueKeepers(scenario);
    this.summaryColumns = Math.max(16, Math.ceil(64 / flows.length));
    this.recording = new Recording(scenario, { onPage: (page, index) => this.summarise(page, index) });
  }

  /** The same finished run under another name, as the ghost of the run at a place. */
  asGhost(variant: string, ghostOf: number): PlottedRun {
    return Object.assign(Object.create(PlottedRun.prototype) as PlottedRun, this, { variant, ghostOf });
  }

  /** When a flow's lines stop. */
  endOf(flow: number): number {
    const { flows, end } = this.recording.metrics;
    return flows[flow].finish ?? Math.min(end, this.scenario.flows[flow].stop);
  }

  /** Of an algorithm in a file, only the run can tell that it does without a cwnd. */
  isWindowless(flow: number): boolean {
    const { tcp } = this.scenario.flows[flow];
    const { highest, hadCwnd } = this.histories[flow];
    return hasNoCwnd(tcp) || (tcp.algorithm.written !== undefined && highest > 0 && !hadCwnd);
  }

  /** A pacing rate stands in the place of its cwnd. */
  isRateBased(flow: number): boolean {
    return this.isWindowless(flow) && this.histories[flow].wasPaced;
  }

  /** The fields that hold a number at some time. */
  numericFields(): FieldPlot[] {
    return this.fields.flatMap((fields, flow) =>
      fields.filter((field) => this.summaries.some(({ flows }) => flows[flow][field].y.some(Number.isFinite))),
    );
  }

  /** Points that cover a range, and the values that hold as it begins, for the channels that each flow wants. */
  gather(range: Range, pixels: number, wanted: Channel[][]): Channels[] {
    const { recording, summaries } = this;
    const gathered = this.fields.map(emptyChannels);
    const distinct = wanted.map((channels) => new Set(channels));
    const pointsIn = (source: Channels[], flow: number, channel: Channel): Points =>
      source[channel === 'queue' ? this.keepers[flow] : flow][channel];
    const add = (source: Channels[], flow: number): void => {
      for (const channel of distinct[flow]) gathered[flow][channel].append(pointsIn(source, flow, channel));
    };
    const earlier = recording.index.findLastIndex(({ endTime }) => endTime < range.from);
    distinct.forEach((channels, flow) => {
      for (const channel of channels) {
        const latest = summaries.findLast(
          ({ flows }, page) => page <= earlier && pointsIn(flows, flow, channel).length > 0,
        );
        if (latest) gathered[flow][channel].append(pointsIn(latest.flows, flow, channel));
      }
    });
    const widestColumn = ((range.to - range.from) / pixels) * COARSEST_PIXELS;
    for (let page = earlier + 1; page < summaries.length && recording.index[page].startTime <= range.to; page++) {
      const { startTime, endTime } = recording.index[page];
      const source = this.channelsOf(page, (endTime - startTime) / widestColumn);
      wanted.forEach((_, flow) => add(source, flow));
    }
    return gathered;
  }

  /** The least of a page that will do for so many columns. */
  private channelsOf(page: number, columns: number): Channels[] {
    const summary = this.summaries[page];
    if (columns > this.summaryColumns && this.scanned.page === page) return this.scratch;
    if (columns > this.summaryColumns) return this.scan(this.recording.page(page), page, summary.totalsBefore.slice());
    if (columns > SLIVER_COLUMNS) return summary.flows;
    const { startTime: from, endTime: to } = this.recording.index[page];
    return (summary.slivers ??= thinFlows(summary.flows, { from, to }, SLIVER_COLUMNS));
  }

  private scan(page: Page, number: number, totals: Float64Array): Channels[] {
    this.scanned.page = number;
    for (const channels of this.scratch) for (const channel of namesOf(channels)) channels[channel].length = 0;
    const queues = this.keepers.map((keeper) => this.scratch[keeper].queue);
    scanPage(
      page,
      this.scratch,
      totals,
      this.scenario.flows.map(({ tcp }) => tcp),
      queues,
    );
    if (this.fields.some(({ length }) => length > 0)) scanFields(page, this.scratch, this.fields);
    if (this.observation) scanHolders(page, this.scratch[0]);
    return this.scratch;
  }

  private summarise(page: Page, { firstRow, startTime, endTime }: PageIndex): void {
    const totalsBefore = this.totals.slice();
    const range = { from: startTime, to: endTime };
    const flows = thinFlows(this.scan(page, this.summaries.length, this.totals), range, this.summaryColumns);
    this.summaries.push({ flows, totalsBefore });
    this.history.read(page, firstRow, this.recording.complete);
  }
}
