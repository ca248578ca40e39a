// Runs inside the extension host.
import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { editAndSave, openScenario, showPlots } from '../../test/vscode/editor.mjs';
import { test } from '../../test/vscode/harness.mjs';
import { median, report } from './report.mjs';

const LONG = `links:
  bottleneck: { rate: 100 Mbps, delay: 20 ms, queue: 250 packets }
duration: 100 s
tcp: { profile: linux }
flows:
  a: { send: 500000 segments, drop: [17, 19] }
`;

/** Edits and saves, and gives the new drawing with the time that it took. */
async function timeSave(document, drawing, before, after) {
  let savedAt;
  const listener = vscode.workspace.onDidSaveTextDocument(() => (savedAt = Date.now()));
  const next = await editAndSave(document, before, after, ({ checksum }) => checksum !== drawing.checksum);
  listener.dispose();
  return { ...next, took: next.drawnAt - savedAt };
}

function reportTimes(times, under) {
  report('save to drawn, median', median(times), 'ms', { under });
  report('save to drawn, slowest', Math.max(...times), 'ms');
  assert.ok(median(times) < under, 'The target is missed.');
}

/** Each save moves the last of the drops on by one segment. */
async function timeSaves(document, saves, under) {
  let drawing = await showPlots(document);
  const times = [];
  for (let last = 19; times.length < saves; last++) {
    drawing = await timeSave(document, drawing, `17, ${last}]`, `17, ${last + 1}]`);
    times.push(drawing.took);
  }
  reportTimes(times, under);
}

test('15 saves of three-drops.tcp.yaml', async () => timeSaves(await openScenario('three-drops.tcp.yaml'), 15, 100));

test('5 saves of 500,000 segments', async () => timeSaves(await openScenario('long.tcp.yaml', LONG), 5, 1000));

// A panel has to show something to be open, so each begins with a run too short for V8 to compile anything.
test('the first save of 500,000 segments in each of 5 new panels', async () => {
  const times = [];
  while (times.length < 5) {
    const document = await openScenario(`first-${times.length}.tcp.yaml`, LONG.replace('500000', '30'));
    times.push((await timeSave(document, await showPlots(document), '30 segments', '500000 segments')).took);
    await vscode.commands.executeCommand('workbench.action.closeAllEditors');
  }
  reportTimes(times, 1000);
});
