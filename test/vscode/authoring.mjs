// The steps by which a newcomer gets an algorithm of their own, for the tests of both entries.
import assert from 'node:assert/strict';
import { until } from './harness.mjs';

export const NAME = 'steep.ts';

export const editorOf = ({ page }, name) =>
  page.locator(`.editor-group-container .monaco-editor[data-uri$="/${name}"]`);

export const lineOf = (workbench, name, text) => editorOf(workbench, name).locator('.view-line', { hasText: text });

/** Gives the checksum of the plots. */
export async function makeAlgorithm(workbench) {
  const { page } = workbench;
  await workbench.runCommand('AckClock: New Algorithm');
  const says = (hasText) => page.locator('.quick-input-message', { hasText }).waitFor();
  await says('Makes mine');
  await page.keyboard.type('Sawtooth');
  await says('There is a Sawtooth.tcp.yaml already');
  await page.locator('.quick-input-box input').fill('steep');
  await says(`Makes ${NAME} and steep.tcp.yaml`);
  await page.keyboard.press('Enter');
  const { variants, checksum } = await workbench.drawn();
  assert.equal(variants, 'steep,cubic');
  return checksum;
}

/** Puts the cursor at the end of the line that the file invites its reader to change. */
export async function goToInvitation(workbench) {
  await lineOf(workbench, NAME, /const\ssegments/).click();
  await workbench.page.keyboard.press('End');
}

/** Takes up that invitation, and gives the checksum of the new plots. */
export async function growFaster(workbench, before) {
  const { keyboard } = workbench.page;
  await goToInvitation(workbench);
  for (const key of ['Backspace', 'Backspace', '4', ';']) await keyboard.press(key);
  await workbench.save();
  return until('other plots', async () => {
    const { checksum } = await workbench.drawn();
    return checksum !== before && checksum;
  });
}

/** The tests that follow expect the Explorer, which made way for the plots. */
export async function showExplorer({ page }) {
  const explorer = page.locator('.explorer-folders-view');
  // The count of unsaved files can lie over the icon.
  if (!(await explorer.isVisible()))
    await page.locator('.activitybar .codicon-explorer-view-icon').click({ force: true });
  await explorer.waitFor();
}
