import { formatRate, formatTime as time, sentence } from '../../../../units/format';
import { Chance } from '../../../core/chance';
import { Phase, State } from '../../../trace/events';
import { holdReals } from '../../../core/real';
import { defineRule, type Rule } from '../../../trace/rules';
import type { AckNews, Connection } from '../../connection';
import { DRAFT, type PathModel } from './path-model';

const STARTUP = defineRule({
  id: 'bbr-startup',
  on: 'open',
  code: 'Startup: both gains are 2 / ln 2',
  source: `${DRAFT} §4.3.2`,
  say: (gain) => sentence`Startup: a gain of ${gain} doubles the rate each round.`,
});

const DRAIN = defineRule({
  id: 'bbr-drain',
  on: 'ack',
  code: 'after 3 rounds in which BtlBw grew by under a quarter: Drain, at pacing gain ln 2 / 2',
  source: `${DRAFT} §4.3.3`,
  say: (bandwidth, gain) =>
    sentence`The bandwidth has stayed near ${formatRate(bandwidth)} for three rounds, so the pipe is full: Drain, at a gain of ${gain}.`,
});

const PROBE_BW = defineRule({
  id: 'bbr-probe-bw',
  on: 'ack',
  code: 'once the queue is gone: ProbeBW, with cwnd gain 2',
  source: `${DRAFT} §4.3.4`,
  say: (pipe, gain) =>
    sentence`With ${pipe} B in flight the queue is gone: ProbeBW begins, at a pacing gain of ${gain}.`,
});

const CYCLE = defineRule({
  id: 'bbr-cycle',
  on: 'ack',
  code: 'in ProbeBW, about each RTprop: the pacing gain cycles through 1.25, 0.75 and six times 1',
  source: `${DRAFT} §4.3.4.3`,
  say: (gain) => sentence`The next phase of the cycle has a pacing gain of ${gain}.`,
});

const PROBE_RTT = defineRule({
  id: 'bbr-probe-rtt',
  on: 'ack',
  code: 'if RTprop is 10 s old: ProbeRTT, with 4 segments in flight for 200 ms and a round',
  source: `${DRAFT} §4.3.5`,
  say: (hold) =>
    `No lower RTT has been seen for 10 s: ProbeRTT empties the queue for ${time(hold)} to measure it anew.`,
});

const HIGH_GAIN = 2 / Math.LN2;
const CYCLE_GAINS = [1.25, 0.75, 1, 1, 1, 1, 1, 1];
const PROBE_RTT_TIME = 0.2;
export const LEAST_SEGMENTS = 4;

/** BBR's four states, each a pair of gains. */
export class BbrStates {
  readonly rules: Rule[] = [STARTUP, DRAIN, PROBE_BW, CYCLE, PROBE_RTT];
  pacingGain = HIGH_GAIN;
  cwndGain = HIGH_GAIN;
  /** It has begun to send after a silence, which has drained the queue as well as ProbeRTT would. */
  idleRestart = false;
  private cycle = 0;
  private cycleAt = 0;
  private probeEndsAt = NaN;
  private probeRoundDone = false;
  private readonly chance: Chance;

  constructor(
    private readonly connection: Connection,
    private readonly model: PathModel,
  ) {
    holdReals(this, 'cycleAt');
    this.chance = new Chance(connection.world.seed, `${connection.name}/bbr`);
    this.enter(Phase.Startup, HIGH_GAIN, HIGH_GAIN);
  }

  startUp(): void {
    this.enter(Phase.Startup, HIGH_GAIN, HIGH_GAIN);
    this.connection.journal?.note(STARTUP, HIGH_GAIN);
  }

  /** `pipeBefore` is from before the ACK. */
  checkCycle(news: AckNews, pipeBefore: number): void {
    const { connection, model, pacingGain } = this;
    if (connection.phase !== Phase.ProbeBw) return;
    const fullLength = connection.clock.now - this.cycleAt > model.rtprop;
    const probed = pacingGain <= 1 || news.lost > 0 || pipeBefore >= model.target(pacingGain);
    if (!(fullLength && probed) && !(pacingGain < 1 && pipeBefore <= model.target(1))) return;
    this.advanceCycle(this.cycle + 1);
    if (this.pacingGain !== pacingGain) connection.journal?.note(CYCLE, this.pacingGain);
  }

  checkDrain(): void {
    const { connection, model } = this;
    if (connection.phase === Phase.Startup && model.filledPipe) {
      this.enter(Phase.Drain, 1 / HIGH_GAIN, HIGH_GAIN);
      connection.journal?.note(DRAIN, connection.bandwidth, this.pacingGain);
    }
    if (connection.phase === Phase.Drain && connection.pipe <= model.target(1)) this.probeBandwidth();
  }

  get isProbeRttDue(): boolean {
    return this.connection.phase !== Phase.ProbeRtt && this.model.rtpropExpired && !this.idleRestart;
  }

  probeRtt(): void {
    this.enter(Phase.ProbeRtt, 1, 1);
    this.probeEndsAt = NaN;
    this.connection.journal?.note(PROBE_RTT, PROBE_RTT_TIME);
  }

  /** An ACK in ProbeRTT. True if that state ends with it. */
  continueProbeRtt(): boolean {
    const { connection, model } = this;
    const { now } = connection.clock;
    model.delivery.markAppLimited();
    if (Number.isNaN(this.probeEndsAt)) {
      if (connection.pipe > LEAST_SEGMENTS * connection.mss) return false;
      this.probeEndsAt = now + PROBE_RTT_TIME;
      this.probeRoundDone = false;
      model.startRound();
      return false;
    }
    this.probeRoundDone ||= model.roundStarts;
    if (!this.probeRoundDone || now <= this.probeEndsAt) return false;
    model.rtpropAt = now;
    if (model.filledPipe) this.probeBandwidth();
    else this.startUp();
    return true;
  }

  /** It starts at any phase but the one that drains, so that flows do not probe in step. */
  private probeBandwidth(): void {
    this.enter(Phase.ProbeBw, 1, 2);
    this.advanceCycle(2 + Math.floor(this.chance.next() * (CYCLE_GAINS.length - 1)));
    this.connection.journal?.note(PROBE_BW, this.connection.pipe, this.pacingGain);
  }

  private advanceCycle(place: number): void {
    this.cycle = place % CYCLE_GAINS.length;
    this.cycleAt = this.connection.clock.now;
    this.pacingGain = CYCLE_GAINS[this.cycle];
    this.model.isProbing = this.pacingGain > 1;
  }

  private enter(phase: Phase, pacingGain: number, cwndGain: number): void {
    this.connection.phase = phase;
    this.connection.ownState = phase === Phase.Startup ? State.SlowStart : State.Avoidance;
    this.pacingGain = pacingGain;
    this.cwndGain = cwndGain;
    this.model.isProbing = false;
  }
}
