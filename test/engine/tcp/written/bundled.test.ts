// The bundled algorithms, against their specifications' arithmetic and against their own copies in the sandbox.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { BUNDLED } from '../../../../src/algorithms/catalogue';
import { Recording } from '../../../../src/engine/trace/recording';
import { readScenario } from '../../../../src/scenario/read';
import { about, RTT, rowsOf, simulate } from '../../../support/run';

const NAMES = Object.keys(BUNDLED);

/** A flow that is in avoidance from the start, with a window of so many segments of 1000 B. */
const avoiding = (algorithm: unknown, segments: number, rest: { flow?: object; link?: object } = {}) =>
  simulate({
    tcp: { algorithm, 'initial-window': segments, ssthresh: segments },
    flow: { send: `${2 * segments} segments`, ...rest.flow },
    link: { rate: '1 Gbps', ...rest.link },
  });

const firstGain = (algorithm: unknown, segments: number, link?: object) =>
  avoiding(algorithm, segments, { link }).column('ack', 'cwnd')[0]! - 1000 * segments;

/** The share of the window that the loss of the first segment leaves. */
const firstCut = (algorithm: unknown, segments: number) =>
  avoiding(algorithm, segments, { flow: { drop: [1] } }).column('fast-retransmit', 'cwnd')[0]! / (1000 * segments);

/** cwnd in segments at the end of each round of 100 ms, on a path that loses nothing. */
const windowsOf = (algorithm: unknown, duration: string) =>
  simulate({
    tcp: { algorithm, 'initial-window': 20, ssthresh: 20 },
    flow: { send: 'forever' },
    link: { rate: '1 Gbps' },
    duration,
  })
    .column('round', 'cwnd')
    .map((bytes) => bytes! / 1000);

describe('highspeed', () => {
  test.each([
    [38, 1, 0.5],
    [118, 2, 0.44],
    [347, 4, 0.38],
    [1058, 8, 0.33],
  ])('has the row of RFC 3649’s table 12 for %d segments', (w, a, b) => {
    expect((firstGain('highspeed', w) * w) / 1000).toBeCloseTo(a, 0);
    expect(1 - firstCut('highspeed', w)).toBeCloseTo(b, 2);
  });

  test('is standard TCP in a small window', () => {
    expect([firstGain('highspeed', 20), firstCut('highspeed', 20)]).toEqual([50, 0.5]);
  });

  test('with `round-up`, takes the next row between two', () => {
    expect(firstGain({ type: 'highspeed', 'round-up': true }, 50)).toEqual(about((2 * 1000) / 50));
  });
});

describe('scalable', () => {
  test('gains 0.01 segments for an ACK, and keeps seven eighths', () => {
    expect([firstGain('scalable', 40), firstCut('scalable', 40)]).toEqual([about(10), 0.875]);
  });

  test('is standard TCP up to 16 segments', () => {
    expect([firstGain('scalable', 16), firstCut('scalable', 16)]).toEqual([1000 / 16, 0.5]);
  });
});

describe('htcp', () => {
  const gainAt = (windows: number[], round: number) => windows[round] - windows[round - 1];

  test('gains a segment a round for a second, and then 1 + 10 t + t² / 2', () => {
    const windows = windowsOf('htcp', '3.3 s');
    // Only whole segments are sent, so a round has up to one ACK fewer than cwnd.
    expect(Math.abs(gainAt(windows, 5) - 1)).toBeLessThan(0.07);
    // The ACKs of 3 s, with t = 2. Each is divided by a window that has already grown, by 5% on average.
    expect(gainAt(windows, 30) / 23).toBeCloseTo(0.95, 1);
  });

  test('halves, or with `adaptive-backoff` and no queue keeps 0.8', () => {
    const kept = (algorithm: unknown) => {
      const run = avoiding(algorithm, 100, { flow: { drop: [150], send: '400 segments' } });
      const cut = run.rows.findIndex(({ event }) => event === 'fast-retransmit');
      return run.rows[cut].cwnd! / run.rows.slice(0, cut).findLast(({ event }) => event === 'ack')!.cwnd!;
    };
    expect(kept('htcp')).toBeCloseTo(0.5, 1);
    expect(kept({ type: 'htcp', 'adaptive-backoff': true })).toBeCloseTo(0.8, 1);
  });
});

