import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import type { FileResult } from '../../src/analysis/results/results';
import { FLOW_METRICS, LINK_METRICS, RUN_METRICS } from '../../src/scenario/expression/vocabulary';
import { TAKING_TURNS } from '../support/taking-turns';

const folder = mkdtempSync(join(tmpdir(), 'ackclock-sweep-'));
const file = join(folder, 'sweep.tcp.yaml');

beforeAll(() => {
  writeFileSync(
    file,
    `duration: 3 s
links: { a: { rate: 2 Mbps, loss: 1% } }
variants: { Reno: { tcp: { algorithm: reno } }, SACK: { tcp: { algorithm: sack } } }
sweep: { links.a.delay: [10 ms, 40 ms], seed: { from: 1, to: 4 } }
expect: [goodput < 2 Mbps]
`,
  );
  mkdirSync(join(folder, 'more'));
  writeFileSync(join(folder, 'more', 'plain.tcp.yaml'), 'duration: 1 s\nexpect: [sent == 0]\n');
}, 60_000);
afterAll(() => rmSync(folder, { recursive: true }));

const run = (...args: string[]) => spawnSync(process.execPath, ['dist/cli.js', 'run', ...args], { encoding: 'utf8' });
const lines = (text: string) => text.trimEnd().split(/\r?\n/);

describe('run, over a sweep', { timeout: 60_000 }, () => {
  it('gives each run its parameters', () => {
    const { runs } = JSON.parse(run(file, '--json').stdout) as FileResult;
    expect(runs).toMatchObject(
      [0.01, 0.04].flatMap((delay) =>
        [1, 2, 3, 4].flatMap((seed) =>
          ['Reno', 'SACK'].map((variant) => ({ variant, parameters: { 'links.a.delay': delay, seed } })),
        ),
      ),
    );
  });

  it.each([[['--json']], [['--csv']], [[]]])('prints the same bytes for any number of jobs: %j', (format) => {
    const [one, three] = ['1', '3'].map((jobs) => run(file, ...format, '--jobs', jobs).stdout);
    expect(one).toContain('SACK');
    expect(three).toBe(one);
  });

  const together = (format: string, rows: (output: string) => string[]) =>
    [['1/1'], ['3/3', '1/3', '2/3']].map((shards) =>
      shards.flatMap((shard) => rows(run(folder, format, '--jobs', '1', '--shard', shard).stdout)).sort(),
    );

  it('has shards that together are the whole, as JSON', () => {
    const [whole, parts] = together('--json', (output) =>
      lines(output).flatMap((line) => {
        const { runs, expectations } = JSON.parse(line) as FileResult;
        return [...runs, ...expectations].map((each) => JSON.stringify(each));
      }),
    );
    expect(whole).toHaveLength(2 * 17);
    expect(parts).toEqual(whole);
  });

  it('has shards that together are the whole, as CSV under one heading', () => {
    const [whole, parts] = together('--csv', (output) =>
      lines(output)
        .slice(1)
        .map((row) => `${lines(output)[0]}\n${row}`),
    );
    expect(whole).toHaveLength(17);
    expect(parts).toEqual(whole);
  });

  it('runs a folder, and fails if any expectation does', () => {
    const { status, stdout } = run(folder);
    expect([status, lines(stdout).at(-1)]).toEqual([1, '2 files: 16 expectations held, 1 failed.']);
  });

  describe('of flows that take turns', () => {
    const turns = join(mkdtempSync(join(tmpdir(), 'ackclock-turns-')), 'turns.tcp.yaml');
    beforeAll(() => writeFileSync(turns, `${TAKING_TURNS}sweep: { flows.late.start: [1 s] }`));
    afterAll(() => rmSync(dirname(turns), { recursive: true }));
    const table = (...args: string[]) => {
      const [heading, row] = lines(run(turns, ...args).stdout)
        .slice(2)
        .map((line) => line.split(/ {2,}/));
      return Object.fromEntries(heading.map((name, column) => [name, row[column]]));
    };

    it('gives throughput, and no total of goodputs', () => {
      // 24 000 bits in 1.10108 s.
      expect(table()).toMatchObject({ throughput: '21.8 kbps', finish: '1.101 s', transfer: '101.1 ms' });
      expect(table()).not.toHaveProperty('goodput');
    });

    it('gives the metrics of one flow, or of the copies of one', () => {
      expect(table('--flow', 'early2')).toMatchObject({ goodput: '79.15 kbps', finish: '601.1 ms' });
      expect(table('--flow', 'early')).toMatchObject({ delivered: '2 kB', finish: '601.1 ms' });
      expect(run(turns, '--flow', 'x')).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('`early` or `late`'),
      });
    });

    it('says when only a part is measured', () => {
      expect(run(turns, '--set', 'measure.to=0.5s').stdout).toMatch(/ 16 kbps .*only the time in `measure`/s);
    });

    it('has no finish for a copy that a point lacks', () => {
      const counts = join(dirname(turns), 'counts.tcp.yaml');
      writeFileSync(counts, `${TAKING_TURNS}sweep: { flows.early.count: [2, 3] }`);
      const { stdout } = run(counts, '--flow', 'early3');
      expect(stdout).toMatch(/^2 +default +– +– .*\n3 +default /m);
    });

    it('has every metric in its CSV', () => {
      const metrics = Object.keys({ ...FLOW_METRICS, ...LINK_METRICS, ...RUN_METRICS });
      expect(lines(run(turns, '--csv').stdout)[0].split(',')).toEqual(expect.arrayContaining(metrics));
    });
  });

  it.each([
    ['--jobs', '0'],
    ['--shard', '3/2'],
  ])('refuses %s %s', (option, value) => {
    expect(run(file, option, value)).toMatchObject({ status: 2, stderr: expect.stringContaining(`${option} takes`) });
  });
});

