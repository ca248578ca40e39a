// Takes the manual's pictures in a real VS Code: node scripts/vscode.mjs ui scripts/pictures.mjs
// With ONLY=capture before it, only those whose names begin so are written. It needs `pngquant`.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const SETTLE = 1500;

/** A palette takes a third of the room, and every picture goes into the .vsix. */
const withPalette = (png) => execFileSync('pngquant', ['--speed=1', '--nofs', '--strip', '128', '-'], { input: png });

const firstScenario = () =>
  readFileSync('docs/how-to/start.md', 'utf8')
    .match(/```yaml\n([^`]+)```/)[1]
    .replace(/^ {3}/gm, '');

export default async (workbench) => {
  const { page, webview } = workbench;
  const shoot = async (name, part = page, clip = undefined) => {
    if (!name.startsWith(process.env.ONLY ?? '')) return;
    await page.mouse.move(0, 0);
    await page.waitForTimeout(SETTLE);
    writeFileSync(`docs/how-to/images/${name}.png`, withPalette(await part.screenshot({ clip })));
  };
  const stopAt = (text) => page.locator('.debug-call-stack').getByText(text).first().waitFor();
  const stepTo = async (text) => {
    await page.keyboard.press('F10');
    await stopAt(text);
  };

  await page.setViewportSize({ width: 1366, height: 768 });
  await workbench.setTheme('Light Modern');
  await workbench.openFile('first.tcp.yaml', firstScenario());
  await workbench.runCommand('View: Toggle Primary Side Bar Visibility');
  await workbench.runCommand('AckClock: Show Plots');
  await workbench.drawn();
  await shoot('first');
  await workbench.runCommand('View: Close All Editor Groups');

  await workbench.openFile('three-drops.tcp.yaml');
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
  await webview.getByRole('button', { name: 'Packets' }).click();
  await shoot('ladder', webview.locator('body'));
  await webview.getByRole('button', { name: 'Event', exact: true }).click();
  await workbench.runCommand('View: Toggle Primary Side Bar Visibility');
  // Low enough to leave the README's first screen room for its text.
  await page.setViewportSize({ width: 1366, height: 580 });
  await shoot('debugger-timeout', page, { x: 48, y: 35, width: 1318, height: 514 });
  await page.locator('.debug-toolbar .codicon-debug-stop').click();
};
