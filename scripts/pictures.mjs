// Takes the manual's pictures in a real VS Code: node scripts/vscode.mjs ui scripts/pictures.mjs
// With ONLY=capture before it, only those whose names begin so are written.
import { rmSync } from 'node:fs';
import { join } from 'node:path';

const SETTLE = 1500;

export default async (workbench) => {
  const { page, webview } = workbench;
  const shoot = async (name, part = page) => {
    if (!name.startsWith(process.env.ONLY ?? '')) return;
    await page.mouse.move(0, 0);
    await page.waitForTimeout(SETTLE);
    await part.screenshot({ path: `docs/images/${name}.png` });
  };
  const stopAt = (text) => page.locator('.debug-call-stack').getByText(text).first().waitFor();
  const stepTo = async (text) => {
    await page.keyboard.press('F10');
    await stopAt(text);
  };

  await page.setViewportSize({ width: 1366, height: 768 });
  await workbench.setTheme('Light Modern');
  await workbench.openFile('three-drops.tcp.yaml');
  await workbench.runCommand('View: Toggle Primary Side Bar Visibility');
  await workbench.runCommand('AckClock: Show Plots');
  await workbench.drawn();
  await shoot('panel');
  await workbench.runCommand('AckClock: Compare Variants');
  await shoot('compare', webview.locator('body'));
  await workbench.runCommand('View: Close All Editor Groups');

  await workbench.openFile('square-root-law.tcp.yaml');
  await workbench.runCommand('AckClock: Show Plots');
  await webview.locator('.sweep[data-state=done]').waitFor();
  await shoot('sweep', webview.locator('body'));
  await workbench.runCommand('View: Close All Editor Groups');

  // So that the fitted scenario can have this name.
  rmSync(join(workbench.folder, 'captures', 'upload.tcp.yaml'));
  await workbench.openCapture('captures/upload.pcap.gz');
  await webview.getByRole('button', { name: 'Verdict', exact: true }).click();
  await shoot('capture', webview.locator('body'));
  await webview.getByRole('button', { name: 'What if…' }).click();
  await webview.locator('.agreement').waitFor();
  await shoot('capture-what-if');
  await workbench.runCommand('View: Close All Editor Groups');

  await workbench.setTheme('Dark Modern');
  await workbench.openFile('three-drops.tcp.yaml');
  await workbench.runCommand('AckClock: Show Plots');
  await workbench.drawn();
  await page.locator('.view-line', { hasText: 'algorithm: reno' }).click();
  await shoot('editing');

  await workbench.runCommand('View: Show Run and Debug');
  await workbench.openFile('three-drops.tcp.yaml');
  await page.keyboard.press('F5');
  await page.locator('.quick-input-list .label-name').getByText('Reno', { exact: true }).click();
  await stopAt('Segments 15, 17 and 19 are dropped');
  await stepTo(/Fast retransmit/);
  await shoot('debugger-fast-retransmit');
  await page.locator('.debug-breakpoints .monaco-list-row', { hasText: 'Timeout' }).locator('input').check();
  await page.keyboard.press('F5');
  await stopAt(/Timeout at/);
  await shoot('debugger-timeout');
  await webview.getByRole('button', { name: 'Packets' }).click();
  await shoot('ladder', webview.locator('body'));
  await page.locator('.debug-toolbar .codicon-debug-stop').click();
};
