import * as vscode from 'vscode';
import { isAlgorithmFile } from '../../scenario/files/content';
import { columnOf } from '../documents';

const { executeCommand } = vscode.commands;

/** About what a laptop's screen shows. */
const LINES_IN_SIGHT = 30;

/** Long lines and the debugger's hints would run under the plots, and a bundled algorithm begins with pages of wording. */
async function bringCodeIntoSight(editor: vscode.TextEditor): Promise<void> {
  const { document } = editor;
  const lines = document.getText().split('\n');
  const isWrapped = vscode.workspace.getConfiguration('editor', document).get('wordWrap') !== 'off';
  // For this file alone, until it is closed.
  if (!isWrapped) await executeCommand('editor.action.toggleWordWrap');
  const line = lines.findIndex((text) => text.startsWith('export default'));
  if (line < LINES_IN_SIGHT) return;
  editor.selection = new vscode.Selection(line, 0, line, 0);
  editor.revealRange(editor.selection, vscode.TextEditorRevealType.AtTop);
}

/** Opens documents as tabs of the column that has `near`, the last in front, with room beside them for the plots. */
export async function openForEditing(uris: vscode.Uri[], near?: vscode.Uri): Promise<void> {
  // On a laptop, code and plots leave no room for a third column.
  await executeCommand('workbench.action.closeSidebar');
  const viewColumn = near ? columnOf(near) : vscode.ViewColumn.One;
  for (const uri of uris) {
    const editor = await vscode.window.showTextDocument(uri, { viewColumn, preview: false });
    if (isAlgorithmFile(uri.path)) await bringCodeIntoSight(editor);
  }
}
