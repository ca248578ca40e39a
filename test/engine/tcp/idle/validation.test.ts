import { describe, expect, test } from 'vitest';
import { simulate } from '../../../support/run';
import { byRule, variablesAt } from '../../inspect';

describe('RFC 7661', () => {
  const validated = (flow: object, tcp = {}, link = {}) =>
    simulate({ tcp: { algorithm: 'sack', idle: 'rfc7661', 'initial-window': 10, ssthresh: 40, ...tcp }, flow, link });
  /** Thirty segments take slow start to 40. */
  const after = (wait: string, ...steps: object[]) => [{ write: '30 kB' }, { wait }, ...steps];

  test('keeps an unused window, and does not grow it (§4.4)', () => {
    const run = validated({ send: after('10 s', { write: '1 kB', every: '200 ms', times: 60 }) });
    const last = run.all('ack').at(-1);
    expect(last.cwnd).toBe(run.all('send')[30].cwnd);
    expect(variablesAt(run, last)).toMatchObject({ pipeACK: 1000, validated: 'no' });
  });

  test('halves it after five minutes, and remembers ¾ (§4.4.3)', () => {
    const tcp = { 'initial-window': 30, ssthresh: 4 };
    const send = (wait: string) => [{ write: '310 kB' }, { wait }, { write: '1 kB' }];
    const run = validated({ send: send('310 s') }, tcp);
    const { cwnd } = run.all('ack')[309];
    expect(run.all('decay')).toMatchObject([{ cwnd: 30_000, ssthresh: 0.75 * cwnd }]);
    expect(validated({ send: send('290 s') }, tcp).all('decay')).toEqual([]);
  });

  test('does so too if something is always outstanding', () => {
    const send = after('3 s', { write: '1 kB', every: '700 ms', times: 450 });
    const run = validated({ send }, {}, { delay: '400 ms' });
    expect(run.column('decay', 'cwnd')).toEqual([run.all('send')[100].cwnd / 2]);
  });

  test.each([1, 2])('after a loss takes (FlightSize − R) / 2, with R the same for %i lost copies (§4.4.1)', (times) => {
    const flow = { send: after('10 s', { write: '16 kB' }), drop: [{ segment: 31, times }, 32] };
    expect(byRule(validated(flow, { recovery: 'rack' }), 'non-validated-loss')).toMatchObject([
      { cwnd: 7000, ssthresh: 7000 },
    ]);
  });

  test('has a sample once a round trip has passed, even if no ACK follows (§4.2)', () => {
    const run = validated({ send: [{ write: '4 kB' }, { wait: '500 ms' }, { write: '1 kB' }] });
    expect(variablesAt(run, run.all('send')[4])).toMatchObject({ pipeACK: 4000, validated: 'no' });
  });
});
