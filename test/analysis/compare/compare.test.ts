import { describe, expect, it } from 'vitest';
import { exactDivergence, findDivergence, type Side } from '../../../src/analysis/compare/divergence';
import { compareMetrics } from '../../../src/analysis/compare/metrics';
import { differingSettings } from '../../../src/analysis/compare/settings';
import { atOnce } from '../../../src/capture/slices';
import { measure } from '../../../src/engine/simulate';
import type { RunMetrics } from '../../../src/engine/trace/metrics';
import { Recording } from '../../../src/engine/trace/recording';
import { readScenario } from '../../../src/scenario/read';
import { divergenceHeading } from '../../../src/units/divergence-text';
import { about, ACK_TIME, DELAY, rowsOf, RTT, scenarioOf, SEGMENT_TIME } from '../../support/run';
import '../../support/sandbox';
import { TAKING_TURNS } from '../../support/taking-turns';

const BASE = {
  links: { wire: { rate: '8 Mbps', delay: '50 ms', queue: 'unlimited' } },
  tcp: { mss: 1000, handshake: false, 'initial-window': 10 },
  flows: { a: { send: '10 segments' } },
};

function variantsOf(changes: object[], base: object = {}) {
  const variants = Object.fromEntries(changes.map((change, index) => [`v${index}`, change]));
  const file = readScenario(JSON.stringify({ ...BASE, ...base, variants }));
  expect(file.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return file.variants;
}

const runs = (changes: object[], base?: object) =>
  variantsOf(changes, base).map(({ scenario }) => Recording.of(scenario));
const divergenceOf = (a: Recording, b: Recording) => atOnce(findDivergence(a, b));
const marked = ({ why, differing }: Side) => differing.map((at) => why.split('\n')[at]);
const algorithm = (name: string) => ({ tcp: { algorithm: name } });

describe('the first divergence', () => {
  it('is not called the first if a slight difference came before it', () => {
    // One byte more of cwnd shows at once, but nothing comes of it. Segment 15 is lost a round trip later.
    const [plain, other] = runs([{}, { tcp: { 'initial-window': '10001 B' }, flows: { a: { drop: [15] } } }], {
      flows: { a: { send: '20 segments' } },
    });
    const divergence = divergenceOf(plain, other)!;
    expect(divergence.since).toBe(0);
    expect(divergenceHeading(['A', 'B'], { ...divergence, time: 2 }, false)).toBe(
      'A and B differ slightly from 0 s, and in a way that matters at 2 s',
    );
    expect(divergenceHeading(['A', 'B'], { ...divergence, since: undefined, time: 2 }, true)).toBe(
      'A and B first differ at 2 s, in flow a',
    );
  });

  it('does not mark a line of a file that does what the built-in rule does', () => {
    const files = { 'mine.js': { text: 'export default class { onAck(tcp, ack) { tcp.cwnd += ack.acked; } }' } };
    const [own, same, far] = [
      ['mine.js', '50 ms'],
      ['sack', '50 ms'],
      ['sack', '80 ms'],
    ].map(([algorithm, delay]) => {
      const file = { ...BASE, links: { wire: { ...BASE.links.wire, delay } }, tcp: { ...BASE.tcp, algorithm } };
      return Recording.of(scenarioOf(file, undefined, files));
    });
    expect(divergenceOf(own, same)).toBeNull();
    // Both go from 10 segments to 11 at the first ACK. Only its round trip differs.
    for (const side of divergenceOf(own, far)!.sides) expect(marked(side).join()).toMatch(/^(?!.*cwnd).*RTT/);
  });

  it('of Reno and NewReno is the partial ACK', () => {
    const flows = { a: { send: '10 segments', drop: [1, 3] } };
    const [reno, newReno] = runs([algorithm('reno'), algorithm('newreno')], { flows });
    // Segments 2, 4 and 5 bring the three duplicates. One round trip later, the resent 1 is acknowledged with 2.
    const time = 3 * SEGMENT_TIME + 2 * DELAY + ACK_TIME + RTT;
    const { sides, ...found } = divergenceOf(reno, newReno)!;
    expect(found).toEqual({ time: about(time), flow: 'a' });
    expect(sides[0].why).toContain('RFC 5681');
    expect(sides[1].why).toContain('RFC 6582');
    expect(reno.row(sides[0].row)).toMatchObject({ cwnd: 5000, state: 'avoidance' });
    expect(newReno.row(sides[1].row)).toMatchObject({ state: 'recovery' });
    expect(divergenceOf(newReno, reno)!.sides).toEqual(sides.toReversed());
  });

  it('is absent between identical runs, and between algorithms that meet no loss', () => {
    const [first, ...others] = runs([{}, {}, algorithm('tahoe'), algorithm('sack')]);
    expect(others.map((other) => divergenceOf(first, other))).toEqual([null, null, null]);
  });

  it('over different links is the first ACK', () => {
    const [near, far] = runs([{}, { links: { wire: { delay: '80 ms' } } }]);
    const { time, sides } = divergenceOf(near, far)!;
    expect([time, sides[0].time, sides[1].time]).toEqual([RTT, RTT, RTT + 0.06].map(about));
  });

  // Ten ACKs of slow start take cwnd from 10 to 20 segments. The third is the first to find it at 12.
  it.each([['unlimited'], [50]])(
    'from an ssthresh of %s is where the lower one is reached, either way round',
    (high) => {
      const [late, early] = runs([{ tcp: { ssthresh: high } }, { tcp: { ssthresh: 12 } }]);
      const time = about(RTT + 2 * SEGMENT_TIME);
      expect([divergenceOf(late, early), divergenceOf(early, late)]).toMatchObject([{ time }, { time }]);
    },
  );

  it('of a sender with no cwnd is the first segment that cwnd holds back, either way round', () => {
    const [free, held] = runs([algorithm('none'), { tcp: { 'initial-window': 4 } }]);
    expect(free.row(divergenceOf(free, held)!.sides[0].row)).toMatchObject({ event: 'send', segment: 5 });
    expect(divergenceOf(held, free)!.sides).toEqual(divergenceOf(free, held)!.sides.toReversed());
  });

  it('is a drop that only one run meets', () => {
    const [clean, lossy] = runs([{}, { flows: { a: { drop: [4] } } }]);
    const { time, sides } = divergenceOf(clean, lossy)!;
    expect([time, sides[0].headline]).toEqual([0, 'Segment 4 is sent']);
    expect(sides[0].why).toBe('In slow start: cwnd = 10 000 B, 4 000 B in flight.');
    expect(atOnce(exactDivergence(clean, lossy))!.sides[0]).toBeNull();
    expect(lossy.row(sides[1].row)).toMatchObject({ event: 'drop', segment: 4 });
  });

  it('names the flow that parts first, wherever it is listed', () => {
    const flows = { a: { send: '10 segments', start: '5 s' }, b: { send: '10 segments', start: '2 s' } };
    const [clean, lossy] = runs([{}, { flows: { a: { drop: [1] }, b: { drop: [1] } } }], { flows });
    expect(divergenceOf(clean, lossy)).toMatchObject({ time: 2, flow: 'b' });
  });

  it('is the start of a flow that only one run has', () => {
    const [alone, joined] = runs([{}, { flows: { b: { send: '1 segment', start: '3 s' } } }]);
    const absent = { why: 'This run has no flow b.' };
    expect(divergenceOf(alone, joined)).toMatchObject({ time: 3, flow: 'b', sides: [absent, { time: 3 }] });
    expect(divergenceOf(joined, alone)).toMatchObject({ time: 3, flow: 'b', sides: [{ time: 3 }, absent] });
  });

  it('passes over CUBIC’s few bytes of growth for its cut, and marks the rules that differ', () => {
    const base = { tcp: { ...BASE.tcp, ssthresh: 10 }, flows: { a: { send: '100 segments', drop: [25] } } };
    const [newReno, cubic] = runs([algorithm('newreno'), algorithm('cubic')], base);
    expect(atOnce(exactDivergence(newReno, cubic))!.time).toEqual(about(RTT));
    const { sides } = divergenceOf(newReno, cubic)!;
    expect(sides.map(({ headline }) => headline)).toEqual(['Fast retransmit', 'Fast retransmit']);
    expect(marked(sides[0])[0]).toMatch(/^ssthresh = max\([\d ]+ \/ 2/);
    expect(marked(sides[1])[0]).toMatch(/^ssthresh = max\(0\.7 ×/);
    expect(sides.flatMap(marked).join()).not.toContain('is taken as lost');
  });

  it('passes over another rule with the same outcome, for the repair that only SACK makes', () => {
    const flows = { a: { send: '10 segments', drop: [1, 3] } };
    const [reno, sack] = runs([algorithm('reno'), algorithm('sack')], { flows });
    const { sides } = divergenceOf(reno, sack)!;
    expect(sides[1].headline).toBe('Segment 3 is sent again');
    // Half of ten segments.
    expect(sides[0].why).toMatch(/In recovery: .*ssthresh = 5 000 B/);
  });

  it('finds a drop behind a small difference', () => {
    const [near, far] = runs([{}, { links: { wire: { delay: '52 ms' } }, flows: { a: { drop: [15] } } }], {
      flows: { a: { send: '20 segments' } },
    });
    expect(divergenceOf(near, far)!.sides.map(({ headline }) => headline)).toEqual([
      'Segment 15 is sent',
      'Segment 15 is dropped',
    ]);
  });

  it('falls back on a small difference if there is no other', () => {
    const [near, far] = runs([{}, { links: { wire: { delay: '52 ms' } } }]);
    expect(divergenceOf(near, far)!.sides.map(({ time }) => time)).toEqual([RTT, RTT + 0.004].map(about));
  });

  it('says until when a run waits, where the other acts', () => {
    const flows = { a: { send: '10 segments', drop: [10] } };
    const [sack, rack] = runs([algorithm('sack'), { tcp: { algorithm: 'sack', recovery: 'rack' } }], { flows });
    // The ninth ACK restarts a timer of 1 s.
    const timeout = (RTT + 8 * SEGMENT_TIME + 1).toFixed(4);
    expect(marked(divergenceOf(sack, rack)!.sides[0])).toEqual([`Then nothing until ${timeout} s: Timeout.`]);
  });
});

describe('the tables', () => {
  it('give counts as a difference and times as a percentage of the baseline', () => {
    const one = { flows: { a: { send: '1 segment' } } };
    const metrics = runs([one, {}]).map((run) => run.metrics);
    const differences = (baseline: number) =>
      Object.fromEntries(
        compareMetrics(metrics, baseline).map(({ metric, cells }) => [
          metric,
          cells.map(({ difference }) => difference),
        ]),
      );
    // Nine more segments take 9.36 ms more than 101.08 ms.
    expect(differences(0)).toMatchObject({ sent: ['', '+9'], finish: ['', '+9.3%'], timeouts: ['', ''] });
    expect(differences(1)).toMatchObject({ sent: ['−9', ''], finish: ['−8.5%', ''] });
    expect(differences(0)).not.toHaveProperty('fairness');
  });

  it('list only the settings that differ in meaning', () => {
    const changed = { tcp: { algorithm: 'sack' }, links: { wire: { delay: '0.05 s', rate: '1 Mbps' } } };
    expect(differingSettings(variantsOf([{}, changed]))).toEqual([
      { key: 'links.wire.rate', values: ['8 Mbps', '1 Mbps'] },
      { key: 'tcp.algorithm', values: ['reno', 'sack'] },
    ]);
    expect(differingSettings(variantsOf([{}, algorithm('reno')]))).toEqual([]);
  });

  it('give a rise from nothing in its unit', () => {
    const metrics = runs([{ duration: '50 ms' }, { flows: { a: { send: '1 segment' } } }]).map((run) => run.metrics);
    // 8000 bits in 101.08 ms.
    expect(compareMetrics(metrics, 0).find(({ metric }) => metric === 'goodput')!.cells[1].difference).toBe(
      '+79.15 kbps',
    );
  });

  it('give several flows their throughput, and no total of goodputs', () => {
    const metrics = measure(scenarioOf(TAKING_TURNS));
    const rows = new Map(compareMetrics([metrics, metrics], 0).map(({ metric, cells }) => [metric, cells[0].text]));
    // 24 000 bits in 1.10108 s.
    expect([rows.get('throughput'), rows.has('goodput')]).toEqual(['21.8 kbps', false]);
  });

  it('say what part of each run was measured, if not all', () => {
    const [whole, part] = ['', 'measure: { from: 0.2 s, to: 1 s }'].map((more) =>
      measure(scenarioOf(TAKING_TURNS + more)),
    );
    const periods = (...runs: RunMetrics[]) =>
      compareMetrics(runs, 0).find(({ metric }) => metric === 'measured')?.cells;
    expect(periods(whole, part)).toMatchObject([{ text: 'the whole run' }, { text: '0.2 s to 1 s' }]);
    expect(periods(whole, whole)).toBeUndefined();
  });

  const wire = (link: object) => ({ links: { wire: link } });
  const bursts = { 'good-to-bad': '1%', 'bad-to-good': '50%' };

  it.each([
    [wire({ rtt: '300 ms' }), 'links.wire.delay', ['50 ms', '150 ms']],
    [wire({ reverse: { rate: '50 kbps' } }), 'links.wire.reverse.rate', ['8 Mbps', '50 kbps']],
    [wire({ reverse: { queue: 5 } }), 'links.wire.reverse.queue', ['unlimited', '5']],
    [wire({ loss: bursts }), 'links.wire.loss', ['0', 'in bursts']],
    [{ flows: { b: {} } }, 'flows.b', ['absent', 'present']],
    [{ flows: { b: { start: '1 s' } } }, 'flows.b.start', ['absent', '1 s']],
    [{ flows: { a: { start: '1 s' } } }, 'flows.a.start', ['0', '1 s']],
    [{ flows: { a: { access: { rate: '1 Mbps' } } } }, 'flows.a.access.rate', ['absent', '1 Mbps']],
  ])('give what holds in a run that is silent on %j', (change, key, values) => {
    expect(differingSettings(variantsOf([{}, change]))).toContainEqual({ key, values });
  });

  it('do not take an empty map for a setting', () => {
    const bare = { tcp: {}, flows: { a: {} } };
    expect(differingSettings(variantsOf([{}, algorithm('sack')], bare)).map(({ key }) => key)).toEqual([
      'tcp.algorithm',
    ]);
  });

  it('do not give the usual default for what a profile sets', () => {
    const settings = differingSettings(variantsOf([{ tcp: { profile: 'bsd43' } }, algorithm('sack')]));
    expect(settings).toContainEqual({ key: 'tcp.algorithm', values: ['inherited', 'sack'] });
  });
});

describe('random loss', () => {
  const base = { links: { wire: { ...BASE.links.wire, loss: '3%' } }, flows: { a: { send: '600 segments' } } };

  /** The segments whose first copy was lost. */
  function lostSegments(run: Recording) {
    const resent = new Set<number | null>();
    return rowsOf(run).flatMap(({ event, segment }) => {
      if (event === 'retransmit') resent.add(segment);
      return event === 'drop' && !resent.has(segment) ? [segment] : [];
    });
  }

  it('strikes the same segments of every variant, and others with another seed', () => {
    const changes = [...['reno', 'tahoe', 'sack', 'cubic'].map(algorithm), { seed: 2 }];
    const [reno, tahoe, sack, cubic, reseeded] = runs(changes, base).map(lostSegments);
    expect(reno.length).toBeGreaterThan(5);
    expect([tahoe, sack, cubic]).toEqual([reno, reno, reno]);
    expect(reseeded).not.toEqual(reno);
  });
});

it('gives a row to each file that runs name alike, if its contents differ', () => {
  const text = 'links: { a: { trace: t.trace, reverse: { trace: r.trace } } }\ntcp: { algorithm: ./mine.js }';
  const run = (code: string, forward: string, reverse: string) => {
    const files = {
      './mine.js': { text: `export default class { onAck() { ${code} } }` },
      't.trace': { text: forward },
      'r.trace': { text: reverse },
    };
    return readScenario(text, { files }).variants[0];
  };
  expect(differingSettings([run('', '1', '2'), run('', '1\n', '2')])).toEqual([]);
  expect(differingSettings([run('', '1', '2'), run('return;', '1', '3'), run('', '4', '3')])).toEqual([
    { key: 't.trace (contents differ)', values: ['version 1', 'version 1', 'version 2'] },
    { key: 'r.trace (contents differ)', values: ['version 1', 'version 2', 'version 2'] },
    { key: './mine.js (contents differ)', values: ['version 1', 'version 2', 'version 1'] },
  ]);
});
