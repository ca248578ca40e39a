// Speaks the Debug Adapter Protocol for one session. The transport and the files are its host's.
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { isAlgorithmFile, type Files } from '../scenario/files/files';
import type { Wish } from './breakpoints';
import { ownFileTrigger } from './own-file';
import { comparable } from './paths';
import { FIRED_LINES, GO_TO, RELOAD, type GoToArguments, type LaunchArguments, type ReloadArguments } from './protocol';
import { DebugSession } from './session';
import type { StepKind } from './traveller';
import { changeTrigger, EVENT_FILTERS, listingTrigger, scenarioTrigger, WATCHABLE } from './triggers';

export interface AdapterHost {
  send(message: Dap.Response | Dap.Event): void;
  /** Absent where the editor sends the text along. */
  read?(launch: LaunchArguments): { path: string; text: string; files: Files };
  /** The editor has a panel that explains each stop, so the console does not. */
  explainsStops?: boolean;
}

const CAPABILITIES: Dap.Capabilities = {
  supportsConfigurationDoneRequest: true,
  supportsStepBack: true,
  supportsRestartRequest: true,
  supportsRestartFrame: true,
  supportsTerminateRequest: true,
  supportsSingleThreadExecutionRequests: true,
  supportsConditionalBreakpoints: true,
  supportsHitConditionalBreakpoints: true,
  supportsLogPoints: true,
  supportsDataBreakpoints: true,
  supportsExceptionFilterOptions: true,
  supportsEvaluateForHovers: true,
  supportsCompletionsRequest: true,
  exceptionBreakpointFilters: Object.entries(EVENT_FILTERS).map(([filter, { label }]) => {
    return { filter, label, supportsCondition: true, conditionDescription: 'cwnd > 20 segments and state == recovery' };
  }),
};

/** These must get through while a long run is being recorded. */
const URGENT = ['disconnect', 'terminate'];

/** What to answer, and what to do once the answer is out. */
type Outcome = { body?: object; after?: () => void } | undefined;

type Handlers = Record<string, (parameters: never) => Outcome | Promise<Outcome>>;

export class DebugAdapter {
  private readonly session = new DebugSession((event, body) => this.emit(event, body));
  private launchArguments: LaunchArguments | undefined;
  private configured = false;
  private showsProgress = false;
  /** 1 if the editor counts from 0. */
  private lineShift = 0;
  private columnShift = 0;
  private sent = 0;
  private queue = Promise.resolve();

  constructor(private readonly host: AdapterHost) {}

  /** Requests are answered in order, so that a breakpoint set during the launch sees the finished run. */
  receive(request: Dap.Request): void {
    if (URGENT.includes(request.command)) this.session.abandon();
    this.queue = this.queue.then(() => this.answer(request));
  }

