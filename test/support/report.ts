import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium, type Browser } from 'playwright-core';
import { afterAll, beforeAll } from 'vitest';
import { findBrowser } from '../../scripts/hosts.mjs';
import { buildReport } from '../../src/export/report';
import { withSafeFiles } from '../../src/export/report-files';
import type { Files } from '../../src/scenario/files/files';

/** Starts Chromium for a test file, and gives the function that opens a scenario's report in it. */
export function reportOpener() {
  const folder = mkdtempSync(join(tmpdir(), 'ackclock-report-'));
  let browser: Browser;

  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: await findBrowser() });
  }, 60_000);

  afterAll(async () => {
    await browser?.close();
    rmSync(folder, { recursive: true });
  });

  return async function open(text: string, files?: Files) {
    const path = join(folder, 'report.html');
    writeFileSync(
      path,
      buildReport(withSafeFiles({ name: 'a.tcp.yaml', text, files }), (name) =>
        readFileSync(join('dist', name), 'utf8'),
      ),
    );
    const page = await browser.newPage({ viewport: { width: 700, height: 850 }, offline: true });
    const complaints: string[] = [];
    page.on('pageerror', (error) => complaints.push(error.message));
    page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
    await page.goto(pathToFileURL(path).href);
    await page.locator('body[data-stale]').waitFor();
    return { page, complaints };
  };
}
