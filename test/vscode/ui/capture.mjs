import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from '../harness.mjs';

test('a capture is opened, stepped to its first recovery and fitted, and both are drawn', async (workbench) => {
  const { page, webview, folder } = workbench;
  const mine = join(folder, 'captures', 'upload.tcp.yaml');
  writeFileSync(mine, 'title: Mine\n');
  await workbench.openCapture('captures/upload.pcap.gz');
  await webview.locator('.lead').waitFor();
  await webview.locator('[data-pane=window] figcaption', { hasText: /Inferred:.*cwnd estimate/ }).waitFor();

  await webview.getByRole('button', { name: /^Episodes/ }).click();
  const episode = webview.locator('.episodes tbody tr', { hasText: 'Recovery' }).first();
  const [row, frame] = [await episode.getAttribute('data-row'), await episode.locator('td').nth(1).innerText()];
  await webview.getByRole('button', { name: 'Event', exact: true }).click();
  for (let at = -1; at < Number(row); at = Number((await workbench.drawn()).cursorRow)) {
    await page.keyboard.press('n');
    await webview.locator(`body[data-cursor-row]:not([data-cursor-row="${at}"])`).waitFor();
  }
  assert.equal((await workbench.drawn()).cursorRow, row);
  assert.match(await webview.locator('.moment').innerText(), new RegExp(`Fast retransmit inferred.*${frame}`, 's'));

  await webview.getByRole('button', { name: 'What if…' }).click();
  await webview.locator('body[data-variants="default,observed"]').waitFor();
  assert.match(await webview.locator('.agreement').innerText(), /the capture/);
  await webview.locator('[data-pane=window] figcaption', { hasText: /ssthresh.*Inferred:.*cwnd estimate/ }).waitFor();
  assert.equal(readFileSync(mine, 'utf8'), 'title: Mine\n');
  assert.match(readFileSync(join(folder, 'captures', 'upload-2.tcp.yaml'), 'utf8'), /upload\.pcap\.gz/);
});
