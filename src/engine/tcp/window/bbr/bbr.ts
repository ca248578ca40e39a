import { formatRate as rate, formatTime as time, sentence } from '../../../../units/format';
import { reading, type Reading } from '../../../core/reading';
import { Phase } from '../../../trace/events';
import { holdReals } from '../../../core/real';
import { defineRule, type Rule, type Trigger } from '../../../trace/rules';
import type { AckNews, Connection } from '../../connection';
import type { SlowStart } from '../slow-start';
import { WindowRule } from '../window-rule';
import { DRAFT, PathModel } from './path-model';
import { BbrStates, LEAST_SEGMENTS } from './states';

const PACE = defineRule({
  id: 'bbr-pace',
  on: 'ack',
  code: 'pacing rate = pacing gain × BtlBw, never lowered before the pipe is full',
  source: `${DRAFT} §4.2.1`,
  minor: true,
  say: (gain, bandwidth, margin, paced) =>
    sentence`Pacing at ${gain} × ${rate(bandwidth)}${margin > 0 ? sentence` × ${1 - margin}` : ''} = ${rate(paced)}.`,
});

const GROW = defineRule({
  id: 'bbr-cwnd',
  on: 'ack',
  code: 'cwnd += delivered, up to cwnd gain × BtlBw × RTprop + 3 quanta; at least 4 segments',
  source: `${DRAFT} §4.2.3.6`,
  say: (gain, bandwidth, rtprop, quantum, extra, target, before, delivered, cwnd) => {
    const bunches = extra > 0 ? sentence` + ${extra} B for bunched ACKs` : '';
    const isRounded = rtprop < Infinity && target > (gain * bandwidth * rtprop) / 8 + 3 * quantum + extra + 1;
    const formula =
      rtprop === Infinity
        ? 'the initial window'
        : sentence`${gain} × ${rate(bandwidth)} × ${time(rtprop)} + 3 × ${quantum} B${bunches}`;
    return sentence`The target is ${formula}${isRounded ? ', which Linux rounds up to' : ' ='} ${target} B. With ${delivered} B delivered, cwnd goes from ${before} to ${cwnd} B.`;
  },
});

const windowRule = (id: string, on: Trigger, code: string, section: string, reason: string): Rule =>
  defineRule({
    id,
    on,
    code,
    source: `${DRAFT} §${section}`,
    say: (before, cwnd) => sentence`${reason}: cwnd goes from ${before} to ${cwnd} B.`,
  });

const SMALL = windowRule(
  'bbr-probe-rtt-cwnd',
  'ack',
  'in ProbeRTT: cwnd = min(cwnd, 4 segments)',
  '4.2.3.5',
  'ProbeRTT allows four segments',
);
const CONSERVE = windowRule(
  'bbr-conserve',
  'loss',
  'save cwnd; for a round, cwnd = pipe + delivered',
  '4.2.3.4',
  'For a round, one segment goes out for each one delivered',
);
const LOSE = windowRule(
  'bbr-lost',
  'recovery',
  'cwnd −= what is newly lost',
  '4.2.3.4',
  'What is newly lost comes off the window',
);
const RESTORE = windowRule(
  'bbr-restore',
  'recovery',
  'after recovery, a timeout’s repair or ProbeRTT: cwnd = the saved one',
  '4.2.3.4',
  'The saved window is restored',
);
const COLLAPSE = windowRule(
  'bbr-timeout',
  'timeout',
  'save cwnd; cwnd = SMSS',
  '4.2.3.4',
  'All in flight is taken as lost',
);

/** The RTT that is assumed before any has been measured (§4.2.1). */
const UNKNOWN_RTT = 0.001;

/** BBR version 1: it paces at the bandwidth that it measures, and cwnd is only a cap. */
export class Bbr extends WindowRule {
  readonly rules: Rule[];
  private readonly model: PathModel;
  private readonly states: BbrStates;
  private savedCwnd = 0;
  /** Packet conservation holds until the next round starts. */
  private conserving = false;
  private repairsTimeout = false;

  constructor(connection: Connection, slowStart: SlowStart) {
    super(connection, slowStart);
    holdReals(this, 'savedCwnd');
    connection.ssthresh = Infinity;
    this.model = new PathModel(connection);
    this.states = new BbrStates(connection, this.model);
    this.rules = [...this.model.rules, ...this.states.rules, PACE, GROW, SMALL, CONSERVE, LOSE, RESTORE, COLLAPSE];
  }

  override onOpen(): void {
    const { connection, model } = this;
    if (connection.rtt > 0) model.rtprop = connection.rtt;
    model.rtpropAt = connection.clock.now;
    this.states.startUp();
    this.pace(this.states.pacingGain, connection.cwnd / (connection.srtt || UNKNOWN_RTT));
  }

  /** In the order of §3.5.2. */
  override observe(news: AckNews): void {
    const { connection, model, states } = this;
    model.updateBandwidth();
    model.updateBunching();
    states.checkCycle(news, connection.pipe + model.delivery.newlyDelivered + news.lost);
    model.checkFullPipe();
    states.checkDrain();
    model.updateRtprop(news);
    if (states.isProbeRttDue) {
      this.saveCwnd();
      states.probeRtt();
    }
    if (connection.phase === Phase.ProbeRtt && states.continueProbeRtt()) this.restoreCwnd();
    states.idleRestart = false;
    if (model.bandwidth > 0) this.pace(states.pacingGain, model.bandwidth);
    this.setCwnd(news);
    model.delivery.checkAppLimited();
  }

