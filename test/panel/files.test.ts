import { expect, it, vi } from 'vitest';
import { sweepWorker } from '../../src/analysis/sweep/pool';
import { assetsOf } from '../../src/export/report';
import { withSafeFiles } from '../../src/export/report-files';
import { raceScenario } from '../../src/language/race-scenario';
import type { Source, ToPage } from '../../src/panel/protocol';
import { SweepSession } from '../../src/panel/sweep/session';
import { filesWith, NAMING_BOTH, STARTER } from '../support/own-files';
import { VIEW } from './view';

const THROWING = STARTER.replace('const kept =', 'throw new Error("no");\nconst kept =');
const THROWN_AT = THROWING.split('\n').findIndex((line) => line.includes('throw')) + 1;
const LOSSY = `${NAMING_BOTH}flows: { a: { drop: [20] } }\n`;

function open(source: Partial<Source>) {
  const heard: ToPage[] = [];
  const session = new SweepSession(
    (message) => heard.push(message),
    ({ onMessage }) => {
      const run = sweepWorker();
      return { post: (batch) => void setTimeout(() => onMessage(run(batch))), stop() {} };
    },
    1,
  );
  session.receive({ type: 'view', id: 1, view: VIEW });
  session.receive({ type: 'load', source: { name: 'a.tcp.yaml', text: LOSSY, files: filesWith(), ...source } });
  const next = async <Type extends ToPage['type']>(type: Type) => {
    const place = await vi.waitUntil(() => heard.findIndex((message) => message.type === type) + 1, {
      timeout: 60_000,
    });
    return heard.splice(place - 1, 1)[0] as Extract<ToPage, { type: Type }>;
  };
  return { session, next };
}

it('runs the ghost with its own algorithm, and with the trace that it shares', async () => {
  const files = { './mine.ts': { text: STARTER.replace('keep: 0.5', 'keep: 0.1') } };
  const { overview } = await open({ earlier: { label: 'before', text: LOSSY, files } }).next('loaded');
  const [now, before] = overview.variants.map(({ metrics }) => metrics.flows[0].delivered);
  expect(before).toBeLessThan(now);
});

it('says in Compare that the ghost’s algorithm was another, though its name is the same', async () => {
  const files = { './mine.ts': { text: `${STARTER}// Saved earlier.` } };
  const { session, next } = open({ earlier: { label: 'before', text: LOSSY, files } });
  await next('loaded');
  session.receive({ type: 'compare', id: 1, baseline: null });
  expect((await next('comparison')).comparison.settings).toEqual([
    { key: './mine.ts (contents differ)', values: ['version 1', 'version 2'] },
  ]);
});

it('slides the parameter of a new algorithm from its default, and leaves its rival alone', async () => {
  const { session, next } = open({ text: raceScenario('mine', ['cubic'], filesWith()) });
  const { sliders, variants } = (await next('loaded')).overview;
  const [{ key, stops, own }] = sliders;
  expect([key, stops[own]]).toEqual(['tcp.algorithm.keep', '0.5']);
  session.receive({ type: 'slide', slid: { [key]: stops[0] } });
  const [mine, cubic] = (await next('loaded')).overview.variants;
  expect(mine.metrics.throughput).toBeLessThan(variants[0].metrics.throughput);
  expect(cubic.metrics).toEqual(variants[1].metrics);
});

it('places what an algorithm throws in its file, and tells whose file that is', async () => {
  const own = open({ files: filesWith(THROWING), serial: 7 });
  const inFile = { path: './mine.ts', line: THROWN_AT };
  expect((await own.next('failed')).problems).toMatchObject([{ inFile: { ...inFile, other: undefined } }]);
  expect(await own.next('thrown')).toMatchObject({ serial: 7, mistake: { inFile } });

  const beside = open({ others: [{ name: 'b.tcp.yaml', text: LOSSY, files: filesWith(THROWING) }] });
  expect((await beside.next('failed')).problems).toMatchObject([{ inFile: { ...inFile, other: 0 } }]);

  const swept = open({ text: `${LOSSY}sweep: { tcp.algorithm.keep: [0.5, 0.7] }`, files: filesWith(THROWING) });
  expect((await swept.next('thrown')).mistake.inFile).toMatchObject(inFile);
});

it('puts in a report only files that are named, and are what their keys ask for', () => {
  const secret = { text: 'export default { password: "hunter2" };' };
  const wrong = { './mine.ts': secret, 'cell.trace': secret, 'unnamed.ts': { text: `${STARTER}// hunter2` } };
  const version = { text: NAMING_BOTH, files: wrong };
  const unread = { text: NAMING_BOTH, files: { './mine.ts': { problem: '/home/hunter2 is busy' } } };
  const safe = withSafeFiles({ name: 'a', ...version, others: [version, unread], earlier: version });
  expect(JSON.stringify(safe)).not.toContain('hunter2');
  expect(assetsOf(safe)).not.toContain('sandbox.js');

  const good = { text: NAMING_BOTH, files: filesWith() };
  const carried = withSafeFiles({ name: 'a', ...good, earlier: good });
  expect([carried.files, carried.earlier.files]).toEqual([filesWith(), {}]);
  expect(assetsOf(carried)).toContain('sandbox.js');
});

it('keeps from a report the folders of a path that only an option gives', () => {
  const [path, files] = ['/home/ada/mine.ts', { '/home/ada/mine.ts': { text: STARTER } }];
  expect(withSafeFiles({ name: 'a', text: '', set: [`tcp.algorithm=${path}`], files })).toMatchObject({
    set: ['tcp.algorithm=mine.ts'],
    files: { 'mine.ts': files[path] },
  });
});
