// Each scenario is built to have one cause, which the chain must name.
import { expect, it } from 'vitest';
import { causesOf } from '../../../src/analysis/explain/causes';
import { Recording } from '../../../src/engine/trace/recording';
import { rowsOf, scenarioOf } from '../../support/run';

interface Setup {
  tcp?: object;
  flow?: object;
  link?: object;
  /** A flow that starts just before. */
  ahead?: object;
}

/** The chain of the first such event: each link as `event of its row: text`. */
function chain(event: string, { tcp, flow, link, ahead }: Setup, segment?: number) {
  const recording = Recording.of(
    scenarioOf({
      links: { wire: { rate: '8 Mbps', delay: '50 ms', queue: 'unlimited', ...link } },
      tcp: { mss: 1000, handshake: false, ...tcp },
      flows: { ahead, a: { send: '40 segments', ...flow } },
    }),
  );
  const rows = rowsOf(recording);
  const row = rows.findIndex(
    (each) => each.flow === 'a' && each.event === event && (segment === undefined || each.segment === segment),
  );
  return causesOf(recording, row).map(({ row, text }) => `${rows[row].event}: ${text}`);
}

const TEN = { 'initial-window': 10 };
const THREE_DROPS = {
  link: { rate: '800 kbps', delay: '100 ms' },
  tcp: { algorithm: 'reno', 'receive-window': 20 },
  flow: { send: '200 segments', drop: [15, 17, 19] },
};
const FLOOR = /the RTO’s floor of 1 s/;
const UNMEASURED = /no RTT measured yet/;
const ONE = { send: '1 segment' };

