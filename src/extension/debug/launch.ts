// Turns F5, or an entry of launch.json, into a launch that names its scenario and its variant.
import * as vscode from 'vscode';
import { DEBUG_TYPE, isTexts, type LaunchArguments, type LaunchOptions } from '../../debug/protocol';
import type { Diagnostic } from '../../scenario/diagnostic';
import { isAlgorithmFile } from '../../scenario/files/content';
import { columnOf, nameOf, rangeOf } from '../documents';
import { addressOf, isAmong, positionOf } from '../files/address';
import type { NamedFiles } from '../files/named-files';
import type { Panels } from '../panel/panels';
import type { Remote } from '../worker/rpc';
import type { Services } from '../worker/services';
import { programOf, uriOf } from './program';

export type Launch = vscode.DebugConfiguration & Partial<LaunchArguments>;

export const launchOf = (uri: vscode.Uri, options: LaunchOptions = {}): Launch => ({
  type: DEBUG_TYPE,
  request: 'launch',
  name: nameOf(uri),
  program: programOf(uri),
  ...options,
});

function refuse(message: string): undefined {
  void vscode.window.showErrorMessage(message);
  return undefined;
}

/** The console would take the panel's room, so it opens only for those who ask for it at every session. */
function consoleOption(): string {
  const setting = vscode.workspace.getConfiguration('debug').get('internalConsoleOptions');
  return setting === 'openOnSessionStart' ? setting : 'neverOpen';
}

/** A click in the margin sets a breakpoint but leaves the keyboard in the panel, so an algorithm beside it counts. */
function fileInFront(): vscode.Uri | undefined {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  const editor = activeTextEditor ?? visibleTextEditors.find(({ document }) => isAlgorithmFile(document.uri.path));
  return editor?.document.uri;
}

/** Shows the mistake where it is, which may be in a file that the scenario names. */
async function refuseFor({ message, span, inFile }: Diagnostic, document: vscode.TextDocument): Promise<undefined> {
  const file = inFile && addressOf(document.uri, inFile.path);
  const onKey = span.start < 0 ? undefined : rangeOf(document, span);
  const selection = file ? new vscode.Range(positionOf(inFile), positionOf(inFile)) : onKey;
  const uri = file ?? document.uri;
  await vscode.window.showTextDocument(uri, { viewColumn: columnOf(uri), preview: false, selection });
  const place = inFile ? '' : onKey ? `Line ${onKey.start.line + 1}: ` : 'In the launch configuration: ';
  return refuse(`${nameOf(document.uri)} cannot be debugged until it is mended. ${place}${message}`);
}

export class Launcher implements vscode.DebugConfigurationProvider {
  constructor(
    private readonly services: Remote<Services>,
    private readonly named: NamedFiles,
    private readonly panels: Panels,
  ) {}

  /** With no launch.json, the configuration is empty. */
  resolveDebugConfiguration(_: unknown, launch: Launch): Launch | undefined {
    if (launch.program !== undefined) return launch;
    const uri = this.panels.currentScenario();
    return uri ? { ...launchOf(uri), ...launch } : refuse('Open a scenario (a .tcp.yaml file) to debug it.');
  }

  async resolveDebugConfigurationWithSubstitutedVariables(
    folder: vscode.WorkspaceFolder | undefined,
    launch: Launch,
  ): Promise<Launch | undefined> {
    const { program, set = [], algorithms } = launch;
    if (typeof program !== 'string') return refuse('`program` must be the path of a .tcp.yaml file.');
    if (!isTexts(set)) return refuse('`set` must be a list of settings, such as ["tcp.algorithm=cubic"].');
    if (algorithms !== undefined && !isTexts(algorithms))
      return refuse('`algorithms` must be a list of names, such as ["reno", "sack"].');
    const given = uriOf(program, folder?.uri);
    // `${file}` may be an algorithm, which stands for its scenario.
    const uri = (isAlgorithmFile(given.path) && this.panels.scenarioFor(given)) || given;
    const document = await vscode.workspace.openTextDocument(uri).then(undefined, () => undefined);
    if (!document) return refuse(`${program} cannot be opened. \`program\` must be the path of a .tcp.yaml file.`);

    const { text, files } = await this.named.versionOf(document, { set, algorithms });
    const { variants, mistake } = await this.services.callWithFiles('variantsOf', text, set, algorithms, files);
    if (mistake) return refuseFor(mistake, document);
    // Started from an algorithm, the session is meant for a variant that uses it.
    const front = fileInFront();
    const using = variants.filter(({ paths }) => front && isAmong(front, uri, paths));
    const shown = front && using.length > 0 ? front : uri;
    // The listing opens in the active group, and would replace a preview.
    await vscode.window.showTextDocument(shown, { viewColumn: columnOf(shown), preview: false });
    if (launch.noDebug) return void this.panels.show(uri);

    const resolved = { internalConsoleOptions: consoleOption(), ...launch, program: programOf(uri) };
    if (launch.variant !== undefined || variants.length === 1) return resolved;
    const names = (using.length > 0 ? using : variants).map(({ name }) => name);
    const placeHolder = 'Which variant do you want to debug?';
    const variant = names.length === 1 ? names[0] : await vscode.window.showQuickPick(names, { placeHolder });
    return variant === undefined ? undefined : { ...resolved, variant };
  }
}
