import { readFileSync } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { sourceOf } from '../../src/capture/read/read';
import { tracePcap } from '../../src/export/pcap';
import { CaptureSession } from '../../src/panel/capture/session';
import type { Source, ToPage } from '../../src/panel/protocol';
import { PanelSession } from '../../src/panel/session';
import { readScenario } from '../../src/scenario/read';
import { captureStem } from '../../src/units/capture-names';
import { VIEW } from './view';

/** By tshark, its three bunches of segments that are sent again begin in frames 42, 496 and 864. */
const UPLOAD = new Uint8Array(readFileSync('examples/captures/upload.pcap.gz'));

const pcapOf = (text: string) =>
  new Uint8Array(Buffer.concat([...tracePcap(readScenario(text).variants[0].scenario)] as Uint8Array[]));

const TWO =
  'tcp: { mss: 1000 }\nflows: { a: { send: 20 segments }, b: { send: 60 segments, drop: [15, 17], start: 9 s } }';

function listener() {
  const heard: ToPage[] = [];
  /** The next message of a type, which is taken off the list. */
  const next = async <Type extends ToPage['type']>(type: Type) => {
    const found = await vi.waitUntil(() => heard.find((each) => each.type === type), { timeout: 8000, interval: 2 });
    return heard.splice(heard.indexOf(found), 1)[0] as Extract<ToPage, { type: Type }>;
  };
  return { send: (message: ToPage) => void heard.push(message), next };
}

function open(bytes: Uint8Array, openFile = vi.fn(() => sourceOf(bytes))) {
  const { send, next } = listener();
  const session = new CaptureSession(send, openFile);
  session.receive({ type: 'view', id: 1, view: VIEW });
  session.receive({ type: 'capture-load', file: { name: 'up.pcap.gz', path: 'up.pcap.gz' } });
  return { session, next, openFile };
}

it('opens the largest connection, lists them all, and opens another without reading the file again', async () => {
  const { session, next, openFile } = open(pcapOf(TWO));
  expect((await next('loaded')).overview.observed!.connection).toMatchObject({ id: 1, bytes: 62_000, retransmits: 2 });
  session.receive({ type: 'capture-list', filter: '', first: 0, count: 10 });
  const counts = async () => (await next('capture-list')).list.items.map(({ retransmits }) => retransmits);
  expect([await counts(), await counts()]).toEqual([
    [2, null],
    [2, 0],
  ]);
  session.receive({ type: 'capture-open', connection: 2 });
  const { connection } = (await next('loaded')).overview.observed!;
  expect(connection).toMatchObject({ id: 2, bytes: 20_000 });
  session.receive({ type: 'capture-list', filter: connection.sender, first: 0, count: 10 });
  expect((await next('capture-list')).list.items).toEqual([connection]);
  expect(openFile).toHaveBeenCalledOnce();
});

it('leads from an episode to its row, with the frame that Wireshark gives it', async () => {
  const { session, next } = open(UPLOAD);
  await next('loaded');
  session.receive({ type: 'episodes', id: 1, query: { kind: 'recovery', first: 0, count: 10 } });
  const { items } = (await next('episodes')).list;
  expect(items.map(({ frame }) => frame)).toEqual([42, 496, 864]);
  session.receive({ type: 'seek', id: 1, goal: { to: 'row', variant: 'default', row: items[0].row }, from: null });
  expect((await next('moment')).moment).toMatchObject({ headline: 'Fast retransmit', witness: { basis: 'inferred' } });
  const query = { variant: 'default', group: 'resends', flow: null, first: 0, count: 2, reveal: null } as const;
  session.receive({ type: 'events', id: 1, query });
  expect((await next('events')).slice.events[1].witness).toEqual({ basis: 'seen', frame: 42 });
});

it('tells what is inferred from what is seen, in the figure and in its SVG', async () => {
  const { session, next } = open(UPLOAD);
  const { panes } = (await next('loaded')).figure;
  const kinds = (inferred: boolean) => [
    ...new Set(
      panes.flatMap(({ lines, marks }) =>
        [...lines, ...marks].flatMap((part) =>
          !!part.inferred !== inferred ? [] : 'role' in part ? part.role : part.kind,
        ),
      ),
    ),
  ];
  expect(kinds(true)).toEqual(expect.arrayContaining(['estimate', 'drop', 'srtt']));
  expect(kinds(false).sort()).toEqual(expect.arrayContaining(['acked', 'captured', 'retransmit', 'rtt', 'sent']));
  expect([...kinds(true), ...kinds(false)].filter((kind) => ['cwnd', 'rto', 'ssthresh'].includes(kind))).toEqual([]);
  session.receive({ type: 'export', format: 'svg' });
  const { name, bytes } = await next('save');
  expect(name).toBe('up.svg');
  expect(new TextDecoder().decode(bytes)).toMatch(
    /in flight \(capture\).*?Inferred:.*?stroke-dasharray="2 2.5".*?cwnd estimate/s,
  );
});

