import * as vscode from 'vscode';
import { DEBUG_TYPE, type LaunchOptions } from '../debug/protocol';
import type { Move } from '../panel/protocol';
import { isAlgorithmFile } from '../scenario/files/content';
import { askTime } from './ask-time';
import { Author } from './authoring/author';
import { Materials } from './authoring/materials';
import { offerTypes } from './authoring/types-fix';
import { Captures } from './capture/captures';
import { Comparisons } from './compare';
import { Launcher } from './debug/launch';
import { serveListings } from './debug/listing';
import { Sessions } from './debug/sessions';
import { askFormat, Exporter } from './export';
import { NamedFiles } from './files/named-files';
import { OpenAlgorithms } from './files/open-algorithms';
import { LastRuns } from './language/last-runs';
import { supportEditing } from './language/register';
import { Thrown } from './language/thrown';
import { newScenario } from './new-scenario';
import { Panels } from './panel/panels';
import type { DrawEvent } from './panel/plot-panel';
import { TestExplorer, type CheckEvent } from './test-explorer';
import { openWalkthrough } from './walkthrough';
import { Remote } from './worker/rpc';
import type { Services } from './worker/services';
import type { Spawn } from './worker/thread';

export interface AckClockApi {
  /** Fires each time a panel has been painted. */
  onDidDraw: vscode.Event<DrawEvent>;
  /** Fires for each result of a test. */
  onDidCheck: vscode.Event<CheckEvent>;
}

/** All that the extension needs from Node, or from a browser. */
export interface Host {
  spawn: Spawn;
  /** The user's own folder. */
  home: vscode.Uri;
  /** The workers can read the files of its disk by themselves. */
  hasDisk?: boolean;
  /** Fetches the sandbox for the workers, where they cannot read it by themselves. */
  prepareSandbox?: () => Promise<void>;
}

