import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Flag } from '../../src/engine/network/packet';
import type { PacketSimulation } from '../../src/engine/packet-simulation';
import { createSimulation, measure, STEPS_PER_SLICE } from '../../src/engine/simulate';
import type { TcpFlow } from '../../src/engine/tcp/tcp-flow';
import { Recording } from '../../src/engine/trace/recording';
import type { TraceRow } from '../../src/engine/trace/row';
import { chancesThrough } from '../../src/scenario/files/link-trace';
import type { Scenario } from '../../src/scenario/model';
import { dataLegs, hasNoCwnd } from '../../src/scenario/path';
import { plainScenario, randomScenario } from '../support/random-scenario';
import { rowsOf, scenarioOf } from '../support/run';
import { DropTail } from '../../src/engine/network/queues/drop-tail';

const options = {
  endOnFailure: process.env.PROPERTY_SHRINK === 'no',
  numRuns: Number(process.env.PROPERTY_RUNS ?? 100),
  seed: Number(process.env.PROPERTY_SEED ?? 1),
};

function always(name: string, check: (scenario: Scenario, rows: TraceRow[], recording: Recording) => void) {
  const property = fc.property(randomScenario, (file) => {
    const scenario = scenarioOf(file);
    const recording = Recording.of(scenario);
    check(scenario, rowsOf(recording), recording);
  });
  test(name, () => fc.assert(property, options), 600 * options.numRuns);
}

function finished(scenario: Scenario) {
  const simulation = createSimulation(scenario, null) as PacketSimulation;
  while (!simulation.finished) simulation.advance(STEPS_PER_SLICE);
  return simulation;
}

always(
  'every byte is delivered once and in order, unless a wrap without PAWS shows otherwise',
  (scenario, rows, { metrics }) => {
    const { flows } = finished(scenario);
    scenario.flows.forEach(({ name, total, udp, tcp }, index) => {
      if (udp > 0) return;
      const misread = rows.filter((row) => row.flow === name && row.event === 'misread');
      expect(metrics.flows[index].corrupted).toBe(misread.reduce((sum, row) => sum + row.length, 0));
      if (misread.length > 0) return expect([tcp.sequenceBits < 32, tcp.timestamps]).toEqual([true, false]);
      const arrived = new Map<number, number>();
      let sent = 0;
      let inOrder = 0;
      const wrong = rows.find(({ flow, event, seq, length, ack }) => {
        if (flow !== name) return false;
        if (event === 'send') return (sent += length) !== seq + length;
        if (event === 'receive' && length) arrived.set(seq, seq + length);
        while (arrived.has(inOrder)) inOrder = arrived.get(inOrder);
        return ack > inOrder;
      });
      expect(wrong).toBeUndefined();
      expect((flows[index] as TcpFlow).receiver.next).toBe(inOrder);
      const { delivered, finish } = metrics.flows[index];
      expect(delivered).toBeLessThanOrEqual(inOrder);
      expect(finish !== null).toBe(delivered === total);
      // Only the end of the run or a sender that gives up leaves bytes behind.
      const gaveUp = rows.some((row) => row.flow === name && row.event === 'give-up');
      if (!gaveUp && metrics.end !== scenario['duration']) expect(inOrder).toBe(total);
    });
  },
);

always('each segment sent has arrived, was dropped, or is still under way', (scenario, rows, { metrics }) => {
  const { network, flows } = finished(scenario);
  const underWay = [
    ...network.channels.flatMap(({ queue, wire, faults }) => [
      ...(queue instanceof DropTail ? queue.packets() : []),
      ...wire,
      ...(faults?.reordered.packets ?? []),
    ]),
    ...flows.flatMap((flow) => [...(flow.holder?.line.packets ?? [])]),
  ].filter((packet) => packet.segment > 0 && !(packet.flags & Flag.Ack));
  let surplus = 0;
  metrics.flows.forEach(({ name, sent, drops }, index) => {
    const count = (...events: string[]) =>
      rows.filter((row) => row.flow === name && row.segment && events.includes(row.event)).length;
    const left = underWay.filter((packet) => packet.route.flow.index === index).length;
    expect([count('send', 'retransmit'), count('drop')]).toEqual([sent, drops]);
    const extra = count('receive', 'discard', 'misread') + drops + left - sent;
    expect(extra).toBeGreaterThanOrEqual(0);
    surplus += extra;
  });
  // The links count the ACKs that they copy too.
  expect(surplus).toBeLessThanOrEqual(network.channels.reduce((sum, { faults }) => sum + (faults?.duplicated ?? 0), 0));
});

always('no link exceeds its rate', ({ links, flows }, rows) => {
  const trips = new Map(flows.map((flow) => [flow.name, { legs: dataLegs(flow), header: flow.tcp.header }]));
  const duplicates = links.some(({ forward, reverse }) => forward.duplicate + reverse.duplicate > 0);
  links.forEach((link, index) => {
    for (const reversed of [false, true]) {
      const { rate, trace, changes } = reversed ? link.reverse : link.forward;
      const fastest = Math.max(rate, ...changes.map((change) => change.rate ?? 0));
      // By any moment, no more can have arrived than the link could carry since the first send.
      const crossing = rows.filter(({ flow }) =>
        trips.get(flow).legs.some((leg) => leg.link === index && leg.reversed === reversed),
      );
      let freeAt = crossing.find((row) => row.event === 'send')?.time;
      // A link's own duplicates take none of its time, so each segment counts once.
      const seen = new Set<string>();
      let carried = 0;
      const early = crossing.find(({ flow, event, segment, length, time }) => {
        if (event !== 'receive' || !length || (duplicates && seen.has(`${flow} ${segment}`))) return false;
        seen.add(`${flow} ${segment}`);
        const size = length + trips.get(flow).header;
        if (trace) return (carried += size) > chancesThrough(trace, time) * 1500;
        freeAt += (size * 8) / fastest;
        return time < freeAt - 1e-8;
      });
      expect(early).toBeUndefined();
    }
  });
});

