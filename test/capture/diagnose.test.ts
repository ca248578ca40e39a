// What is concluded from captures whose truth is known: runs of the simulator, and packets put together by hand.
import { describe, expect, test } from 'vitest';
import { causesOf } from '../../src/analysis/explain/causes';
import { Bit, type Connection, type Packets } from '../../src/capture/connection';
import { diagnose } from '../../src/capture/infer/diagnose';
import { observedScenario } from '../../src/capture/rows/scenario';
import { basisOf } from '../../src/capture/rules';
import { verdictOf } from '../../src/capture/verdict';
import { Recording } from '../../src/engine/trace/recording';
import { rowsOf, scenarioOf } from '../support/run';
import { exported } from './exported';
import { fileOf, read, sack, stamps, type Tcp } from './wire';

/** 10 Mbps and 40 ms hold 33 packets of 1500 B. */
const fileFor = (tcp: object, flow: object, link: object = {}) => ({
  links: { wire: { rate: '10 Mbps', delay: '20 ms', queue: '20 packets', ...link } },
  tcp: { profile: 'linux', ...tcp },
  flows: { a: flow },
});
const connectionOf = (file: object) => exported(scenarioOf(file));
const diagnosisFor = (...parts: Parameters<typeof fileFor>) => diagnose(connectionOf(fileFor(...parts)));
const words = (connection: Connection) => verdictOf(diagnose(connection)).map(({ text }) => text);
const within = (value: number | null | undefined, right: number, share: number) =>
  expect(Math.abs(value! / right - 1)).toBeLessThan(share);

/** The connection with only some of its packets. */
function keeping(connection: Connection, isKept: (packet: number, all: Packets) => boolean): Connection {
  const all = connection.packets();
  const kept = Array.from(all.time.keys()).filter((packet) => isKept(packet, all));
  const edges = kept.map((packet) => [...all.sackEdges.subarray(all.sackAt[packet], all.sackAt[packet + 1])]);
  let used = 0;
  const column = <K extends keyof Packets>(name: K) =>
    (all[name] as Float64Array).filter((_, packet) => isKept(packet, all)) as Packets[K];
  const packets = {
    ...Object.fromEntries(
      (['time', 'frame', 'bits', 'seq', 'length', 'window', 'stamp', 'echo'] as const).map((name) => [
        name,
        column(name),
      ]),
    ),
    count: kept.length,
    sackAt: Uint32Array.from([0, ...edges.map(({ length }) => (used += length))]),
    sackEdges: Float64Array.from(edges.flat()),
  } as Packets;
  const offers = kept[0] > 0 ? { sender: null, receiver: null } : connection.offers;
  return { ...connection, offers, packets: () => packets };
}

describe('a sender that overflows a queue', () => {
  test.each([
    ['sack', 'reno'],
    ['cubic', 'cubic'],
    ['bbr', 'bbr'],
    ['bic', null],
    ['scalable', null],
  ])('%s is named %s, on the path that it had', (algorithm, name) => {
    const diagnosis = diagnosisFor({ algorithm }, { send: '2000 segments' });
    expect(diagnosis).toMatchObject({ algorithm: name, limit: 'cwnd', capturedAt: 'sender', mss: 1448 });
    within(diagnosis.path.rate, 10e6, 0.01);
    within(diagnosis.path.baseRtt, 0.04, 0.01);
    within(diagnosis.path.queuePackets, 20, 0.11);
  });

  test('the estimate follows cwnd, and is no number for a sender that paces', () => {
    const file = fileFor({ algorithm: 'sack' }, { send: '1500 segments' });
    const real = Recording.of(scenarioOf(file));
    const estimated = Recording.of(observedScenario(diagnose(connectionOf(file))));
    const cwndAt = (run: Recording, time: number) => run.row(run.lastRowAt(time)).cwnd;
    for (const time of [0.05, 0.8, 1, 1.2]) expect(cwndAt(estimated, time)).toBe(cwndAt(real, time));
    const paced = Recording.of(observedScenario(diagnosisFor({ algorithm: 'bbr' }, { send: '500 segments' })));
    expect(new Set(rowsOf(paced).map(({ cwnd }) => cwnd))).toEqual(new Set([null]));
  });
});

test('losses with room in the queue are not put down to it', () => {
  const { losses, path } = diagnosisFor({}, { send: '600 segments', drop: [30, 32, 400] }, { queue: '500 packets' });
  expect(losses.map(({ segment, byQueue }) => [segment, byQueue])).toEqual([30, 32, 400].map((n) => [n, false]));
  expect(path.queuePackets).toBeNull();
});