it.each<[string, string, Setup, RegExp[], number?]>([
  [
    'a segment that was only late',
    'undo',
    { tcp: { ...TEN, undo: 'timestamps' }, flow: { hold: [{ segment: 2, by: '20 ms' }] } },
    [
      /^fast-retransmit: the cut came with the fast retransmit at .* for segment 2/,
      /nothing was lost: segment 2 had arrived/,
      /^delayed: it was delayed/,
    ],
  ],
  [
    'a full queue',
    'retransmit',
    { tcp: TEN, link: { queue: 5 } },
    [
      /^fast-retransmit: .* 3 duplicate ACKs came/,
      /^dupack: .*segment 11 had arrived before segment 7/,
      /^drop: segment 7 .* queue was full/,
      /^send: it was number 7 of 10 segments sent at once/,
      /^send: the first cwnd of 10 segments/,
    ],
  ],
  [
    'too small a window',
    'timeout',
    { flow: { drop: [2] } },
    [FLOOR, /only 1 duplicate ACK came/, /cwnd was 2 segments, with 2 segments unacknowledged/, /^drop: segment 2 /],
  ],
  [
    'the receiver’s window',
    'timeout',
    { tcp: { ...TEN, 'receive-window': 2 }, flow: { drop: [1] } },
    [/only 1 duplicate ACK came/, /receiver’s window of 2 segments/, /^drop: segment 1 /],
  ],
  [
    'a lost tail',
    'timeout',
    { flow: { drop: [40] } },
    [FLOOR, /no duplicate ACK came/, /nothing more to send/, /^drop: segment 40 /],
  ],
  [
    'a lost retransmission',
    'timeout',
    { tcp: TEN, flow: { drop: [{ segment: 2, times: 2 }] } },
    [FLOOR, /^retransmit: .* only the timer noticed/, /^drop: a retransmission was dropped/, /^drop: segment 2 /],
  ],
  [
    'no fast retransmit',
    'timeout',
    { tcp: { ...TEN, algorithm: 'jacobson88' }, flow: { drop: [1] } },
    [/9 duplicate ACKs came, and this sender has no fast retransmit/, /^drop: segment 1 /],
  ],
  [
    'a partial ACK',
    'retransmit',
    { tcp: { ...TEN, algorithm: 'newreno' }, flow: { drop: [2, 4] } },
    [/^partial-ack: .* at segment 4/, /^drop: segment 4 /],
    4,
  ],
  [
    'a lost SYN',
    'timeout',
    {
      tcp: { handshake: true },
      link: {
        changes: [
          { at: 0, down: true },
          { at: '0.5 s', down: false },
        ],
      },
    },
    [
      /^drop: the SYN was dropped .* link was down/,
      /took the link down at 0 s/,
      /meanwhile, at 0.5 s, the link comes back up/,
    ],
  ],
  [
    'reordering',
    'fast-retransmit',
    { tcp: TEN, flow: { hold: [{ segment: 2, by: '200 ms' }] } },
    [/segment 3 had arrived before segment 2/, /nothing was lost/, /^delayed: .*200 ms/],
  ],
  [
    'a lost ACK',
    'timeout',
    { flow: { ...ONE, 'drop-acks': [1] } },
    [/^receive: nothing was lost: segment 1 had arrived/, /^ack-drop: its ACK was dropped/],
  ],
  // The retransmission, 300 ms behind the original, makes the receiver answer before its 400 ms are up.
  [
    'a held ACK',
    'timeout',
    { tcp: { ack: 'delayed', 'ack-delay': '400 ms', timer: { initial: '300 ms', min: 0 } }, flow: ONE },
    [/nothing was lost/, /the receiver held the ACK for 300 ms/, UNMEASURED],
  ],
  [
    'a long path',
    'timeout',
    { link: { delay: '600 ms' }, flow: ONE },
    [/nothing was lost/, /RTO of 1 s was shorter than .* 1.2 s/, UNMEASURED],
  ],
  [
    'a slow way back',
    'timeout',
    { link: { reverse: { rate: '200 bps' } }, flow: ONE },
    [/nothing was lost/, /its ACK took 1.65 s to come back/, UNMEASURED],
  ],
  ['forged duplicates', 'fast-retransmit', { tcp: { misbehave: 'dupack-spoofing' } }, [/forged/, /nothing was lost/]],
  [
    'going back',
    'retransmit',
    { tcp: { ...TEN, algorithm: 'tahoe' }, flow: { drop: [2, 4] } },
    [/resending everything from segment 2 on/, /nothing was lost/, /beyond a hole/],
    5,
  ],
  [
    'a rescue',
    'retransmit',
    { tcp: { ...TEN, algorithm: 'sack', rescue: true }, flow: { send: '10 segments', drop: [2, 10] } },
    [/^drop: segment 10 /],
    10,
  ],
  [
    'SACK blocks',
    'retransmit',
    { tcp: { ...TEN, algorithm: 'sack' }, flow: { drop: [2, 4] } },
    [/later segments had arrived without it/, /^drop: segment 4 /],
    4,
  ],
  // Another flow's twenty segments, of 104 ms each at this rate, are in the queue first.
  [
    'a long queue',
    'timeout',
    { link: { rate: '80 kbps' }, flow: ONE, ahead: { send: '20 segments', tcp: { 'initial-window': 20 } } },
    [/nothing was lost: segment 1 went on to arrive/, /waited 2.08 s in a queue/, UNMEASURED],
  ],
  [
    'silence',
    'idle-restart',
    { flow: { send: [{ write: '20 kB' }, { wait: '5 s' }, { write: '1 kB' }] } },
    [/^send: nothing had been sent since/, /^write: the application’s pause had left a cwnd of 21 segments/],
  ],
  [
    'Reno’s second cut',
    'fast-retransmit',
    THREE_DROPS,
    [/before segment 17/, /^recovered: Reno left recovery on a partial ACK .* cuts again/, /^drop: segment 17 /],
    17,
  ],
  [
    'Reno’s timeout',
    'timeout',
    THREE_DROPS,
    [
      /no duplicate ACK came for segment 19/,
      /^recovered: .*cwnd was 3.75 segments/,
      /^recovered: Reno left recovery on a partial ACK .* segment 19 still missing/,
      /^fast-retransmit: it had cut twice .* 3.75 segments/,
      /^recovered: the first recovery had ended on a partial ACK too/,
      /^drop: segment 19 /,
    ],
  ],
  [
    'a hole that is being repaired',
    'partial-ack',
    { tcp: { ...TEN, algorithm: 'sack' }, flow: { drop: [2, 4] } },
    [/^retransmit: segment 4 was resent/, /^drop: segment 4 /],
  ],
  [
    'a window that outlived a pause',
    'drop',
    {
      tcp: { idle: 'restart-on-receive' },
      link: { queue: 10 },
      flow: {
        send: [
          { write: '1 segment', every: 'acked', times: 20 },
          { wait: '5 s' },
          { request: true },
          { write: '20 segments' },
        ],
      },
    },
    [/number 12 of 20/, /cwnd of 21 segments had outlived a silence/, /^request: .* hid the silence/],
  ],
  [
    'a timer that ignores variation',
    'timeout',
    {
      tcp: { 'receive-window': 1, timer: { estimator: 'rfc793', min: 0 } },
      flow: { hold: [{ segment: 5, by: '500 ms' }] },
    },
    [/nothing was lost/, /held it back/, /RFC 793 goes by SRTT/],
  ],
  [
    'a lost window update',
    'probe',
    { tcp: { 'receive-window': 1, 'read-rate': '20 kbps' }, flow: { 'drop-acks': [2] } },
    [/^ack-drop: the update that opened it was dropped/, /reads only 20 kbps/],
  ],
])('%s', (_, event, setup, links, segment) => {
  expect(chain(event, setup, segment)).toEqual(links.map((link): unknown => expect.stringMatching(link)));
});

