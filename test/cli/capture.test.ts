import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { inspectionJson } from '../../src/cli/capture/inspect-json';
import { inspectionText } from '../../src/cli/capture/inspect-text';
import { diagnose } from '../../src/capture/infer/diagnose';
import { tracePcap } from '../../src/export/pcap';
import { ipv6, pcap, read } from '../capture/wire';
import { record, scenarioOf } from '../support/run';

const SCENARIO = {
  links: { a: { rate: '8 Mbps', delay: '50 ms' } },
  tcp: { algorithm: 'sack', mss: 1000 },
  flows: { a: { send: '60 segments', drop: [20] }, b: { send: '5 segments', start: '5 s' } },
};
const CAPTURE = Buffer.concat([...tracePcap(scenarioOf(SCENARIO))]);

const folder = mkdtempSync(join(tmpdir(), 'ackclock-capture-'));
afterAll(() => rmSync(folder, { recursive: true }));
// Its name says nothing of what it is.
writeFileSync(join(folder, 'lab'), CAPTURE);
writeFileSync(join(folder, 'empty.pcap'), '');
writeFileSync(join(folder, 'over.tcp.yaml'), 'observed: { capture: lab, connection: 2 }\nflows: { a: { send: 5 kB } }');

const CLI = join(process.cwd(), 'dist', 'cli.js');
const ackclock = (line: string, input?: Uint8Array | string) =>
  spawnSync(process.execPath, [CLI, ...line.split(' ')], { cwd: folder, input, encoding: 'utf8' });

describe('inspect', () => {
  it('gives the JSON of the contract, from standard input', () => {
    const { format, cut_off, connections } = JSON.parse(ackclock('inspect - --json', CAPTURE.subarray(0, -1)).stdout);
    expect([format, cut_off]).toEqual([1, true]);
    expect(connections).toMatchObject([
      { id: 1, sender: '192.0.2.1', sender_port: 49152, mss: 1000, data_packets: 61, bytes: 61_000, retransmits: 1 },
      { id: 2, sender: '192.0.2.2', receiver_port: 9, data_packets: 5, bytes: 5000, recoveries: [] },
    ]);
    expect(connections[0].recoveries).toEqual([expect.closeTo(record(SCENARIO).all('retransmit')[0].time, 5)]);
  });

  it('words only the first verdict among many connections', () => {
    const worded = (count: number) => {
      const capture = read(
        pcap(Array.from({ length: count }, (_, at) => ({ bytes: ipv6({ port: 50_000 + at, length: 9 }) }))),
      );
      return [...inspectionJson(capture, capture.connections)].join('').split('"verdict"').length - 1;
    };
    expect([worded(100), worded(101)]).toEqual([100, 1]);
  });

  it('prints a table, a verdict and the episodes', () => {
    const { status, stdout } = ackclock('inspect lab');
    expect(status).toBe(0);
    expect(stdout).toMatch(/^2 +192\.0\.2\.2:49152 +198\.51\.100\.2:9 +5 kB +5\.1 s /m);
    expect(stdout).toMatch(/^Connection 1 .*\n(seen|inferred|unknown) /m);
    expect(stdout).toMatch(/^[\d.]+ s +(\d+) +recovery +inferred +Frame \1 /m);
  });

  it('keeps to 100 columns with the longest addresses, and says what it leaves out', () => {
    const longest = (port: number) => ({ bytes: ipv6({ port, length: 100 }).fill(0xab, 8, 40) });
    const capture = read(pcap([50001, 50002, 50003].map(longest)));
    const text = inspectionText('lab', capture, capture.connections.slice(0, 2).map(diagnose), 1);
    expect(text.split('\n').filter((line) => line.length > 100)).toEqual([]);
    expect(text).toContain('Not listed: 1 more');
  });
});

describe('trace and plot', () => {
  it("trace a capture's connection with its frames, alone or as a scenario's `observed`", () => {
    const sends = (line: string) => {
      const [heading, ...rows] = ackclock(line).stdout.trim().split('\n');
      expect(heading).toMatch(/,pipe,frame$/);
      return rows.filter((row) => row.includes(',send,')).map((row) => Number(row.split(',').at(-1)));
    };
    const { frame, length } = read(CAPTURE).connections[1].packets();
    const frames = [...frame].filter((_, packet) => length[packet] > 0);
    expect(sends('trace lab --connection 2')).toEqual(frames);
    expect(sends('trace over.tcp.yaml --variant observed')).toEqual(frames);
  });

  it('plot one, alone or under a scenario', () => {
    expect(ackclock('plot lab').stdout).toContain('lab: 192.0.2.1:49152 → 198.51.100.1:9');
    expect(ackclock('plot over.tcp.yaml').stdout).toContain('observed');
  });
});

it.each([
  ['run lab', 'ackclock inspect lab'],
  ['inspect over.tcp.yaml', 'ackclock run over.tcp.yaml'],
  ['inspect lab --connection 3', 'it has only 2'],
  ['plot lab --panes window,queue', 'does not show `queue`'],
  ['plot empty.pcap', 'it is empty'],
  ['trace lab --set tcp.mss=1', '--set is for a scenario'],
  ['trace lab --format pcap', 'Choose CSV or JSON Lines'],
  ['trace lab --out lab --force', 'the capture itself'],
  ['plot over.tcp.yaml --connection 1', '--connection is for a capture'],
])('`%s` is refused with a way out', (line, advice) => {
  expect(ackclock(line)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(advice) });
  expect(readFileSync(join(folder, 'lab')).equals(CAPTURE)).toBe(true);
});
