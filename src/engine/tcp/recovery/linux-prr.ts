import { plural, sentence } from '../../../units/format';
import { reading, type Reading } from '../../core/reading';
import { defineRule, type Rule } from '../../trace/rules';
import type { AckNews } from '../connection';
import { SETTLE } from './prr';
import { Reduction } from './reduction';

const SOURCE = 'RFC 9937 §6.2, as Linux has it';

const allows = (quota: number, pipe: number, cwnd: number): string =>
  sentence`${plural(quota, 'segment')}: cwnd = ${pipe} + ${cwnd - pipe} = ${cwnd} B.`;

const PROPORTIONAL = defineRule({
  id: 'prr-proportional-segments',
  on: 'recovery',
  code: 'while pipe > ssthresh, in segments: cwnd = pipe + ⌈delivered × ssthresh / the old cwnd⌉ − sent',
  source: SOURCE,
  say: (delivered, ssthresh, start, out, quota, pipe, cwnd) =>
    sentence`PRR allows ⌈${delivered} × ${ssthresh} / ${start}⌉ less ${out} sent, so ${allows(quota, pipe, cwnd)}`,
});

const CONSERVATIVE = defineRule({
  id: 'prr-conservative',
  on: 'recovery',
  code: 'else: climb to ssthresh by what is delivered, and a segment more if the ACK advances and shows no new loss',
  source: SOURCE,
  say: (gap, earned, extra, quota, pipe, cwnd) => {
    const bonus = extra > 0 ? ', and one more for an ACK that advances with no new loss' : '';
    const first = quota > Math.min(gap, earned + extra) ? ', but the first repair always goes' : '';
    return sentence`Pipe is ${plural(gap, 'segment')} below ssthresh, and deliveries have earned ${earned}${bonus}${first}. PRR allows ${allows(quota, pipe, cwnd)}`;
  },
});

/** Proportional rate reduction that, after heavy loss, speeds up only while the repair is going well. */
export class LinuxReduction extends Reduction {
  override readonly rules: Rule[] = [PROPORTIONAL, CONSERVATIVE, SETTLE];
  /** These three count segments. */
  private oldWindow = NaN;
  private delivered = 0;
  private out = 0;

  override begin(news: AckNews): void {
    const { cwnd, mss } = this.connection;
    this.oldWindow = Math.max(Math.floor(cwnd / mss), 1);
    this.delivered = this.out = 0;
    // A loss that a timer finds comes with no delivery.
    this.allow(Math.max(news.segments, 1), news);
  }

  override onAck(news: AckNews): void {
    if (news.segments > 0) this.allow(news.segments, news);
  }

  override onSent(): void {
    this.out++;
  }

  override end(): void {
    const { connection } = this;
    connection.cwnd = connection.ssthresh;
    connection.journal?.note(SETTLE, connection.cwnd);
  }

  override inspect(): Reading[] {
    return [
      reading('prior_cwnd', this.oldWindow, 'count'),
      reading('prr_delivered', this.delivered, 'count'),
      reading('prr_out', this.out, 'count'),
    ];
  }

  private allow(newlyDelivered: number, news: AckNews): void {
    const { connection, out, oldWindow } = this;
    const { pipe, mss, journal } = connection;
    const delivered = (this.delivered += newlyDelivered);
    const ssthresh = Math.floor(connection.ssthresh / mss);
    const gap = ssthresh - Math.ceil(pipe / mss);
    const earned = Math.max(delivered - out, newlyDelivered);
    const extra = news.acked > 0 && news.lost === 0 ? 1 : 0;
    const wanted = gap < 0 ? Math.ceil((delivered * ssthresh) / oldWindow) - out : Math.min(gap, earned + extra);
    const quota = Math.max(wanted, out === 0 ? 1 : 0);
    const cwnd = (connection.cwnd = pipe + quota * mss);
    if (gap < 0) journal?.note(PROPORTIONAL, delivered, ssthresh, oldWindow, out, quota, pipe, cwnd);
    else journal?.note(CONSERVATIVE, gap, earned, extra, quota, pipe, cwnd);
  }
}
