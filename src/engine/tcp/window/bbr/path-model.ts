import { formatRate, formatTime as time, sentence } from '../../../../units/format';
import { holdReals } from '../../../core/real';
import { defineRule, type Rule } from '../../../trace/rules';
import type { AckNews, Connection } from '../../connection';
import { AckBunching } from './ack-bunching';
import { DeliveryRate } from './delivery-rate';

export const DRAFT = 'draft-cardwell-iccrg-bbr-congestion-control-00';

const BANDWIDTH = defineRule({
  id: 'bbr-bandwidth',
  on: 'ack',
  code: 'BtlBw = the highest delivery rate of the last 10 rounds',
  source: `${DRAFT} §4.1.1`,
  minor: true,
  say: (bandwidth) => `The highest delivery rate of the last 10 rounds is now ${formatRate(bandwidth)}.`,
});

const RTPROP = defineRule({
  id: 'bbr-rtprop',
  on: 'ack',
  code: 'RTprop = the least RTT of the last 10 s',
  source: `${DRAFT} §4.1.2`,
  minor: true,
  say: (rtprop) => sentence`RTprop = ${time(rtprop)}.`,
});

const BANDWIDTH_ROUNDS = 10;
const RTPROP_LIFE = 10;
const FULL_GROWTH = 1.25;
const FULL_ROUNDS = 3;

/**
 * Only a sample that is lower by this much renews RTprop, as in Linux. The draft lets an equal one do so, which on a
 * path without noise would put off ProbeRTT for ever.
 */
const RTT_RESOLUTION = 1e-6;

/** What BBR believes of the path: its bandwidth, its round trip without a queue, and whether it has been filled. */
export class PathModel {
  readonly delivery: DeliveryRate;
  readonly bunching: AckBunching | null;
  /** BtlBw, in bytes a second. */
  bandwidth = 0;
  rtprop = Infinity;
  rtpropAt = 0;
  rtpropExpired = false;
  roundStarts = false;
  filledPipe = false;
  /** In the phase of ProbeBW that sends faster than BtlBw. */
  isProbing = false;
  private round = 0;
  private roundEnd = 0;
  private readonly roundRates = new Float64Array(BANDWIDTH_ROUNDS);
  private highestRate = 0;
  /** The round of the latest sample that counted. Until the next, older ones do not age out. */
  private sampledRound = 0;
  private fullBandwidth = 0;
  private flatRounds = 0;

  constructor(private readonly connection: Connection) {
    this.delivery = new DeliveryRate(connection);
    this.bunching = connection.settings.extraAcked ? new AckBunching(connection) : null;
    holdReals(this, 'bandwidth', 'rtpropAt', 'roundEnd', 'highestRate', 'fullBandwidth');
  }

  get rules(): Rule[] {
    return [BANDWIDTH, ...(this.bunching?.rules ?? []), RTPROP];
  }

  /** The room that cwnd leaves for bunched ACKs. */
  get extra(): number {
    return this.filledPipe && this.bunching !== null ? this.bunching.allowance(this.bandwidth) : 0;
  }

  startRound(): void {
    this.roundEnd = this.delivery.delivered;
  }

  updateBandwidth(): void {
    const { delivery, roundRates, connection } = this;
    delivery.sample(this.rtprop < Infinity ? this.rtprop : 0);
    this.roundStarts = delivery.priorDelivered >= this.roundEnd;
    if (this.roundStarts) {
      this.startRound();
      this.round++;
    }
    if (!(delivery.rate >= (delivery.isAppLimited ? this.bandwidth : 0))) return;
    if (this.sampledRound < this.round) this.forgetOldRounds();
    const slot = this.round % BANDWIDTH_ROUNDS;
    if (delivery.rate > roundRates[slot]) roundRates[slot] = delivery.rate;
    if (delivery.rate > this.highestRate) this.highestRate = delivery.rate;
    const highest = this.highestRate;
    if (Math.abs(highest - this.bandwidth) <= 1e-9 * highest) return;
    this.bandwidth = highest;
    connection.bandwidth = 8 * highest;
    connection.journal?.note(BANDWIDTH, connection.bandwidth);
  }

  updateBunching(): void {
    const { newlyDelivered, rate } = this.delivery;
    if (newlyDelivered > 0 && rate >= 0) this.bunching?.onAck(newlyDelivered, this.bandwidth, this.roundStarts);
  }

  /** Rounds in which a needless repair held the sender back say nothing of the pipe. */
  doubtFullPipe(): void {
    this.fullBandwidth = this.flatRounds = 0;
  }

  /** The pipe is full once three rounds running have not raised the bandwidth by a quarter (§4.3.2.2). */
  checkFullPipe(): void {
    if (this.filledPipe || !this.roundStarts || this.delivery.isAppLimited) return;
    if (this.bandwidth >= FULL_GROWTH * this.fullBandwidth) {
      this.fullBandwidth = this.bandwidth;
      this.flatRounds = 0;
    } else {
      this.filledPipe = ++this.flatRounds >= FULL_ROUNDS;
    }
  }

  updateRtprop({ rtt }: AckNews): void {
    const { clock, journal } = this.connection;
    this.rtpropExpired = clock.now > this.rtpropAt + RTPROP_LIFE;
    if (!(rtt >= 0) || !(rtt < this.rtprop - RTT_RESOLUTION || this.rtpropExpired)) return;
    this.rtprop = rtt;
    this.rtpropAt = clock.now;
    journal?.note(RTPROP, rtt);
  }

  /** The window for a gain: that many times the pipe, and three quanta for the hosts at its ends (§4.2.3.2). */
  target(gain: number, extra = 0): number {
    const { initialWindow, settings, mss } = this.connection;
    if (this.rtprop === Infinity) return initialWindow;
    const target = gain * this.bandwidth * this.rtprop + 3 * this.quantum() + extra;
    if (!settings.wholeSegments) return target;
    // An odd segment would wait for a delayed ACK, and a probe must show even in a small window.
    return 2 * mss * (Math.ceil(target / (2 * mss)) + (this.isProbing ? 1 : 0));
  }

  /** §4.2.2. */
  quantum(): number {
    const { pacingRate, mss } = this.connection;
    return pacingRate < 1.2e6
      ? mss
      : pacingRate < 24e6
        ? 2 * mss
        : this.connection.whole(Math.min((pacingRate / 8) * 0.001, 65_536));
  }

  private forgetOldRounds(): void {
    const { roundRates, round } = this;
    this.sampledRound = Math.max(this.sampledRound, round - BANDWIDTH_ROUNDS);
    while (this.sampledRound < round) roundRates[++this.sampledRound % BANDWIDTH_ROUNDS] = 0;
    this.highestRate = roundRates.reduce((a, b) => Math.max(a, b));
  }
}
