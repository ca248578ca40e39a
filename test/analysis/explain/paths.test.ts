// What is said of traces, policers and send buffers.
import { expect, test } from 'vitest';
import { causesOf } from '../../../src/analysis/explain/causes';
import { findingsOf } from '../../../src/analysis/explain/findings';
import { emptyChannels, Total } from '../../../src/analysis/plot/summary/channels';
import { HOLDERS } from '../../../src/analysis/plot/summary/holders';
import { scanPage } from '../../../src/analysis/plot/summary/scan';
import { Recording } from '../../../src/engine/trace/recording';
import { readScenario } from '../../../src/scenario/read';
import { record, simulate } from '../../support/run';

function causesOfFirst({ recording, rows }: ReturnType<typeof record>, event: string): string {
  const row = rows.findIndex((each) => each.event === event);
  return causesOf(recording, row)
    .map(({ text }) => text.replace(/\s/g, ' '))
    .join('; ');
}

function findings(text: string): string[] {
  const [variant] = readScenario(text).variants;
  return findingsOf([{ variant, recording: Recording.of(variant.scenario) }]).map(({ message }) => message);
}

test('a timeout in a gap of the trace names the gap', () => {
  const run = record({ duration: '4 s', links: { cell: { trace: 'gap.trace' } }, tcp: { 'receive-window': 20 } });
  expect(causesOfFirst(run, 'timeout')).toMatch(/^the link could send nothing during a gap .* from 1 s to 2\.505 s/);
});

test('an overflow on a trace says what the link could carry', () => {
  const run = record({ duration: '2 s', links: { cell: { trace: 'steady.trace', queue: 10 } } });
  expect(causesOfFirst(run, 'drop')).toMatch(/in flight; in the last .* its trace’s mean is 1\.2 Mbps/);
});

test('a policer’s drop is not blamed on the queue', () => {
  const link = { police: { rate: '1 Mbps', burst: '20 kB' } };
  const causes = causesOfFirst(simulate({ link, flow: { send: '200 segments' } }), 'fast-retransmit');
  expect(causes).toMatch(
    /the policer had tokens for .*; the policer’s bucket of 20 kB had been used up, and it fills at 1 Mbps/,
  );
  expect(causes).not.toContain('queue');
});

test('an idle link is put down to its policer, or to the send buffer', () => {
  expect(findings('duration: 5 s\nlinks: { a: { police: { rate: 1 Mbps, burst: 100 kB } } }')).toEqual([
    expect.stringMatching(/its policer allows only 1.Mbps/),
  ]);
  expect(findings('duration: 5 s\ntcp: { send-buffer: 4 }')).toEqual([
    expect.stringContaining('held back by the send buffer'),
  ]);
});

test('the plot has cwnd hold the sender, then the send buffer, then the application', () => {
  const { recording } = simulate({ tcp: { 'initial-window': 1, 'send-buffer': 4 } });
  const channels = emptyChannels();
  scanPage(recording.locate(0)[0], [channels], new Float64Array(Total.Count), [recording.scenario.flows[0].tcp]);
  const holders = [...channels.held.y.subarray(0, channels.held.length)].map((place) => HOLDERS[place]);
  expect([...new Set(holders)]).toEqual(['cwnd', 'buffer', 'application']);
});
