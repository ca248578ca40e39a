// The extension's entry where the host is Node.
import { homedir } from 'node:os';
import * as vscode from 'vscode';
import { activateWith, type AckClockApi } from './activate';
import { nodeSpawn } from './worker/node-spawn';

export function activate(context: vscode.ExtensionContext): AckClockApi {
  const spawn = nodeSpawn(context.asAbsolutePath('dist/worker.js'));
  return activateWith(context, { spawn, home: vscode.Uri.file(homedir()), hasDisk: true });
}