  private readonly handlers: Handlers = {
    initialize: (client: Dap.InitializeRequestArguments) => {
      this.lineShift = Number(client?.linesStartAt1 === false);
      this.columnShift = Number(client?.columnsStartAt1 === false);
      this.showsProgress = client?.supportsProgressReporting === true;
      return { body: CAPABILITIES, after: () => this.emit('initialized') };
    },
    launch: (launch: LaunchArguments) => this.launch(launch),
    restart: (restart?: { arguments?: LaunchArguments }) =>
      this.launch({
        ...this.launchArguments!,
        ...restart?.arguments,
        text: this.launchArguments?.text,
        files: this.launchArguments?.files,
      }),
    configurationDone: () => {
      this.configured = true;
      return { after: () => this.session.isLoaded && this.session.begin() };
    },
    disconnect: () => undefined,
    terminate: () => ({ after: () => this.session.end() }),

    setBreakpoints: (request: Dap.SetBreakpointsArguments) => this.setLineBreakpoints(request),
    setExceptionBreakpoints: ({ filters = [], filterOptions = [] }: Dap.SetExceptionBreakpointsArguments) => {
      const wanted = [...filters.map((filterId) => ({ filterId, condition: undefined })), ...filterOptions];
      const wishes = wanted.map(({ filterId, condition }): Wish => {
        return {
          reason: 'breakpoint',
          condition,
          place: () => EVENT_FILTERS[filterId]?.trigger ?? 'There is no such kind of event.',
        };
      });
      return { body: { breakpoints: this.session.breakpoints.set('events', wishes) } };
    },
    dataBreakpointInfo: ({ name, variablesReference }: Dap.DataBreakpointInfoArguments) => {
      const variable = WATCHABLE.find((each) => each === name.toLowerCase());
      if (!variable)
        return { body: { dataId: null, description: `Changes can be watched in ${WATCHABLE.join(', ')}.` } };
      const flow = this.session.isLoaded ? this.session.inspector.flowOfVariables(variablesReference) : undefined;
      const owner = flow === undefined ? '' : ` of ${this.session.target.recording.flowNames[flow]}`;
      return {
        body: { dataId: variable + owner, description: variable + owner, accessTypes: ['write'], canPersist: true },
      };
    },
    setDataBreakpoints: ({ breakpoints }: Dap.SetDataBreakpointsArguments) => {
      const wishes = breakpoints.map(({ dataId, ...options }): Wish => {
        const [, name, flow] = /^(\S*)(?: of (.*))?/s.exec(dataId)!;
        return { ...options, reason: 'data breakpoint', place: (target) => changeTrigger(target, name, flow) };
      });
      return { body: { breakpoints: this.session.breakpoints.set('data', wishes) } };
    },

    next: (request: Dap.NextArguments) => this.step('over', request),
    stepIn: (request: Dap.StepInArguments) => this.step('into', request),
    stepOut: (request: Dap.StepOutArguments) => this.step('out', request),
    stepBack: (request: Dap.StepBackArguments) => this.step('back', request),
    continue: () => this.move(() => this.session.run(1), { allThreadsContinued: true }),
    reverseContinue: () => this.move(() => this.session.run(-1)),
    pause: () => this.move(() => this.session.pause()),
    restartFrame: ({ frameId }: Dap.RestartFrameArguments) =>
      this.move(() => this.session.goTo({ row: this.session.inspector.placeOf(frameId).row })),
    [GO_TO]: (place: GoToArguments) => {
      if (!Number.isFinite('row' in place ? place.row : place.time)) throw new Error('Give a `row` or a `time`.');
      return this.move(() => this.session.goTo(place));
    },
    [RELOAD]: async ({ text, files }: ReloadArguments) => {
      try {
        await this.withProgress((progress) => this.session.reload({ text, files }, progress));
        this.launchArguments = { ...this.launchArguments!, text, files };
      } catch (error) {
        this.session.say(`${(error as Error).message}\nThe session stays with the last good run.\n`, 'stderr');
      }
      return undefined;
    },

    threads: () => {
      const names = this.session.isLoaded ? this.session.target.recording.flowNames : [];
      return { body: { threads: names.map((name, flow) => ({ id: flow + 1, name })) } };
    },
    stackTrace: ({ threadId, startFrame = 0, levels }: Dap.StackTraceArguments) => {
      const stack = this.session.inspector.stack(this.flowOf(threadId));
      const frames = stack.slice(startFrame, levels ? startFrame + levels : undefined);
      const stackFrames = frames.map((frame) => ({
        ...frame,
        line: frame.line - this.lineShift,
        column: frame.column - this.columnShift,
      }));
      return { body: { stackFrames, totalFrames: stack.length } };
    },
    scopes: ({ frameId }: Dap.ScopesArguments) => ({ body: { scopes: this.session.inspector.scopes(frameId) } }),
    variables: ({ variablesReference }: Dap.VariablesArguments) => ({
      body: { variables: this.session.inspector.variables(variablesReference) },
    }),
    evaluate: ({ expression, frameId }: Dap.EvaluateArguments) => ({
      body: { result: this.session.inspector.evaluate(expression, frameId), variablesReference: 0 },
    }),
    completions: ({ frameId }: Dap.CompletionsArguments) => ({
      body: { targets: this.session.inspector.names(frameId).map((label) => ({ label, type: 'variable' })) },
    }),
    source: ({ source, sourceReference }: Dap.SourceArguments) => {
      const content = this.session.listingText(source?.sourceReference ?? sourceReference);
      if (content === undefined) throw new Error('This listing belongs to a session that has ended.');
      return { body: { content, mimeType: 'text/x-tcp-rules' } };
    },
    [FIRED_LINES]: ({ frameId }: { frameId?: number }) => ({
      body: { lines: this.session.inspector.firedLines(frameId) },
    }),
  };

