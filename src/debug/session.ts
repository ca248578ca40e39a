import type { DebugProtocol } from '@vscode/debugprotocol';
import { nextCongestionEvent, type Direction } from '../analysis/step/navigation';
import { titleOf } from '../analysis/explain/title';
import { algorithmName } from '../scenario/path';
import { Breakpoints, type Stop } from './breakpoints';
import { Inspector } from './inspector';
import type { Listing } from './listing';
import { MOVED, type GoToArguments, type LaunchArguments, type Position, type ReloadArguments } from './protocol';
import { Target } from './target';
import { Traveller, type StepKind } from './traveller';

export type Emit = (event: string, body?: object) => void;

/** How long to work before looking for messages, such as Pause. */
const SLICE_MS = 25;

/** A log point on every ACK of a long run would bury the editor. */
const MOST_LOG_LINES = 5000;

/** Lets other messages in, if the work has gone on for a while. */
class Breather {
  private since = performance.now();

  get isDue(): boolean {
    return performance.now() - this.since > SLICE_MS;
  }

  async breathe(): Promise<void> {
    await new Promise((resume) => setTimeout(resume));
    this.since = performance.now();
  }
}

interface Loaded {
  launch: LaunchArguments;
  target: Target;
  traveller: Traveller;
}

/** One debug session: a recorded run, and a place in it that moves. It knows no transport and no editor. */
export class DebugSession {
  readonly breakpoints = new Breakpoints();
  /** Each listing that the editor has been told of, by its source reference less one. A new run keeps the old ones. */
  private readonly listings: string[] = [];
  private loaded: Loaded | undefined;
  private current: Inspector | undefined;
  /** The line of an algorithm's file on which a breakpoint has made this stop. */
  private hitLine: number | undefined;
  /** Stands for the load or the search in progress; replacing it ends that. */
  private work: { pauseAt?: number } | undefined;

  constructor(private readonly emit: Emit) {}

  get isLoaded(): boolean {
    return this.loaded !== undefined;
  }

  get target(): Target {
    return this.need().target;
  }

  get inspector(): Inspector {
    const { target, traveller } = this.need();
    return (this.current ??= new Inspector(target, traveller.row, (flow) => this.listingSource(flow), this.hitLine));
  }

  /** Runs a text. If that fails, the session keeps what it had. */
  async load(launch: LaunchArguments, text: string, progress: (share: number) => void): Promise<void> {
    const target = new Target(launch, text);
    const work = (this.work = {});
    const breather = new Breather();
    while (!target.recording.complete) {
      target.extend();
      if (!breather.isDue) continue;
      progress(target.recording.progress);
      await breather.breathe();
      if (this.work !== work) throw new Error('The run was cancelled.');
    }
    this.work = undefined;
    if (target.recording.rows === 0)
      throw new Error('This run has no events to step through. Let a flow start before the `duration` ends.');
    this.loaded = {
      launch: { ...launch, variant: target.variant.name },
      target,
      traveller: new Traveller(target.recording),
    };
    this.current = undefined;
    for (const breakpoint of this.breakpoints.moveTo(target))
      this.emit('breakpoint', { reason: 'changed', breakpoint });
  }

  /** Runs a new text, and returns to the same time: to the same event, if that still happens then. */
  async reload({ text, files }: ReloadArguments, progress: (share: number) => void): Promise<void> {
    const { launch, target, traveller } = this.need();
    const { time, event, flow } = target.recording.row(traveller.row);
    await this.load({ ...launch, files }, text, progress);
    const { recording } = this.target;
    const last = recording.lastRowAt(time);
    let same = last;
    while (
      same >= 0 &&
      recording.row(same).time === time &&
      (recording.row(same).event !== event || recording.row(same).flow !== flow)
    )
      same--;
    this.say('The scenario has run again.\n');
    this.goTo({ row: same >= 0 && recording.row(same).time === time ? same : last });
  }

  begin(): void {
    const { launch, target, traveller } = this.need();
    const { file, variant, recording } = target;
    const others = file.variants.length > 1 ? `, variant ${variant.name}` : '';
    this.say(`${file.title || launch.program}${others}: ${recording.rows} events.\n`);
    if (launch.noDebug) return this.end();
    if (launch.row === undefined && launch.stopOnEntry === false) return void this.run(1, -1);
    const first = launch.row ?? nextCongestionEvent(recording, -1, 1);
    if (first < 0) this.say('This run has no congestion event. Step Into goes through its other events.\n');
    traveller.jump(first);
    this.stopped('entry');
  }

