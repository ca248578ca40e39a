import { ALGORITHM } from './algorithms';
import {
  bytes,
  choice,
  count,
  either,
  flag,
  map,
  orUnlimited,
  packets,
  rate,
  share,
  time,
  windowSize,
  word,
  type Keys,
} from './shape';
import { TIMER_KEYS } from './timer';

const positiveWindow = windowSize({ above: true });
const segmentCount = packets({ min: 1, whole: true, example: '4 segments' });

const SENDER_KEYS: Keys = {
  profile: {
    shape: word({
      textbook: 'Every key keeps its usual default.',
      bsd43: '4.3BSD has no congestion window, uses RFC 793’s timer, and sends few ACKs.',
      'bsd43-tahoe': '4.3BSD Tahoe is the TCP of the 1988 paper.',
      rfc2581: 'It follows the standard of 1999.',
      rfc5681: 'It follows the standard of 2009.',
      linux: 'It follows today’s Linux, with CUBIC, RACK and PRR.',
    }),
    help: 'It chooses a whole set of defaults.',
    default: 'textbook',
  },
  algorithm: {
    shape: ALGORITHM,
    help: 'It chooses the window rule, with its usual `recovery`. Give parameters as `{ type: cubic, beta: 0.8 }`.',
    default: 'reno',
    aliases: ['cc', 'cca', 'congestion-control', 'congestion', 'algo', 'flavor', 'flavour', 'socket-type'],
  },
  recovery: {
    shape: word({
      timeout: {
        help: 'The sender waits for the timer, then resends from the oldest unacknowledged segment.',
        source: 'RFC 6298 §5.4',
      },
      tahoe: { help: 'A fast retransmit is followed by slow start.', source: 'Fall and Floyd 1996, §2' },
      reno: { help: 'A fast retransmit is followed by fast recovery.', source: 'RFC 5681 §3.2' },
      newreno: { help: 'Fast recovery lasts through partial ACKs.', source: 'RFC 6582' },
      sack: { help: 'A scoreboard of selective ACKs decides what to resend.', source: 'RFC 6675' },
      fack: { help: 'Every hole below the highest SACK counts as lost.', source: 'Mathis and Mahdavi 1996' },
      rack: {
        help: 'Losses are found by time, with the tail loss probe and D-SACK.',
        source: 'RFC 8985',
        aliases: ['rack-tlp', 'tlp'],
      },
    }),
    help: 'It chooses how losses are found and repaired.',
    otherwise:
      '`timeout` for `none` and `jacobson88`; the recovery of the same name as the algorithm, if there is one; otherwise `sack`',
  },
  reduction: {
    shape: word({
      immediate: { help: 'cwnd drops to ssthresh at once.', source: 'RFC 6675 §5' },
      'rate-halving': { help: 'One segment goes out for each two delivered.', source: 'RFC 2760 §3.3.2.2' },
      prr: { help: 'The sender sends in proportion to what is delivered.', source: 'RFC 6937' },
      'prr-linux': {
        help: 'It works as `prr` does, but sends an extra segment only for an ACK that advances and shows no new loss.',
        source: 'RFC 9937 §6.2, as Linux has it',
      },
    }),
    help: 'It chooses how the window comes down in `sack`, `fack` and `rack` recovery.',
    default: 'immediate',
  },
  'cut-from': {
    shape: word({
      smaller: 'The cut is taken from the smaller of FlightSize and the window, not counting inflation.',
      flight: {
        help: 'The cut is taken from FlightSize, which is the most that the standard allows.',
        source: 'RFC 5681 §3.1',
      },
      cwnd: { help: 'The cut is taken from the window.', source: 'Linux' },
    }),
    help: 'It chooses what a fast retransmit or a timeout takes its cut from.',
    default: 'smaller',
  },
  'second-cut': {
    shape: word({
      'lost-again': {
        help: 'ssthresh falls again when a retransmission is lost, or the timer expires in recovery.',
        source: 'RFC 5681 §4.3',
      },
      unrepaired: { help: 'ssthresh falls again when recovery ends with a loss still unrepaired.', source: 'Linux' },
    }),
    help: 'It chooses when one run of losses lowers ssthresh twice.',
    default: 'lost-again',
  },
  undo: {
    shape: word({
      none: { help: 'Every cut stands.', aliases: ['off', 'false'] },
      timestamps: { help: 'A cut is undone if an ACK echoes a time before the retransmission.', source: 'RFC 3522' },
      dsack: { help: 'A cut is undone if every retransmission is reported to have arrived twice.', source: 'RFC 3708' },
      both: { help: 'A cut is undone on the evidence of either timestamps or D-SACK.', aliases: ['on', 'true'] },
    }),
    help: 'It chooses when a cut is found needless and taken back.',
    default: 'none',
    aliases: ['eifel'],
  },
  frto: {
    shape: flag,
    help: 'After a timeout, the sender tries new data first, and takes the cut back if the old data was only late.',
    default: 'false',
    source: 'RFC 5682',
    aliases: ['f-rto'],
  },
  mss: {
    shape: bytes({ min: 1, whole: true }),
    help: 'A full segment carries this much payload.',
    default: '1460 B',
    aliases: ['smss', 'segment-size', 'packet-size', 'mtu'],
  },
  header: {
    shape: bytes({ min: 0, max: 500, whole: true, example: '40 B' }),
    help: 'Each packet has this many bytes of TCP and IP headers. Timestamps and SACK blocks add to it.',
    default: '40 B',
  },
  'initial-window': {
    shape: either(
      positiveWindow,
      word({
        rfc2414: {
          help: 'cwnd starts at min(4 × SMSS, max(2 × SMSS, 4380 B)).',
          source: 'RFC 2414 §1',
          aliases: ['rfc3390'],
        },
        rfc5681: { help: 'cwnd starts at 4, 3 or 2 segments, depending on their size.', source: 'RFC 5681 §3.1' },
      }),
    ),
    help: 'cwnd starts at this.',
    default: '1 segment',
    source: 'RFC 5681 §3.1',
    aliases: ['cwnd', 'iw', 'initcwnd', 'initial-cwnd', 'icw'],
  },
  ssthresh: {
    shape: orUnlimited(positiveWindow),
    help: 'Slow start first gives way to avoidance at this window.',
    default: 'unlimited',
    source: 'RFC 5681 §3.1',
    aliases: ['threshold', 'initial-ssthresh'],
  },
  'slow-start': {
    shape: choice(
      {
        standard: {
          help: 'Each ACK adds a segment. With `byte-counting` it adds no more than it covers, and with `whole-segments` one for each segment delivered.',
          source: 'RFC 5681 §3.1',
        },
        abc: { help: 'Each ACK adds the bytes that it covers, up to two segments.', source: 'RFC 3465 §2.2' },
        hystart: { help: 'Slow start ends when the RTT rises or the ACKs fill half of it.', source: 'Linux’s HyStart' },
        'hystart++': {
          help: 'Slow start slows down when the RTT rises, and ends if it stays high.',
          source: 'RFC 9406',
        },
        'quick-start': {
          help: 'The sender asks the links for a rate in the SYN.',
          source: 'RFC 4782',
          parameters: { rate: '5 Mbps' },
        },
        off: {
          help: 'The sender is in avoidance from the start, and a timeout only decreases cwnd.',
          source: 'Jacobson and Karels 1988, §3',
          aliases: ['false', 'none', 'no'],
        },
      },
      {
        rate: {
          shape: rate({ min: 80e3 }),
          help: 'Quick-Start asks for this rate, headers included.',
          source: 'RFC 4782 §3.1',
        },
      },
    ),
    help: 'It chooses how the window opens below ssthresh.',
    default: 'standard',
  },
  avoidance: {
    shape: word({
      'byte-counting': 'cwnd grows by a segment for each window acknowledged.',
      'per-ack': 'Each ACK adds SMSS² / cwnd, and at least 1 byte.',
      'whole-segments': {
        help: 'Growth counts segments delivered, and cwnd and ssthresh are whole segments.',
        source: 'Linux',
      },
    }),
    help: 'It chooses whether growth counts bytes, ACKs or segments.',
    default: 'byte-counting',
    source: 'RFC 5681 §3.1',
  },
  'dupack-threshold': {
    shape: count({ max: 1000 }),
    help: 'This many duplicate ACKs mean a loss.',
    default: '3',
    source: 'RFC 5681 §3.2',
    aliases: ['dupthresh', 'dupacks'],
  },
  'limited-transmit': {
    shape: flag,
    help: 'The first two duplicate ACKs each let out a new segment.',
    default: 'false',
    source: 'RFC 3042',
  },
  'cap-inflation': {
    shape: flag,
    help: 'cwnd is inflated for no more duplicate ACKs than there were segments outstanding, which guards against forged ones.',
    default: 'false',
    source: 'RFC 5681 §3.2',
  },
  rescue: {
    shape: flag,
    help: 'SACK recovery resends the highest hole when it has nothing else to send.',
    default: 'false',
    source: 'RFC 6675 §4',
  },
  idle: {
    shape: word({
      keep: 'The window is kept.',
      restart: {
        help: 'cwnd returns to the initial window after an RTO in which nothing is sent.',
        source: 'RFC 5681 §4.1',
      },
      'restart-on-receive': {
        help: 'cwnd returns to the initial window after an RTO in which nothing is received.',
        source: 'Jacobson and Karels 1988, appendix C',
      },
      halve: {
        help: 'cwnd is halved for each idle RTO, down to the initial window. With `grow: while-used` it also decays while little of it is used.',
        source: 'Linux',
      },
      rfc2861: {
        help: 'cwnd decays while the sender is idle or limited by the application.',
        source: 'RFC 2861',
        aliases: ['cwv'],
      },
      rfc7661: { help: 'cwnd is kept for five minutes, but does not grow.', source: 'RFC 7661', aliases: ['new-cwv'] },
    }),
    help: 'It chooses what becomes of a window that is not used.',
    default: 'restart',
  },
  grow: {
    shape: word({
      always: 'cwnd grows on each ACK of new data.',
      'when-limited': 'cwnd grows only if the window was full.',
      'while-used': {
        help: 'cwnd grows if it was full in the last round trip. In slow start it grows up to twice the flight.',
        source: 'Linux',
      },
    }),
    help: 'It chooses when an ACK may grow cwnd.',
    default: 'always',
    otherwise: '`when-limited` with `rfc2861`, `bic` or `cubic`',
    source: 'RFC 2861 §3',
  },
  pacing: {
    shape: flag,
    help: 'The sender spreads each window over the round trip.',
    default: 'false',
    otherwise: '`true` for `bbr` and `rate-aimd`',
  },
  'unpaced-segments': {
    shape: count({ min: 0, example: '10' }),
    help: 'Pacing lets out this many of a connection’s first segments together, as in Linux.',
    default: '0',
  },
  'pacing-margin': {
    shape: share({ max: 0.5, example: '1%' }),
    help: 'BBR paces this far below its estimate, as in Linux.',
    default: '0',
  },
  'extra-acked': {
    shape: flag,
    help: 'BBR leaves room in cwnd for ACKs that come in bunches, as in Linux.',
    default: 'false',
  },
  'max-burst': {
    shape: orUnlimited(segmentCount),
    help: 'One ACK or one write lets out at most this many segments.',
    default: 'unlimited',
  },
  'send-buffer': {
    shape: orUnlimited(positiveWindow),
    help: 'At most this much may be written and not yet acknowledged. A write waits for room.',
    default: 'unlimited',
    aliases: ['sndbuf', 'so-sndbuf', 'wmem', 'send-window'],
  },
  nagle: {
    shape: flag,
    help: 'The sender holds a small segment while anything is unacknowledged.',
    default: 'false',
    source: 'RFC 1122 §4.2.3.4',
  },
  timestamps: {
    shape: flag,
    help: 'Segments carry timestamps, which give an RTT sample for each ACK and turn on PAWS.',
    default: 'false',
    otherwise: '`true` if `undo` asks for them',
    source: 'RFC 7323',
  },
  ecn: {
    shape: flag,
    help: 'The sender takes a mark as a sign of congestion.',
    default: 'false',
    otherwise: '`true` for `dctcp`',
    source: 'RFC 3168',
  },
  handshake: {
    shape: flag,
    help: 'SYN and SYN-ACK cost a round trip, and give the first RTT sample.',
    default: 'true',
  },
  'probe-ack-delay': {
    shape: time({ example: '200 ms' }),
    help: 'The tail loss probe allows for this much ACK delay when one segment is in flight.',
    otherwise: '`ack-delay`',
    source: 'RFC 8985 §7.2',
  },
};

