// No file makes the reader, the diagnosis, the rows or the fit throw anything but a refusal, hang, or fill the memory.
// ACKCLOCK_FUZZ=N tries N files, from a new seed, and also the limits that take seconds to reach.
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { Bit, CaptureError, type Capture, type Connection } from '../../src/capture/connection';
import { fitting } from '../../src/capture/fit/fit';
import type { Diagnosis } from '../../src/capture/diagnosis';
import { atOnce } from '../../src/capture/slices';
import { measure } from '../../src/engine/simulate';
import { UNREAD } from '../../src/scenario/files/files';
import { readScenario } from '../../src/scenario/read';
import { diagnose } from '../../src/capture/infer/diagnose';
import { MAX_CAPTURE_BYTES, MAX_CONNECTIONS, MAX_PACKETS, MAX_TIMELESS_BYTES } from '../../src/capture/read/limits';
import { readCapture } from '../../src/capture/read/read';
import { observedScenario } from '../../src/capture/rows/scenario';
import { verdictOf } from '../../src/capture/verdict';
import { Tracer } from '../../src/engine/trace/tracer';
import { tracePcap } from '../../src/export/pcap';
import { scenarioOf } from '../support/run';
import { blocks, ethernet, fileOf, ipv4, ipv6, pcap, read, sack, stamps, u32 } from './wire';

const IS_THOROUGH = process.env.ACKCLOCK_FUZZ !== undefined;
const RUNS = IS_THOROUGH
  ? { numRuns: Number(process.env.ACKCLOCK_FUZZ) }
  : { numRuns: 80, seed: 15, endOnFailure: true };

const PATIENCE = 120_000 + 100 * RUNS.numRuns;

/** Small segments, so that most damage falls on a header. */
const exported = (tcp: object, drop: number[]) =>
  Buffer.concat([...tracePcap(scenarioOf({ tcp: { ...tcp, mss: 100 }, flows: { a: { send: '40 segments', drop } } }))]);

function pcapngOverIpv6() {
  const { section, describe, enhanced } = blocks(true);
  const packets = Array.from({ length: 40 }, (_, place) => {
    const [seq, options] = [10 * (place >> 1), stamps(place)];
    const acked = { back: true, ack: Math.min(seq, 50), options: [...options, ...sack(60, Math.max(70, seq))] };
    return ethernet(0x86dd, ipv6(place % 2 ? acked : { seq, length: 10, options }));
  });
  return Buffer.from(
    [section, describe(1), ...packets.map((bytes, at) => enhanced(0, BigInt(at * 900), bytes))].flat(),
  );
}

const ORIGINALS = [
  gunzipSync(readFileSync('examples/captures/upload.pcap.gz')).subarray(0, 25_000),
  exported({ profile: 'linux' }, [12, 14, 40]),
  exported({ algorithm: 'reno' }, [5, 6, 7]),
  pcapngOverIpv6(),
];

const ABSURD = [0, 1, 12, 0xffff, 999_999, 15_999_996, 0x7fffffff, 0x80000000, 0xffffffff].map(u32);
const place = fc.oneof(fc.nat(120), fc.noBias(fc.nat()), fc.noBias(fc.nat()), fc.noBias(fc.nat()));
const patch = fc.oneof(
  fc.array(fc.noBias(fc.nat(255)), { minLength: 1, maxLength: 2 }),
  fc.constantFrom(...ABSURD, ...ABSURD.map((bytes) => bytes.toReversed())),
);
const damage = fc.record({
  patches: fc.array(fc.tuple(place, patch), { maxLength: 6 }),
  cut: fc.option(place, { freq: 2 }),
});

function damaged(original: Uint8Array, { patches, cut }: typeof damage extends fc.Arbitrary<infer T> ? T : never) {
  const bytes = Uint8Array.from(original);
  for (const [at, values] of patches) values.forEach((value, offset) => (bytes[(at + offset) % bytes.length] = value));
  return cut === null ? bytes : bytes.subarray(0, cut % bytes.length);
}

