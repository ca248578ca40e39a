// Captures as tshark and tcptrace read them. ACKCLOCK_FULL_PCAP=1 leaves the long scenarios their whole length.
import { execFileSync, spawnSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { Bit } from '../../src/capture/connection';
import { Recording } from '../../src/engine/trace/recording';
import { tracePcap } from '../../src/export/pcap';
import { FrameWriter } from '../../src/export/pcap-frames';
import type { Scenario } from '../../src/scenario/model';
import { readScenario } from '../../src/scenario/read';
import { scenarioOf } from '../support/run';

const REFERENCE = 'test/reference/ns2';
const FULL = Boolean(process.env.ACKCLOCK_FULL_PCAP);
const folder = mkdtempSync(join(tmpdir(), 'ackclock-pcap-'));
afterAll(() => rmSync(folder, { recursive: true }));

const missing = ['tshark', 'tcptrace'].filter((tool) => spawnSync(tool, ['-v']).error);
if (missing.length > 0) process.stderr.write(`\nNOT RUN: the pcap tests need ${missing.join(' and ')} on the PATH.\n`);

const read = (tool: string, ...args: string[]) =>
  execFileSync(tool, args, { encoding: 'utf8', stdio: 'pipe', maxBuffer: 1e8 });

function written(chunks: Iterable<Uint8Array>) {
  const path = join(folder, 'one.pcap');
  writeFileSync(path, '');
  for (const chunk of chunks) appendFileSync(path, chunk);
  return path;
}

const CHECKSUMS = ['ip', 'tcp', 'udp'].flatMap((layer) => ['-o', `${layer}.check_checksum:TRUE`]);
const GOOD = 'ip.checksum.status == 1 && (tcp.checksum.status == 1 || udp.checksum.status == 1) && !_ws.malformed';

/** These fields of each packet that is sound and passes the filter. */
const fields = (path: string, filter: string, ...names: string[]) =>
  read(
    'tshark',
    '-n',
    '-r',
    path,
    ...CHECKSUMS,
    '-Y',
    `${GOOD} && (${filter})`,
    '-T',
    'fields',
    ...names.flatMap((name) => ['-e', name]),
  )
    .split(/\r?\n/)
    .slice(0, -1)
    .map((line) => line.split('\t'));

function expectSameCounts(scenario: Scenario, path: string, name: string) {
  const report = read('tcptrace', '-l', '-n', path);
  const counts = (label: string) =>
    [...report.matchAll(new RegExp(`^\\s*${label}:\\s+(\\d+)`, 'gm'))].map((match) => Number(match[1]));
  const { flows } = Recording.of(scenario).metrics;
  expect(counts('actual data pkts'), name).toEqual(flows.map(({ sent }) => sent));
  // tcptrace counts a SYN that is sent again as retransmitted data.
  const syns = counts('SYN/FIN pkts sent');
  const resent = counts('rexmt data pkts').map((count, flow) => count - (syns[flow] - 1));
  expect(resent, name).toEqual(flows.map(({ retransmits }) => retransmits));
  return Number(/(\d+) packets seen/.exec(report)![1]);
}

describe.skipIf(missing.length > 0)('pcap', { timeout: FULL ? 3_600_000 : 120_000 }, () => {
  it('has the counts of every reference run, and no unsound packet', () => {
    const all = join(folder, 'all.pcap');
    const FILE_HEADER = 24;
    let packets = 0;
    for (const file of readdirSync(REFERENCE).filter((name) => name.endsWith('.yaml'))) {
      const text = readFileSync(join(REFERENCE, file), 'utf8');
      const set = text.includes('forever') && !FULL ? ['duration=4s'] : [];
      for (const { name, scenario } of readScenario(text, { set }).variants) {
        const path = written(tracePcap(scenario));
        // tshark is slow to start, so it reads all of them as one file.
        appendFileSync(all, readFileSync(path).subarray(packets === 0 ? 0 : FILE_HEADER));
        packets += expectSameCounts(scenario, path, `${file} ${name}`);
      }
    }
    const options = ['tcp.analyze_sequence_numbers', 'tcp.desegment_tcp_streams'].flatMap((name) => [
      '-o',
      `${name}:FALSE`,
    ]);
    const sound = read(
      'tshark',
      '-n',
      '-r',
      all,
      ...CHECKSUMS,
      ...options,
      '-Y',
      GOOD,
      '-T',
      'fields',
      '-e',
      'frame.number',
    );
    expect(packets).toBeGreaterThan(10_000);
    expect(sound.split('\n').length - 1).toBe(packets);
  });

  it('makes up a handshake, and writes options, probes and UDP', () => {
    const path = written(
      tracePcap(
        scenarioOf({
          duration: '5 s',
          tcp: { mss: 1000, handshake: false, algorithm: 'sack' },
          flows: {
            a: { send: '20 segments', drop: [5], tcp: { timestamps: true, 'receive-window': '256 KiB' } },
            b: { send: '9 segments', tcp: { 'receive-window': '4 segments', 'read-rate': '100 bps' } },
            c: { udp: '8320 bps', stop: '2.5 s' },
          },
        }),
      ),
    );
    const names = [
      'ip.src',
      'tcp.flags',
      'tcp.options.mss_val',
      'tcp.options.wscale.shift',
      'tcp.window_size',
      'tcp.options.sack_le',
      'tcp.options.timestamp.tsecr',
      'tcp.analysis.zero_window_probe',
      'udp.length',
      'tcp.options.sack_perm',
    ];
    const packets = fields(path, 'ip', ...names);
    const a = packets.filter(([from]) => from.endsWith('.1'));
    expect(a.slice(0, 3).map((packet) => packet.slice(0, 4))).toEqual([
      ['192.0.2.1', '0x0002', '1012', '0'],
      ['198.51.100.1', '0x0012', '1012', '3'],
      ['192.0.2.1', '0x0010', '', ''],
    ]);
    expect(a[0][9]).not.toBe('');
    expect(a.at(-1)![4]).toBe(String(256 * 1024));
    // Segment 6 starts at byte 5000, and the SYN takes one number.
    expect(a.find((packet) => packet[5])![5]).toBe('5001');
    expect(a.slice(1).every((packet) => Number(packet[6]) > 0)).toBe(true);
    expect(packets.some((packet) => packet[0] === '192.0.2.2' && packet[7])).toBe(true);
    expect(packets.filter(([from]) => from === '192.0.2.3').map((packet) => packet[8])).toEqual([
      '1008',
      '1008',
      '1008',
    ]);
  });

  it('wraps sequence numbers, and carries the ECN bits', () => {
    const frames = new FrameWriter();
    const tcp = { seq: 2 ** 32 + 7, ack: 2 ** 33 - 1, flags: Bit.Ack | Bit.WindowReduced, window: 65535, options: [] };
    frames.write({ time: 1.5, flow: 254, inbound: false, length: 33, ecn: 2, tcp });
    expect(
      fields(written([frames.take()]), 'tcp', 'tcp.seq_raw', 'tcp.ack_raw', 'ip.dsfield.ecn', 'tcp.flags', 'ip.dst'),
    ).toEqual([['7', '4294967295', '2', '0x0090', '198.51.100.2']]);
  });
});

it('refuses what a capture cannot hold', () => {
  expect(() => tracePcap(scenarioOf({ model: 'rounds', rounds: 5 }))).toThrow(/model: rounds.*CSV/);
});