/** Wires the extension up. */
export function activateWith(
  context: vscode.ExtensionContext,
  { spawn, home, hasDisk = false, prepareSandbox }: Host,
): AckClockApi {
  const { extension, extensionUri, subscriptions, workspaceState } = context;
  const draws = new vscode.EventEmitter<DrawEvent>();
  const services = new Remote<Services>(spawn, 'language');
  const named = new NamedFiles(services, prepareSandbox);
  const openAlgorithms = new OpenAlgorithms();
  const lastRuns = new LastRuns();
  const thrown = new Thrown();
  const exporter = new Exporter(extensionUri, home);
  const panels: Panels = new Panels(
    {
      extensionUri,
      spawn,
      exporter,
      named,
      openAlgorithms,
      thrown,
      onDrawn(event) {
        draws.fire(event);
        panels.remember(vscode.Uri.parse(event.uri));
      },
      onReview: (uri, review) => lastRuns.record(uri, review),
      onMoved: (uri, position) => sessions.goTo(uri, position),
      onRivals: (uri, to) => void comparisons[to === 'pick' ? 'algorithms' : to](uri),
      onDebug: (uri, start) => void sessions.start(uri, start),
    },
    workspaceState,
  );
  const captures = new Captures({
    extensionUri,
    spawn,
    exporter,
    hasDisk,
    onDrawn: (event) => draws.fire(event),
    onFitted: (uri) => void vscode.window.showTextDocument(uri, { preview: false }).then(() => panels.show(uri)),
  });
  const tests = new TestExplorer(spawn, services, named);
  const sessions = new Sessions(spawn, named, panels);
  const comparisons = new Comparisons(services, named, panels, (uri) => sessions.stop(uri));
  const materials = new Materials(extensionUri);
  const author = new Author(services, named, panels, materials);

  async function startFromExample(path?: unknown): Promise<void> {
    const uri = await newScenario(materials, panels.currentScenario(), path);
    if (uri) panels.show(uri);
  }

  async function offerExample(): Promise<void> {
    const message = 'Open a scenario (a .tcp.yaml file) first, or start from an example.';
    if (await vscode.window.showInformationMessage(message, 'New Scenario')) await startFromExample();
  }

  /** Does something to the scenario that a menu names, or else to the current one. */
  async function withScenario(target: unknown, use: (uri: vscode.Uri) => unknown): Promise<void> {
    const given = target instanceof vscode.Uri ? target : undefined;
    const uri = given && isAlgorithmFile(given.path) ? panels.scenarioFor(given) : (given ?? panels.currentScenario());
    if (uri) await use(uri);
    else if (captures.active)
      void vscode.window.showInformationMessage('This needs a scenario. Press “What if…” to fit one to the capture.');
    else void offerExample();
  }

  const showPlots = (target?: unknown, options?: { variant?: string }): Promise<void> =>
    withScenario(target, async (uri) => {
      const panel = panels.show(uri);
      if (options?.variant === undefined) return;
      if (panel.subject.rivals.algorithms) await comparisons.variants(uri);
      panel.focusOn(options.variant);
    });

  /** A menu passes a second argument of its own, so only the known options are taken. */
  const debug = (target?: unknown, options?: LaunchOptions): Promise<void> =>
    withScenario(target, (uri) =>
      sessions.start(uri, {
        variant: options?.variant,
        row: options?.row,
        set: options?.set,
        algorithms: options?.algorithms,
      }),
    );

  /** Does something to the capture in front, or else to a scenario's plots, which `show` opens if need be. */
  function withPlots(use: (show: () => { move(to: Move): void }) => unknown): unknown {
    const { active } = captures;
    return active ? use(() => active) : withScenario(undefined, (uri) => use(() => panels.show(uri)));
  }

  /** The panel finds the event, and a debug session follows the panel. */
  const move = (to: Move): unknown => withPlots((show) => show().move(to));

  const goToTime = (given?: string | number): unknown =>
    withPlots(async (show) => {
      const time = await askTime(services, given);
      if (time !== undefined) show().move({ to: 'time', time });
    });

  async function exportFrom(target?: unknown): Promise<void> {
    const { active } = captures;
    if (active && target === undefined) return askFormat('capture').then((format) => format && active.export(format));
    await withScenario(target, async (uri) => {
      const format = await askFormat(panels.of(uri)?.isSweepShown ? 'sweep' : 'runs');
      if (format) panels.show(uri).export(format);
    });
  }

  const commands: Record<string, (...parameters: never[]) => unknown> = {
    getStarted: () => openWalkthrough(extension.id),
    showManual: () =>
      vscode.commands.executeCommand('markdown.showPreview', vscode.Uri.joinPath(extensionUri, 'docs/README.md')),
    newScenario: startFromExample,
    newAlgorithm: () => author.startNew(),
    copyAlgorithm: (name: unknown) => author.copy(name),
    createAlgorithm: (uri: vscode.Uri) => author.create(uri),
    openCapture: (target: unknown) => captures.open(target),
    showPlots,
    debug,
    // VS Code gives these two neither a key nor a place in the palette.
    stepBack: () => vscode.commands.executeCommand('workbench.action.debug.stepBack'),
    reverseContinue: () => vscode.commands.executeCommand('workbench.action.debug.reverseContinue'),
    nextEvent: () => move({ to: 'next' }),
    previousEvent: () => move({ to: 'previous' }),
    goToTime,
    compareVariants: (target: unknown) => withScenario(target, (uri) => comparisons.variants(uri)),
    compareAlgorithms: (target: unknown, names: unknown) =>
      withScenario(target, (uri) => comparisons.algorithms(uri, names)),
    compareFiles: (target: unknown, selected: unknown) =>
      withScenario(target, (uri) => comparisons.files(uri, selected)),
    writeVariants: (target: unknown) => withScenario(target, (uri) => comparisons.write(uri)),
    export: exportFrom,
  };

  subscriptions.push(
    draws,
    services,
    panels.register(),
    captures.register(),
    lastRuns.register(named.changes),
    thrown.register(),
    named.changes.register(),
    supportEditing(services, named, openAlgorithms, lastRuns, extensionUri),
    offerTypes(materials),
    sessions.register(),
    tests.register(),
    serveListings(),
    vscode.debug.registerDebugConfigurationProvider(DEBUG_TYPE, new Launcher(services, named, panels)),
    ...Object.entries(commands).map(([name, run]) => vscode.commands.registerCommand(`ackclock.${name}`, run)),
  );
  return { onDidDraw: draws.event, onDidCheck: tests.onDidCheck };
}
