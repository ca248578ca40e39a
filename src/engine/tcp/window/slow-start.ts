import { sentence } from '../../../units/format';
import type { Reading } from '../../core/reading';
import { defineRule, type Rule } from '../../trace/rules';
import type { AckNews, Connection } from '../connection';

const BY_BYTES = defineRule({
  id: 'slow-start',
  on: 'ack',
  code: 'if cwnd < ssthresh: cwnd += min(acked, SMSS)',
  source: 'RFC 5681 §3.1, equation 2',
  say: (before, acked, mss, cwnd) => sentence`Slow start: cwnd = ${before} + min(${acked}, ${mss}) = ${cwnd} B.`,
});

const PER_ACK = defineRule({
  id: 'slow-start-per-ack',
  on: 'ack',
  code: 'if cwnd < ssthresh: cwnd += SMSS',
  source: 'RFC 2581 §3.1; RFC 5681 §3.1',
  say: (before, mss, cwnd) => sentence`Slow start, a segment for each ACK: cwnd = ${before} + ${mss} = ${cwnd} B.`,
});

export const BY_SEGMENTS = defineRule({
  id: 'slow-start-segments',
  on: 'ack',
  code: 'if cwnd < ssthresh: cwnd += SMSS for each segment delivered, up to ssthresh',
  source: 'RFC 5681 §3.1, counted as in Linux',
  say: (before, segments, mss, cwnd) =>
    before + segments * mss > cwnd
      ? sentence`Slow start: cwnd goes from ${before} B to ssthresh, ${cwnd} B.`
      : sentence`Slow start: cwnd = ${before} + ${segments} × ${mss} = ${cwnd} B.`,
});

/** Standard slow start, which counts ACKs, bytes or segments as avoidance does. The other kinds build on it. */
export class SlowStart {
  constructor(protected readonly connection: Connection) {}

  get rules(): Rule[] {
    const { perAck, wholeSegments } = this.connection.settings;
    return [perAck ? PER_ACK : wholeSegments ? BY_SEGMENTS : BY_BYTES];
  }

  grow(news: AckNews): void {
    const { connection } = this;
    const { cwnd, mss, journal } = connection;
    if (connection.settings.perAck) {
      connection.cwnd += mss;
      journal?.note(PER_ACK, cwnd, mss, connection.cwnd);
    } else if (connection.settings.wholeSegments) {
      this.growBySegments(news);
    } else {
      connection.cwnd += Math.min(news.acked, mss);
      journal?.note(BY_BYTES, cwnd, news.acked, mss, connection.cwnd);
    }
  }

  protected growBySegments(news: AckNews): void {
    const { connection } = this;
    const { cwnd, ssthresh, mss, una, timeoutPoint, settings } = connection;
    // Only RACK keeps its scoreboard through a timeout. Without it an ACK may cover segments that left long ago.
    const isStale = una - news.acked < timeoutPoint && settings.recovery !== 'rack';
    const segments = isStale ? Math.min(news.segments, 1) : news.segments;
    connection.cwnd = Math.min(cwnd + segments * mss, ssthresh);
    if (segments > 0) connection.journal?.note(BY_SEGMENTS, cwnd, segments, mss, connection.cwnd);
  }

  /** The connection has opened. `grant` is the rate that the path would give a Quick-Start request. */
  onOpen?(grant: number): void;

  /** Every ACK, before the window grows. */
  observe?(news: AckNews): void;

  /** A loss or a mark has just lowered ssthresh. */
  onCongestion?(): void;

  /** The window is about to go back to one segment. */
  onCollapse?(): void;

  inspect(): Reading[] {
    return [];
  }
}
