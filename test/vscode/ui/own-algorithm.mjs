import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { editorOf, goToInvitation, growFaster, lineOf, makeAlgorithm, NAME, showExplorer } from '../authoring.mjs';
import { test, until } from '../harness.mjs';

async function completeWithTypes(workbench) {
  const { page } = workbench;
  await goToInvitation(workbench);
  await page.keyboard.type(' tcp.pac');
  // The word is nowhere in the file, so only the types can offer it. TypeScript takes a while to start.
  const offer = page.locator('.suggest-widget .monaco-list-row', { hasText: 'pacingRate' });
  await until('a field of tcp', async () => {
    await page.keyboard.press('Control+Space');
    return offer.waitFor({ timeout: 2000 }).then(
      () => true,
      () => page.keyboard.press('Escape'),
    );
  });
  await page.keyboard.press('Tab');
}

/** Goes on from `tcp.pacingRate`, to a mistake that the types allow and only a run can find. */
async function breakAndMend(workbench, checksum) {
  const { page, webview } = workbench;
  const squiggles = editorOf(workbench, NAME).locator('.squiggly-error');
  await page.keyboard.insertText(' = NaN;');
  await workbench.save();
  const link = webview.getByRole('alert').getByText(/^steep\.ts:\d+$/);
  const line = (await link.textContent()).split(':')[1];
  await squiggles.waitFor();
  await page.keyboard.press('Control+Home');
  await link.click();
  await page.locator('.statusbar').getByText(`Ln ${line},`).waitFor();
  // VS Code can hear of the click in the panel late, and would then take Ctrl+S to be for the panel.
  await until('the editor to be active', async () => {
    await goToInvitation(workbench);
    return page.locator('.editor-group-container.active .tab.active', { hasText: NAME }).isVisible();
  });
  for (let left = ' tcp.pacingRate = NaN;'.length; left > 0; left--) await page.keyboard.press('Backspace');
  await workbench.save();
  await webview.getByRole('alert').waitFor({ state: 'detached' });
  await squiggles.waitFor({ state: 'detached' });
  assert.equal((await workbench.drawn()).checksum, checksum);
}

async function stopAndStepBack(workbench) {
  const { page } = workbench;
  const time = async () => Number((await workbench.drawn()).cursorTime);
  const code = readFileSync(join(workbench.folder, NAME), 'utf8').split('\n');
  const line = code.findIndex((text) => text.includes('tcp.cwnd = tcp.ssthresh')) + 1;
  await lineOf(workbench, NAME, /tcp\.cwnd\s=\stcp\.ssthresh/).click();
  await page.keyboard.press('F9');
  // F5 in the algorithm debugs the variant that uses it.
  await page.keyboard.press('F5');
  await page.locator('.debug-toolbar .codicon-debug-continue').waitFor();
  const start = await until('the first stop', time);
  const next = async (key, what, isThere) => {
    await page.locator('.debug-toolbar .codicon-debug-continue').waitFor();
    await page.keyboard.press(key);
    return until(what, async () => isThere(await time()) && time());
  };
  const first = await next('F5', 'the first cut', (now) => now > start);
  await editorOf(workbench, NAME).locator('.debug-top-stack-frame-line').first().waitFor();
  await page.locator('.statusbar').getByText(`Ln ${line}, Col 1`, { exact: true }).waitFor();
  await lineOf(workbench, NAME, /⇒.*\sB\s→/).waitFor();
  const second = await next('F5', 'the second cut', (now) => now > first);
  assert.ok((await next('Shift+Alt+F10', 'a step back', (now) => now < second)) > first);
  await next('Shift+Alt+F5', 'the first cut again', (now) => now === first);
  await page.keyboard.press('Shift+F5');
  await page.locator('.debug-toolbar').waitFor({ state: 'hidden' });
  await workbench.runCommand('Remove All Breakpoints');
}

/** F5 in the panel does the same while the algorithm is in sight, and its menu does not stay over the plot. */
async function startFromPanel({ page, webview }) {
  await webview.locator('details.menu summary').click();
  await page.locator('.editor-group-container.active .tab.active', { hasText: 'Plots' }).waitFor();
  await webview.locator('details.menu[open]').waitFor();
  await page.keyboard.press('F5');
  await webview.locator('body[data-cursor-variant=steep]').waitFor();
  await webview.locator('details.menu:not([open])').waitFor();
  await page.locator('.debug-toolbar .codicon-debug-stop').click();
  await page.locator('.debug-toolbar').waitFor({ state: 'hidden' });
}

test('a new algorithm is edited, completed, broken, mended and debugged, with nothing installed', async (workbench) => {
  const { page } = workbench;
  const usual = page.viewportSize();
  await page.setViewportSize({ width: 1366, height: 768 });
  try {
    const checksum = await growFaster(workbench, await makeAlgorithm(workbench));
    await completeWithTypes(workbench);
    await breakAndMend(workbench, checksum);
    await stopAndStepBack(workbench);
    await startFromPanel(workbench);
  } finally {
    await page.setViewportSize(usual);
    await showExplorer(workbench);
  }
});