it('measures a range of a capture from its rows', async () => {
  const { session, next } = open(pcapOf(TWO));
  const { end } = (await next('loaded')).figure;
  session.receive({ type: 'measure', id: 1, range: { from: 0, to: end } });
  const [row] = (await next('measured')).rows;
  expect(row).toMatchObject({ drops: 2, resent: 2, timeouts: 0, queue: null });
  expect(row.rate).toBeCloseTo((8 * 60_000) / end, -1);
});

it('steps to a pause, which is no congestion event', async () => {
  const { session, next } = open(
    pcapOf('flows: { a: { send: [{ write: 2 segments }, { wait: 3 s }, { write: 2 segments }] } }'),
  );
  expect((await next('loaded')).figure.panes[0].marks.map(({ kind }) => kind)).toEqual(['pause']);
  session.receive({ type: 'seek', id: 1, goal: { to: 'next' }, from: null });
  expect((await next('moment')).moment!.time).toBeLessThan(3);
});

it('begins its axis where a late connection opens', async () => {
  expect((await open(pcapOf(TWO)).next('loaded')).figure.from).toBeCloseTo(9);
});

it('says why there is nothing to plot', async () => {
  const problemOf = async (bytes: Uint8Array) => (await open(bytes).next('failed')).problems[0].message;
  expect(await problemOf(new TextEncoder().encode('snoop'.padEnd(32, '\0')))).toMatch(/snoop.*editcap .* up.pcap.gz /);
  // A pcap's header takes 24 bytes.
  expect(await problemOf(pcapOf(TWO).subarray(0, 24))).toMatch(
    /^up.pcap.gz has 0 packets, and no TCP data. Nothing was captured/,
  );
});

it('shows progress on a long file, and lets go of it when it is cancelled', async () => {
  const whole = pcapOf(TWO);
  let isClosed = false;
  function* chunks() {
    try {
      yield whole;
      for (;;) yield whole.subarray(24);
    } finally {
      isClosed = true;
    }
  }
  const { session, next } = open(
    whole,
    vi.fn(() => ({ size: 1e10, chunks })),
  );
  await next('progress');
  session.receive({ type: 'cancel' });
  expect((await next('failed')).problems[0].message).toMatch(/cancelled/);
  await vi.waitUntil(() => isClosed);
});

it('keeps the capture over a fitted scenario while a slider moves and algorithms are compared', async () => {
  const bytes = pcapOf('links: { l: { queue: 5 packets } }\nflows: { a: { send: 80 segments } }');
  const capture = open(bytes);
  await capture.next('loaded');
  capture.session.receive({ type: 'capture-fit', path: './up.pcap.gz' });
  const { text } = await capture.next('capture-fitted');
  const source: Source = {
    name: 'up.tcp.yaml',
    text: `${text}\nexpect: [observed.delivered > 0]`,
    files: { './up.pcap.gz': { bytes } },
  };
  const { send, next } = listener();
  const session = new PanelSession(send);
  const shown = async () => (await next('loaded')).figure.traces.map(({ variant, pen }) => [variant, pen.colour]);
  session.receive({ type: 'view', id: 1, view: VIEW });
  session.receive({ type: 'load', source });
  const { sliders, observed, expectations } = (await next('loaded')).overview;
  expect(expectations.map(({ passed }) => passed)).toEqual([true]);
  expect(observed!.agreement).toMatch(/the capture/);
  session.receive({ type: 'slide', slid: { [sliders.find(({ key }) => key.endsWith('queue'))!.key]: '200 packets' } });
  expect(await shown()).toEqual([
    ['default', 0],
    ['observed', -1],
    ['file', 0],
  ]);
  session.receive({ type: 'load', source: { ...source, algorithms: ['reno', 'bbr'] } });
  expect(await shown()).toEqual([
    ['reno', 0],
    ['bbr', 1],
    ['observed', -1],
  ]);
});

it.each([
  ['up.pcapng.gz', 1, 'up'],
  ['v2.2.DMP', 3, 'v2.2-connection-3'],
  ['trace-1', 1, 'trace-1'],
])('names a file after %s', (name, connection, stem) => expect(captureStem(name, connection)).toBe(stem));
