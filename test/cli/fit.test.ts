import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';

const folder = mkdtempSync(join(tmpdir(), 'ackclock-fit-'));
const OUT = join('lab', 'up.tcp.yaml');
const library = createRequire(import.meta.url)(resolve('dist/library.js'));

const ackclock = (...args: string[]) =>
  spawnSync(process.execPath, [resolve('dist/cli.js'), ...args], { cwd: folder, encoding: 'utf8' });

let fitted: ReturnType<typeof ackclock>;

beforeAll(() => {
  mkdirSync(join(folder, 'lab'));
  copyFileSync('examples/captures/upload.pcap.gz', join(folder, 'up.gz'));
  fitted = ackclock('fit', 'up.gz', '--out', OUT);
});

afterAll(() => rmSync(folder, { recursive: true }));

it('writes the link that Linux really ran over, and names the capture from the scenario’s folder', () => {
  expect(fitted).toMatchObject({ status: 0, stderr: '', stdout: expect.stringContaining('Close to the capture') });
  const text = readFileSync(join(folder, OUT), 'utf8');
  for (const line of ['"../up.gz"', 'rate: 3 Mbps', 'rtt: 40 ms', 'queue: 8 packets', 'algorithm: cubic'])
    expect(text).toContain(line);
});

it('gives the capture’s run once, after those of a sweep, as the library does', () => {
  const { runs } = JSON.parse(ackclock('run', OUT, '--json', '--set', 'sweep.seed=[1, 2]', '--jobs', '2').stdout);
  expect(runs.map(({ observed }) => observed)).toEqual([undefined, undefined, true]);
  // The link's own log has five drops.
  expect(runs[2].flows[0].retransmits).toBe(5);
  const files = { '../up.gz': readFileSync(join(folder, 'up.gz')) };
  const path = join(folder, OUT);
  for (const { variants } of [library.loadScenario(path), library.readScenario(readFileSync(path), { files })])
    expect(library.simulate(variants[1])).toEqual(runs[2]);
});

it('compares a lone variant with the capture, and speaks of no settings', () => {
  const { stdout } = ackclock('compare', OUT);
  expect(stdout).toMatch(/^default: Close to the capture.*\n\nmetric +default +observed\n/);
});

it.each([
  [['fit', 'up.gz', '--out', OUT], /exists\. Add --force/],
  [['fit', 'up.gz', '--out', 'up.gz', '--force'], /the capture itself/],
  [['check', OUT, '--set', 'observed.connection=3'], /has no connection 3/],
])('refuses %j', (args, message) => {
  expect(ackclock(...args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});
