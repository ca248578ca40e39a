import { expect, it } from 'vitest';
import { findingsOf } from '../../src/analysis/explain/findings';
import { Recording } from '../../src/engine/trace/recording';
import { readScenario } from '../../src/scenario/read';

const codes = (text: string) => readScenario(text).diagnostics.map(({ code }) => code);

it.each([
  ['tcp: { mss: 500', 'syntax'],
  ['colour: red', 'unknown-key'],
  ['mss: 500', 'wrong-level'],
  ['seed: 1\nSeed: 2', 'duplicate-key'],
  ['model: fluid', 'unknown-value'],
  ['seed: [1, 2]', 'wrong-shape'],
  ['flows: { a: { hold: [{ segment: 3 }] } }', 'missing-key'],
  ['duration: 3', 'missing-unit'],
  ['duration: 3 kB', 'wrong-unit'],
  ['duration: -3 s', 'out-of-range'],
  ['expect: [b.finish < 1 s]', 'undefined-name'],
  ['model: timer\nsamples: [1 s]\nduration: 1 s', 'contradiction'],
  ['expect: [finish <]', 'expression'],
])('%j is an error: %s', (text, code) => expect(codes(text)).toEqual([code]));

it.each([
  ['links: { l: { bandwidth: 1 Mbps } }', '`rate`'],
  ['links: { l: { latency: 1 ms } }', '`delay`'],
  ['links: { l: { buffer: 10 } }', '`queue`'],
  ['tcp: { cwnd: 10 }', '`initial-window`'],
  ['tcp: { iw: 10 }', '`initial-window`'],
  ['tcp: { rwnd: 10 }', '`receive-window`'],
  ['tcp: { algorithm: TcpNewReno }', 'mean `newreno`'],
  ['tcp: { algorithm: new-reno }', 'mean `newreno`'],
  ['bandwidth: 1 Mbps', '`links.NAME.rate`'],
])('the foreign name in %j leads to ours', (text, ours) => {
  expect(readScenario(text).diagnostics).toMatchObject([{ message: expect.stringContaining(ours) }]);
});

// The default path holds 10 Mbps × 40 ms / 1500 B = 33 segments.
it.each([
  ['small-receive-window', 'tcp: { receive-window: 20 }', 'tcp: { receive-window: 34 }'],
  ['small-receive-window', 'tcp: { receive-window: 20 }', 'tcp: { receive-window: 20 }\nflows: { a: { count: 2 } }'],
  [
    'small-receive-window',
    'tcp: { receive-window: 9 } # ok',
    'tcp: { receive-window: 9 } # allow: small-receive-window',
  ],
  ['never-sent', 'flows: { a: { send: 9 segments, drop: 10 } }', 'flows: { a: { send: 9 segments, drop: 9 } }'],
  ['never-sent', 'flows: { a: { start: 31 s } }', 'flows: { a: { start: 29 s } }'],
  [
    'same-variant',
    'variants: { A: {}, B: { tcp: { algorithm: reno } } }',
    'variants: { A: {}, B: { tcp: { algorithm: sack } } }',
  ],
  [
    'no-effect',
    'tcp: { reduction: rate-halving }',
    'tcp: { reduction: rate-halving }\nvariants: { A: {}, B: { tcp: { algorithm: sack } } }',
  ],
  [
    'no-effect',
    'tcp: { algorithm: rate-aimd, ssthresh: 9 }',
    'tcp: { ssthresh: 9 }\nsweep: { tcp.algorithm: [rate-aimd, reno] }',
  ],
  ['no-effect', 'tcp: { algorithm: bbr, idle: restart }', 'tcp: { algorithm: cubic, idle: restart }'],
  [
    'never-sent',
    'model: rounds\nlosses: [{ round: 21, by: timeout }]',
    'model: rounds\nlosses: [{ round: 20, by: timeout }]',
  ],
  [
    'short-timeout',
    'tcp: { timer: { estimator: fixed, initial: 1 ns, backoff: false } }',
    'tcp: { timer: { estimator: fixed, initial: 1 ns } }',
  ],
  // With the sending of a segment and its ACK, the default round trip is 41.232 ms.
  ['short-timeout', 'tcp: { timer: { min: 0, max: 0.41 ms } }', 'tcp: { timer: { min: 0, max: 0.42 ms } }'],
  ['bytes-per-second', 'links: { l: { rate: 10 MBps } }', 'links: { l: { rate: 10 MB/s } }'],
  [
    'new-name',
    'links: { core: {} }\nvariants: { A: { links: { coer: {} } } }',
    'links: { core: {} }\nvariants: { A: { links: { edge: {} } } }',
  ],
  ['ambiguous', 'title: Lab #3', 'title: Lab # the third'],
])('warns of %s in %j, and not in %j', (code, doubtful, fine) => {
  expect(readScenario(doubtful).diagnostics).toMatchObject([{ severity: 'warning', code }]);
  expect(codes(fine)).toEqual([]);
});

it('warns of a short timeout in any one run, also from --set', () => {
  const text = 'tcp: { timer: { initial: 1 us } }\nvariants: { A: {}, B: { tcp: { timer: { backoff: false } } } }';
  expect(codes(text)).toEqual(['short-timeout']);
  const set = ['tcp.timer.initial=1us', 'tcp.timer.backoff=false'];
  expect(readScenario('', { set }).diagnostics).toMatchObject([{ severity: 'warning', code: 'short-timeout' }]);
});

function findings(text: string) {
  const runs = readScenario(text).variants.map((variant) => ({ variant, recording: Recording.of(variant.scenario) }));
  expect(runs).not.toEqual([]);
  return findingsOf(runs).map(
    ({ code, span, message }) => `${code} at ${text.slice(span.start, span.end)}: ${message}`,
  );
}

it.each([
  ['flows: { a: { send: 40 segments, drop: [20, 40] } }', /^drop-timed-out at 40:/],
  ['duration: 1 s\nflows: { big: { send: 9 MB } }', /^never-finished at big:.*`duration`/],
  ['links: { l: { loss: 100% } }\nflows: { a: { send: 9 kB } }', /^never-finished at a:.*gave up/],
  ['duration: 3 s\nlinks: { l: {} }\ntcp: { receive-window: 4 }', /^idle-link at l:.*receive window/],
  [
    'links: { l: {} }\nflows: { a: { send: [{ write: 99 B, every: 1 s, times: 5 }] } }',
    /^idle-link at l:.*application/,
  ],
])('a run of %j finds %s', (text, finding) => expect(findings(text)).toContainEqual(expect.stringMatching(finding)));

it('finds nothing in a run that fills its link', () => {
  expect(findings('links: { l: { rate: 1 Mbps } }\nflows: { a: { send: 60 segments, drop: 20 } }')).toEqual([]);
});
