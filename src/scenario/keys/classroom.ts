import { count, either, flag, list, map, rate, size, time, windowSize, word, type Keys } from './shape';

export const MOST_ROUNDS = 100_000;

const FOUND_BY = word({
  dupacks: {
    help: 'Three duplicate ACKs report the loss.',
    aliases: ['triple-duplicate-ack', '3dupacks', 'fast-retransmit'],
  },
  timeout: 'The timer finds the loss.',
});

const LOSS_KEYS: Keys = {
  round: { shape: count(), help: 'The loss happens in this round, and takes effect in the next.' },
  cwnd: {
    shape: windowSize({ above: true }),
    help: 'In place of `round`, the loss happens in the first round after the previous loss whose cwnd is at least this.',
  },
  by: {
    shape: FOUND_BY,
    help: 'It says how the loss is found.',
    required: true,
  },
};

const CONVENTION_KEYS: Keys = {
  clamp: { shape: flag, help: 'Slow start stops exactly at ssthresh. If false, it doubles past it.', default: 'true' },
  'after-dupacks': {
    shape: word({
      ssthresh: 'cwnd becomes the new ssthresh.',
      'ssthresh+3': 'cwnd becomes the new ssthresh plus three segments.',
    }),
    help: 'It chooses cwnd for the round after duplicate ACKs.',
    default: 'ssthresh',
  },
  'after-timeout': {
    shape: word({
      one: { help: 'cwnd becomes one segment.', aliases: ['1'] },
      'initial-window': 'cwnd becomes the initial window.',
    }),
    help: 'It chooses cwnd for the round after a timeout.',
    default: 'one',
  },
  halve: {
    shape: word({
      down: 'The window is rounded down to whole segments.',
      up: 'The window is rounded up to whole segments.',
      exact: 'The window is not rounded.',
    }),
    help: 'It chooses how half a window, or any other cut, is rounded. The result is at least 2 segments.',
    default: 'down',
    otherwise: '`exact` with `cubic`',
  },
  'at-capacity': {
    shape: word({ loss: 'The round has a loss.', fits: 'The round has no loss. Only a larger round has one.' }),
    help: 'It chooses what becomes of a round that sends exactly the `capacity`.',
    default: 'loss',
  },
  'capacity-loss': { shape: FOUND_BY, help: 'It says how a loss at the `capacity` is found.', default: 'dupacks' },
};

export const ROUNDS_KEYS: Keys = {
  rounds: {
    shape: count({ max: MOST_ROUNDS, example: '26' }),
    help: 'For `model: rounds`, the run lasts this many rounds.',
    default: '20',
    otherwise: 'as many as it takes if `send` is a size',
  },
  rtt: { shape: time({ above: true }), help: 'For `model: rounds`, each round lasts this long.', default: '100 ms' },
  send: {
    shape: either(word({ forever: 'There is always more to send.' }), size({ above: true, example: '100 kB' })),
    help: 'For `model: rounds`, this much is sent. The table ends with the round that sends the last of it.',
    default: 'forever',
  },
  capacity: {
    shape: either(windowSize({ above: true, example: '40 segments' }), rate()),
    help: 'For `model: rounds`, each round that sends this much has a loss. A rate stands for what it carries in one `rtt`, with no headers.',
    otherwise: 'no limit',
  },
  losses: {
    shape: list(map(LOSS_KEYS, '{ round: 16, by: dupacks }')),
    help: 'For `model: rounds`, these losses happen in order.',
  },
  conventions: {
    shape: map(CONVENTION_KEYS),
    help: 'For `model: rounds`, these settle the points on which courses differ.',
  },
  columns: {
    shape: list(
      word({
        bytes: 'The table adds cwnd, what is sent and the total, in bytes.',
        time: 'The table adds when each round starts and ends.',
      }),
    ),
    help: 'For `model: rounds`, the table shows these beside segments.',
    otherwise: 'both if `send` is a size; otherwise neither',
  },
};

export const TIMER_MODEL_KEYS: Keys = {
  samples: {
    shape: list(either(time({ example: '220 ms' }), word({ timeout: 'The timer expires.' }))),
    help: 'For `model: timer`, these RTT samples and timeouts come in order.',
  },
};
