import type { ClassroomLoss, RoundsScenario } from '../../scenario/model';
import { LimitError } from '../core/limit';
import type { Note, Rule } from '../trace/rules';
import { CubicCurve } from './cubic-curve';
import * as RULES from './round-rules';

/** One line of an exercise's table. Windows are in segments. */
export interface Round {
  number: number;
  cwnd: number;
  ssthresh: number;
  slowStart: boolean;
  /** Whole segments sent in it. */
  sent: number;
  /** The running total, this round included. */
  total: number;
  /** The same in bytes. Only the very last segment can be short. */
  totalBytes: number;
  loss: ClassroomLoss['by'] | null;
  cwndAfter: number;
  /** Why the window is what it is, and the loss if there is one. */
  notes: Note[];
}

const ROUNDINGS = { down: Math.floor, up: Math.ceil, exact: (value: number): number => value };

/** So that 0.7 × 10 is 7, and rounds up to no more. */
const tidy = (value: number): number => Number(value.toPrecision(12));

/** An idealised sender: a whole window goes out in each round, and is acknowledged before the next. */
class Exercise {
  cwnd: number;
  ssthresh: number;
  notes: Note[] = [];
  private readonly rwnd: number;
  private readonly initial: number;
  private readonly hasSlowStart: boolean;
  private readonly cubic: CubicCurve | null;

  constructor(private readonly scenario: RoundsScenario) {
    const { algorithm, mss, initialWindow, ssthresh, receiveWindow, slowStart } = scenario.flows[0].tcp;
    this.cwnd = this.initial = initialWindow / mss;
    this.ssthresh = ssthresh / mss;
    this.rwnd = Math.max(1, receiveWindow / mss);
    this.hasSlowStart = slowStart !== 'off';
    this.cubic = algorithm.type === 'cubic' ? new CubicCurve(algorithm, scenario.rtt, this) : null;
    this.note(RULES.START, this.cwnd);
    this.heedReceiver();
  }

  get inSlowStart(): boolean {
    return this.hasSlowStart && this.cwnd < this.ssthresh;
  }

  note(rule: Rule, ...operands: number[]): void {
    this.notes.push({ rule, operands });
  }

  grow(): void {
    const { cwnd, ssthresh } = this;
    if (!this.inSlowStart && this.cubic) {
      this.cwnd = tidy(this.cubic.next(cwnd));
    } else if (!this.inSlowStart) {
      const [factor, amount] = this.adjustment('increase', 1, 1);
      this.note(RULES.INCREASE, cwnd, factor, amount, (this.cwnd = tidy(cwnd * factor + amount)));
    } else if (this.scenario.clamp && 2 * cwnd > ssthresh) {
      this.note(RULES.CLAMP, cwnd, (this.cwnd = ssthresh));
    } else {
      this.note(RULES.DOUBLE, cwnd, (this.cwnd = 2 * cwnd));
    }
    this.heedReceiver();
  }

  cut(by: ClassroomLoss['by']): void {
    const { scenario, cwnd } = this;
    const { algorithm } = scenario.flows[0].tcp;
    this.cubic?.onLoss(cwnd, by === 'timeout');
    const [factor, amount] = this.adjustment('decrease', this.cubic ? algorithm.beta : 0.5, 0);
    const exact = tidy(cwnd * factor - amount);
    const rounded = ROUNDINGS[scenario.halve](exact);
    this.note(
      this.cubic ? RULES.CUBIC_CUT : RULES.CUT,
      cwnd,
      factor,
      amount,
      exact,
      (this.ssthresh = Math.max(rounded, 2)),
    );
    if (by === 'dupacks' && algorithm.type !== 'tahoe') {
      const extra = scenario.plusThree ? 3 : 0;
      this.note(RULES.RESUME, extra, (this.cwnd = this.ssthresh + extra));
    } else if (!this.hasSlowStart) {
      this.note(RULES.DECREASE_ONLY, (this.cwnd = Math.max(rounded, 1)));
    } else if (scenario.restartAtInitialWindow) {
      this.note(RULES.RESTART_AT_INITIAL, (this.cwnd = this.initial));
    } else {
      this.cwnd = 1;
      this.note(RULES.RESTART);
    }
    this.heedReceiver();
  }

  /** `aimd`'s own factor and segments, or else the standard ones. */
  private adjustment(which: 'increase' | 'decrease', factor: number, amount: number): [number, number] {
    const { algorithm, mss } = this.scenario.flows[0].tcp;
    return algorithm.type === 'aimd' ? [algorithm[which].factor, algorithm[which].amount / mss] : [factor, amount];
  }

  private heedReceiver(): void {
    if (this.cwnd > this.rwnd) this.note(RULES.RECEIVER, (this.cwnd = this.rwnd));
  }
}

/** The loss of a round that sends this many bytes, if the path has no room for them. */
function overflow({ capacity }: RoundsScenario, bytes: number): ClassroomLoss | undefined {
  if (capacity === undefined) return undefined;
  const excess = bytes - tidy(capacity.size);
  return excess > 0 || (excess === 0 && !capacity.fits) ? capacity : undefined;
}

/** Works the exercise through. A loss costs only window: nothing is sent twice. */
export function workRounds(scenario: RoundsScenario): Round[] {
  const { losses, limits, send } = scenario;
  const { mss } = scenario.flows[0].tcp;
  const exercise = new Exercise(scenario);
  const byRound = new Map(losses.map((loss, place) => [loss.round, place]));
  const rounds: Round[] = [];
  const segments = Math.ceil(send / mss);
  let next = 0;
  let total = 0;
  for (let number = 1; number <= scenario.rounds && total < segments; number++) {
    const { cwnd, ssthresh, notes, inSlowStart: slowStart } = exercise;
    // TCP cannot have more than half its sequence space in flight.
    const most = Math.min(limits.inFlight, Math.floor(2 ** 31 / mss));
    if (Math.min(cwnd, segments - total) > most)
      throw new LimitError('segments in a round', most, 'in-flight', 'Add a loss, an `ssthresh` or a `receive-window`');
    const sent = Math.min(Math.floor(cwnd + 1e-9), segments - total);
    total += sent;
    if (total === segments) exercise.note(RULES.LAST, sent, total);
    if (total > limits.packets)
      throw new LimitError('packets', limits.packets, 'packets', 'Ask for fewer `rounds`, or `send` less');
    // A loss given by cwnd waits for the one before it in the list.
    const place = byRound.get(number) ?? (cwnd * mss >= (losses[next]?.cwnd ?? Infinity) - 1e-6 ? next : -1);
    const loss = place >= 0 ? losses[place] : overflow(scenario, sent * mss);
    if (loss && place < 0) exercise.note(RULES.FULL, sent, scenario.capacity!.size / mss);
    if (loss) exercise.note(RULES.LOSS, Number(loss.by === 'timeout'), loss.span.start);
    exercise.notes = [];
    if (loss) exercise.cut(loss.by);
    else exercise.grow();
    next = Math.max(next, place + 1);
    rounds.push({
      number,
      cwnd,
      ssthresh,
      slowStart,
      sent,
      total,
      totalBytes: Math.min(total * mss, send),
      loss: loss?.by ?? null,
      cwndAfter: exercise.cwnd,
      notes,
    });
  }
  return rounds;
}