always('cwnd, where there is one, is finite and at least a segment', ({ flows }, rows) => {
  for (const { name, tcp } of flows.filter((flow) => flow.udp === 0 && !hasNoCwnd(flow.tcp))) {
    expect(rows.find((row) => row.flow === name && !(row.cwnd >= tcp.mss))).toBeUndefined();
  }
});

always('each change of cwnd, ssthresh, RTO or state has a rule whose sentence is whole', (_, rows, recording) => {
  const latest = new Map<string, TraceRow>();
  const unexplained = rows.find((row, i) => {
    const before = latest.get(row.flow) ?? row;
    latest.set(row.flow, row);
    const moved = (['cwnd', 'ssthresh', 'rto'] as const).filter((field) => row[field] !== before[field]);
    if (moved.length === 0 && row.state === before.state) return false;
    const { why } = recording.row(i, true);
    const named = moved.every((field) => why.toLowerCase().includes(field));
    return row.rule === null || !named || /NaN|undefined|Infinity/.test(why);
  });
  expect(unexplained).toBeUndefined();
});

always('no explanation lacks a number, and each rule applied is listed for its flow', ({ flows }, rows, recording) => {
  const listed = new Map(flows.map(({ name }, i) => [name, new Set(recording.rulesOf(i).map(({ id }) => id))]));
  const unlisted = rows.flatMap(({ flow, rules }) => rules?.split(' ').filter((id) => !listed.get(flow).has(id)) ?? []);
  // A file's lines are its own listing.
  expect([...new Set(unlisted)].filter((id) => !/\.ts:\d+$/.test(id))).toEqual([]);
  const explanations = rows.flatMap((row, i) => (row.rule === null ? [] : [recording.row(i, true).why]));
  expect(explanations.find((why) => /NaN|undefined|Infinity|\bnone\b/.test(why))).toBeUndefined();
});

always('a loss or a mark never leaves ssthresh above the window before it', ({ flows }, rows) => {
  const cuts = ['fast-retransmit', 'timeout', 'ecn-echo', 'lost'];
  for (const { name, tcp } of flows.filter((flow) => flow.udp === 0 && flow.tcp.cutFrom !== 'flight')) {
    const own = rows.filter((row) => row.flow === name);
    const raised = own.find((row, i) => {
      if (!cuts.includes(row.event) || row.ssthresh === null || row.ssthresh === own[i - 1].ssthresh) return false;
      const { cwnd, ssthresh, state } = own[i - 1];
      // In recovery, cwnd is inflated or only lets segments out: the window is ssthresh.
      return row.ssthresh > Math.max(state === 'recovery' ? ssthresh : cwnd, 2 * tcp.mss);
    });
    expect(raised).toBeUndefined();
  }
});

always('an undo follows a cut, and never lowers ssthresh', ({ flows }, rows) => {
  for (const { name } of flows) {
    const own = rows.filter((row) => row.flow === name);
    own.forEach((row, i) => {
      if (row.event !== 'undo') return;
      const last = own.slice(0, i).findLast(({ event }) => ['undo', 'timeout', 'fast-retransmit'].includes(event));
      expect(['timeout', 'fast-retransmit']).toContain(last.event);
      expect(row.ssthresh ?? Infinity).toBeGreaterThanOrEqual(own[i - 1].ssthresh ?? Infinity);
    });
  }
});

test(
  'a lone Linux CUBIC flow that only overflows its queue resends under a tenth',
  () => {
    const path = fc.record({
      mbps: fc.integer({ min: 1, max: 30 }),
      delay: fc.integer({ min: 2, max: 150 }),
      queue: fc.integer({ min: 5, max: 500 }),
    });
    const property = fc.property(path, ({ mbps, delay, queue }) => {
      const links = { wire: { rate: `${mbps} Mbps`, delay: `${delay} ms`, queue } };
      const [flow] = measure(
        scenarioOf({ duration: '60 s', links, tcp: { profile: 'linux' }, flows: { a: {} } }),
      ).flows;
      expect(flow.retransmits).toBeLessThan(flow.sent / 10);
    });
    fc.assert(property, { ...options, numRuns: options.numRuns / 4 });
  },
  600 * options.numRuns,
);

always('a run is the same twice, and the same with and without recording', (scenario, rows, { metrics }) => {
  expect(JSON.stringify(rowsOf(Recording.of(scenario)))).toBe(JSON.stringify(rows));
  expect(measure(scenario)).toEqual(metrics);
});

test(
  'header prediction and looking ahead change no result',
  () => {
    const property = fc.property(plainScenario, (file) => {
      const scenario = scenarioOf(file);
      expect(measure(scenario)).toEqual(Recording.of(scenario).metrics);
    });
    fc.assert(property, { ...options, numRuns: 4 * options.numRuns });
  },
  600 * options.numRuns,
);
