// Drives code-server's workbench through Playwright.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { until } from './harness.mjs';

export async function launchBrowser() {
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM,
    args: [
      '--no-sandbox',
      '--disable-background-networking',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
    ],
  });
  const page = await browser.newPage({ viewport: { width: 1400, height: 900 }, locale: 'en-US' });
  page.setDefaultTimeout(60_000);
  return { browser, page };
}

/** How a workbench's address names paths on the server, such as that of an extension to load. */
export function payloadOf(paths) {
  const { host } = new URL(process.env.VSCODE_URL);
  return JSON.stringify(Object.entries(paths).map(([key, path]) => [key, `vscode-remote://${host}${encodeURI(path)}`]));
}

export class Workbench {
  constructor(page, folder) {
    this.page = page;
    this.folder = folder;
  }

  /** The page inside the one panel in sight. A walkthrough's picture is a webview too. */
  get webview() {
    return this.page
      .locator('iframe.webview.ready[src*="extensionId=ackclock"]')
      .filter({ visible: true })
      .contentFrame()
      .frameLocator('iframe#active-frame');
  }

  /** Opens the workspace, or another folder along with the extension that provides it. */
  async open(folder = this.folder, provider = undefined) {
    const url = new URL(process.env.VSCODE_URL);
    url.searchParams.set('folder', folder);
    if (provider) url.searchParams.set('payload', payloadOf({ extensionDevelopmentPath: provider }));
    await this.page.goto(url.href);
    await this.page.locator('.explorer-folders-view .monaco-list-row').first().waitFor();
  }

  async reload() {
    await Promise.all([this.page.waitForEvent('load'), this.runCommand('Developer: Reload Window')]);
  }

  runCommand(title) {
    return this.#quickOpen(`>${title}`, title);
  }

  /** Opens a file of the workspace, which starts as a copy of examples/. With `text`, writes it first. */
  async openFile(name, text) {
    if (text !== undefined) writeFileSync(join(this.folder, name), text);
    await this.#quickOpen(name, name);
    await this.#editor(name).locator('.view-line').first().waitFor();
  }

  /** Opens a capture by its row in the command's list: "Example", or its path in the workspace. */
  async openCapture(label) {
    await this.runCommand('AckClock: Open Capture');
    await this.page.getByPlaceholder(/tcpdump/).fill(label);
    await this.#row(label).click();
  }

  /** Types at the end of an open file. */
  async append(name, text) {
    await this.#editor(name).click();
    await this.page.keyboard.press('Control+End');
    await this.page.keyboard.insertText(text);
  }

  save() {
    return this.page.keyboard.press('Control+S');
  }

  /** Waits for the save dialog to offer this name, and gives the dialog. */
  async saveDialog(name) {
    const dialog = this.page.locator('.quick-input-widget');
    await until('the save dialog', async () =>
      (await dialog.locator('.quick-input-box input').inputValue()).endsWith(name),
    );
    return dialog;
  }

  /** For example "Light Modern", "Dark Modern" or "Dark High Contrast". */
  async setTheme(label) {
    await this.runCommand('Preferences: Color Theme');
    await this.page.getByPlaceholder(/Select Color Theme/).fill(label);
    await this.#row(label).click();
  }

  /** What the panel says that it has drawn: the `data-` attributes of its body, once there are any. */
  drawn() {
    return this.webview.locator('body[data-checksum]').evaluate((body) => ({ ...body.dataset }));
  }

  /** Waits for `count` problems, and gives their labels. */
  async problems(count = 1) {
    await this.runCommand('Problems: Focus on Problems View');
    const rows = this.page.locator('.markers-panel .monaco-list-row:has(.marker-message-line)');
    await rows.nth(count - 1).waitFor();
    return rows.evaluateAll((all) => all.map((row) => row.getAttribute('aria-label')));
  }

  screenshot(path) {
    return this.page.screenshot({ path });
  }

  #editor(name) {
    return this.page.locator(`.editor-group-container .monaco-editor[data-uri$="/${name}"]`).first();
  }

  #row(label) {
    return this.page
      .locator('.quick-input-list .monaco-list-row .label-name')
      .getByText(label, { exact: true })
      .first();
  }

  /** The workbench shows before extensions and search are ready, so this tries more than once. */
  async #quickOpen(typed, label) {
    for (let attempt = 1; ; attempt++) {
      // A click works even when a webview has the keyboard.
      await this.page.locator('.command-center-center').click();
      try {
        await this.page.locator('.quick-input-box input').fill(typed, { timeout: 5000 });
        return await this.#row(label).click({ timeout: 5000 });
      } catch (error) {
        if (attempt === 8) throw error;
        // A click that timed out may still have opened a list, and that another.
        for (let open = 0; open < 3; open++) await this.page.keyboard.press('Escape');
      }
    }
  }
}
