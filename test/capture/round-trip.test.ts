// A run's pcap holds only packets. Read back, it must give what the simulator knows that it did.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { diagnose } from '../../src/capture/infer/diagnose';
import { observedScenario } from '../../src/capture/rows/scenario';
import { Recording } from '../../src/engine/trace/recording';
import { rowsOf, scenarioOf } from '../support/run';
import { exported } from './exported';

const options = { numRuns: Number(process.env.PROPERTY_RUNS ?? 40), seed: Number(process.env.PROPERTY_SEED ?? 1) };
const whole = (min: number, max: number) => fc.integer({ min, max });

const fileWith = (tcp: fc.Arbitrary<object>) =>
  fc
    .record({
      tcp,
      rate: whole(1, 20),
      delay: whole(5, 60),
      queue: whole(5, 60),
      loss: fc.constantFrom(0, 0, 1, 3),
      seed: whole(1, 1000),
      send: whole(30, 200),
      drops: fc.array(fc.tuple(whole(1, 100), fc.constantFrom(1, 1, 2, 3)), { minLength: 1, maxLength: 3 }),
    })
    .map(({ tcp, rate, delay, queue, loss, seed, send, drops }) => ({
      seed,
      tcp,
      links: { wire: { rate: `${rate} Mbps`, delay: `${delay} ms`, queue: `${queue} packets`, loss: `${loss}%` } },
      flows: {
        a: {
          send: `${send} segments`,
          drop: drops.map(([percent, times]) => ({ segment: Math.ceil((percent * send) / 100), times })),
        },
      },
    }));

const classic = fc.record({
  algorithm: fc.constantFrom('tahoe', 'reno', 'newreno', 'sack', 'cubic'),
  timestamps: fc.boolean(),
  handshake: fc.boolean(),
  ack: fc.constantFrom('every-segment', 'delayed'),
});
const linux = fc.record({ profile: fc.constant('linux'), algorithm: fc.constantFrom('sack', 'cubic', 'bbr') });

function bothWays(file: object) {
  const scenario = scenarioOf(file);
  const diagnosis = diagnose(exported(scenario));
  // The timer of the SYN is no part of the data's story.
  const rows = rowsOf(Recording.of(scenario)).filter(({ round }) => round !== null);
  const times = (event: string) => rows.filter((row) => row.event === event).map(({ time }) => time);
  const found = (kind: string) => diagnosis.episodes.filter((each) => each.kind === kind).map(({ time }) => time);
  return { diagnosis, rows, times, found };
}

// A pcap has microseconds.
const about = (times: number[]) => times.map((time) => expect.closeTo(time, 5));

test('every retransmission, timeout and recovery of a classic sender is found, at its time', () => {
  const property = fc.property(fileWith(classic), (file) => {
    const { diagnosis, times, found } = bothWays(file);
    expect(diagnosis.retransmits).toBe(times('retransmit').length);
    expect(found('timeout')).toEqual(about(times('timeout')));
    expect(found('recovery')).toEqual(about(times('fast-retransmit')));
    expect(found('probe')).toEqual([]);
  });
  fc.assert(property, options);
});

// Some of what Linux does leaves no packet, or the same one as something else would.
test('of a Linux sender, every retransmission is found, and nearly all else', () => {
  const [missed, invented, real] = [[], [], []] as number[][];
  const lacking = (some: number[], others: number[]) => some.filter((a) => !others.some((b) => Math.abs(a - b) < 0.02));
  for (const file of fc.sample(fileWith(linux), options)) {
    const { diagnosis, times, found } = bothWays(file);
    expect(diagnosis.retransmits).toBe(times('retransmit').length);
    for (const [kind, event] of Object.entries({ timeout: 'timeout', recovery: 'fast-retransmit', probe: 'probe' })) {
      real.push(...times(event));
      missed.push(...lacking(times(event), found(kind)));
      invented.push(...lacking(found(kind), times(event)));
    }
  }
  expect(real.length).toBeGreaterThan(options.numRuns);
  expect(missed.length + invented.length).toBeLessThanOrEqual(0.05 * real.length);
});

test('the rows of a capture send and acknowledge what the run did, and mark its losses', () => {
  const property = fc.property(fileWith(fc.oneof(classic, linux)), (file) => {
    const { diagnosis, rows } = bothWays(file);
    const replayed = rowsOf(Recording.of(observedScenario(diagnosis)));
    const packets = (all: typeof rows) =>
      all
        .filter(({ event }) => ['send', 'retransmit', 'ack', 'dupack'].includes(event))
        .map(({ event, segment, seq, length, ack }) => ack ?? [event, segment, seq, length]);
    const lost = (all: typeof rows) =>
      new Set(all.filter(({ event }) => event === 'drop').map(({ segment }) => segment));
    expect(packets(replayed)).toEqual(packets(rows).slice(0, packets(replayed).length));
    expect(replayed.findLast(({ ack }) => ack !== null)!.ack).toBe(diagnosis.delivered);
    expect([...lost(replayed)]).toEqual(
      expect.arrayContaining([...lost(rows)].filter((segment) => segment! * diagnosis.mss <= diagnosis.delivered)),
    );
    expect(replayed.every((row, place) => place === 0 || row.time >= replayed[place - 1].time)).toBe(true);
  });
  fc.assert(property, { ...options, numRuns: options.numRuns / 2 });
});