  step(kind: StepKind | 'back', flow: number, alone: boolean): void {
    const { traveller } = this.need();
    if (kind === 'back') traveller.stepBack(flow, alone);
    else traveller.step(kind, flow, alone);
    this.stopped('step');
  }

  goTo(place: GoToArguments): void {
    const { target, traveller } = this.need();
    traveller.jump('row' in place ? place.row : target.recording.lastRowAt(place.time));
    this.stopped('goto');
  }

  /** Continues to a breakpoint, or to that end of the run. Only from the very end does it leave the session. */
  async run(direction: Direction, from = this.need().traveller.row): Promise<void> {
    const { target, traveller } = this.need();
    if (direction > 0 && from >= 0 && traveller.isAtEnd) return this.end();
    const work: { pauseAt?: number } = (this.work = { pauseAt: from });
    const breather = new Breather();
    let stop: Stop | undefined;
    let logged = 0;
    for (const finding of this.breakpoints.search(from, direction)) {
      if ('passed' in finding) work.pauseAt = finding.passed;
      else if ('row' in finding) stop = finding;
      else if (++logged <= MOST_LOG_LINES) this.say(`${finding.log}\n`);
      if (breather.isDue) await breather.breathe();
      if (this.work !== work) return;
    }
    if (logged > MOST_LOG_LINES)
      this.say(`… and ${logged - MOST_LOG_LINES} more log lines. \`ackclock trace\` prints every event.\n`);
    traveller.jump(stop?.row ?? (direction > 0 ? target.recording.rows : 0));
    this.stopped(stop?.reason ?? (direction > 0 ? 'end' : 'entry'), stop);
  }

  pause(): void {
    const { traveller } = this.need();
    traveller.jump(this.work?.pauseAt ?? traveller.row);
    this.stopped('pause');
  }

  /** Ends whatever is in progress. */
  abandon(): void {
    this.work = undefined;
  }

  end(): void {
    this.abandon();
    this.emit('terminated');
  }

  listingText(reference: number | undefined): string | undefined {
    return this.listings[(reference ?? 0) - 1];
  }

  /** The listing of a run that has this source's text. */
  listingIn(target: Target, reference: number): Listing | undefined {
    const text = this.listingText(reference);
    return target.variant.scenario.flows
      .map((_, flow) => target.listingOf(flow))
      .find((listing) => listing.text === text);
  }

  say(output: string, category = 'stdout'): void {
    this.emit('output', { category, output });
  }

  private listingSource(flow: number): DebugProtocol.Source {
    const { text } = this.target.listingOf(flow);
    const sourceReference = this.listings.indexOf(text) + 1 || this.listings.push(text);
    const { tcp, udp } = this.target.variant.scenario.flows[flow];
    return {
      name: `${udp > 0 ? 'udp' : algorithmName(tcp).replace(/\.[jt]s$/i, '')}.tcp-rules`,
      sourceReference,
      origin: 'the rules as configured',
    };
  }

  private stopped(reason: string, hit?: Stop): void {
    const { target, traveller } = this.need();
    const { row } = traveller;
    target.prepare(row);
    const event = target.recording.row(row);
    this.abandon();
    this.current = undefined;
    this.hitLine = hit?.line;
    this.say(this.inspector.explanation());
    if (traveller.isAtEnd) this.say('This is the end of the run. Step back, or continue to leave.\n');
    const description = traveller.isAtEnd ? 'End of the run' : titleOf(target.recording, row);
    // An editor that did not ask for this move would go on showing the stop before it.
    if (reason === 'goto') this.emit('continued', { threadId: target.flowAt(row) + 1, allThreadsContinued: true });
    this.emit(MOVED, { variant: target.variant.name, row, time: event.time } satisfies Position);
    this.emit('stopped', {
      reason,
      description,
      threadId: target.flowAt(row) + 1,
      allThreadsStopped: true,
      hitBreakpointIds: hit?.ids,
    });
  }

  private need(): Loaded {
    if (!this.loaded) throw new Error('No scenario is running.');
    return this.loaded;
  }
}