it('a cut by DECbit goes back to a mark', () => {
  const recording = Recording.of(
    scenarioOf({
      duration: '5 s',
      links: { wire: { discipline: 'decbit', rate: '1 Mbps' } },
      tcp: { algorithm: 'decbit' },
    }),
  );
  const rows = rowsOf(recording);
  const cut = rows.findIndex(({ rule }) => rule === 'decbit-decrease');
  const { row } = causesOf(recording, cut)[0];
  expect([rows[row].event, row < cut]).toEqual(['mark', true]);
});

it('an event that needs no cause has none', () => expect(chain('send', {})).toEqual([]));

const RACK = { algorithm: 'sack', recovery: 'rack', 'initial-window': 10 };
const LOST_TAIL = { tcp: RACK, flow: { send: '10 segments', drop: ['8-10'] } };
const rowsIn = (links: string[]) => links.map((link) => link.split(':')[0]);

it('traces a tail loss probe to the oldest segment that got no ACK', () => {
  expect(chain('probe', LOST_TAIL)).toEqual([
    expect.stringMatching(/^drop: no duplicate ACK could report segment 8: the 2 after it were lost too/),
    expect.stringMatching(/^drop: segment 8 was dropped/),
  ]);
  expect(chain('retransmit', LOST_TAIL, 10)[0]).toMatch(/^probe: it was the tail loss probe/);
});

it('gives each of RACK’s retransmissions the verdict on its own segment', () => {
  expect(rowsIn(chain('retransmit', LOST_TAIL, 8))).toEqual(['fast-retransmit', 'probe', 'drop']);
  expect(chain('retransmit', LOST_TAIL, 9)[0]).toMatch(/^lost: it was judged lost/);
});

it('does not blame a count of duplicates for RACK’s timeout', () => {
  const probeLostToo = { tcp: RACK, flow: { drop: ['1-11'] } };
  expect(chain('timeout', probeLostToo)[0]).toMatch(/no ACK came for anything sent after it/);
  expect(chain('retransmit', probeLostToo, 2)[0]).toMatch(/^timeout: its ACK was overdue too/);
});

it('traces an ECN echo to the mark', () => {
  const link = { discipline: { type: 'step', threshold: 3 }, ecn: true };
  expect(rowsIn(chain('ecn-echo', { tcp: { ecn: true }, link }))).toEqual(['mark', 'send']);
});
