import { describe, expect, it } from 'vitest';
import { AlgorithmError } from '../../src/engine/core/limit';
import { measure } from '../../src/engine/simulate';
import { readScenario } from '../../src/scenario/read';
import { classOf } from './support';

const SCENARIO = 'duration: 5 s\nflows: { mine: { start: 1 s } }\ntcp: { algorithm: mine.ts, handshake: false }';

/** The mistake that reading or running a file ends with. */
function mistakeOf(text: string) {
  const { variants, diagnostics } = readScenario(SCENARIO, { files: { 'mine.ts': { text } } });
  try {
    if (variants.length > 0) measure(variants[0].scenario);
  } catch (error) {
    if (error instanceof AlgorithmError) return error.diagnostic.inFile;
    throw error;
  }
  return diagnostics.find(({ severity }) => severity === 'error')?.inFile;
}

/** Its statement begins on line 5. */
const onOpen = (statement: string) =>
  classOf(
    `list = [];\nonOpen(tcp: Tcp): void {\n  ${statement}\n  tcp.cwnd += 1;\n}`,
    'export const parameters = { beta: 1 };',
  );

describe('as it runs', () => {
  it.each([
    ['throw new Error("boo")', 'Error: boo.'],
    ['throw null', 'It throws null.'],
    ['tcp.cwnd = missing', "'missing' is not defined"],
    ['tcp.cwnd = tcp.cwdn', '`tcp` has no field `cwdn`. Did you mean `cwnd`?'],
    ['tcp.pacingrate = 1', 'Did you mean `pacingRate`?'],
    ['tcp.cwnd *= tcp.parameters.bta', 'Did you mean `beta`?'],
    ['tcp.mss = 3', 'can be read, but not set'],
    ['tcp.cwnd += this.unset', 'not NaN'],
    ['tcp.ssthresh = "5"', 'not "5"'],
    ['tcp.pacingRate = -1', 'not -1'],
    ['tcp.wakeAt = undefined', 'not undefined'],
    ['tcp.explain({})', 'one of the rules'],
    ['this.onOpen(tcp)', 'too deep'],
    ['Date.now()', 'no wall clock'],
    ['fetch("x")', "'fetch' is not defined"],
    ['process.exit(1)', "'process' is not defined"],
    ['require("fs")', 'imports nothing but types'],
    ['for (;;) try { for (;;); } catch {}', 'takes too long'],
    ['while (true) {\n    tcp.cwnd += 1;\n    tcp.cwnd -= 1;\n  }', 'takes too long'],
    ['/(a+)+b/.test("a".repeat(50))', 'takes too long'],
    ['Array.prototype.indexOf.call({ length: 2 ** 50 }, 1)', 'takes too long'],
    ['for (const bytes = new Uint8Array(3e7); ; ) bytes.fill(1)', 'takes too long'],
    ['for (;;) this.list.push(new Float64Array(1e5))', '64 MiB'],
    ['for (let text = "x"; ; ) text += text', '64 MiB'],
  ])('%s', (statement, words) => {
    const mistake = mistakeOf(onOpen(statement));
    expect(mistake).toMatchObject({ path: 'mine.ts', line: 5, message: expect.stringContaining(words) });
    expect(mistake!.message).toMatch(/\(At 1 s, in flow mine\.\)$/);
  });

  it('points at the misspelt name, in a statement of several lines', () => {
    expect(mistakeOf(onOpen('const n: number = Math.max(1,\n    tcp.flihgt);'))).toMatchObject({ line: 6, column: 9 });
  });

  it.each([
    ['onAck(tcp) {\ntcp.cwnd = Infinity; }', 'nothing holds the sender back'],
    ['onOpen(tcp) {\ntcp.cwnd = Infinity; }', 'nothing holds the sender back'],
    [
      'onOpen(tcp) { tcp.cwnd = Infinity; tcp.pacingRate = 1e6; }\nonAck(tcp) { tcp.pacingRate = 0; }',
      'with no pacing',
    ],
    ['onOpen(tcp) { tcp.wakeAt = 0; }\nonWake(tcp) { tcp.wakeAt = 0.01; }', 'write `tcp.now + delay`'],
    ['onAck(tcp, ack) {\nack.bytes; }', 'It has acked, delivered'],
    ['onAck(tcp) {\nfor (let i = 0; i < 5e4; i++); }', 'takes too long'],
  ])('%s', (members, words) => {
    expect(mistakeOf(classOf(members))).toMatchObject({ line: 4, message: expect.stringContaining(words) });
  });
});

