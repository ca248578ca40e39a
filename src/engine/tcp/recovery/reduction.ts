import { sentence } from '../../../units/format';
import type { Reading } from '../../core/reading';
import { defineRule, type Rule } from '../../trace/rules';
import type { AckNews, Connection } from '../connection';

const CUT = defineRule({
  id: 'cut-to-ssthresh',
  on: 'loss',
  code: 'cwnd = ssthresh; enter recovery',
  source: 'RFC 6675 §5, step 4.2',
  say: (cwnd) => sentence`cwnd = ssthresh = ${cwnd} B.`,
});

/** How cwnd comes down in SACK-based recovery. By itself, at once; the gradual kinds build on it. */
export class Reduction {
  readonly rules: Rule[] = [CUT];

  constructor(protected readonly connection: Connection) {}

  /** Recovery begins; ssthresh is already lowered. */
  begin(_news: AckNews): void {
    const { connection } = this;
    connection.cwnd = connection.ssthresh;
    connection.journal?.note(CUT, connection.cwnd);
  }

  /** A later ACK in recovery, before its row is written. */
  onAck?(news: AckNews): void;

  onSent?(length: number): void;

  end?(): void;

  inspect(): Reading[] {
    return [];
  }
}