/** Packets of one conversation that are well formed, and follow no rule of TCP. */
const number = fc.oneof({ arbitrary: fc.nat(12).map((count) => 100 * count), weight: 12 }, fc.nat(1300), fc.integer());
const lawless = fc.array(
  fc.record({
    back: fc.boolean(),
    seq: number,
    ack: number,
    flags: fc.oneof(
      { arbitrary: fc.constant(Bit.Ack), weight: 8 },
      fc.constantFrom(Bit.Syn, Bit.Syn | Bit.Ack),
      fc.nat(255),
    ),
    window: fc.constantFrom(0, 1, 500, 0xffff),
    length: fc.constantFrom(0, 0, 1, 100, 100, 300),
    options: fc.oneof(
      fc.constantFrom([], [2, 4, 0, 1, 3, 3, 255, 4, 2]),
      fc.tuple(number, number).map((edges) => sack(...edges)),
      fc.tuple(number, number).map(([stamp, echo]) => stamps(stamp, echo)),
    ),
    microseconds: fc.option(fc.nat(), { nil: undefined, freq: 2 }),
  }),
  { maxLength: 40, size: 'max' },
);

/** A row for each byte that is in a packet, as an MSS of 1 gives, and a few more for each packet. */
const mostRows = ({ bytes }: Connection, packets: number) => 5 * (bytes + 10 * packets) + 200_000;

/** A fit takes dozens of runs, and a wild sequence number can make each long. So a quick test fits only some. */
const FITTED = IS_THOROUGH ? { every: 1, mostSegments: 50_000 } : { every: 10, mostSegments: 100 };

