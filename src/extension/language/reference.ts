// Links each diagnostic to its section of the reference page that comes with the extension.
import * as vscode from 'vscode';
import type { Diagnostic, Severity } from '../../scenario/diagnostic';
import { rangeOf } from '../documents';
import { addressOf, positionOf } from '../files/address';

export const SOURCE = 'AckClock';

const COMMAND = 'ackclock.showReference';

const SEVERITIES: Record<Severity, vscode.DiagnosticSeverity> = {
  error: vscode.DiagnosticSeverity.Error,
  warning: vscode.DiagnosticSeverity.Warning,
  information: vscode.DiagnosticSeverity.Information,
};

export function linkedAt(range: vscode.Range, { message, severity, code }: Diagnostic): vscode.Diagnostic {
  const target = vscode.Uri.from({ scheme: 'command', path: COMMAND, query: JSON.stringify([code]) });
  const diagnostic = new vscode.Diagnostic(range, message, SEVERITIES[severity]);
  return Object.assign(diagnostic, { code: { value: code, target }, source: SOURCE });
}

export function linkedDiagnostic(document: vscode.TextDocument, found: Diagnostic): vscode.Diagnostic {
  const diagnostic = linkedAt(rangeOf(document, found.span), found);
  const { inFile } = found;
  const uri = inFile && addressOf(document.uri, inFile.path);
  if (uri)
    diagnostic.relatedInformation = [
      { location: new vscode.Location(uri, positionOf(inFile)), message: 'The mistake is here.' },
    ];
  return diagnostic;
}

export const serveReference = (extensionUri: vscode.Uri): vscode.Disposable =>
  vscode.commands.registerCommand(COMMAND, (section?: unknown) => {
    const page = vscode.Uri.joinPath(extensionUri, 'docs/reference/keys.md');
    const fragment = typeof section === 'string' ? section : '';
    return vscode.commands.executeCommand('markdown.showPreviewToSide', page.with({ fragment }));
  });