describe('what limits the sender', () => {
  const small = fileFor(
    { 'receive-window': '64 kB' },
    { send: '2000 segments' },
    { delay: '40 ms', queue: '100 packets' },
  );

  test('a small window: 64 kB in each 80 ms and the time for two packets', () => {
    expect(words(connectionOf(small))[0]).toMatch(
      /window of 64 kB for 9\d% of the time; .* 82.4 ms that allows 6.2 Mbps/,
    );
  });

  test('without the handshake the scale is said to be unknown', () => {
    const late = (file: object) => keeping(connectionOf(file), (packet) => packet > 400);
    expect(diagnose(late(small))).toMatchObject({ limit: 'receiver', handshake: false, retransmits: 0, missed: 0 });
    expect(words(late(small)).join()).toContain('the window scale is unknown');
    const { receiver, limit } = diagnose(late(fileFor({}, { send: '2000 segments' })));
    expect([receiver.scale, receiver.largestWindow, limit]).toEqual(['unknown', null, 'cwnd']);
  });

  test('a slow reader', () => {
    const diagnosis = diagnosisFor(
      { 'receive-window': '30 kB', 'read-rate': '1 Mbps', autotune: false },
      { send: '300 kB' },
    );
    expect(diagnosis.limit).toBe('receiver');
    within(diagnosis.receiver.readRate, 1e6, 0.05);
  });

  test.each([
    ['with pauses', { write: '30 segments', every: '1 s', times: 4 }, 3],
    ['at a steady pace', { write: '5 kB', every: '20 ms', times: 100 }, 0],
    ['less than a segment at a time', { write: '1 kB', every: '10 ms', times: 100 }, 0],
    ['in whole segments', { write: '4 segments', every: '20 ms', times: 100 }, 0],
  ])('an application that writes %s', (_, step, pauses) => {
    const { limit, episodes } = diagnosisFor({}, { send: [step] });
    expect([limit, episodes.filter(({ kind }) => kind === 'pause').length]).toEqual(['application', pauses]);
  });

  test('a level flight with no cause in sight is not called congestion control', () => {
    const diagnosis = diagnosisFor({ 'send-buffer': '10 segments' }, { send: '600 segments' });
    expect([diagnosis.limit, diagnosis.ceiling, verdictOf(diagnosis)[0].basis]).toEqual([null, 14_480, 'unknown']);
  });

  test('timers, when the last segment is lost three times', () => {
    const file = fileFor({}, { send: '20 segments', drop: [{ segment: 20, times: 3 }] });
    expect(diagnose(connectionOf(file)).episodes.map(({ kind }) => kind)).toEqual(['probe', 'timeout', 'timeout']);
    expect(words(connectionOf(file))[0]).toMatch(/^Stalled for/);
  });

  test('nothing, from a capture of one direction', () => {
    const data = keeping(connectionOf(small), (packet, { bits }) => (bits[packet] & Bit.FromSender) !== 0);
    expect(diagnose(data)).toMatchObject({ limit: null, minRtt: null, algorithm: null, episodes: [] });
  });
});

describe('what else the verdict must not miss or invent', () => {
  const endless = { send: '1200 segments' };

  test('a send buffer is no less the limit for two stray losses', () => {
    const { limit, ceiling } = diagnosisFor({ 'send-buffer': '10 segments' }, { ...endless, drop: [300, 800] });
    expect([limit, ceiling]).toEqual([null, 14_480]);
  });

  test('a link that slows down has no one rate or queue', () => {
    const { path } = diagnosisFor({}, endless, { changes: [{ at: '1 s', rate: '2 Mbps' }] });
    expect([path.isShared, path.queuePackets]).toEqual([true, null]);
  });

  test('marks, which leave the flight level without a loss', () => {
    const file = fileFor({ ecn: true }, endless, { queue: '200 packets', discipline: 'codel', ecn: true });
    const echoes = rowsOf(Recording.of(scenarioOf(file))).filter(({ event }) => event === 'ecn-echo');
    expect(diagnose(connectionOf(file))).toMatchObject({ marks: echoes.length, limit: 'cwnd', retransmits: 0 });
  });

  test('a full link, though the window is full too', () => {
    const file = fileFor(
      { 'receive-window': '30 kB' },
      { send: '400 segments' },
      { rate: '2 Mbps', queue: '99 packets' },
    );
    expect(words(connectionOf(file))[0]).toMatch(/^The path is the limit/);
  });

  test('a link that goes down for good', () => {
    const file = { ...fileFor({}, endless, { changes: [{ at: '300 ms', down: true }] }), duration: '5 s' };
    expect(words(connectionOf(file))[0]).toMatch(/^It never recovered/);
  });

  test('small segments that each wait 40 ms for a delayed ACK, and then a reset', () => {
    const turns = [0, 1, 2, 3].flatMap((turn) => [
      {
        microseconds: 2000 + 41_010 * turn,
        seq: 1 + 40 * turn,
        ack: 1,
        length: 40,
        flags: Bit.Ack | Bit.Push,
        id: turn,
      },
      { microseconds: 43_000 + 41_010 * turn, back: true, seq: 1, ack: 41 + 40 * turn, id: turn },
    ]);
    const packets = [
      { microseconds: 0, flags: Bit.Syn },
      { microseconds: 1000, back: true, flags: Bit.Syn | Bit.Ack, ack: 1 },
      { microseconds: 1010, seq: 1, ack: 1, id: 9 },
      ...turns,
      { microseconds: 200_000, back: true, seq: 1, flags: Bit.Reset },
    ];
    const diagnosis = diagnose(read(fileOf(packets)).connections[0]);
    expect(diagnosis).toMatchObject({ limit: 'application', ending: { by: 'receiver', frame: 12 } });
    expect(diagnosis.heldForAcks).toBeCloseTo(3 * 0.04, 4);
  });
});

