import { openingPlots } from '../analysis/plot/opening-plots';
import { editsOfSliders } from '../scenario/vary/sliders';
import { Comparer } from './comparer';
import { exportOf } from './export/export';
import { Listing } from './listing';
import { load, NO_PLACE, slide, type Failed, type Loaded, type Loading } from './loading';
import { seek } from './moment';
import { panelFigure } from './multiples';
import { episodesOf } from './observed';
import { overviewOf } from './overview';
import type { ExportFormat, Figure, Request, Slid, ToPage, ToSession, View } from './protocol';
import { measureRange } from './range-metrics';
import { explanationOf, readingsAt } from './readings';
import { reviewOf } from './review';
import { inSlices, pause } from './slices';
import { WholeRun } from './whole-run';

type SlowRequest = Extract<Request, { type: 'compare' | 'measure' }>;
type QuickRequest = Exclude<Request, SlowRequest>;

/** A shorter run is over before its progress could be read, and showing it would take time from the run. */
const QUIET_MS = 250;

const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Owns the runs behind one panel and answers its page. It lives in a worker, of either kind. */
export class PanelSession {
  /** The last runs that were good, and those of the file itself, which differ while a slider is moved. */
  private shown: Loaded | null = null;
  private own: Loaded | null = null;
  private latestView: Extract<Request, { type: 'view' }> | null = null;
  /** The load in progress. */
  private loading: Loading | null = null;
  /** A slider that moves meanwhile speaks of the text before it. */
  private isLoadingText = false;
  private readonly waiting = new Map<Request['type'], QuickRequest>();
  /** The latest of each kind; an older one stops. */
  private readonly working = new Map<Request['type'], SlowRequest>();
  private comparer: Comparer | null = null;
  /** Exports that wait for the load in progress. */
  private readonly exports: ExportFormat[] = [];
  private isReviewed = false;
  private readonly listing = new Listing();
  private readonly wholeRun = new WholeRun();

  constructor(
    private readonly send: (message: ToPage) => void,
    private readonly cancelled = 'The run was cancelled.',
  ) {}

  receive(message: ToSession): void {
    switch (message.type) {
      case 'load':
        return this.load(load(message.source, this.own?.runs));
      case 'slide':
        return void (this.own && !this.isLoadingText && this.load(slide(this.own, message.slid), false));
      case 'apply':
        return this.apply(message.slid);
      case 'export':
        this.exports.push(message.format);
        return this.answerSoon();
      case 'review':
        return this.review();
      case 'cancel':
        return void (this.loading && this.fail({ problems: [{ message: this.cancelled }] }));
      case 'compare':
      case 'measure':
        return void this.answerSlowly(message).catch((error: unknown) => this.refuse(message, error));
      default:
        if (message.type === 'view') this.latestView = message;
        if (!this.shown) return;
        this.waiting.set(message.type, message);
        this.answerSoon();
    }
  }

  /** `isText` is false for the runs of a slider. */
  load(loading: Loading, isText = true): void {
    this.loading = loading;
    this.isLoadingText = isText;
    const start = performance.now();
    inSlices(
      loading,
      () => this.loading === loading,
      (result) => ('problems' in result ? this.fail(result) : this.show(result, isText)),
      (share) => performance.now() - start > QUIET_MS && this.send({ type: 'progress', share }),
    ).catch((error: unknown) => this.fail({ problems: [{ message: messageOf(error) }] }));
  }

  private show(loaded: Loaded, isText: boolean): void {
    const own = isText ? loaded : this.own!;
    const figure = this.figureOf(loaded);
    const { text, serial } = own.source;
    this.send({ type: 'loaded', id: this.latestView!.id, text, serial, overview: overviewOf(loaded), figure });
    this.shown = loaded;
    this.own = own;
    this.isReviewed &&= !isText;
    this.comparer = new Comparer(loaded.runs, loaded.members);
    this.endLoad();
  }

