// The extension is installed from its .vsix, and the browser has no network.
import assert from 'node:assert/strict';
import { test, until } from '../harness.mjs';

/** The webview in sight that has this heading, once its pictures have loaded. */
async function pageWithPictures(page, heading) {
  const frame = page
    .locator('iframe.webview.ready')
    .filter({ visible: true })
    .contentFrame()
    .frameLocator('iframe#active-frame');
  await frame.getByRole('heading', { name: heading, exact: true }).first().waitFor();
  const widths = () => frame.locator('img').evaluateAll((images) => images.map((image) => image.naturalWidth));
  await until('the pictures', async () => (await widths()).every((width) => width > 0));
  return { frame, pictures: (await widths()).length };
}

test('the manual and the page about the extension show their pictures', async (workbench) => {
  const { page } = workbench;
  await workbench.runCommand('AckClock: Show Manual');
  const { frame } = await pageWithPictures(page, 'The AckClock manual');
  await frame.getByRole('link', { name: 'Debug', exact: true }).click();
  assert.equal((await pageWithPictures(page, 'Debug')).pictures, 2);
  await workbench.runCommand('View: Close All Editor Groups');

  await workbench.runCommand('Extensions: Show Enabled Extensions');
  await page.locator('.extension-list-item', { hasText: 'AckClock' }).first().click();
  assert.equal((await pageWithPictures(page, 'AckClock')).pictures, 2);
  await workbench.runCommand('View: Show Explorer');
});
