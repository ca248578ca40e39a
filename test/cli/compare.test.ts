import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { compare } from '../../src/cli/compare';

const folder = mkdtempSync(join(tmpdir(), 'ackclock-compare-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** The run that test/analysis/compare/compare.test.ts works by hand. */
function file(name: string, more = '') {
  const path = join(folder, name);
  writeFileSync(
    path,
    `links: { wire: { rate: 8 Mbps, delay: 50 ms } }
flows: { a: { send: 10 segments, drop: [1, 3], tcp: { mss: 1000, handshake: false, initial-window: 10 } } }
${more}`,
  );
  return path;
}

const PLAIN = file('plain.tcp.yaml');
const THREE = file('three.tcp.yaml', 'variants: { Old: {}, Same: {}, New: { tcp: { algorithm: newreno } } }');

const printed = (...args: string[]) =>
  execFileSync(process.execPath, ['dist/cli.js', 'compare', ...args], { encoding: 'utf8', stdio: 'pipe' });

describe('compare', () => {
  it('holds each variant against the first', () => {
    const text = printed(THREE);
    expect(text).toMatch(/tcp\.algorithm +reno +reno +newreno/);
    expect(text).toContain('Old and Same act the same throughout.');
    expect(text).toMatch(
      /Old and New first differ at 0\.2042 s:\n {2}Old: .*\n {4}≠ .*RFC 5681.*\n {2}New: .*\n {4}≠ .*RFC 6582/,
    );
    expect(text).toMatch(/^New finishes first.*\nOld finishes .* later than New; .*its timer/);
  });

  it('takes two variants by name, in that order', () => {
    expect(printed(THREE, 'new', 'old')).toContain('New and Old first differ');
    expect(printed(THREE, 'Old', 'Same')).toContain('The settings are the same.');
  });

  it('takes two files', () => {
    const text = printed(PLAIN, file('other.tcp.yaml', 'tcp: { algorithm: newreno }'));
    expect(text).toContain('plain.tcp.yaml and other.tcp.yaml first differ at 0.2042 s');
  });

  it('takes algorithms, and gives JSON', () => {
    const time = expect.closeTo(0.20424, 7) as number;
    expect(JSON.parse(printed(PLAIN, '--algorithms', 'reno, newreno', '--json'))).toMatchObject({
      runs: [{ flows: [{ delivered: 10_000 }] }, { flows: [{ retransmits: 2, timeouts: 0 }] }],
      settings: [{ key: expect.stringContaining('algorithm') as string, values: ['reno', 'newreno'] }],
      divergences: [{ divergence: { time }, decisive: { time, sides: [{ differing: [0] }, {}] } }],
      verdict: [expect.stringMatching(/^newreno finishes first/) as string, expect.any(String) as string],
    });
  });

  it.each([
    [[], /needs a scenario file/],
    [[PLAIN], /needs two runs/],
    [[THREE, 'Old', 'Newer'], /no variant is named .Newer/],
    [[PLAIN, '--algorithms', 'reno,renno'], /renno/],
    [[PLAIN, join(folder, 'absent.tcp.yaml')], /absent\.tcp\.yaml/],
  ])('refuses bad input %#', (args, message) => expect(compare(args)).rejects.toThrow(message));
});
