import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { accountsOf } from '../../../src/analysis/compare/account';
import { findDivergence } from '../../../src/analysis/compare/divergence';
import { atOnce } from '../../../src/capture/slices';
import { verdictOf } from '../../../src/analysis/compare/verdict';
import { Recording } from '../../../src/engine/trace/recording';
import { readScenario } from '../../../src/scenario/read';
import { plainScenario, randomScenario } from '../../support/random-scenario';
import { scenarioOf } from '../../support/run';

/** A segment takes 1.04 ms, and its round trip 101.08 ms. So these ten are acknowledged by 110.44 ms. */
const BASE = {
  links: { wire: { rate: '8 Mbps', delay: '50 ms', queue: 'unlimited' } },
  tcp: { mss: 1000, handshake: false, 'initial-window': 10 },
  flows: { a: { send: '10 segments' } },
};

function entrant(name: string, recording: Recording) {
  const { scenario, metrics } = recording;
  return { name, scenario, metrics, recording, accounts: atOnce(accountsOf(recording)) };
}

function entrants(variants: object, base: object = BASE) {
  const file = readScenario(JSON.stringify({ ...base, variants }));
  expect(file.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return file.variants.map(({ name, scenario }) => entrant(name, Recording.of(scenario)));
}

const verdict = (variants: object, base?: object) => verdictOf(entrants(variants, base));
const flow = (a: object) => ({ flows: { a } });
const windowOf = (segments: number) => ({ tcp: { 'receive-window': segments } });

describe('the verdict on transfers', () => {
  it('gives the part of the gap that is the wait for the timer', () => {
    // The ninth ACK comes at 109.4 ms. Then 1 s for the timer, and a round trip: 1 210.48 ms.
    expect(verdict({ B: flow({ drop: [10] }), A: {} })).toEqual([
      'A finishes first, at 110 ms, against 1.21 s for B.',
      'B finishes 1.1 s later than A; 1 s of that is the wait for its timer, and it loses 1 segment (against none).',
    ]);
  });

  it('does not call a wait a part of a gap that is smaller', () => {
    // A ends at 610.44 ms, which is 600.04 ms before B.
    expect(verdict({ A: { links: { wire: { delay: '300 ms' } } }, B: flow({ drop: [10] }) })[1]).toContain(
      'B finishes 600 ms later than A; it waits 1 s longer for its timer (and makes up 400 ms elsewhere)',
    );
  });

  it('does not blame a timer that fired with nothing lost', () => {
    // The timer fires at 1 s, and the first ACK comes at 1.2 s.
    const [, sentence] = verdict({ A: {}, B: { links: { wire: { delay: '600 ms' } } } });
    expect(sentence).toBe('B finishes 1.1 s later than A; it has a longer round trip (1.2 s against 101 ms).');
  });

  it.each([
    [flow({ start: '2 s' }), 'B finishes 2 s later than A; all of that is the wait to start.'],
    [flow({ send: '20 segments' }), 'it has more to send (20 kB against 10 kB)'],
    [{ links: { wire: { rate: '80 kbps' } } }, 'it has a slower path (80 kbps against 8 Mbps)'],
    // Ten round trips in place of 110.44 ms.
    [windowOf(1), 'B finishes 900 ms later than A; it is held to a smaller window by the receiver (1 segment'],
  ])('names the cause of %j', (B, words) => expect(verdict({ A: {}, B })[1]).toContain(words));

  it('counts the wait for a delayed ACK', () => {
    const base = { ...BASE, ...flow({ send: '1 segment' }) };
    expect(verdict({ A: {}, B: { tcp: { ack: 'delayed' } } }, base)[1]).toBe(
      'B finishes 200 ms later than A; all of that is the wait for delayed ACKs.',
    );
  });

  it('calls a tie a tie, and says a thing once', () => {
    expect(verdict({ A: {}, B: { tcp: { algorithm: 'sack' } } })).toEqual(['A and B finish together, at 110 ms.']);
    const late = flow({ start: '1 s' });
    expect(verdict({ A: {}, B: late, C: late }).at(-1)).toBe('C fares as B does.');
  });

  it('says how far a run got that does not finish', () => {
    // One segment in each 101.08 ms.
    const base = { ...BASE, duration: '500 ms' };
    expect(verdict({ A: {}, B: windowOf(1) }, base)[1]).toMatch(
      /^B does not finish: it delivers 4 kB of 10 kB by 500 ms/,
    );
    expect(verdict({ A: windowOf(2), B: windowOf(1) }, base)[0]).toBe(
      'No run finishes; A carries the most: 128 kbps, against 64 kbps for B.',
    );
  });
});

describe('the verdict on endless flows', () => {
  it('names a longer queue, though it is under a tenth of the round trip', () => {
    // 100 packets a second, and 21 on the path: 3 or 5 more wait, at 10 ms each.
    const base = { duration: '60 s', links: { l: { rate: '1.2 Mbps', delay: '100 ms' } } };
    expect(verdict({ short: windowOf(24), long: windowOf(26) }, base).join(' ')).toMatch(/queues .*(longer|less)/);
  });

  const endless = { ...BASE, ...flow({}), duration: '10 s' };

  it('ranks by throughput where the queue stays empty', () => {
    const [, sentence] = verdict({ A: windowOf(10), B: windowOf(5) }, endless);
    expect(sentence).toMatch(/^B carries 50% less than A; it is held .* \(5 segments on average against 10\)\.$/);
  });

  it('ranks by delay where the link is full either way', () => {
    // A window of w segments has a round trip of w × 1.04 ms, of which all but 101.08 ms is spent in the queue.
    const [lead, sentence] = verdict({ A: windowOf(100), B: windowOf(200) }, { ...endless, measure: { from: '2 s' } });
    expect(lead).toBe('A keeps the queue shortest: a packet waits 2.92 ms on average, against 107 ms for B.');
    expect(sentence).toMatch(/^B queues 104 ms longer than A, .* as much in all \(7\.\d+ Mbps\)/);
  });

  it('ranks by fairness where the shares differ', () => {
    const shares = (a: number, b: number) => ({ flows: { a: windowOf(a), b: windowOf(b) } });
    // (2 + 8)² / (2 × (2² + 8²)) = 0.735.
    const [lead, sentence] = verdict({ A: shares(2, 8), B: shares(5, 5) }, endless);
    expect(lead).toMatch(/^B shares most evenly, with a fairness of 1 /);
    expect(sentence).toMatch(/^A shares less evenly than B, with a fairness of 0\.735 /);
  });
});

describe('the verdict on exercises', () => {
  it('counts segments in the rounds model', () => {
    // 1 + 2 + 4 + 8, and 1 + 2 + 3 + 4.
    expect(verdict({ A: {}, B: { tcp: { ssthresh: 2 } } }, { model: 'rounds', rounds: 4 })).toEqual([
      'A sends the most: 15 segments in 4 rounds, the last with cwnd = 8.',
      'B sends 5 fewer than A: 10 segments in 4 rounds, the last with cwnd = 4; they part in round 3 (cwnd = 3 against 4).',
    ]);
  });

  it('gives the RTO in the timer model', () => {
    // R + k × R / 2.
    const k = (k: number) => ({ tcp: { timer: { k, min: 0 } } });
    expect(verdict({ A: k(4), B: k(2) }, { model: 'timer', samples: ['100 ms'] })).toEqual([
      'B ends with the shortest RTO, 200 ms.',
      'A ends with an RTO of 300 ms.',
    ]);
  });

  it('does not rank one model against another', () => {
    const runs = [BASE, { model: 'rounds', rounds: 4 }].map((file) => entrant('A', Recording.of(scenarioOf(file))));
    expect(verdictOf(runs)).toEqual(['The runs cannot be ranked, since their models differ: packets and rounds.']);
  });
});

describe('the verdict on an edit', () => {
  const withGhosts = (variants: object) =>
    entrants(variants).map((run, at, { length }) => (at < length / 2 ? run : { ...run, ghostOf: at - length / 2 }));
  const late = flow({ start: '1 s' });

  it('holds one run against its ghost', () => {
    expect(verdictOf(withGhosts({ default: {}, before: late }))[1]).toBe(
      'The earlier run finishes 1 s later than the edited run; all of that is the wait to start.',
    );
  });

  it('tells only of the runs that changed', () => {
    expect(verdictOf(withGhosts({ A: {}, B: late, 'A (before)': {}, 'B (before)': {} }))).toEqual([
      'The edit changes only B.',
      'B finishes 1 s later than B (before); all of that is the wait to start.',
    ]);
  });
});

const SECONDS: Record<string, number> = { s: 1, ms: 1e-3, µs: 1e-6 };
const TIME = String.raw`(\d[\d .]*) (s|ms|µs)`;
const timesIn = (text: string, after: string) =>
  [...text.matchAll(new RegExp(`${TIME} ${after}`, 'g'))].map(
    ([, size, unit]) => +size.replaceAll(' ', '') * SECONDS[unit],
  );

it('is sound for any two runs', () => {
  const scenario = fc.oneof(plainScenario, randomScenario);
  const { PROPERTY_RUNS = 40, PROPERTY_SEED = 13 } = process.env;
  const property = fc.property(scenario, scenario, fc.boolean(), (one, another, isReseeded) => {
    const files = [one, isReseeded ? { ...one, seed: 1001 } : another].map((file) =>
      readScenario(JSON.stringify(file)),
    );
    fc.pre(files.every(({ variants }) => variants.length > 0));
    const runs = files.map(({ variants }, at) => entrant('AB'[at], Recording.of(variants[0].scenario)));
    const sentences = verdictOf(runs);
    const text = sentences.join(' ');
    expect(text).not.toMatch(/NaN|undefined|null|Infinity|unlimited|−|\s\s/);
    expect(sentences.length).toBeLessThanOrEqual(2);

    const [, name, claim] = /^(?:No run finishes; )?([AB]) (finishes|carries|keeps|shares)/.exec(text) ?? [];
    const [winner, loser] = (name === 'A' ? runs : runs.toReversed()).map(({ metrics }) => {
      const transfers = metrics.flows.filter(({ traffic }) => traffic === 'finite');
      return {
        finishes: -Math.max(...transfers.map(({ finish }) => finish ?? Infinity)),
        carries: metrics.throughput,
        keeps: -Math.max(...metrics.links.map(({ wait_mean }) => wait_mean ?? 0)),
        shares: metrics.fairness,
      }[claim];
    });
    if (name) expect(winner).toBeGreaterThan(loser!);

    // Each time is rounded to three digits.
    const parts = timesIn(text, '(?:of that )?is the wait').reduce((sum, part) => sum + part, 0);
    expect(parts).toBeLessThanOrEqual(1.01 * (timesIn(text, 'later')[0] ?? 0));
    for (const { timer, shut, lateAcks, recovery, sending, span } of runs.flatMap(({ accounts }) => accounts))
      expect(timer + shut + lateAcks + recovery + sending).toBeLessThanOrEqual(span + 1e-6);

    for (const { headline, why, differing } of atOnce(findDivergence(runs[0].recording, runs[1].recording))?.sides ??
      []) {
      const lines = why.split('\n');
      expect([headline, ...lines]).not.toContain('');
      expect(why).not.toMatch(/NaN|undefined/);
      expect(differing.every((at) => at < lines.length)).toBe(true);
    }
  });
  fc.assert(property, { numRuns: Number(PROPERTY_RUNS), seed: Number(PROPERTY_SEED), endOnFailure: true });
});

it.each([
  ['a policer (2 Mbps with a bucket of 50 kB)', { links: { wire: { police: { rate: '2 Mbps', burst: '50 kB' } } } }],
  ['its send buffer of 16 kB (16 segments in flight', { tcp: { 'send-buffer': '16 kB' } }],
])('puts a small window down to %s', (cause, B) => {
  const [, told] = verdict(
    { A: {}, B },
    {
      ...BASE,
      duration: '20 s',
      tcp: { mss: 1000, algorithm: 'sack', 'receive-window': 100, 'initial-window': 16 },
      flows: { a: {} },
    },
  );
  expect(told).toContain(`it is held back by ${cause}`);
  expect(told).not.toContain('smaller window');
});