test('packets that the capture missed are no losses', () => {
  const whole = connectionOf(fileFor({}, { send: '100 segments' }, { queue: '500 packets' }));
  const holed = keeping(
    whole,
    (packet, { seq, length }) => !(length[packet] > 0 && seq[packet] % (30 * 1448) === 14_480),
  );
  expect(diagnose(holed)).toMatchObject({ missed: 3 * 1448, retransmits: 0, losses: [], episodes: [] });
});

test('a segment that was only late was resent needlessly', () => {
  const diagnosis = diagnosisFor(
    {},
    { send: '100 segments', hold: [{ segment: 20, by: '30 ms' }] },
    { queue: '500 packets' },
  );
  expect(diagnosis).toMatchObject({ retransmits: 1, needlessRetransmits: 1, losses: [] });
});

describe('by hand, at the receiver, 100 ms from the sender and back', () => {
  /** The sender's clock starts at 1000 as the SYN leaves, which is 50 ms before it is seen. */
  const data = (ms: number, left: number, segment: number, echo: number) => ({
    microseconds: 1000 * ms,
    seq: 1 + 1000 * (segment - 1),
    ack: 1,
    length: 1000,
    id: ms,
    options: stamps(1050 + left, echo),
  });
  const ack = (ms: number, wants: number, ...edges: number[]) => ({
    microseconds: 1000 * ms + 10,
    back: true,
    seq: 1,
    ack: 1 + 1000 * (wants - 1),
    window: 60_000,
    id: ms,
    options: [
      ...stamps(ms, wants > 2 ? 1240 : 1100),
      ...(edges.length > 0 ? sack(...edges.map((edge) => 1 + 1000 * edge)) : []),
    ],
  });
  const offer = (stamp: number, echo: number) => [2, 4, 3, 244, 4, 2, 1, 1, ...stamps(stamp, echo)];
  const packets: (Tcp & { microseconds: number })[] = [
    { microseconds: 0, flags: Bit.Syn, options: offer(1000, 0) },
    { microseconds: 10, back: true, flags: Bit.Syn | Bit.Ack, ack: 1, window: 60_000, options: offer(1, 1000) },
    { microseconds: 100_010, seq: 1, ack: 1, options: stamps(1100, 1) },
    // Five segments leave together at 50 ms, and a link spaces them by 10 ms. The second is lost.
    ...[
      data(110, 50, 1, 1),
      ack(110, 2),
      data(120, 50, 3, 1),
      ack(120, 2, 2, 3),
      data(130, 50, 4, 1),
      ack(130, 2, 2, 4),
    ],
    ...[data(140, 50, 5, 1), ack(140, 2, 2, 5), data(250, 190, 2, 140), ack(250, 6)],
  ];
  const diagnosis = diagnose(read(fileOf(packets)).connections[0]);

  test('the gap that is filled a round trip later is a fast retransmit, when the third duplicate reached the sender', () => {
    expect(diagnosis).toMatchObject({ capturedAt: 'receiver', mss: 1000, retransmits: 1, missed: 0 });
    expect(diagnosis.minRtt).toBeCloseTo(0.1, 3);
    expect(diagnosis.episodes).toMatchObject([{ kind: 'recovery', frame: 12, time: expect.closeTo(0.19, 3) }]);
  });

  test('only the arrivals are seen, and the causes name frames', () => {
    const recording = Recording.of(observedScenario(diagnosis));
    const rows = rowsOf(recording);
    const seen = rows.filter((_, row) => basisOf(recording.notes(row)) === 'seen');
    expect(seen.filter(({ event }) => event !== 'syn').map(({ event, segment }) => [event, segment])).toEqual(
      [1, 3, 4, 5, 2].map((segment) => ['receive', segment]),
    );
    const causes = causesOf(
      recording,
      rows.findIndex(({ event }) => event === 'fast-retransmit'),
    );
    expect(causes.map(({ text }) => text)).toEqual([
      '3 duplicate ACKs asked for it, from frame 7 on',
      '140 ms earlier, segment 2 had been sent, though the capture lacks it; nothing shows that it arrived',
    ]);
  });
});