  /** After a silence there is no queue to drain or to build (§4.3.4.4). The rate shows on the segment's own row. */
  override onResume(): void {
    const { model, states, connection } = this;
    if (!model.delivery.isLimitedNow) return;
    states.idleRestart = true;
    model.bunching?.startBunch();
    if (
      connection.phase === Phase.ProbeBw &&
      connection.rwnd >= connection.mss &&
      connection.clock.now > connection.lastReceiveAt
    )
      connection.pacingRate = 8 * model.bandwidth * (1 - connection.settings.pacingMargin);
  }

  override onLoss(): void {
    const { connection, model } = this;
    this.saveCwnd();
    this.conserving = true;
    model.startRound();
    this.change(CONSERVE, connection.pipe + Math.max(model.delivery.newlyDelivered, connection.mss));
  }

  override onRecovered(): void {
    this.conserving = false;
    // ProbeRTT's cap holds, and its end restores the window (§4.2.3.5).
    if (this.connection.phase !== Phase.ProbeRtt) this.restoreCwnd();
  }

  override onCollapse(): void {
    this.saveCwnd();
    this.conserving = false;
    this.repairsTimeout = true;
    this.change(COLLAPSE, this.connection.mss);
  }

  override onUndo(): void {
    this.model.doubtFullPipe();
    this.repairsTimeout = false;
    this.onRecovered();
  }

  override inspect(): Reading[] {
    const { model, states } = this;
    return [
      reading('BtlBw', 8 * model.bandwidth, 'rate'),
      reading('RTprop', model.rtprop < Infinity ? model.rtprop : NaN, 'time'),
      reading('delivery_rate', 8 * model.delivery.rate, 'rate'),
      reading('pacing_gain', states.pacingGain, 'count'),
      reading('cwnd_gain', states.cwndGain, 'count'),
      reading('filled_pipe', model.filledPipe ? 'yes' : 'no'),
      ...(model.bunching === null ? [] : [reading('extra_acked', model.bunching.extra, 'window')]),
    ];
  }

  private pace(gain: number, bytesPerSecond: number): void {
    const { connection } = this;
    const { pacingMargin } = connection.settings;
    const paced = 8 * gain * bytesPerSecond * (1 - pacingMargin);
    if (paced === connection.pacingRate || (paced < connection.pacingRate && !this.model.filledPipe)) return;
    connection.pacingRate = paced;
    connection.journal?.note(PACE, gain, 8 * bytesPerSecond, pacingMargin, paced);
  }

  private setCwnd(news: AckNews): void {
    const { connection, model } = this;
    const { mss } = connection;
    if (this.repairsTimeout && connection.una >= connection.timeoutPoint) {
      this.repairsTimeout = false;
      this.restoreCwnd();
    }
    if (model.roundStarts) this.conserving = false;
    if (connection.recovering && news.lost > 0) this.change(LOSE, Math.max(connection.cwnd - news.lost, mss));
    if (this.conserving)
      this.change(CONSERVE, Math.max(connection.cwnd, connection.pipe + model.delivery.newlyDelivered));
    else if (connection.phase !== Phase.ProbeRtt || connection.cwnd < LEAST_SEGMENTS * mss) this.approachTarget();
    if (connection.phase === Phase.ProbeRtt) this.change(SMALL, Math.min(connection.cwnd, LEAST_SEGMENTS * mss));
  }

  private approachTarget(): void {
    const { connection, model } = this;
    const { cwnd, mss } = connection;
    const { cwndGain } = this.states;
    const { newlyDelivered, delivered } = model.delivery;
    const target = model.target(cwndGain, model.extra);
    const grows = cwnd < target || delivered < connection.initialWindow;
    connection.cwnd = Math.max(
      model.filledPipe ? Math.min(cwnd + newlyDelivered, target) : cwnd + (grows ? newlyDelivered : 0),
      LEAST_SEGMENTS * mss,
    );
    if (connection.cwnd === cwnd) return;
    connection.journal?.note(
      GROW,
      cwndGain,
      connection.bandwidth,
      model.rtprop,
      model.quantum(),
      model.extra,
      target,
      cwnd,
      newlyDelivered,
      connection.cwnd,
    );
  }

  /** A window that is already cut is no better a memory than the saved one. */
  private saveCwnd(): void {
    const { cwnd, recovering, phase } = this.connection;
    this.savedCwnd =
      recovering || this.repairsTimeout || phase === Phase.ProbeRtt ? Math.max(this.savedCwnd, cwnd) : cwnd;
  }

  private restoreCwnd(): void {
    this.change(RESTORE, Math.max(this.connection.cwnd, this.savedCwnd));
  }

  private change(rule: Rule, cwnd: number): void {
    const { connection } = this;
    if (cwnd !== connection.cwnd || rule === COLLAPSE) connection.journal?.note(rule, connection.cwnd, cwnd);
    connection.cwnd = cwnd;
  }
}
