import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import type { ClassroomTable } from '../../src/analysis/results/classroom-table';
import type { FileResult } from '../../src/analysis/results/results';
import type { TraceRow } from '../../src/engine/trace/row';

const EXAMPLE = 'examples/three-drops.tcp.yaml';
const folder = mkdtempSync(join(tmpdir(), 'ackclock-command-'));

afterAll(() => rmSync(folder, { recursive: true }));

const ackclock = (args: string[], input = '') =>
  spawnSync(process.execPath, ['dist/cli.js', ...args], { input, encoding: 'utf8' });
const lines = (text: string) => text.trimEnd().split(/\r?\n/);
const resultOf = (...args: string[]) => JSON.parse(ackclock(['run', EXAMPLE, '--json', ...args]).stdout) as FileResult;

describe('run', () => {
  it('prints the table of each variant of an exercise', () => {
    const { status, stdout } = ackclock(['run', 'examples/classroom/timeout-at-18.tcp.yaml']);
    expect(status).toBe(0);
    expect(stdout.match(/round +cwnd +ssthresh +state/g)).toHaveLength(3);
    // Round 6 doubles 8, and stops at 18 / 2 only where the convention clamps it.
    expect([...stdout.matchAll(/\b6 +(\d+) +9 /gm)].map(([, cwnd]) => cwnd)).toEqual(['9', '16']);
  });

  it('puts the table of an exercise in the JSON', () => {
    const { runs } = JSON.parse(ackclock(['run', 'examples/classroom/rto.tcp.yaml', '--json']).stdout) as {
      runs: { table: ClassroomTable }[];
    };
    const { columns, rows } = runs[0].table;
    expect(columns).toEqual(['step', 'sample (ms)', 'SRTT (ms)', 'RTTVAR (ms)', 'RTO (ms)']);
    // RFC 6298 §2.3: 240 + 20 / 8, 23 + (20 − 23) / 4, and the first plus four times the second.
    expect(rows[0]).toEqual([1, 260, 242.5, 22.25, 331.5]);
    expect(rows.map(([, sample]) => sample)).toEqual([260, 220, 200, 'timeout']);
  });

  it('prints a row for each variant and a verdict for each expectation', () => {
    const { status, stdout, stderr } = ackclock(['run', EXAMPLE]);
    expect([status, stderr]).toEqual([0, '']);
    const [, flows] = stdout.split('\n\n');
    expect(flows.match(/^\w+(?= +a )/gm)).toEqual(['Tahoe', 'Reno', 'NewReno', 'SACK']);
    expect(stdout.match(/^ok /gm)).toHaveLength(2);
  });

  it('prints the fields of format 1, in seconds, bytes and bits per second', () => {
    const { format, runs, expectations } = resultOf();
    const { flows, links, end, fairness } = runs[3];
    expect([format, fairness]).toEqual([1, 1]);
    expect(flows).toMatchObject([
      {
        name: 'a',
        delivered: 200_000,
        finish: end,
        sent: 203,
        retransmits: 3,
        needless_retransmits: 0,
        fast_retransmits: 1,
        timeouts: 0,
        drops: 3,
        rtt_mean: expect.closeTo(0.21, 1),
      },
    ]);
    expect(flows[0].goodput).toBeCloseTo(1_600_000 / end);
    expect(Object.keys(links[0])).toEqual(
      expect.arrayContaining(['name', 'utilization', 'drops', 'marks', 'queue_mean', 'queue_max']),
    );
    expect(expectations[0]).toMatchObject({ text: 'timeouts == 0', variant: 'SACK', passed: true });
  });

  it('takes --set, and runs a variant once however it is spelled', () => {
    const { runs } = resultOf('--variant', 'reno', '--variant', 'Reno', '--set', 'flows.a.send=3 kB');
    expect(runs).toMatchObject([{ variant: 'Reno', flows: [{ delivered: 3000 }] }]);
  });

  it('says which comparison --variant leaves unchecked', () => {
    expect(ackclock(['run', EXAMPLE, '--variant', 'Reno'])).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('`SACK.finish < Reno.finish` is not checked'),
    });
  });

  it('says which line the points of a sweep leave unchecked, and why', () => {
    const { stderr } = ackclock(
      ['run', '-'],
      'duration: 1 s\nsweep: { flows.a.count: [1, 2, 3] }\nexpect: [max(cwnd) > 0]',
    );
    expect(stderr).toMatch(/^-:3:10: note: .* is not checked at 2 of 3 points. There are several flows/);
  });

  it('gives a page its variant by the name in the file, and all variants if all are asked for', () => {
    const sourceOf = (...names: string[]) => {
      const page = join(folder, 'picked.html');
      const picks = names.flatMap((name) => ['--variant', name]);
      ackclock(
        ['run', '-', '--html', page, '--force', ...picks],
        'duration: 1 s\nvariants: { a-b: {}, c: { seed: 2 } }',
      );
      return JSON.parse(/id="source">(.*?)<\/script>/.exec(readFileSync(page, 'utf8'))![1]) as { variant?: string };
    };
    expect([sourceOf('A_B').variant, sourceOf('c', 'a-b').variant]).toEqual(['a-b', undefined]);
  });

  it('exits with 1 on a failed expectation, and shows its value and place', () => {
    const { status, stdout } = ackclock(['run', '-'], 'flows: { a: { send: 2 segments } }\nexpect: [sent == 3]');
    expect(status).toBe(1);
    expect(stdout).toMatch(/FAILED .*sent == 3 +\(sent = 2\) +-:2:10/);
  });

  it('prints a line for each good file, and goes on past a bad one', () => {
    const { status, stdout } = ackclock(['run', EXAMPLE, 'missing.tcp.yaml', EXAMPLE, '--json']);
    expect([status, lines(stdout).length]).toEqual([2, 2]);
  });

  it('writes a self-contained page, and replaces it only with --force', () => {
    const page = join(folder, 'page.html');
    expect([[], [], ['--force']].map((more) => ackclock(['run', EXAMPLE, '--html', page, ...more]).status)).toEqual([
      0, 2, 0,
    ]);
    const html = readFileSync(page, 'utf8');
    expect(html).toContain('Three drops in one window');
    expect(html).not.toMatch(/<(script|link)[^>]* (src|href)=/);
  });
});