function checkFit(diagnosis: Diagnosis) {
  if (diagnosis.sent / diagnosis.mss > FITTED.mostSegments || diagnosis.connection.packets().count % FITTED.every !== 0)
    return;
  const file = readScenario(atOnce(fitting(diagnosis, 'a.pcap')), { files: { 'a.pcap': UNREAD } });
  expect(file.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  measure(file.variants[0].scenario);
}

function checkConnection(connection: Connection) {
  const { count, time, seq } = connection.packets();
  expect(time.every((now, packet) => now >= (time[packet - 1] ?? 0) && now < Infinity)).toBe(true);
  expect(seq.some((at) => at < 0)).toBe(false);
  const diagnosis = diagnose(connection);
  const sentences = [
    ...verdictOf(diagnosis).map(({ text }) => text),
    ...diagnosis.episodes.map(({ evidence }) => evidence),
  ];
  expect(sentences.filter((sentence) => /NaN|undefined|null|Infinity|∞/.test(sentence))).toEqual([]);
  let [rows, last, isInOrder] = [0, 0, true];
  for (const page of new Tracer(observedScenario(diagnosis)).pages()) {
    expect((rows += page.rows)).toBeLessThan(mostRows(connection, count));
    for (let row = 0; row < page.rows; last = page.time[row++]) isInOrder &&= page.time[row] >= last;
  }
  expect(isInOrder).toBe(true);
  checkFit(diagnosis);
}

function check(bytes: Uint8Array) {
  let capture: Capture;
  try {
    capture = read(bytes);
  } catch (error) {
    if (error instanceof CaptureError) return;
    throw error;
  }
  capture.connections.forEach(checkConnection);
}

describe('any file is read or refused', () => {
  it(
    'a damaged or truncated copy, gzipped before or after',
    () => {
      const packing = fc.constantFrom('none', 'none', 'none', 'before', 'after');
      const property = fc.property(fc.nat(ORIGINALS.length - 1), damage, packing, (which, how, packed) => {
        const bytes = damaged(packed === 'before' ? gzipSync(ORIGINALS[which]) : ORIGINALS[which], how);
        check(packed === 'after' ? gzipSync(bytes) : bytes);
      });
      fc.assert(property, RUNS);
    },
    PATIENCE,
  );

  it(
    'packets that follow no rule',
    () => {
      fc.assert(
        fc.property(lawless, (packets) => check(fileOf(packets))),
        RUNS,
      );
    },
    PATIENCE,
  );
});

describe('limits', () => {
  const HEADER = fileOf([]);
  const LARGE = fileOf([{ length: 60_000 }]).subarray(HEADER.length);
  const times = (count: number, bytes: Uint8Array) => Buffer.concat(new Array<Uint8Array>(count).fill(bytes));

  /** Reads a file that never ends, and gives the refusal and how many of its parts were asked for. */
  function readEndless(start: Uint8Array, part: (count: number) => Uint8Array): [string, number] {
    let count = 0;
    function* chunks() {
      for (yield start; ;) yield part(count++);
    }
    try {
      return [readCapture({ size: NaN, chunks }).remarks.join(), count];
    } catch (error) {
      if (error instanceof CaptureError) return [error.message, count];
      throw error;
    }
  }

  it('refuses a gzip of zeros at once', () => {
    const member = gzipSync(Buffer.alloc(1e6));
    expect(readEndless(gzipSync(HEADER), () => member)).toEqual([expect.stringContaining('zeros'), 1]);
  });

  it('refuses a gzip that repeats good packets without end', () => {
    const member = gzipSync(times(50, LARGE));
    const [message, members] = readEndless(gzipSync(HEADER), () => member);
    expect(message).toMatch(/64 MB in which no time passes.*gzip -dc/);
    expect(members * 50 * LARGE.length).toBeLessThan(1.2 * MAX_TIMELESS_BYTES);
  });

  it('reads a gzip that packs as well, because its packets hold zeros', () => {
    const count = Math.ceil((1.2 * MAX_TIMELESS_BYTES) / LARGE.length);
    const records = times(count, LARGE);
    for (let packet = 0; packet < count; packet++) records.writeUInt32LE(packet, packet * LARGE.length + 4);
    const file = gzipSync(Buffer.concat([HEADER, records]), { level: 1 });
    expect(records.length / file.length).toBeGreaterThan(100);
    expect(read(file)).toMatchObject({ packets: count, remarks: [] });
  });

  it('refuses a gzip that never gives anything', () => {
    const endlessName = readEndless(Uint8Array.of(0x1f, 0x8b, 8, 8), () => new Uint8Array(1e4).fill(65));
    const emptyMembers = times(500, gzipSync(''));
    for (const [message, parts] of [endlessName, readEndless(gzipSync(HEADER), () => emptyMembers)]) {
      expect(message).toContain('next to nothing');
      expect(parts).toBeLessThan(40);
    }
  });

  it('refuses a file that is too large without reading it', () => {
    const chunks = () => expect.unreachable();
    expect(() => readCapture({ size: MAX_CAPTURE_BYTES + 1, chunks })).toThrow(/more than 32 GB.*editcap -c/);
  });

  if (!IS_THOROUGH) process.stderr.write('\nNOT RUN: the slow tests of a capture’s limits need ACKCLOCK_FUZZ=1.\n');

  it.runIf(IS_THOROUGH)('refuses one packet too many', () => {
    const udp = pcap([{ bytes: ipv4({}, { protocol: 17 }) }]).subarray(HEADER.length);
    const many = times(10_000, udp);
    const [message, parts] = readEndless(HEADER, () => many);
    expect([message, parts]).toEqual([expect.stringContaining('20 000 000 packets'), MAX_PACKETS / 10_000 + 1]);
  });

  it.runIf(IS_THOROUGH)('refuses one connection too many', () => {
    const syn = Buffer.from(fileOf([{ flags: Bit.Syn }]).subarray(HEADER.length));
    const source = 16 + 12;
    const [message, syns] = readEndless(HEADER, (count) => (syn.writeUInt32BE(count, source), syn));
    expect([message, syns]).toEqual([expect.stringContaining('500 000 TCP connections'), MAX_CONNECTIONS + 1]);
  });
});
