// What the types cannot check of an entry in the table of built-in algorithms.
import { describe, expect, test } from 'vitest';
import type { PacketSimulation } from '../../src/engine/packet-simulation';
import { createSimulation } from '../../src/engine/simulate';
import type { TcpFlow } from '../../src/engine/tcp/tcp-flow';
import { ENTRIES } from '../../src/scenario/keys/built-in-algorithms';
import { keysOf } from '../../src/scenario/keys/shape';
import { TCP_KEYS } from '../../src/scenario/keys/tcp';
import { readScenario } from '../../src/scenario/read';
import { scenarioOf } from '../support/run';

const textOf = (tcp) => JSON.stringify({ tcp: { 'receive-window': 100, ...tcp } });

describe.each(Object.entries(ENTRIES))('%s', (type, { cwnd, parameters = {}, ignores = [] }) => {
  test('takes its defaults when they are written out', () => {
    const defaults = Object.fromEntries(Object.entries(parameters).map(([name, key]) => [name, key.default]));
    const { diagnostics } = readScenario(textOf({ algorithm: { type, ...defaults } }));
    expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  });

  test('says of its cwnd what its class does', () => {
    const { flows } = createSimulation(scenarioOf(textOf({ algorithm: type })), null) as PacketSimulation;
    expect((flows[0] as TcpFlow).sender.window.usesThreshold).toBe(cwnd === undefined);
  });

  test.each(ignores)('ignores %s, which is a key', (key) => {
    const keys = key.split('.').reduce((keys, name) => keys[name] && keysOf(keys[name].shape), TCP_KEYS);
    expect(keys).toBeDefined();
  });
});
