import fc from 'fast-check';
import { expect, test } from 'vitest';
import { OpenPage } from '../../../src/engine/trace/open-page';
import { pack } from '../../../src/engine/trace/pack';

function pageOf(rows: { seq: number; segment: number }[]) {
  const page = new OpenPage();
  for (const { seq, segment } of rows) {
    page.reserveRow();
    page.seq[page.rows] = seq;
    page.segment[page.rows++] = segment;
  }
  return page;
}

test('packing changes no value, in a fresh buffer or a used one', () => {
  const seq = fc.oneof(fc.double(), fc.float(), fc.constantFrom(NaN, Infinity, 2 ** 24, 2 ** 24 + 1));
  const rows = fc.array(fc.record({ seq, segment: fc.constantFrom(0, 7, 65_535, 65_536, 2 ** 32 - 1) }));
  const property = fc.property(rows, rows, (earlier, written) => {
    const packed = pack(pageOf(written), pack(pageOf(earlier)));
    expect([...packed.seq]).toEqual(written.map((row) => row.seq));
    expect([...packed.segment]).toEqual(written.map((row) => row.segment));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('a column is narrowed up to the last value that fits: 2²⁴ in a single, 2¹⁶ − 1 in 16 bits', () => {
  const widths = (seq: number, segment: number) => {
    const packed = pack(pageOf([{ seq, segment }]));
    return [packed.seq.BYTES_PER_ELEMENT, packed.segment.BYTES_PER_ELEMENT];
  };
  expect(widths(2 ** 24, 65_535)).toEqual([4, 2]);
  expect(widths(2 ** 24 + 1, 65_536)).toEqual([8, 4]);
});
