// Writes the captures of bench/captures.mjs: simulated senders, as `tcpdump -s 96` would record them.
// Arguments: the file, the number of packets, and "long" or "short".
import { appendFileSync, writeFileSync } from 'node:fs';
import { tracePcap } from '../../src/export/pcap';
import { readScenario } from '../../src/scenario/read';

const SNAP_LENGTH = 96;
const [FILE_HEADER, RECORD] = [24, 16];
/** From the start of a record. */
const [IP_ID, IP_CHECKSUM, SOURCE, PORTS] = [34, 40, 42, 50];

/** One Linux sender that overflows its queue again and again, and loses a few packets by chance too. */
const LONG = `duration: 2000 s
limits: { packets: 100000000, rows: 100000000 }
links: { bottleneck: { rate: 100 Mbps, delay: 10 ms, queue: 100 packets, loss: 0.01% } }
tcp: { profile: linux }
`;

/** A small download, of which the capture has a copy every millisecond, each from another port. */
const SHORT = `links: { bottleneck: { rate: 100 Mbps, delay: 10 ms } }
tcp: { profile: linux }
flows: { a: { send: 8 segments, drop: [4] } }
`;

/** The file's header, and then each record, cut to the snap length and numbered as a real sender would. */
function* partsOf(text) {
  const { variants, diagnostics } = readScenario(text);
  if (diagnostics.length > 0) throw new Error(diagnostics[0].message);
  const ids = new Map();
  let at = FILE_HEADER;
  for (const { buffer, length } of tracePcap(variants[0].scenario)) {
    const chunk = Buffer.from(buffer, 0, length);
    if (at > 0) yield chunk.subarray(0, at);
    for (; at < length; at += RECORD + chunk.readUInt32BE(at + 12)) {
      const kept = Math.min(SNAP_LENGTH, chunk.readUInt32BE(at + 12));
      const record = Buffer.from(chunk.subarray(at, at + RECORD + kept));
      const source = record.readUInt32BE(SOURCE);
      ids.set(source, ((ids.get(source) ?? 0) + 1) & 0xffff);
      record.writeUInt32BE(kept, 8);
      record.writeUInt16BE(ids.get(source), IP_ID);
      record.writeUInt16BE(0, IP_CHECKSUM);
      yield record;
    }
    at = 0;
  }
}

function* copiesOf(text) {
  const [header, ...records] = partsOf(text);
  yield header;
  const startOf = (record) => Math.floor(record.readUInt32BE(4) / 1e6);
  const byMillisecond = records.toSorted((a, b) => (a.readUInt32BE(4) % 1e6) - (b.readUInt32BE(4) % 1e6));
  const client = records[0].readUInt32BE(SOURCE);
  for (let now = 0; ; now++) {
    for (const original of byMillisecond) {
      const copy = now - startOf(original);
      if (copy < 0) continue;
      const record = Buffer.from(original);
      record.writeUInt32BE(original.readUInt32BE(0) + Math.floor(now / 1000), 0);
      record.writeUInt32BE((now % 1000) * 1e6 + (original.readUInt32BE(4) % 1e6), 4);
      record.writeUInt16BE(1024 + (copy % 60_000), PORTS + (record.readUInt32BE(SOURCE) === client ? 0 : 2));
      yield record;
    }
  }
}

const [file, packets, kind] = process.argv.slice(2);
writeFileSync(file, '');
const batch = [];
let written = -1;
for (const part of kind === 'long' ? partsOf(LONG) : copiesOf(SHORT)) {
  batch.push(part);
  if (++written === Number(packets)) break;
  if (batch.length === 10_000) appendFileSync(file, Buffer.concat(batch.splice(0)));
}
appendFileSync(file, Buffer.concat(batch));
if (written < Number(packets)) throw new Error(`The scenario gave only ${written} packets.`);
