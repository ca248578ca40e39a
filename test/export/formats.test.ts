import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { PlottedRun } from '../../src/analysis/plot/summary/plotted-run';
import { PANE_IDS } from '../../src/analysis/plot/style';
import { traceQlog } from '../../src/export/qlog';
import { buildReport } from '../../src/export/report';
import { PENS } from '../../src/export/svg/parts';
import { exportOf } from '../../src/panel/export/export';
import { plotSvg } from '../../src/panel/export/plots';
import type { ExportFormat } from '../../src/panel/protocol';
import { readScenario } from '../../src/scenario/read';
import { VIEW } from '../panel/view';
import { scenarioOf } from '../support/run';
import '../support/sandbox';

function shownOf(text: string) {
  const runs = readScenario(text).variants.map(({ name, scenario }) => new PlottedRun(name, scenario));
  for (const { recording } of runs) while (!recording.complete) recording.extend();
  return { source: { name: 'my file.tcp.yaml', text }, title: '', runs, view: VIEW };
}

const named = (...names: string[]) =>
  shownOf(
    JSON.stringify({
      flows: { a: { send: '9 segments' } },
      variants: Object.fromEntries(names.map((name) => [name, {}])),
    }),
  );

async function textOf(format: ExportFormat, shown: ReturnType<typeof shownOf>) {
  const message = await exportOf(format, shown);
  if (message.type !== 'save') throw new Error(JSON.stringify(message));
  return new TextDecoder().decode(message.bytes);
}

describe('qlog', () => {
  const scenario = scenarioOf({
    links: { wire: { rate: '8 Mbps', delay: '50 ms' } },
    tcp: { mss: 1000, handshake: false, algorithm: 'sack', 'initial-window': 6 },
    flows: { a: { send: '6 segments', drop: [2] } },
  });
  const log = JSON.parse([...traceQlog(scenario)].join(''));
  const all = (name: string) => log.traces[0].events.filter((event: { name: string }) => event.name === name);

  it('gives a retransmission a fresh number, and acknowledges by inclusive ranges', () => {
    expect(log.qlog_version).toBe('0.3');
    const sent = all('transport:packet_sent');
    const offsets = [0, 1000, 2000, 3000, 4000, 5000, 1000];
    expect(sent).toMatchObject(
      offsets.map((offset, number) => ({ data: { header: { packet_number: number }, frames: [{ offset }] } })),
    );
    expect(all('recovery:packet_lost')).toMatchObject([{ data: { header: { packet_number: 1 } } }]);
    expect(all('transport:packet_received')).toMatchObject(
      [0, 2, 3, 4, 5, 6].map((number) => ({ data: { frames: [{ acked_ranges: [[number, number]] }] } })),
    );
  });

  it.each([
    ['onAck() {} onOpen(tcp) { tcp.cwnd = Infinity; }', []],
    ['onAck(tcp) { tcp.cwnd = Infinity; }', [1460, 2 ** 30]],
  ])('leaves no window standing that %s has lifted', (hooks, windows) => {
    const files = { 'mine.js': { text: `export default class { ${hooks} }` } };
    const own = scenarioOf({ tcp: { algorithm: 'mine.js' }, flows: { a: { send: '5 segments' } } }, undefined, files);
    const { events } = JSON.parse([...traceQlog(own)].join('')).traces[0];
    expect(events.flatMap(({ data }) => data.congestion_window ?? [])).toEqual(windows);
  });

  it('counts as in flight only what is in the network', () => {
    const updates = all('recovery:metrics_updated').filter(({ data }) => 'bytes_in_flight' in data);
    // Six are sent. The first is acknowledged and the third SACKed, which leaves four, of the five unacknowledged.
    // The lost one takes no time on the link, so that SACK comes 1.04 ms and an option after the ACK at 101.08 ms.
    const atFirstSack = updates.find(({ time }) => time > 102 && time < 103);
    expect(atFirstSack?.data.bytes_in_flight).toBe(4000);
  });

  it('has whole numbers for windows and rates', () => {
    const paced = scenarioOf({
      duration: '2 s',
      tcp: { algorithm: 'cubic', pacing: true },
      flows: { a: { drop: 30 } },
    });
    const updates = JSON.parse([...traceQlog(paced)].join('')).traces[0].events.map(({ data }) => data);
    for (const name of ['congestion_window', 'ssthresh', 'pacing_rate']) {
      const values = updates.flatMap((data) => data[name] ?? []);
      expect(new Set(values.map(Number.isInteger))).toEqual(new Set([true]));
    }
  });

  it('tells time in milliseconds', () => {
    // 100 ms of delay, and 1040 B and 40 B at a byte a microsecond.
    expect(all('transport:packet_received')[0].time).toBe(101.08);
    expect(all('recovery:metrics_updated')).toContainEqual(
      expect.objectContaining({ data: expect.objectContaining({ latest_rtt: 101.08, congestion_window: 7000 }) }),
    );
  });
});

describe('SVG', { timeout: 30_000 }, () => {
  it.each(['three-drops', 'classroom/two-losses', 'classroom/rto', 'network/cross-traffic'])(
    'draws %s with numbers only',
    (name) => {
      const { runs } = shownOf(readFileSync(`examples/${name}.tcp.yaml`, 'utf8'));
      const svg = plotSvg(runs, { ...VIEW, panes: PANE_IDS }, { title: name, width: 900 });
      expect(svg).toContain('<path d="M');
      expect(svg).not.toMatch(/NaN|Infinity|undefined/);
    },
  );

  it('keeps a name as text', async () => {
    const svg = await textOf('svg', named('<img src=x onerror=alert(1)>', 'b'));
    expect(svg).toContain('>&#60;img src=x onerror=alert(1)&#62;<');
    expect(svg).not.toContain('<img');
  });

  it('has the pens of the light theme', () => {
    const pens = [...readFileSync('webview/shell/shell.css', 'utf8').matchAll(/--pen-\d: light-dark\((#\w+)/g)].map(
      (match) => match[1],
    );
    expect(pens.slice(0, PENS.length)).toEqual(PENS);
  });
});

describe('from the panel', () => {
  it('keeps names that look like formulas as text', async () => {
    const lines = (await textOf('results', named('=A1', '+b', '-c', '@d'))).trim().split('\n');
    expect(lines.slice(1).map((line) => line.split(',')[1])).toEqual(["'=A1", "'+b", "'-c", "'@d"]);
  });

  it('traces the variant in focus, under a name that is no path', async () => {
    const shown = { ...named('a', '../b'), view: { ...VIEW, focus: { variant: '../b', flow: 'a' } } };
    expect(await exportOf('pcap', shown)).toMatchObject({ name: 'my-file-..-b.pcap' });
  });

  it('leaves a trace that is too large to the command', async () => {
    expect(await exportOf('pcap', named('a', 'b'), 1000)).toEqual({
      type: 'export-failed',
      message: expect.stringContaining("ackclock trace 'my file.tcp.yaml' --variant a --out my-file-a.pcap"),
    });
    // The panel's own CSV explains each row, so the command must too.
    expect(await exportOf('csv', named('a', 'b'), 1000)).toMatchObject({
      message: expect.stringContaining('--variant a --explain --out my-file-a.csv'),
    });
  });
});

it('builds the same report from the same scenario', () => {
  const build = () => buildReport({ name: 'a.tcp.yaml', text: 'seed: 2' }, (name) => name);
  expect(build()).toBe(build());
});
