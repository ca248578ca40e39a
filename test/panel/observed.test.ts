import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { runChecks } from '../../src/analysis/expect/checks';
import { atOnce } from '../../src/capture/slices';
import { withSafeFiles } from '../../src/export/report-files';
import { pathBegunAt, pathsIn } from '../../src/language/paths';
import { Comparer } from '../../src/panel/comparer';
import { load, slide, type Failed, type Loaded } from '../../src/panel/loading';
import { overviewOf } from '../../src/panel/overview';
import type { Source } from '../../src/panel/protocol';
import { filesNamedIn } from '../../src/scenario/files/files';
import { VIEW } from './view';

const UPLOAD = readFileSync('examples/captures/upload.pcap.gz');
const PLAIN = 'observed: up.pcap\nflows: { web: { send: 20 segments, start: 2 s } }\n';

/** A pcap file's header, for Ethernet, with no packet after it. */
const NO_PACKETS = Buffer.from('d4c3b2a1020004000000000000000000ffff000001000000', 'hex');

const filesOf = (bytes: Uint8Array = UPLOAD) => ({ 'up.pcap': { bytes: Uint8Array.from(bytes) } });
const sourceOf = (text: string, more: Partial<Source> = {}) => ({
  name: 'a.tcp.yaml',
  text,
  files: filesOf(),
  ...more,
});
const open = (...given: Parameters<typeof sourceOf>) => atOnce(load(sourceOf(...given))) as Loaded;

describe('a scenario’s capture', () => {
  it('starts with the first flow, under its name', () => {
    const { variant, recording } = open(PLAIN).runs[1];
    expect([variant, recording.row(0)]).toMatchObject(['observed', { event: 'syn', time: 2, flow: 'web' }]);
  });

  it('is not read again for a save or a slider', () => {
    const [first, saved] = [open(PLAIN), open(`${PLAIN}seed: 2`)];
    const slid = atOnce(slide(saved, { 'links.bottleneck.rate': '1 Mbps' })) as Loaded;
    expect(slid.runs.map(({ variant }) => variant)).toEqual(['default', 'observed', 'file']);
    for (const { runs } of [saved, slid]) expect(runs[1].scenario).toBe(first.runs[1].scenario);
  });

  it.each([
    ['observed: gone.pcap', UPLOAD, 11, /`gone.pcap` cannot be read/],
    ['observed: up.pcap', UPLOAD.map(() => 65), 11, /cannot be read as a capture.*editcap/],
    ['observed: up.pcap', NO_PACKETS, 11, /has no TCP data/],
    ['observed: { capture: up.pcap, connection: 2 }', UPLOAD, 43, /no connection 2\. It has only connection 1/],
    ['observed: { connection: 2 }', UPLOAD, 1, /needs `capture`/],
    ['observed:', UPLOAD, 1, /The value is missing/],
    ['{ observed: up.pcap, model: rounds, rounds: 3 }', UPLOAD, 3, /only over `model: packets`/],
    ['{ observed: up.pcap, variants: { Observed: {} } }', UPLOAD, 34, /Give this one another name/],
    ['{ observed: up.pcap, expect: [max(observed.cwnd) > 1] }', UPLOAD, 31, /only metrics/],
  ])('is refused in %s', (text, bytes, column, message) => {
    const { problems } = atOnce(load(sourceOf(text, { files: filesOf(bytes) }))) as Failed;
    expect(problems).toMatchObject([{ message: expect.stringMatching(message), place: { line: 1, column } }]);
  });

  it('is checked only by a line that names it', () => {
    // The upload was of 700 segments of 1448 B.
    const text = `${PLAIN}expect: [delivered == 20 segments, observed.delivered == 1013600 B]`;
    expect(overviewOf(open(text)).expectations.map(({ passed }) => passed)).toEqual([true, true]);
    const { verdicts } = runChecks(`${text}\nsweep: { seed: [1, 2] }`, filesOf());
    expect(verdicts.map(({ checked, failed }) => [checked, failed])).toEqual(Array(2).fill([2, 0]));
  });

  it.each([null, 'observed'])('has no parting, rank or settings in Compare, with the baseline %s', (baseline) => {
    const { runs, members } = open(PLAIN, { algorithms: ['reno', 'cubic'] });
    const { partings, settings, verdict, metrics } = atOnce(new Comparer(runs, members).compare(baseline, VIEW));
    expect(partings.map(({ variants }) => variants)).toEqual([['reno', 'cubic']]);
    expect(settings).toEqual([{ key: 'tcp.algorithm', values: ['reno', 'cubic', '–'] }]);
    expect(verdict.join()).not.toContain('observed');
    expect(metrics[0].cells).toHaveLength(3);
  });

  it('is left out of a report, which says so', () => {
    const earlier = { label: 'before', text: PLAIN, files: filesOf() };
    const carried = JSON.stringify(withSafeFiles(sourceOf(PLAIN, { earlier, others: [sourceOf(PLAIN)] })));
    expect(carried.length).toBeLessThan(1000);
    const { variants, description } = overviewOf(open(PLAIN, withSafeFiles(sourceOf(PLAIN))));
    expect([variants.length, description]).toEqual([1, expect.stringContaining('up.pcap is left out')]);
  });

  it.each(['observed: a.pcap', 'observed.capture: a.pcap', 'Observed:\n  capture: a.pcap'])(
    'is a path in %j',
    (text) => {
      const mention = { path: 'a.pcap', kind: 'capture' };
      expect([filesNamedIn(text), pathsIn(text), pathBegunAt(text, text.length)]).toMatchObject([
        [mention],
        [mention],
        mention,
      ]);
    },
  );
});