  private fail({ problems, thrown }: Failed): void {
    if (thrown) this.send({ type: 'thrown', ...thrown });
    this.send({ type: 'failed', problems });
    this.endLoad();
  }

  private endLoad(): void {
    this.loading = null;
    this.isLoadingText = false;
    this.answerSoon();
  }

  private apply(slid: Slid): void {
    if (!this.own) return;
    const { source, file } = this.own;
    const edits = editsOfSliders(source.text, file, slid);
    this.send(
      edits ? { type: 'edits', text: source.text, edits } : { type: 'failed', problems: [{ message: NO_PLACE }] },
    );
  }

  private review(): void {
    if (!this.own || this.isReviewed || this.loading) return;
    const review = reviewOf(this.own.source, this.own.members, this.own.runs);
    this.isReviewed = true;
    if (review) this.send({ type: 'review', review });
  }

  /** In slices, so that the plots stay alive. A newer request or new runs end it. */
  private async answerSlowly(request: SlowRequest): Promise<void> {
    const { shown, comparer } = this;
    if (!shown || !comparer) return;
    const { id } = request;
    const view = this.viewOf(shown);
    const isWanted = (): boolean => this.working.get(request.type) === request && this.shown === shown;
    this.working.set(request.type, request);
    if (request.type === 'measure')
      await inSlices(measureRange(shown.runs, view, request.range), isWanted, (rows) =>
        this.send({ type: 'measured', id, rows }),
      );
    else
      await inSlices(comparer.compare(request.baseline, view), isWanted, (comparison) =>
        this.send({ type: 'comparison', id, comparison }),
      );
  }

  private refuse({ id, type }: Request, error: unknown): void {
    this.send({ type: 'error', id, request: type, message: messageOf(error) });
  }

  private viewOf({ file, runs }: Loaded): View {
    if (!this.latestView) throw new Error('The page has not said what to draw.');
    const { panes, mostPanes, ...view } = this.latestView.view;
    return { ...view, panes: (panes ?? openingPlots(file.plots, runs)).slice(0, mostPanes) };
  }

  private figureOf(loaded: Loaded): Figure {
    const view = this.viewOf(loaded);
    return { ...panelFigure(loaded.runs, view), whole: this.wholeRun.paneOf(loaded.runs, view) };
  }

  private answerSoon(): void {
    void pause().then(() => this.answerWaiting());
  }

  private answerWaiting(): void {
    const { shown } = this;
    for (const format of this.loading ? [] : this.exports.splice(0)) {
      const what = shown && {
        source: shown.source,
        title: [shown.file.title, ...Object.entries(shown.slid).map((slid) => slid.join(' = '))]
          .filter(Boolean)
          .join(', '),
        runs: shown.runs,
        view: this.viewOf(shown),
      };
      void exportOf(format, what).then(this.send);
    }
    for (const request of this.waiting.values()) {
      // A move that follows a save speaks of the rows of the new runs.
      if (request.type === 'seek' && this.loading) continue;
      this.waiting.delete(request.type);
      try {
        this.send(this.answer(request, shown!));
      } catch (error) {
        this.refuse(request, error);
      }
    }
  }

  private answer(request: QuickRequest, shown: Loaded): ToPage {
    const { runs } = shown;
    const { id } = request;
    switch (request.type) {
      case 'view':
        return { type: 'figure', id, figure: this.figureOf(shown) };
      case 'values':
        return { type: 'values', id, readings: readingsAt(runs, this.viewOf(shown), request.x) };
      case 'seek':
        return { type: 'moment', id, moment: seek(runs, this.viewOf(shown), request.goal, request.from) };
      case 'events':
        return { type: 'events', id, slice: this.listing.slice(runs, request.query) };
      case 'episodes':
        return { type: 'episodes', id, list: episodesOf(runs, request.query) };
      case 'explain':
        return { type: 'explanation', id, explanation: explanationOf(runs, request.variant, request.row) };
    }
  }
}