describe('hybla', () => {
  test('gains ρ² segments a window, and never less than standard TCP', () => {
    // 100 ms are four times the reference.
    expect(firstGain('hybla', 40)).toBeCloseTo((16 * 1000) / 40, 0);
    expect(firstGain('hybla', 40, { delay: '5 ms' })).toBe(1000 / 40);
    expect(firstCut('hybla', 40)).toBe(0.5);
  });

  test('gains 2^ρ − 1 segments for an ACK in slow start', () => {
    const run = simulate({ tcp: { algorithm: 'hybla', 'initial-window': 1, ssthresh: 100 }, link: { rate: '1 Gbps' } });
    expect(run.column('ack', 'cwnd')[0]! / 1000).toBeCloseTo(1 + 15, 1);
  });

  test.each(['every-segment', 'delayed'])('leaps no further than a satellite path holds, with `ack: %s`', (ack) => {
    const run = simulate({
      tcp: { algorithm: 'hybla', ack },
      flow: { send: 'forever' },
      link: { delay: '300 ms' },
      duration: '5 s',
    });
    const windows = run.column('ack', 'cwnd') as number[];
    const leap = windows.find((cwnd) => cwnd > 20_000)!;
    // 8 Mbps for 600 ms, in packets of 1040 B.
    expect(leap / 1000 / ((1e6 * 0.6) / 1040)).toBeCloseTo(1, 1);
  });
});

describe('westwood', () => {
  test.each([
    ['a loss', 'fast-retransmit', [12_000]],
    ['a timeout', 'timeout', [{ segment: 12_000, times: 2 }]],
  ] as const)('takes ssthresh from the rate and the least round trip at %s', (_, event, drop) => {
    const run = simulate({
      tcp: { algorithm: 'westwood', 'initial-window': 150, ssthresh: 150, 'receive-window': 400 },
      flow: { send: '12200 segments', drop },
    });
    // The link is full, at 1000 B of each 1040 B. Before a timeout it has stood idle, which gives no samples.
    expect(run.column(event, 'ssthresh')[0]! / (((1e6 * 1000) / 1040) * RTT)).toBeCloseTo(1, 1);
  });

  test('keeps two segments if the very first is lost', () => {
    const run = simulate({ tcp: { algorithm: 'westwood', 'initial-window': 1 }, flow: { drop: [1] } });
    expect(run.column('timeout', 'ssthresh')).toEqual([2000]);
  });
});

describe.each(NAMES)('%s', (algorithm) => {
  const tcp = { algorithm, 'initial-window': 20, ssthresh: 20 };

  test('starts again from one segment, and holds ssthresh when the same one times out again', () => {
    const run = simulate({ tcp, flow: { send: '20 segments', drop: [{ segment: 20, times: 2 }] } });
    const [first, second] = run.all('timeout');
    expect([first.cwnd, second.cwnd, second.ssthresh]).toEqual([1000, 1000, first.ssthresh]);
  });

  test('takes back a needless cut', () => {
    const run = simulate({ tcp: { ...tcp, undo: 'timestamps' }, flow: { hold: [{ segment: 1, by: '20 ms' }] } });
    expect(run.all('undo')).toMatchObject([{ cwnd: 20_000, ssthresh: 20_000 }]);
  });

  test('keeps the queue short by marks alone', () => {
    const link = { rate: '2 Mbps', delay: '10 ms', discipline: { type: 'step', threshold: 10 }, ecn: true };
    const run = simulate({ tcp: { algorithm, ecn: true }, flow: { send: '1000 segments' }, link });
    expect(run.link.marks).toBeGreaterThan(0);
    expect(run.link.queue_mean).toBeLessThan(15);
  });

  test('does not grow a window that it does not fill', () => {
    // A sender that waits for its pacing counts as using its window.
    const unpaced = algorithm === 'hybla' ? { type: algorithm, spacing: false } : algorithm;
    const run = simulate({ tcp: { ...tcp, algorithm: unpaced, 'receive-window': 5 } });
    expect(new Set(run.column('ack', 'cwnd'))).toEqual(new Set([20_000]));
  });

  test('gives the same run as its copy in the sandbox', () => {
    const text = `
duration: 8 s
links: { wire: { rate: 10 Mbps, delay: 40 ms, queue: 30, loss: 0.05% } }
tcp: { ssthresh: 60 }
flows: { a: { drop: [{ segment: 1200, times: 3 }] } }
variants:
  bundled: { tcp: { algorithm: ${algorithm} } }
  copy: { tcp: { algorithm: ./copy.ts } }`;
    const files = { './copy.ts': { text: readFileSync(`src/algorithms/bundled/${algorithm}.ts`, 'utf8') } };
    const { variants, diagnostics } = readScenario(text, { files });
    expect(diagnostics).toEqual([]);
    // The copy also names the line behind each change.
    const [bundled, copy] = variants.map(({ scenario }) =>
      rowsOf(Recording.of(scenario)).map((row) => JSON.stringify({ ...row, rule: null, rules: null })),
    );
    for (const event of ['"timeout"', '"fast-retransmit"'])
      expect(bundled.some((row) => row.includes(event))).toBe(true);
    const parting = bundled.findIndex((row, at) => row !== copy[at]);
    expect([copy.length, copy[parting]]).toEqual([bundled.length, bundled[parting]]);
  });
});
