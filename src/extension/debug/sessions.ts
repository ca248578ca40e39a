import * as vscode from 'vscode';
import {
  DEBUG_TYPE,
  GO_TO,
  MOVED,
  RELOAD,
  type GoToArguments,
  type Position,
  type LaunchOptions,
} from '../../debug/protocol';
import { onDidSettle } from '../documents';
import { isAmong } from '../files/address';
import type { NamedFiles } from '../files/named-files';
import type { Panels } from '../panel/panels';
import type { Spawn } from '../worker/thread';
import { launchOf, type Launch } from './launch';
import { LISTING_SCHEME, listingAt } from './listing-address';
import { uriOf } from './program';
import { Relay } from './relay';

interface Running {
  session: vscode.DebugSession;
  scenario: vscode.Uri;
  /** Of the files that it was last given. */
  paths: string[];
  /** Counts the reloads, so that one that is slow to read never overtakes a newer. */
  reloads: number;
  /** Known from the first stop. */
  variant?: string;
}

/** By itself VS Code shows them only at a breakpoint, and in older versions for a window's first session. */
function showVariables(): void {
  if (vscode.workspace.getConfiguration('debug').get('openDebug') === 'neverOpen') return;
  void vscode.commands.executeCommand('workbench.debug.action.focusVariablesView', { preserveFocus: true });
}

/** The debug sessions, one for each scenario, each in step with that scenario's panel and its saves. */
export class Sessions implements vscode.DebugAdapterDescriptorFactory {
  private readonly running = new Map<string, Running>();

  constructor(
    private readonly spawn: Spawn,
    private readonly named: NamedFiles,
    private readonly panels: Panels,
  ) {}

  register(): vscode.Disposable {
    return vscode.Disposable.from(
      vscode.debug.registerDebugAdapterDescriptorFactory(DEBUG_TYPE, this),
      vscode.workspace.registerTextDocumentContentProvider(LISTING_SCHEME, {
        provideTextDocumentContent: (uri) => this.readListing(uri),
      }),
      vscode.debug.onDidTerminateDebugSession((session) => this.forget(session)),
      onDidSettle(
        (uri) => this.of(uri) !== undefined,
        ({ uri }) => void this.reload(this.of(uri)!),
      ),
      this.named.changes.onDidSettle((uri) => {
        for (const running of this.running.values())
          if (isAmong(uri, running.scenario, running.paths)) void this.reload(running);
      }),
    );
  }

  async createDebugAdapterDescriptor(session: vscode.DebugSession): Promise<vscode.DebugAdapterDescriptor> {
    const { program, set, algorithms } = session.configuration as Launch;
    const uri = uriOf(program!);
    const version = await this.named.versionOf(await vscode.workspace.openTextDocument(uri), { set, algorithms });
    const relay = new Relay(this.spawn, version, session.id);
    const earlier = this.of(uri);
    const running: Running = { session, scenario: uri, paths: Object.keys(version.files), reloads: 0 };
    this.running.set(uri.toString(), running);
    if (earlier) void vscode.debug.stopDebugging(earlier.session);
    relay.onDidSendMessage((message) => {
      if (!('event' in message) || message.event !== MOVED || this.of(uri) !== running) return;
      const position = message.body as Position;
      const isFirst = running.variant === undefined;
      running.variant = position.variant;
      this.panels.follow(uri, { ...position, set, algorithms });
      if (!isFirst) return;
      this.panels.show(uri);
      showVariables();
    });
    return new vscode.DebugAdapterInlineImplementation(relay);
  }

  async stop(uri: vscode.Uri): Promise<void> {
    const running = this.of(uri);
    if (running) await vscode.debug.stopDebugging(running.session);
  }

  async start(uri: vscode.Uri, options?: LaunchOptions): Promise<boolean> {
    await this.stop(uri);
    return vscode.debug.startDebugging(vscode.workspace.getWorkspaceFolder(uri), launchOf(uri, options));
  }

  /** The panel's cursor has moved. Rows count within one variant, so from another only the time carries over. */
  goTo(uri: vscode.Uri, { variant, row, time }: Position): boolean {
    const own = this.of(uri)?.variant;
    if (own !== undefined) this.ask(uri, GO_TO, (variant === own ? { row } : { time }) satisfies GoToArguments);
    return own !== undefined;
  }

  private of(uri: vscode.Uri): Running | undefined {
    return this.running.get(uri.toString());
  }

  private async reload(running: Running): Promise<void> {
    const { session, scenario } = running;
    const serial = ++running.reloads;
    const document = await vscode.workspace.openTextDocument(scenario).then(undefined, () => undefined);
    if (!document) return;
    const version = await this.named.versionOf(document, session.configuration as Launch);
    if (serial !== running.reloads || this.of(scenario) !== running) return;
    running.paths = Object.keys(version.files);
    this.ask(scenario, RELOAD, version);
  }

  private async readListing(uri: vscode.Uri): Promise<string> {
    const { sessionId, sourceReference } = listingAt(uri)!;
    const running = [...this.running.values()].find(({ session }) => session.id === sessionId);
    if (!running) return '# This listing belongs to a session that has ended.\n';
    const { content } = (await running.session.customRequest('source', { sourceReference })) as { content: string };
    return content;
  }

  private ask(uri: vscode.Uri, request: string, parameters: object): void {
    // These fail only when the session has just ended.
    this.of(uri)
      ?.session.customRequest(request, parameters)
      .then(undefined, () => undefined);
  }

  private forget(ended: vscode.DebugSession): void {
    for (const [address, { session }] of this.running) {
      if (session.id !== ended.id) continue;
      this.running.delete(address);
      this.panels.follow(vscode.Uri.parse(address), undefined);
    }
  }
}
