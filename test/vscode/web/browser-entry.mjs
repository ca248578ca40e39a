// The extension has only its browser entry here, and the folder starts in Restricted Mode.
import assert from 'node:assert/strict';
import { test, until } from '../harness.mjs';

const NAME = 'web.tcp.yaml';

test('in a web worker and in Restricted Mode, the plots follow a save and a mistake is squiggled', async (workbench) => {
  await workbench.page.locator('.statusbar').getByText('Restricted Mode').waitFor();
  await workbench.openFile(NAME, 'duration: 5 s\n');
  await workbench.runCommand('AckClock: Show Plots');
  await workbench.drawn();
  await workbench.append(NAME, 'variants: { Old: { tcp: { algorithm: tahoe } }, New: {} }\n');
  await workbench.save();
  await until('the variants', async () => (await workbench.drawn()).variants.includes('Old'));
  await workbench.append(NAME, 'sede: 2\n');
  assert.match((await workbench.problems())[0], /seed/);
});

test('in a web worker, a sweep runs to its end, and is exported to the one file that the browser grants', async (workbench) => {
  await workbench.openFile('swept.tcp.yaml', 'duration: 3 s\nsweep: { seed: [1, 2, 3] }\n');
  await workbench.runCommand('AckClock: Show Plots');
  await workbench.webview.locator('.sweep[data-state=done][data-done="3"]').waitFor();

  const { page } = workbench;
  // The browser's own dialog cannot be driven. This gives what it would: a handle to a file, and none to its folder.
  await page.evaluate(() => {
    window.showSaveFilePicker = async ({ suggestedName }) =>
      (window.picked = await (await navigator.storage.getDirectory()).getFileHandle(suggestedName, { create: true }));
  });
  await workbench.runCommand('AckClock: Export…');
  await page
    .locator('.quick-input-list')
    .getByText(/^Results/)
    .click();
  await (await workbench.saveDialog('swept-results.csv')).getByRole('button', { name: 'Show Local' }).click();
  const text = await until('the file', () =>
    page.evaluate(async () => (await window.picked?.getFile())?.text()).catch(() => ''),
  );
  assert.match(text, /^file,variant,seed,.*\s+(swept.tcp.yaml,default,[123],.*\s+){3}$/);
});

test('in a web worker, the example capture is read, and a scenario is fitted beside a copy of it', async (workbench) => {
  const { page, webview } = workbench;
  await workbench.openCapture('Example');
  await webview.locator('.lead').waitFor();
  await webview.getByRole('button', { name: 'What if…' }).click();
  await page.locator('.view-line', { hasText: 'upload.pcap.gz' }).first().waitFor();
  await webview.locator('body[data-variants*=observed]').waitFor();
});

test('in a web worker, F5 stops at the first loss once the folder is trusted', async (workbench) => {
  const { page } = workbench;
  await workbench.openFile('three-drops.tcp.yaml');
  await page.getByRole('button', { name: /Debug Scenario/ }).waitFor();
  await page.keyboard.press('F5');
  await page.getByRole('button', { name: /Trust.*Continue/ }).click();
  await page.locator('.quick-input-list .label-name').getByText('Reno', { exact: true }).click();
  await page.locator('.debug-call-stack').getByText('Segments 15, 17 and 19 are dropped').first().waitFor();
  await page.keyboard.press('F10');
  await page.locator('.debug-call-stack').getByText('Fast retransmit at').first().waitFor();
  await until('the cursor', async () => (await workbench.drawn()).cursorVariant === 'Reno');
  await page.locator('.debug-toolbar .codicon-debug-stop').click();
});

test('in a web worker, the gallery opens an untitled example with its plots', async (workbench) => {
  await workbench.runCommand('AckClock: New Scenario');
  await workbench.page
    .locator('.quick-input-list')
    .getByText('Which of them has to wait for its timer, and why?', { exact: true })
    .click();
  await until('the variants', async () => (await workbench.drawn()).variants.includes('Tahoe'));
  await workbench.runCommand('View: Revert and Close Editor');
  // Its plots go with it.
  await workbench.page.locator('.tab').first().waitFor({ state: 'detached' });
});