describe('plot, of a sweep', { timeout: 60_000 }, () => {
  const plot = (input: string, ...args: string[]) =>
    spawnSync(process.execPath, ['dist/cli.js', 'plot', '-', ...args], { encoding: 'utf8', input });
  const TURNS = `${TAKING_TURNS}sweep: { flows.late.start: [1 s, 2 s], tcp.algorithm: [reno, sack] }\nexpect: [sent == 0]`;

  it('draws the sweep, the same for any number of jobs, and a failed expectation is no failure', () => {
    const [one, two] = ['1', '2'].map((jobs) => plot(TURNS, '--jobs', jobs));
    expect([one.status, two.stdout]).toEqual([0, one.stdout]);
    // 24 000 bits in 1.10108 s and in 2.10108 s.
    for (const words of ['21.8 kbps', '11.4 kbps', 'an expectation failed']) expect(one.stdout).toContain(`>${words}<`);
  });

  it('draws the slice that the options name', () => {
    const { stdout } = plot(TURNS, '--flow', 'late', '--metric', 'finish', '--set', 'tcp.algorithm=sack');
    for (const words of ['late.finish', 'flows.late.start', 'tcp.algorithm = sack'])
      expect(stdout).toContain(`>${words}<`);
    expect(plot(TURNS, '--across', 'tcp.algorithm', '--up', 'nothing').stdout).toContain('>flows.late.start = 1 s<');
  });

  it.each([
    ['--set', 'tcp.algorithm=sack'],
    ['--panes', 'window'],
    ['--unit', 'segments'],
    ['--to', '1s'],
  ])('draws one run with %s %s', (...args) => {
    expect(plot(TURNS, ...args)).toMatchObject({ status: 0, stdout: expect.stringContaining('>Time (s)<') });
  });

  it('draws the sweep with a --set of a key that is not swept', () => {
    expect(plot(TURNS, '--set', 'seed=2').stdout).toContain('>flows.late.start<');
  });

  it('marks a point that cannot run, and fails only if none can', () => {
    const limited = (durations: string) => plot(`limits: { packets: 5000 }\nsweep: { duration: [${durations}] }`);
    expect(limited('1 s, 500 s')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('>could not run<'),
      stderr: expect.stringContaining('warning: With duration = 500 s'),
    });
    expect(limited('400 s, 500 s')).toMatchObject({ status: 2, stdout: '' });
  });

  it.each([
    [TURNS, ['--metric', 'speed'], '--metric takes'],
    [TURNS, ['--across', 'seed'], '`flows.late.start` or `tcp.algorithm`'],
    [TURNS, ['--metric', 'finish', '--panes', 'window'], 'Leave one of them out'],
    [TAKING_TURNS, ['--metric', 'finish'], 'this file has none'],
  ])('refuses what it cannot draw: %#', (text, args, message) => {
    expect(plot(text, ...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});
