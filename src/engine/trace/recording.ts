import type { Scenario } from '../../scenario/model';
import { FAIR_SAMPLE, isHeadingPast, LimitError } from '../core/limit';
import type { Simulation } from '../simulation';
import { objectsIn, Snapshot } from '../core/snapshot';
import type { RunMetrics } from './metrics';
import { pack } from './pack';
import type { Column, Page } from './page';
import { readRow, type TraceRow } from './row';
import type { Note, Rule } from './rules';
import { Stops } from './stops';
import { Tracer } from './tracer';

/** What is kept of every page, even one whose rows have been let go. */
export interface PageIndex {
  firstRow: number;
  rows: number;
  startTime: number;
  endTime: number;
  kind: Column;
  flow: Column;
}

export interface RecordingOptions {
  /** Rows to keep in memory. The others are made again from a checkpoint when they are asked for. */
  cachedRows?: number;
  /** Sees each page once, as it is first made. The page is valid only during the call. */
  onPage?: (page: Page, index: PageIndex) => void;
}

const DEFAULT_CACHED_ROWS = 400_000;

/** Checkpoints are spaced so that they cost no more than this for each row between them. */
const CHECKPOINT_BYTES_PER_ROW = 6;

/** A whole run, of any length, with every row and the engine's state at every row within reach. */
export class Recording {
  rows = 0;
  readonly index: PageIndex[] = [];
  readonly flowNames: string[];
  readonly stops: Stops;
  private result: RunMetrics | null = null;
  private readonly tracer: Tracer;
  private readonly constants: Set<object>;
  /** Each is the state at the start of its page. */
  private readonly checkpoints: { page: number; snapshot: Snapshot }[] = [];
  /** In order of use, the latest last. */
  private readonly cache = new Map<number, Page>();
  private cachedRows = 0;
  private readonly mostCached: number;
  /** The page that the simulation would make next. */
  private position = 0;

  /** Runs the scenario to its end. */
  static of(scenario: Scenario, options?: RecordingOptions): Recording {
    const recording = new Recording(scenario, options);
    while (!recording.complete) recording.extend();
    return recording;
  }

  constructor(
    readonly scenario: Scenario,
    private readonly options: RecordingOptions = {},
  ) {
    this.flowNames = scenario.flows.map((flow) => flow.name);
    this.mostCached = options.cachedRows ?? DEFAULT_CACHED_ROWS;
    this.stops = new Stops(scenario);
    this.tracer = new Tracer(scenario);
    this.constants = objectsIn(scenario).add(this.tracer.recorder);
  }

  get complete(): boolean {
    return this.result !== null;
  }

  get progress(): number {
    return this.complete ? 1 : this.tracer.simulation.progress;
  }

  /** The recording must be complete. */
  get metrics(): RunMetrics {
    return this.result!;
  }

  rulesOf(flow: number): Rule[] {
    return this.tracer.simulation.rulesOf(flow);
  }

  /** Records one more page: a few milliseconds of work. */
  extend(): void {
    const { simulation } = this.tracer;
    const number = this.index.length;
    const last = this.checkpoints.at(-1);
    if (!last || (this.rows - this.index[last.page].firstRow) * CHECKPOINT_BYTES_PER_ROW >= last.snapshot.size) {
      this.checkpoints.push({ page: number, snapshot: new Snapshot(simulation, this.constants) });
    }
    this.fillPage();
    const { page } = this.tracer.recorder;
    // A page far from the end would be let go before anyone could ask for it.
    if (!isHeadingPast(this.rows + page.rows + this.mostCached, this.rows + page.rows, this.progress))
      this.keep(number);
    if (simulation.finished) this.result = simulation.metrics();
    if (page.rows === 0) return;
    const { rows, time } = page;
    const [kind, flow] = [page.kind.slice(0, rows), page.flow.slice(0, rows)];
    const entry = { firstRow: this.rows, rows, startTime: time[0], endTime: time[rows - 1], kind, flow };
    this.index.push(entry);
    this.rows += rows;
    if (this.scenario.model === 'packets') this.stops.read(page, entry.firstRow);
    this.options.onPage?.(page, entry);
    const limit = this.scenario.limits.rows;
    const isFirstLook = this.rows >= FAIR_SAMPLE && entry.firstRow < FAIR_SAMPLE;
    if (this.rows > limit || (isFirstLook && isHeadingPast(limit, this.rows, this.progress)))
      throw new LimitError('recorded events', limit, 'rows', 'Shorten the `duration`');
  }

