import { describe, expect, it } from 'vitest';
import { besideProgram } from '../../src/debug/paths';
import { FIRED_LINES, RELOAD } from '../../src/debug/protocol';
import { Client, lineOf } from './client';

const MINE = `export const parameters = { step: 1 };
let losses = 0;
export default class Mine {
  acks = 0;
  seen = [1, 2]; mode = 'probe';
  onAck(tcp, ack) {
    this.acks++;
    if (!tcp.recovering && this.acks % 5 === 0)
      tcp.cwnd += tcp.parameters.step * tcp.mss;
  }
  onLoss(tcp) {
    this.losses = ++losses;
    tcp.cwnd /= 2;
  }
}
`;
const SCENARIO =
  'tcp: { algorithm: ../lab/mine.ts, mss: 1000 B, initial-window: 10 }\nflows: { a: { send: 60 segments, drop: [11] } }';
const SOURCE = { path: '/lab/mine.ts' };
const filesOf = (text: string) => ({ '../lab/mine.ts': { text } });
const launch = (text = MINE) => Client.launch(SCENARIO, { files: filesOf(text) });
const topOf = async (client: Client) => (await client.stack())[0];

describe('in an algorithm’s file', () => {
  it('stops on the line that cut the window, shows the fields, and steps back exactly', async () => {
    const client = await launch();
    const before = await client.variables();
    await client.move('next');
    const top = await topOf(client);
    expect(top).toMatchObject({ source: SOURCE, line: lineOf(MINE, '/= 2') });
    // Ten ACKs and three duplicates have added two segments to ten.
    const cut = await client.variables();
    expect(cut).toMatchObject({
      'mine.ts.acks': '13',
      'mine.ts.losses': '1',
      'mine.ts.seen': '(2) [1, 2]',
      'mine.ts.tcp.cwnd': '12 000 → 6 000',
      'Sender.cwnd': '12 → 6 segments',
    });
    expect((await client.scopes())[0].name).toBe('mine.ts');
    expect((await client.ask(FIRED_LINES, { frameId: top.id })).lines).toContainEqual({
      ...SOURCE,
      line: top.line,
      text: '12 000 B → 6 000 B',
    });
    await client.move('stepBack');
    expect(await client.variables()).toEqual(before);
    await client.move('next');
    expect(await client.variables()).toEqual(cut);
  });

  it('takes a breakpoint on any statement, both ways', async () => {
    const client = await launch();
    const head = lineOf(MINE, 'onLoss');
    const set = await client.breakAt([{ line: lineOf(MINE, '+= tcp') }, { line: head }, { line: 1 }], SOURCE);
    expect(set.map(({ verified, line }) => [verified, line])).toEqual([
      [true, 9],
      [true, head + 1],
      [false, 1],
    ]);
    expect((await client.hits('this.acks')).slice(0, 3)).toEqual(['5', '10', '13']);
    await client.breakAt([{ line: head }], SOURCE);
    await client.move('reverseContinue');
    expect((await topOf(client)).line).toBe(head + 1);
  });

  it('reads conditions in the code’s own names and units', async () => {
    const client = await launch();
    await client.breakAt(
      [{ line: lineOf(MINE, 'acks++'), condition: 'ack.acked == 0 and not tcp.recovering and tcp.cwnd > 11000' }],
      SOURCE,
    );
    expect(await client.hits('this.acks * tcp.parameters.step')).toEqual(['11', '12', '13']);
    expect(await client.evaluate("this.mode === 'probe' && this.mode !== 'drain'")).toBe('true');
    await expect(client.evaluate('this.akcs')).rejects.toThrow('this.acks');
  });

  it('runs a changed file again, and names the place of a failure', async () => {
    const client = await launch();
    await client.move('next');
    await client.move(RELOAD, { text: SCENARIO, files: filesOf(MINE.replace('/= 2', '/= 4')) });
    expect(await client.evaluate('cwnd')).toBe('3 segments (3 000 B)');
    await expect(launch(MINE.replace('/= 2', '= NaN'))).rejects.toThrow('/lab/mine.ts:13:5: error:');
  });
});

it.each([
  ['/a/b/s.tcp.yaml', './x/../m.ts', '/a/b/m.ts'],
  ['/a/s.tcp.yaml', '/z/m.ts', '/z/m.ts'],
  ['c:\\a\\s.tcp.yaml', 'lab/m.ts', 'c:\\a\\lab\\m.ts'],
  ['vscode-vfs://host/a/s.tcp.yaml', '../my rule.ts', 'vscode-vfs://host/my%20rule.ts'],
])('beside %s, %s is %s', (program, path, whole) => expect(besideProgram(program, path)).toBe(whole));