  private async answer({ command, seq, arguments: parameters }: Dap.Request): Promise<void> {
    const response = { type: 'response', request_seq: seq, command };
    let outcome: Outcome;
    try {
      if (!Object.hasOwn(this.handlers, command)) throw new Error(`AckClock has no request named ${command}.`);
      outcome = await this.handlers[command]((parameters ?? {}) as never);
    } catch (error) {
      const { message } = error as Error;
      // A format would take the braces of a message for its placeholders.
      const details = {
        id: 1,
        format: '{_message}',
        variables: { _message: message },
        showUser: command === 'launch' || command === 'restart',
      };
      return this.host.send({ ...response, seq: ++this.sent, success: false, message, body: { error: details } });
    }
    this.host.send({ ...response, seq: ++this.sent, success: true, body: outcome?.body });
    try {
      outcome?.after?.();
    } catch (error) {
      this.fail(error);
    }
  }

  private fail(error: unknown): void {
    this.session.say(`AckClock failed: ${String(error)}\n`, 'important');
    this.session.end();
  }

  private emit(event: string, body?: object): void {
    if (event === 'output' && this.repeatsPanel(body as Dap.OutputEvent['body'])) return;
    this.host.send({ seq: ++this.sent, type: 'event', event, body });
  }

  private repeatsPanel({ category, output }: Dap.OutputEvent['body']): boolean {
    return this.host.explainsStops === true && category === 'stdout' && output === this.session.inspector.explanation();
  }

  private async launch(given: LaunchArguments): Promise<Outcome> {
    if (typeof given.program !== 'string')
      throw new Error('The launch needs `program`: the path of a *.tcp.yaml file.');
    if (given.row !== undefined && !Number.isFinite(given.row)) throw new Error('`row` must be a number.');
    const { program: path, text, files } = given;
    const file = text === undefined ? this.host.read?.(given) : { path, text, files };
    if (file === undefined) throw new Error(`${given.program} cannot be read.`);
    const launch = (this.launchArguments = { ...given, program: file.path, files: file.files });
    await this.withProgress((progress) => this.session.load(launch, file.text, progress));
    return { after: () => this.configured && this.session.begin() };
  }

  private async withProgress(work: (progress: (share: number) => void) => Promise<void>): Promise<void> {
    const progressId = 'run';
    let started = false;
    try {
      await work((share) => {
        if (!this.showsProgress) return;
        this.emit(started ? 'progressUpdate' : 'progressStart', {
          progressId,
          title: 'Running the scenario',
          percentage: Math.round(share * 100),
        });
        started = true;
      });
    } finally {
      if (started) this.emit('progressEnd', { progressId });
    }
  }

  private setLineBreakpoints({ source, breakpoints = [] }: Dap.SetBreakpointsArguments): Outcome {
    const { sourceReference, path = '' } = source;
    const wishes = breakpoints.map(({ line, condition, hitCondition, logMessage }): Wish => {
      const place: Wish['place'] = (target) => {
        if (sourceReference)
          return listingTrigger(target, this.session.listingIn(target, sourceReference), line + this.lineShift);
        if (comparable(path) === comparable(target.program)) return scenarioTrigger(target, line + this.lineShift - 1);
        const elsewhere = isAlgorithmFile(path)
          ? `No flow of variant ${target.variant.name} runs this file.`
          : 'This is not the scenario that is being debugged.';
        return ownFileTrigger(target, path, line + this.lineShift) ?? elsewhere;
      };
      return { reason: 'breakpoint', line, lineShift: this.lineShift, condition, hitCondition, logMessage, place };
    });
    return { body: { breakpoints: this.session.breakpoints.set(`source ${sourceReference || path}`, wishes) } };
  }

  private flowOf(threadId: number): number {
    if (!(threadId >= 1 && threadId <= this.session.target.recording.flowNames.length))
      throw new Error(`There is no thread ${threadId}.`);
    return threadId - 1;
  }

  private step(kind: StepKind | 'back', { threadId, singleThread = false }: Dap.NextArguments): Outcome {
    const flow = this.flowOf(threadId);
    return this.move(() => this.session.step(kind, flow, singleThread));
  }

  /** The answer must come before the stop that it leads to. */
  private move(go: () => void | Promise<void>, body?: object): Outcome {
    if (!this.session.isLoaded) throw new Error('No scenario is running.');
    return { body, after: () => void Promise.resolve(go()).catch((error: unknown) => this.fail(error)) };
  }
}