  isCached(number: number): boolean {
    return this.cache.has(number);
  }

  /** A page's memory is used again once it has been let go, so finish with one before asking for the next. */
  page(number: number): Page {
    const cached = this.cache.get(number);
    if (cached === undefined) {
      this.windTo(number);
      return this.makePage();
    }
    this.cache.delete(number);
    this.cache.set(number, cached);
    return cached;
  }

  /** The number of the page that holds a row. */
  pageOf(row: number): number {
    return this.lastPageWhere((entry) => entry.firstRow <= row);
  }

  /** The page that holds a row, and the row's place in it. */
  locate(row: number): [Page, number] {
    const number = this.pageOf(row);
    return [this.page(number), row - this.index[number].firstRow];
  }

  row(row: number, withWhy = false): TraceRow {
    return readRow(...this.locate(row), this.flowNames, withWhy);
  }

  notes(row: number): Note[] {
    const [page, place] = this.locate(row);
    return page.notesOf(place);
  }

  /** The last row at or before a time; -1 if there is none. Times within a nanosecond count as equal. */
  lastRowAt(time: number): number {
    if (this.rows === 0) return -1;
    const after = time + 0.5e-9;
    const number = this.lastPageWhere((entry) => entry.startTime < after);
    return this.index[number].firstRow + this.page(number).firstRowFrom(after) - 1;
  }

  /** The nearest row from `from` on, in the given direction, whose kind byte and flow pass a test; -1 if none does. */
  find(from: number, direction: 1 | -1, test: (kind: number, flow: number) => boolean): number {
    if (from < 0 || from >= this.rows) return -1;
    for (let number = this.pageOf(from); number >= 0 && number < this.index.length; number += direction) {
      const { firstRow, rows, kind, flow } = this.index[number];
      const start = Math.min(Math.max(from - firstRow, 0), rows - 1);
      for (let place = start; place >= 0 && place < rows; place += direction) {
        if (test(kind[place], flow[place])) return firstRow + place;
      }
    }
    return -1;
  }

  /** Runs again as far as a row, and looks at the engine at the moment when that row is written. */
  inspect<T>(row: number, look: (simulation: Simulation) => T): T {
    const { recorder, simulation } = this.tracer;
    const number = this.pageOf(row);
    let seen: T | undefined;
    this.windTo(number);
    recorder.trap = { row: row - this.index[number].firstRow, spring: () => void (seen = look(simulation)) };
    try {
      this.makePage();
    } finally {
      recorder.trap = null;
    }
    return seen as T;
  }

  /** Runs a page again, and looks at the engine as each of its rows is written. */
  inspectPage(number: number, look: (simulation: Simulation) => void): void {
    this.inspect(this.index[number].firstRow, (simulation) => {
      const trap = {
        row: 0,
        spring(): void {
          look(simulation);
          trap.row++;
        },
      };
      this.tracer.recorder.trap = trap;
      trap.spring();
    });
  }

  private lastPageWhere(test: (entry: PageIndex) => boolean): number {
    let low = 0;
    let high = this.index.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (test(this.index[middle])) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** Brings the simulation to the start of a page. */
  private windTo(number: number): void {
    const checkpoint = this.checkpoints.findLast(({ page }) => page <= number)!;
    if (this.position > number || this.position < checkpoint.page) {
      checkpoint.snapshot.restore();
      this.position = checkpoint.page;
    }
    while (this.position < number) this.makePage();
  }

  private makePage(): Page {
    this.fillPage();
    return this.cache.get(this.position - 1) ?? this.keep(this.position - 1);
  }

  private fillPage(): void {
    this.position++;
    this.tracer.fill();
  }

  /** Caches the page that has just been filled. */
  private keep(number: number): Page {
    const { page } = this.tracer.recorder;
    this.cachedRows += page.rows;
    const packed = pack(page, this.evict());
    this.cache.set(number, packed);
    return packed;
  }

  /** Lets go of the stalest pages while too many rows are kept, and gives one of them to be filled again. */
  private evict(): Page | undefined {
    let spare: Page | undefined;
    for (const [number, page] of this.cache) {
      if (this.cachedRows <= this.mostCached) break;
      this.cache.delete(number);
      this.cachedRows -= page.rows;
      spare = page;
    }
    return spare;
  }
}
