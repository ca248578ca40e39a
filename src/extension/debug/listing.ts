// The listing of the sender's rules as an editor: its numbers, its hovers and its place in the window.
import * as vscode from 'vscode';
import { DEBUG_TYPE, FIRED_LINES, type FiredLine } from '../../debug/protocol';
import { isAlgorithmFile } from '../../scenario/files/content';
import { ALGORITHM_LANGUAGES, columnOf, isSame, LANGUAGE, tabShows } from '../documents';
import { listingAt } from './listing-address';
import { uriOf } from './program';

const LISTING_LANGUAGE = 'tcp-rules';

/** Such as `a.cwnd` or `fast-retransmit`. */
const NAME = /[A-Za-z_]\w*(?:[.-][A-Za-z_]\w*)*/;

function activeSession(): vscode.DebugSession | undefined {
  const session = vscode.debug.activeDebugSession;
  return session?.type === DEBUG_TYPE ? session : undefined;
}

const sessionIdOf = (uri: vscode.Uri): string | undefined => listingAt(uri)?.sessionId;

/** Hints, because they wrap. VS Code cuts a debugger's inline values at the editor's width, and the result comes last. */
async function provideInlayHints(document: vscode.TextDocument): Promise<vscode.InlayHint[]> {
  const frame = vscode.debug.activeStackItem;
  if (!(frame instanceof vscode.DebugStackFrame) || frame.session.type !== DEBUG_TYPE) return [];
  const { session, frameId } = frame;
  // The request fails if the session ends meanwhile.
  const request = session.customRequest(FIRED_LINES, { frameId }) as Thenable<{ lines: FiredLine[] }>;
  const { lines } = await request.then(undefined, () => ({ lines: [] }));
  // In an algorithm that has been edited since it ran, the lines may have moved.
  const isHere = ({ line, path }: FiredLine): boolean =>
    path === undefined
      ? sessionIdOf(document.uri) === session.id
      : isSame(uriOf(path), document.uri) && !document.isDirty && line <= document.lineCount;
  return lines.filter(isHere).map(({ line, text }) => {
    return { position: document.lineAt(line - 1).range.end, label: ` ⇒ ${text}`, tooltip: text };
  });
}

function provideEvaluatableExpression(
  document: vscode.TextDocument,
  position: vscode.Position,
): vscode.EvaluatableExpression | undefined {
  const range = document.getWordRangeAtPosition(position, NAME);
  return range && new vscode.EvaluatableExpression(range);
}

/** VS Code leaves a stop's line where it is if it is in sight, and the hints that follow can push it out. */
function makeRoomForHints({ textEditor, kind, selections: [line] }: vscode.TextEditorSelectionChangeEvent): void {
  const { Keyboard, Mouse } = vscode.TextEditorSelectionChangeKind;
  const [{ start, end } = line] = textEditor.visibleRanges;
  if (sessionIdOf(textEditor.document.uri) === undefined || kind === Keyboard || kind === Mouse) return;
  if (line.start.line > (start.line + 2 * end.line) / 3)
    textEditor.revealRange(line, vscode.TextEditorRevealType.InCenter);
}

/** VS Code opens a frame's source in the active group, which after a click on a plot is the panel's. */
async function keepOffThePanel(tab: vscode.Tab): Promise<void> {
  const [uri, session] = [tabShows(tab), activeSession()];
  if (!uri || !session || (sessionIdOf(uri) !== session.id && !isAlgorithmFile(uri.path))) return;
  const viewColumn = columnOf(uriOf(session.configuration.program as string));
  const coversPanel = tab.group.tabs.some(({ input }) => input instanceof vscode.TabInputWebview);
  if (!coversPanel || tab.group.viewColumn === viewColumn) return;
  await vscode.window.showTextDocument(uri, { viewColumn, preserveFocus: true });
  await vscode.window.tabGroups.close(tab, true);
}

/** A listing's address names its session, so neither it nor its breakpoints mean anything to the next one. */
function clearAway({ id }: vscode.DebugSession): void {
  const isOwn = (uri: vscode.Uri | undefined): boolean => uri !== undefined && sessionIdOf(uri) === id;
  const { breakpoints } = vscode.debug;
  const own = breakpoints.filter((each) => each instanceof vscode.SourceBreakpoint && isOwn(each.location.uri));
  if (own.length > 0) vscode.debug.removeBreakpoints(own);
  const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs).filter((tab) => isOwn(tabShows(tab)));
  if (tabs.length > 0) void vscode.window.tabGroups.close(tabs, true);
}

export const serveListings = (): vscode.Disposable =>
  vscode.Disposable.from(
    vscode.languages.registerInlayHintsProvider([LISTING_LANGUAGE, ...ALGORITHM_LANGUAGES], {
      provideInlayHints,
      onDidChangeInlayHints: (refresh) => vscode.debug.onDidChangeActiveStackItem(() => void refresh()),
    }),
    vscode.languages.registerEvaluatableExpressionProvider([LISTING_LANGUAGE, LANGUAGE], {
      provideEvaluatableExpression,
    }),
    vscode.window.onDidChangeTextEditorSelection(makeRoomForHints),
    vscode.window.tabGroups.onDidChangeTabs(({ opened }) => opened.forEach((tab) => void keepOffThePanel(tab))),
    vscode.debug.onDidTerminateDebugSession(clearAway),
  );