describe('as it is read', () => {
  it.each([
    [onOpen('tcp.cwnd = = 3'), 5, 14, 'Syntax error'],
    [onOpen('const a: number = 1, a = 2'), 5, 3, 'already been declared'],
    [onOpen('tcp.cwnd = 2 × 3'), 5, 16, 'The character `×`'],
    [onOpen(`${'<T>(a ='.repeat(40)} 1${')'.repeat(40)}`), 5, expect.any(Number), 'nested too deeply'],
    [classOf('async onAck(tcp) {}'), 3, 1, 'cannot be `async`'],
    [classOf('onACK(tcp) {}'), 3, 1, 'Did you mean `onAck`?'],
    [classOf('a = this.b.c;'), 3, 12, 'TypeError'],
    [classOf('', '\nwhile (true);'), 2, 1, 'takes too long'],
    [classOf('a = read();', "\nimport { read } from './other';"), 2, 1, 'imports nothing but types'],
    [classOf('', "\nexport const parameters = { mode: 'fast' };"), 2, 29, '`mode` must be a number'],
    [classOf('', '\nexport const parameters = { list: [1] };'), 2, 29, 'A parameter is a number'],
    ['\nexport default { onAck(tcp) {} };', 2, 8, 'must be a class'],
    ['module.exports = class { onAck(tcp) {} };', 1, 1, 'must be the default export'],
  ])('%#', (text, line, column, words) => {
    expect(mistakeOf(text)).toMatchObject({ line, column, message: expect.stringContaining(words) });
  });

  it.each([
    'SECRET=hunter2',
    'const hunter2 = 1; const hunter2 = 2;',
    'export default class Store { onOpen(socket) {} }\nthrow new Error("hunter2");',
    'export const parameters = { hunter2: [] }; export default { key: 1 };',
  ])('quotes nothing of a file that is no algorithm: %s', (text) => {
    expect(mistakeOf(text)).toEqual({
      path: 'mine.ts',
      line: 1,
      column: 1,
      message: expect.stringMatching(/^This file is not an algorithm\./),
    });
  });

  it('takes a class with no method for a fixed window', () => {
    expect(mistakeOf('export default class {}')).toBeUndefined();
  });
});

describe('slips', () => {
  const warningsOf = (members: string) =>
    readScenario(SCENARIO, {
      files: { 'mine.ts': { text: classOf(members, 'export const parameters = { beta: 1 };') } },
    }).diagnostics.map(({ severity, inFile }) => `${severity} ${inFile!.line}: ${inFile!.message}`);

  it.each([
    ['onAck(tcp) {\ntcp.cwnd += 1 / tcp.cwnd; }', 'in bytes, not segments'],
    ['onAck(tcp) {\ntcp.cwnd++; }', 'in bytes, not segments'],
    ['onAck(tcp) { tcp.cwnd *= 2;\ntcp.ssthresh = 64; }', '`ssthresh` is in bytes'],
    ['onAck(tcp) {\ntcp.cwnd *= parameters.beta; }', 'Read `tcp.parameters`'],
    ['\nonAck(tcp) { this.cwnd += 1460; }', 'Nothing sets `tcp.cwnd`'],
    ['\nstatic onAck(tcp) { tcp.cwnd *= 2; }', 'Remove `static`'],
    ['onAck(tcp) { tcp.cwnd *= 2; }\nonDupAck(tcp) {}', 'Nothing calls `onDupAck`'],
  ])('%s', (members, words) => {
    expect(warningsOf(members)).toEqual([expect.stringContaining(words)]);
    expect(warningsOf(members)[0]).toMatch(/^warning 4:/);
  });

  it('leave right code alone', () => {
    expect(
      warningsOf(
        'onAck(tcp: Tcp<typeof parameters>) { this.onCut(tcp); this.cwnd = 1; }\nonCut(tcp) { tcp.cwnd /= 2; tcp.ssthresh = 2 * tcp.mss; }',
      ),
    ).toEqual([]);
  });
});