describe('trace', () => {
  it('begins its CSV with the fields of format 1', () => {
    expect(ackclock(['trace', EXAMPLE]).stdout).toMatch(
      /^time,flow,event,segment,seq,length,ack,round,state,cwnd,ssthresh,flight,rwnd,rtt,srtt,rttvar,rto,pacing_rate,rule\b/,
    );
  });

  it('gives the state after each event, and its reason', () => {
    const out = join(folder, 'trace.jsonl');
    expect(ackclock(['trace', EXAMPLE, '--variant', 'Reno', '--explain', '--out', out])).toMatchObject({
      status: 0,
      stdout: '',
    });
    const rows = lines(readFileSync(out, 'utf8')).map((line) => JSON.parse(line) as TraceRow);
    const all = (event: string) => rows.filter((row) => row.event === event);
    expect(all('send')[0]).toMatchObject({
      segment: 1,
      seq: 0,
      length: 1000,
      ack: null,
      cwnd: 1000,
      ssthresh: null,
      flight: 1000,
    });
    expect(
      all('round')
        .slice(0, 4)
        .map(({ cwnd }) => cwnd),
    ).toEqual([1000, 2000, 4000, 8000]);
    // Fourteen ACKs have opened the window to 15 segments.
    expect(all('fast-retransmit')[0]).toMatchObject({
      state: 'recovery',
      ssthresh: 7500,
      cwnd: 10_500,
      why: expect.stringContaining('RFC 5681 §3.2'),
    });
  });

  it('streams, and ends quietly when its reader leaves', async () => {
    const child = spawn(process.execPath, ['dist/cli.js', 'trace', '-'], { timeout: 60_000 });
    let errors = '';
    child.stderr.on('data', (chunk) => (errors += String(chunk)));
    child.stdin.end('duration: 5 h');
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect(await once(child, 'close')).toEqual([0, null]);
    expect(errors).toBe('');
  });
});

it('checks a good file in silence, and places each mistake of a bad one', () => {
  expect(ackclock(['check', EXAMPLE])).toMatchObject({ status: 0, stdout: '', stderr: '' });
  const { status, stderr } = ackclock(['check', '-'], 'duration: 10\r\ntcp: { msss: 1 }');
  expect([status, stderr.match(/^\S+ error:/gm)]).toEqual([2, ['-:1:11: error:', '-:2:8: error:']]);
});

it.each([
  [['rnu'], '`ackclock run`'],
  [['run'], 'needs a scenario file'],
  [['run', EXAMPLE, '--jsno'], '`--json`'],
  [['run', EXAMPLE, '--variant', 'Cubic'], '`Tahoe`'],
  [['run', EXAMPLE, '--set', 'tcp.mss'], 'KEY=VALUE'],
  [['run', `${EXAMPLE}/x`], 'error: cannot read it'],
  [['trace', EXAMPLE, '--format', 'xml'], '`jsonl`'],
])('refuses %j with advice', (args, advice) => {
  expect(ackclock(args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(advice) });
});

it('prints its help and version', () => {
  const { version } = JSON.parse(readFileSync('package.json', 'utf8')) as { version: string };
  expect(ackclock(['--version'])).toMatchObject({ status: 0, stdout: `${version}\n` });
  expect(ackclock(['--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('ackclock trace') });
});
