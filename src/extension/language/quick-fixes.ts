import * as vscode from 'vscode';
import { isAlgorithmFile } from '../../scenario/files/content';
import { CREATE_ALGORITHM } from '../authoring/commands';
import { editOf, LANGUAGE, nameOf, rangeOf } from '../documents';
import { addressOf, exists } from '../files/address';
import type { NamedFiles } from '../files/named-files';
import { misdecodingOf, reopen, REOPEN } from './encoding';
import { linkedDiagnostic, SOURCE } from './reference';
import type { Language } from './service';

const { QuickFix } = vscode.CodeActionKind;

const action = (title: string, diagnostic: vscode.Diagnostic, rest: Partial<vscode.CodeAction>): vscode.CodeAction =>
  Object.assign(new vscode.CodeAction(title, QuickFix), { diagnostics: [diagnostic] }, rest);

/** From the text as it is now: the squiggles may be a keystroke behind. */
async function corrections(
  language: Language,
  named: NamedFiles,
  document: vscode.TextDocument,
  range: vscode.Range,
): Promise<vscode.CodeAction[]> {
  const { text, files } = await named.versionOf(document);
  return (await language.callWithFiles('diagnose', text, files)).flatMap((found) =>
    found.fix && rangeOf(document, found.span).intersection(range)
      ? action(found.fix.title, linkedDiagnostic(document, found), {
          edit: editOf(document, found.fix.edits),
          isPreferred: true,
        })
      : [],
  );
}

/** For an algorithm file that is not there yet. */
async function creation(document: vscode.TextDocument, diagnostic: vscode.Diagnostic): Promise<vscode.CodeAction[]> {
  const { code, range } = diagnostic;
  const path = document.getText(range).replace(/^["']|["']$/g, '');
  const isUnread = typeof code === 'object' && code.value === 'file' && isAlgorithmFile(path);
  const uri = isUnread ? addressOf(document.uri, path) : undefined;
  if (!uri || (await exists(uri))) return [];
  const title = `Create ${nameOf(uri)}`;
  const command = { title, command: CREATE_ALGORITHM, arguments: [uri] };
  return [action(title, diagnostic, { command, isPreferred: true })];
}

function allowance(document: vscode.TextDocument, diagnostic: vscode.Diagnostic): vscode.CodeAction[] {
  const { code, severity, range } = diagnostic;
  if (typeof code !== 'object' || severity === vscode.DiagnosticSeverity.Error) return [];
  const { text, lineNumber } = document.lineAt(range.start);
  const edit = new vscode.WorkspaceEdit();
  const lead = /#.*\ballow:? +\S/i.test(text) ? ',' : ' # allow:';
  edit.insert(document.uri, new vscode.Position(lineNumber, text.trimEnd().length), `${lead} ${code.value}`);
  return [action(`Allow ${code.value} on this line`, diagnostic, { edit })];
}

function reopening(document: vscode.TextDocument, range: vscode.Range): vscode.CodeAction[] {
  const found = misdecodingOf(document);
  if (!found?.diagnostic.range.intersection(range)) return [];
  const title = `Reopen with Encoding: ${found.name}`;
  return [
    action(title, found.diagnostic, { command: { title, command: REOPEN, arguments: [document, found.encoding] } }),
  ];
}

export function offerQuickFixes(language: Language, named: NamedFiles): vscode.Disposable {
  const provider: vscode.CodeActionProvider = {
    async provideCodeActions(document, range, { diagnostics }) {
      const own = diagnostics.filter(({ source }) => source === SOURCE);
      if (own.length === 0) return [];
      return [
        ...reopening(document, range),
        ...(await corrections(language, named, document, range)),
        ...(await Promise.all(own.map((diagnostic) => creation(document, diagnostic)))).flat(),
        ...own.flatMap((diagnostic) => allowance(document, diagnostic)),
      ];
    },
  };
  return vscode.Disposable.from(
    vscode.languages.registerCodeActionsProvider(LANGUAGE, provider, { providedCodeActionKinds: [QuickFix] }),
    vscode.commands.registerCommand(REOPEN, reopen),
  );
}
