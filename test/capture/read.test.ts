import { execFileSync, spawnSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { Bit, CaptureError, type Connection } from '../../src/capture/connection';
import { formatAddress } from '../../src/capture/read/ip';
import { looksLikeCapture, readCapture, readingOf, sourceOf } from '../../src/capture/read/read';
import { tracePcap } from '../../src/export/pcap';
import { record, scenarioOf } from '../support/run';
import { blocks, ethernet, fileOf, ipv4, ipv6, pcap, read, sack, stamps, tcp, u16, u32, zeros } from './wire';
import type { Bytes, Tcp } from './wire';

const columnOf = (connection: Connection, name: 'time' | 'seq' | 'frame' | 'length' | 'sackEdges' | 'bits') => [
  ...connection.packets()[name],
];
const first = (bytes: Uint8Array | Bytes) => read(bytes).connections[0];
const counts = ({ dataPackets, bytes, seenTwice }: Connection) => [dataPackets, bytes, seenTwice];
const text = (words: string) => new TextEncoder().encode(words);

const SYN: Tcp = { seq: 99, flags: Bit.Syn };
const ANSWER: Tcp = { back: true, seq: 6, ack: 100, flags: Bit.Syn | Bit.Ack };
const data = (place: number): Tcp => ({ seq: 100 + 100 * place, ack: 7, length: 100 });
const ack = (place: number): Tcp => ({ back: true, seq: 7, ack: 100 + 100 * place });
const TRANSFER = [SYN, ANSWER, data(0), data(1), ack(2)];

describe('file formats', () => {
  it.each([
    { isLittle: true },
    { isLittle: false },
    { magic: 0xa1b23c4d },
    { magic: 0xa1b23c4d, isLittle: false },
    { magic: 0xa1b2cd34 },
    { minor: 2 },
    { minor: 3 },
  ])('reads pcap with %o', (dialect) => {
    const records = TRANSFER.map((packet, place) => ({ bytes: ipv4(packet), snap: 40, microseconds: 999_999 + place }));
    const connection = first(pcap(records, dialect));
    expect(connection).toMatchObject({ id: 1, dataPackets: 2, bytes: 200, headerBytes: 40 });
    expect(connection.sender).toEqual({ address: '192.0.2.1', port: 40000 });
    expect(connection.receiver).toEqual({ address: '192.0.2.2', port: 80 });
    expect(columnOf(connection, 'time')).toEqual([0, 1e-6, 2e-6, 3e-6, 4e-6]);
    expect(columnOf(connection, 'seq')).toEqual([0, 0, 0, 100, 200]);
  });

  it("reads pcapng's sections, clocks and three kinds of packet", () => {
    const [little, big] = [blocks(true), blocks(false)];
    const capture = read(
      [
        little.section,
        little.describe(101, { resolution: 9, snap: 42 }),
        little.describe(1, { resolution: 0x80 + 10, offset: 1_700_000_000n }),
        little.enhanced(0, 1_700_000_000_000_000_001n, ipv4(data(0))),
        little.block(0xbad, zeros(8)),
        little.enhanced(0, 1_700_000_000_000_000_004n, ipv4(data(1))),
        little.block(0x1234, zeros(5)),
        little.obsolete(1, 512n, ethernet(0x800, ipv4(data(2)))),
        little.simple(ipv4(data(3)), 42),
        big.section,
        big.describe(101, { resolution: 3, offset: -10n }),
        big.enhanced(0, 1_700_000_012_000n, ipv4(data(4))),
      ].flat(),
    );
    expect(capture.packets).toBe(5);
    expect(columnOf(capture.connections[0], 'time')).toEqual([0, 3e-9, 0.499999999, 0.499999999, 1.999999999]);
    // Wireshark numbers a custom block too.
    expect(columnOf(capture.connections[0], 'frame')).toEqual([1, 3, 4, 5, 6]);
    expect(capture.remarks).toEqual([expect.stringContaining('no time for 1 TCP packet')]);
  });

  it('keeps the whole packets of a file that is cut off', () => {
    const file = fileOf(TRANSFER);
    expect(read(file)).toMatchObject({ packets: 5, cutOff: false });
    for (const short of [1, 40, 55]) expect(read(file.subarray(0, -short))).toMatchObject({ packets: 4, cutOff: true });
    expect(read(file.subarray(0, 24))).toMatchObject({ packets: 0, cutOff: false, connections: [] });
    expect(() => read(file.subarray(0, 23))).toThrow('cut off within its first header');
  });

  it('keeps what comes before damage, and says where that is', () => {
    const capture = read([...fileOf(TRANSFER), ...zeros(8), ...u32(-1), ...u32(-1)]);
    expect(capture.packets).toBe(5);
    expect(capture.remarks[0]).toMatch(/damaged after frame 5.* 4 294 967 295 B, and the limit is 1 MB/);
  });

  it('unpacks gzip of several members, cut short or with a tail, in chunks of any size', () => {
    const file = fileOf(Array.from({ length: 300 }, (_, place) => data(place)));
    const packed = Buffer.concat([gzipSync(file.subarray(0, 7)), gzipSync(file.subarray(7))]);
    for (const step of [1, 7, 600]) {
      function* chunks() {
        const reused = Buffer.alloc(step);
        for (let at = 0; at < packed.length; at += step) yield reused.subarray(0, packed.copy(reused, 0, at));
      }
      expect(readCapture({ size: NaN, chunks })).toMatchObject({ packets: 300, cutOff: false, remarks: [] });
    }
    const cut = read(packed.subarray(0, packed.length >> 1));
    expect(cut.cutOff).toBe(true);
    expect(cut.packets).toBeGreaterThan(100);
    expect(read([...packed, ...zeros(512)])).toMatchObject({ packets: 300, cutOff: false });
  });

  it('pauses with a rising share, and lets go of its source when it is stopped', () => {
    const one = fileOf([{ length: 60_000 }]);
    const file = Buffer.concat([one, ...new Array<Uint8Array>(40).fill(one.subarray(24))]);
    const shares = [...readingOf(sourceOf(file))];
    expect(shares.length).toBeGreaterThan(2);
    expect(shares).toEqual(shares.toSorted());
    let isOpen = true;
    function* chunks() {
      try {
        yield file;
      } finally {
        isOpen = false;
      }
    }
    const [share] = readingOf({ size: file.length, chunks });
    expect([share < 0.5, isOpen]).toEqual([true, false]);
  });

  it.each([
    [text('snoop\0\0\0\0\0\0\x02'), /snoop.*editcap -F pcapng/],
    [gzipSync('GMBU\0\x02'), /netmon.*editcap/],
    [Uint8Array.of(...zeros(8), 2, 4, 0, 80, 0, 0, 0, 60), /ERF.*tshark/],
    [Uint8Array.of(0x28, 0xb5, 0x2f, 0xfd), /zstd -dc/],
    [text('"No.","Time","Source"\n'), /CSV export/],
    [text('12:00:00.000001 IP 192.0.2.1.80 > 192.0.2.2.1024: Flags [S]'), /tcpdump's printout/],
    [gzipSync(gzipSync('')), /gzipped twice/],
    [gzipSync('flows: {}'), /neither pcap nor pcapng/],
    [pcap([], { link: 127 }), /radiotap.*tshark -r FILE -U IP/],
    [pcap([], { link: 220 }), /USB/],
  ])('refuses another kind of file by name (%#)', (bytes, message) => {
    expect(looksLikeCapture(bytes)).toBe(true);
    expect(() => read(bytes)).toThrow(CaptureError);
    expect(() => read(bytes)).toThrow(message);
  });

  it('takes no scenario for a capture', () => {
    const scenarios = [text(''), text('\n\r\r\nflows: {}'), text(`#${' '.repeat(255)}mustard`)];
    expect([...scenarios, Buffer.from('\ufeff# \x02 a comment', 'utf16le')].filter(looksLikeCapture)).toEqual([]);
  });

  it('passes over an interface of another link type, unless there is nothing else', () => {
    const { section, describe, enhanced } = blocks(true);
    const start = [section, describe(105), describe(101), enhanced(0, 0n, zeros(40))].flat();
    expect(() => read(start)).toThrow('802.11');
    const capture = read([...start, ...enhanced(1, 0n, ipv4(data(0)))]);
    expect(capture).toMatchObject({ packets: 2, remarks: [expect.stringMatching(/1 packet.*802\.11/)] });
    expect(capture.connections).toHaveLength(1);
  });
});

describe('links and IP', () => {
  const pppoe = (protocol: number, ip: Bytes) => [0x11, 0, 0, 1, ...u16(ip.length + 2), ...u16(protocol), ...ip];
  const snap = (ip: Bytes) => [0xaa, 0xaa, 3, 0, 0, 0, 8, 0, ...ip];
  const withoutLength = (ip: Bytes, at: number) => ip.toSpliced(at, 2, 0, 0);
  const extensions = [60, 0, 1, 4, ...zeros(4), 6, 1, 1, 12, ...zeros(12)];
  const FRAMINGS: [number, (packet: Tcp) => Bytes][] = [
    [1, (p) => [...ethernet(0x800, ipv4(p)), ...zeros(10)]],
    [1, (p) => ethernet(0x86dd, ipv6(p))],
    [1, (p) => ethernet(0x8100, [0, 5, 8, 0, ...ipv4(p)])],
    [1, (p) => ethernet(0x88a8, [0, 5, 0x81, 0, 0, 6, 8, 0, ...ipv4(p)])],
    [1, (p) => ethernet(0x8864, pppoe(0x21, ipv4(p)))],
    [1, (p) => ethernet(0x8100, [0, 7, 0x88, 0x64, ...pppoe(0x57, ipv6(p))])],
    [1, (p) => ethernet(0x8847, [0, 1, 0, 64, 0, 2, 1, 64, ...ipv4(p)])],
    [1, (p) => ethernet(snap(ipv4(p)).length, snap(ipv4(p)))],
    [1, (p) => ethernet(0x800, withoutLength(ipv4(p), 2))],
    [113, (p) => [0, 4, 0, 1, 0, 6, ...zeros(8), 8, 0, ...ipv4(p)]],
    [276, (p) => [0x86, 0xdd, 0, 0, ...u32(2), 0, 1, 4, 6, ...zeros(8), ...ipv6(p)]],
    [0, (p) => [2, 0, 0, 0, ...ipv4(p)]],
    [0, (p) => [30, 0, 0, 0, ...ipv6(p)]],
    [108, (p) => [0, 0, 0, 2, ...ipv4(p)]],
    [10, (p) => [0x50, ...zeros(12), ...snap(ipv4(p))]],
    [9, (p) => [0xff, 3, 0, 0x21, ...ipv4(p)]],
    [51, (p) => pppoe(0x21, ipv4(p))],
    [101, (p) => ipv4(p, { options: [1, 1, 1, 0] })],
    [228, (p) => ipv4(p)],
    [229, (p) => ipv6(p, { next: 0, body: [...extensions, ...tcp(p)] })],
  ];
  const { section, describe: describeLink, enhanced } = blocks(true);
  const everyFraming = Uint8Array.from([
    ...section,
    ...FRAMINGS.flatMap(([link]) => describeLink(link)),
    ...FRAMINGS.flatMap(([, frame], place) => enhanced(place, 0n, frame({ port: 1000 + place, length: 100 - place }))),
  ]);
  const portsAndLengths = FRAMINGS.map((_, place) => `${1000 + place}\t${100 - place}`);

  it('finds the payload under every framing', () => {
    expect(read(everyFraming).connections.map(({ sender, bytes }) => `${sender.port}\t${bytes}`)).toEqual(
      portsAndLengths,
    );
  });

  const hasTshark = spawnSync('which', ['tshark']).status === 0;
  if (!hasTshark) process.stderr.write('\nNOT RUN: one test of the capture reader needs tshark on the PATH.\n');
  it.skipIf(!hasTshark)('is tested with frames that tshark reads alike', () => {
    const command = 'cat | tshark -n -r - -T fields -e tcp.srcport -e tcp.len';
    const printed = execFileSync('sh', ['-c', command], { input: everyFraming, encoding: 'utf8', stdio: 'pipe' });
    expect(printed.trim().split('\n')).toEqual(portsAndLengths);
  });

  it("takes a length of 0 from the frame's, however little of it was kept", () => {
    const bytes = withoutLength(ipv6({ length: 70_000 }), 4);
    expect(first(pcap([{ bytes, snap: 60 }]))).toMatchObject({ bytes: 70_000, headerBytes: 60 });
  });

  it('adds fragments to their segment, in either order', () => {
    const whole = tcp({ length: 100 });
    const halves = [whole.slice(0, 48), whole.slice(48)];
    const over4 = halves.map((body, half) => ipv4({ id: 5 }, { body, fragment: half ? 48 / 8 : 0x2000 }));
    const over6 = halves.map((body, half) =>
      ipv6({}, { next: 44, body: [6, 0, 0, half ? 48 : 1, ...u32(5), ...body] }),
    );
    for (const pieces of [over4, over4.toReversed(), over6, over6.toReversed()])
      expect(counts(first(pcap(pieces.map((bytes) => ({ bytes })))))).toEqual([1, 100, 0]);
  });

  it('counts other traffic, and says what it could not use', () => {
    const capture = read(
      pcap([
        { bytes: ipv4(data(0), { protocol: 17 }) },
        { bytes: ipv4(data(0)), snap: 30 },
        { bytes: ipv4({}).with(32, 0xf0) },
        { bytes: ipv4(data(0)) },
      ]),
    );
    expect(capture.packets).toBe(4);
    expect(columnOf(capture.connections[0], 'time')).toEqual([0.003]);
    expect(capture.remarks.join()).toMatch(/1 packet that the snap length cut.*1 packet with impossible lengths/);
  });

  it('writes addresses as RFC 5952 does', () => {
    const words = [
      [0, 0, 0, 1],
      [0, 0, 0, 0],
      [0x20010db8, 0, 0x10000, 1],
      [0x20010db8, 1, 0x10001, 0x10001],
      [0x100000, 0, 0, 0],
    ];
    expect(words.map(formatAddress)).toEqual(['::1', '::', '2001:db8::1:0:0:1', '2001:db8:0:1:1:1:1:1', '10::']);
  });
});

describe('connections', () => {
  it('reads what each SYN offers, and data on a SYN', () => {
    const options = [2, 4, ...u16(1400), 4, 2, 3, 3, 7];
    const connection = first(
      fileOf([
        { ...SYN, flags: Bit.Syn | Bit.EcnEcho | Bit.WindowReduced, options, length: 30 },
        { ...ANSWER, ack: 130, options, snap: 44 },
        { seq: 130, length: 5 },
      ]),
    );
    expect(connection.offers).toEqual({
      sender: { mss: 1400, scale: 7, sack: true, ecn: true, isCut: false },
      receiver: { mss: 1400, scale: null, sack: false, ecn: false, isCut: true },
    });
    expect([connection.bytes, columnOf(connection, 'seq')]).toEqual([35, [0, 30, 30]]);
  });

  it('keeps the whole SACK blocks of an option that is cut', () => {
    const options = [...stamps(1), ...sack(300, 400, 500, 600)];
    const connection = first(fileOf([SYN, data(0), { ...ack(1), options, snap: 40 + 12 + 4 + 8 + 7 }]));
    expect(columnOf(connection, 'sackEdges')).toEqual([200, 300]);
    expect(columnOf(connection, 'bits')[2]).toBe(Bit.Ack | Bit.Stamped | Bit.OptionsCut);
  });

  it('lists each direction with data, most bytes first', () => {
    const { connections } = read(fileOf([...TRANSFER, { ...ack(2), length: 900 }, { ...SYN, port: 1 }]));
    expect(connections.map(({ id, sender, bytes }) => [id, sender.port, bytes])).toEqual([
      [1, 80, 900],
      [2, 40000, 200],
    ]);
  });

  it('starts in mid-connection at the lowest byte that is sent or asked for', () => {
    const connection = first(fileOf([data(5), { ...ack(2), options: sack(400, 500) }, data(3)]));
    expect([columnOf(connection, 'seq'), columnOf(connection, 'sackEdges')]).toEqual([
      [300, 0, 100],
      [100, 200],
    ]);
    expect(connection.offers).toEqual({ sender: null, receiver: null });
  });

  it('follows sequence numbers round and round, past a stray', () => {
    const places = Array.from({ length: 1000 }, (_, place) => place * 1e7);
    const packets = places.map((place): Tcp => ({ seq: place - 5, length: 1 }));
    const stray = { seq: 2 ** 31 - 6, flags: Bit.Reset };
    const seqs = columnOf(first(fileOf([{ seq: -6, flags: Bit.Syn }, stray, ...packets])), 'seq');
    expect(seqs.slice(2)).toEqual(places);
  });

  it('parts connections that use the same ports, and gives a late ACK to the first', () => {
    const again = [{ ...SYN, seq: 5e8 }, ack(2), { ...ANSWER, seq: 9e8, ack: 5e8 + 1 }, { seq: 5e8 + 1, length: 50 }];
    const { connections } = read(fileOf([SYN, ...TRANSFER, ...again].map((packet, id) => ({ ...packet, id }))));
    expect(connections.map((each) => columnOf(each, 'frame'))).toEqual([
      [1, 2, 3, 4, 5, 6, 8],
      [7, 9, 10],
    ]);
  });

  it('sorts a file that is out of order, but keeps the order if it is the clock that is wrong', () => {
    const at = (packet: Tcp, milliseconds: number) => ({ ...packet, microseconds: 1000 * milliseconds });
    const merged = read(fileOf([at(ack(1), 2), at(ack(2), 4), at(data(0), 1), at(data(1), 3)]));
    expect(columnOf(merged.connections[0], 'frame')).toEqual([3, 1, 4, 2]);
    expect(columnOf(merged.connections[0], 'time')).toEqual([0, 0.001, 0.002, 0.003]);
    expect(merged.remarks[0]).toContain("1 ms before the file's first");
    const jittery = first(fileOf([at(data(0), 0), at(data(1), 5), at(ack(2), 3)]));
    expect([columnOf(jittery, 'frame'), columnOf(jittery, 'time')]).toEqual([
      [1, 2, 3],
      [0, 0.005, 0.005],
    ]);
  });
});

describe('packets that are seen twice', () => {
  /** With three duplicate ACKs and a retransmission, which differ from their originals in nothing but time. */
  const LOSSY = [SYN, ANSWER, ...[0, 1, 2, 3, 4].map(data), ...[1, 1, 1, 1].map(ack), data(1), ack(5)];
  const numbered = LOSSY.map((packet, place) => ({ ...packet, id: place + 1 }));
  const once = [6, 600, 0];
  const twice = [6, 600, LOSSY.length];
  const doubled = <T>(items: T[]) => items.flatMap((item) => [item, item]);
  const overEthernet = (frames: Bytes[]) =>
    first(
      pcap(
        frames.map((bytes) => ({ bytes })),
        { link: 1 },
      ),
    );

  it('takes none for such in a capture that sees each once, however IP numbers them', () => {
    for (const packets of [LOSSY, numbered, LOSSY.map((packet) => ({ ...packet, id: 1 }))])
      expect(counts(first(fileOf(packets)))).toEqual(once);
    expect(counts(first(pcap(LOSSY.map((packet) => ({ bytes: ipv6(packet) })))))).toEqual(once);
  });

  it('knows one by its identification', () => {
    expect(counts(first(fileOf([...numbered, numbered[3], numbered[8]])))).toEqual([6, 600, 2]);
  });

  it('knows one by its place, however late it comes', () => {
    const seenFrom = (host: number) => LOSSY.map((packet) => ethernet(0x86dd, ipv6(packet), host));
    expect(counts(overEthernet([...seenFrom(1), ...seenFrom(2)]))).toEqual(twice);
    expect(counts(first(fileOf(LOSSY.flatMap((packet) => [packet, { ...packet, hops: 63 }]))))).toEqual(twice);
  });

  it('knows the segments of a packet that was seen whole in another place, and still counts one that is resent', () => {
    const onBridge = (packet: Tcp) => ethernet(0x86dd, ipv6(packet), 1);
    const onPort = (packet: Tcp) => ethernet(0x86dd, ipv6(packet), 2);
    const whole = onBridge({ ...data(0), length: 300 });
    const frames = [whole, ...[0, 1, 2].map(data).map(onPort), onBridge(data(1)), onPort(data(1))];
    expect(counts(overEthernet(frames))).toEqual([2, 400, 4]);
  });

  it('knows one by nothing but that all come twice, or three times', () => {
    const frames = LOSSY.map((packet) => ethernet(0x86dd, ipv6(packet)));
    expect(counts(overEthernet(doubled(frames)))).toEqual(twice);
    expect(counts(overEthernet(frames.flatMap((frame) => [frame, frame, frame])))).toEqual([6, 600, 2 * LOSSY.length]);
  });

  it('finds none in our own export, where every segment is sent twice within milliseconds', () => {
    const file = {
      links: { a: { rate: '1 Gbps', delay: '50 us' } },
      tcp: { algorithm: 'newreno' },
      flows: { a: { send: '60 segments', drop: Array.from({ length: 57 }, (_, place) => place + 2) } },
    };
    const { all } = record(file);
    const connection = first(Buffer.concat([...tracePcap(scenarioOf(file))]));
    expect([connection.dataPackets, connection.seenTwice]).toEqual([all('send').length + all('retransmit').length, 0]);
  });
});

it.each([
  ['answered by a reset', fileOf([{ flags: Bit.Syn }, { back: true, ack: 1, flags: Bit.Reset | Bit.Ack }])],
  ['did not answer', fileOf([{ flags: Bit.Syn }, { flags: Bit.Syn }])],
  ['ACKs of data, but not the data', fileOf([{ ack: 1000 }, { ack: 2000 }])],
  ['nothing was sent', fileOf([{ flags: Bit.Fin | Bit.Ack }, { back: true, ack: 1 }])],
  ['snap length', pcap([{ bytes: ipv4({ length: 100 }).slice(0, 24) }])],
  ['QUIC', pcap([{ bytes: ipv4({}, { protocol: 17 }) }])],
  ['Nothing was captured', fileOf([])],
])('says why there is no data: %s', (cause, file) => {
  expect(read(file).whyNoData).toContain(cause);
});
