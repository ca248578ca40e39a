import assert from 'node:assert/strict';
import { test } from '../harness.mjs';

const MARKUP = '<img src=x onerror=alert(1)>';
const TEXT = 'duration: 5 s\nflows:\n  a: { send: 100 segments, drop: [15, 17, 19] }\n';

test('algorithms are picked from a list, and one click debugs their divergence', async (workbench) => {
  const { page, webview } = workbench;
  await workbench.runCommand('View: Close All Editors');
  await workbench.openFile('pick.tcp.yaml', TEXT);
  await workbench.runCommand('View: Show Run and Debug');
  await workbench.runCommand('AckClock: Compare Algorithms');
  for (const help of ['It adds fast recovery', 'It stays in recovery'])
    await page.locator('.quick-input-list .monaco-list-row', { hasText: help }).locator('.label-name').first().click();
  await page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
  await webview.getByLabel('Debug newreno here').click();
  await webview.locator('body[data-cursor-variant=newreno]').waitFor();
  await page
    .locator('.debug-call-stack')
    .getByText(/short of recover|partial ACK/i)
    .first()
    .waitFor();
  await webview.getByText('Back to the file').click();
  await webview.locator('body[data-variants=default]').waitFor();
  await workbench.runCommand('View: Show Explorer');
});

test('a ghost keeps the run before a save, and markup in a name stays text', async (workbench) => {
  const { webview } = workbench;
  await workbench.runCommand('View: Close All Editors');
  await workbench.openFile('ghost.tcp.yaml', `${TEXT}variants:\n  "${MARKUP}": {}\n`);
  await workbench.runCommand('AckClock: Compare Variants');
  await webview.getByLabel('Ghost').check();
  await workbench.append('ghost.tcp.yaml', 'tcp: { algorithm: tahoe }\n');
  await workbench.save();
  await webview.getByText(`${MARKUP} (before) and ${MARKUP} first differ`).waitFor();
  assert.equal(await webview.locator('img').count(), 0);
  await workbench.runCommand('View: Close All Editors');
});