const RECEIVER_KEYS: Keys = {
  'receive-window': {
    shape: orUnlimited(positiveWindow),
    help: 'The receiver has a buffer of this size.',
    default: 'unlimited',
    aliases: ['rwnd', 'window', 'awnd', 'rcvbuf', 'advertised-window', 'receiver-window'],
  },
  ack: {
    shape: either(
      word({
        'every-segment': 'Each segment is acknowledged at once.',
        delayed: { help: 'An ACK goes out for every second segment.', source: 'RFC 5681 §4.2' },
        bsd43: {
          help: 'An ACK goes out for each 35% of the receive window.',
          source: 'Jacobson and Karels 1988, figure 9',
        },
      }),
      segmentCount,
    ),
    help: 'It chooses when the receiver acknowledges data that is in order.',
    default: 'every-segment',
    aliases: ['delayed-ack', 'delack', 'acks'],
  },
  'ack-delay': {
    shape: time({ example: '200 ms' }),
    help: 'An ACK is held for at most this long.',
    default: '200 ms',
    source: 'RFC 5681 §4.2',
  },
  'quick-acks': {
    shape: count({ min: 0, example: '16' }),
    help: 'This many segments are acknowledged without delay at the start, after a duplicate and after a silence, as in Linux.',
    default: '0',
  },
  'ack-pushed': {
    shape: flag,
    help: 'The receiver acknowledges the end of a write at once, as Linux does.',
    default: 'false',
  },
  autotune: {
    shape: flag,
    help: 'The offered window starts at 64 KiB and grows with the flow, up to `receive-window`, as in Linux.',
    default: 'false',
  },
  'read-rate': {
    shape: orUnlimited(rate()),
    help: 'The receiving application reads at this rate. The offered window shrinks, and can shut.',
    default: 'unlimited',
  },
  'sws-avoidance': {
    shape: word({
      both: 'Both ends avoid small windows.',
      sender: 'Only the sender avoids small windows.',
      receiver: 'Only the receiver avoids small windows.',
      none: { help: 'Neither end avoids small windows.', aliases: ['off', 'false'] },
    }),
    help: 'It chooses which ends avoid the silly window syndrome, by neither offering nor using small windows.',
    default: 'both',
    source: 'RFC 1122 §4.2.3.3, §4.2.3.4',
  },
  'read-size': {
    shape: bytes({ min: 1, whole: true, example: '100 B' }),
    help: 'A receiver without `sws-avoidance` announces this much new room in an ACK of its own.',
    default: '100 B',
  },
  'sequence-bits': {
    shape: count({ min: 8, max: 32, example: '16' }),
    help: 'The receiver reads sequence numbers modulo 2 to this power. At most half of that can be in flight.',
    default: '32',
    source: 'RFC 7323 §5',
  },
  misbehave: {
    shape: choice(
      {
        none: 'The receiver is honest.',
        'ack-division': {
          help: 'The receiver acknowledges each segment in pieces.',
          source: 'RFC 5681 §3.1',
          parameters: { acks: '4' },
        },
        'dupack-spoofing': {
          help: 'The receiver forges duplicate ACKs, and does so again each time that as many segments have come.',
          source: 'RFC 5681 §3.2',
          parameters: { acks: '50' },
        },
      },
      {
        acks: {
          shape: count({ max: 10_000 }),
          help: 'The receiver splits an ACK into this many pieces, or forges this many duplicates.',
        },
      },
    ),
    help: 'It chooses how the receiver cheats.',
    default: 'none',
  },
};

export const TCP_KEYS: Keys = {
  ...SENDER_KEYS,
  ...RECEIVER_KEYS,
  timer: { shape: map(TIMER_KEYS), help: 'It sets up the retransmission timer.', source: 'RFC 6298', aliases: ['rto'] },
};
