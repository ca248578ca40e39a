import { expect, it, vi } from 'vitest';
import { sweepWorker, type StartWorker } from '../../src/analysis/sweep/pool';
import type { Source, ToPage } from '../../src/panel/protocol';
import { SweepSession } from '../../src/panel/sweep/session';

const start: StartWorker = ({ onMessage }) => {
  const run = sweepWorker();
  return { post: (batch) => void setTimeout(() => onMessage(run(batch))), stop() {} };
};

function session() {
  const sent: ToPage[] = [];
  const sweeps = new SweepSession((message) => sent.push(message), start, 2);
  const load = (delays: string, more: Partial<Source> = {}) => {
    const text = `duration: 1 s\nlinks: { a: {} }\n${delays && `sweep: { links.a.delay: [${delays}] }`}`;
    sweeps.receive({ type: 'load', source: { name: 'a', text, ...more } });
  };
  const all = <Type extends ToPage['type']>(type: Type) =>
    sent.filter((message): message is Extract<ToPage, { type: Type }> => message.type === type);
  return { sweeps, load, all, opened: () => all('sweep-opened').at(-1)!.run };
}

it('restarts at a save, and passes on nothing of the sweep before', async () => {
  const { load, all } = session();
  load('1 ms, 2 ms, 3 ms');
  load('5 ms, 6 ms');
  await vi.waitFor(() => expect(all('sweep-end')).toHaveLength(1));
  expect(
    all('sweep-update')
      .flatMap(({ update }) => update.cells.map(({ point }) => point))
      .sort(),
  ).toEqual([0, 1]);
  load('');
  expect(all('sweep-plan').map(({ plan }) => plan?.points)).toEqual([3, 2, undefined]);
});

it('keeps a run open over a save while the sweep has it, and over a debug session', () => {
  const { sweeps, load, all, opened } = session();
  load('1 ms, 2 ms');
  sweeps.receive({ type: 'sweep-open', point: 1 });
  load('2 ms, 3 ms');
  expect(opened()).toMatchObject({ point: 0, set: ['links.a.delay=2 ms'] });
  load('2 ms, 3 ms', { debugged: true, set: opened()!.set });
  expect(opened()!.point).toBeNull();
  load('2 ms, 3 ms');
  expect([opened()!.point, all('sweep-plan').length]).toEqual([0, 2]);
  load('3 ms, 4 ms');
  expect(opened()).toBeNull();
});

it('exports the results of every point once they are there, and none of a sweep that was cancelled', async () => {
  const { sweeps, load, all } = session();
  load('1 ms, 2 ms, 3 ms');
  sweeps.receive({ type: 'export', format: 'results' });
  await vi.waitFor(() => expect(all('save')).toHaveLength(1));
  const lines = new TextDecoder().decode(all('save')[0].bytes).trim().split('\n');
  expect(lines.map((line) => line.split(',')[2])).toEqual(['links.a.delay', '0.001', '0.002', '0.003']);

  load('4 ms, 5 ms');
  sweeps.receive({ type: 'sweep-cancel' });
  sweeps.receive({ type: 'export', format: 'results' });
  await vi.waitFor(() => expect(all('export-failed')[0].message).toMatch(/did not run to its end/));
});

it('exports the slice that the page has chosen, and no trace', async () => {
  const { sweeps, load, all } = session();
  load('1 ms, 2 ms');
  sweeps.receive({ type: 'sweep-slice', choices: { Metric: 'timeouts' } });
  sweeps.receive({ type: 'export', format: 'png' });
  sweeps.receive({ type: 'export', format: 'pcap' });
  await vi.waitFor(() => expect(all('rasterize')).toHaveLength(1));
  expect(all('rasterize')[0]).toMatchObject({ name: 'a-timeouts.png', svg: expect.stringContaining('>timeouts<') });
  expect(all('export-failed')[0].message).toMatch(/Open a point/);
});
