// What `inspect --json` prints. Seconds, bytes and bits per second; null is "the capture cannot tell".
import type { Capture, Connection } from '../../capture/connection';
import type { Diagnosis, Episode } from '../../capture/diagnosis';
import { diagnose } from '../../capture/infer/diagnose';
import { verdictOf } from '../../capture/verdict';

const rounded = (value: number | null, scale: number): number | null =>
  value === null ? null : Math.round(value * scale) / scale;

const microseconds = (time: number | null): number | null => rounded(time, 1e6);
const share = (value: number): number | null => rounded(value, 1e3);

function episodeJson({ kind, time, until, frame, basis, evidence }: Episode): object {
  return { kind, time: microseconds(time), until: microseconds(until), frame, basis, evidence };
}

function connectionJson(diagnosis: Diagnosis, isInWords: boolean): object {
  const { connection, episodes, limitShares, path, receiver } = diagnosis;
  const timesOf = (wanted: Episode['kind']): (number | null)[] =>
    episodes.filter(({ kind }) => kind === wanted).map(({ time }) => microseconds(time));
  const [from, to] = [connection.sender, connection.receiver];
  return {
    id: connection.id,
    sender: from.address,
    sender_port: from.port,
    receiver: to.address,
    receiver_port: to.port,
    captured_at: diagnosis.capturedAt,
    handshake: diagnosis.handshake,
    mss: diagnosis.mss,
    data_packets: connection.dataPackets,
    bytes: connection.bytes,
    retransmits: diagnosis.retransmits,
    recoveries: timesOf('recovery'),
    timeouts: timesOf('timeout'),
    probes: timesOf('probe'),
    min_rtt: microseconds(diagnosis.minRtt),
    limit: diagnosis.limit,
    limit_shares: limitShares && {
      cwnd: share(limitShares.cwnd),
      receiver: share(limitShares.receiver),
      application: share(limitShares.application),
    },
    algorithm: diagnosis.algorithm,
    path: { rate: rounded(path.rate, 1), base_rtt: microseconds(path.baseRtt), queue_packets: path.queuePackets },
    start: microseconds(diagnosis.start),
    finish: microseconds(diagnosis.finish),
    delivered: diagnosis.delivered,
    missed_bytes: diagnosis.missed,
    seen_twice: connection.seenTwice,
    needless_retransmits: diagnosis.needlessRetransmits,
    window_scale_basis: receiver.scale,
    verdict: isInWords ? verdictOf(diagnosis) : undefined,
    episodes: isInWords ? episodes.map(episodeJson) : undefined,
  };
}

/** Among more connections than this, only the first has its verdict and episodes: wording them takes most of the time. */
const MOST_IN_WORDS = 100;

const CHUNK_LENGTH = 1 << 16;

/** Each connection is diagnosed as its turn comes and then let go, so that any number of them fit. */
export function* inspectionJson({ packets, cutOff, remarks }: Capture, connections: Connection[]): Generator<string> {
  let chunk = `{"format":1,"packets":${packets},"cut_off":${cutOff},"remarks":${JSON.stringify(remarks)},"connections":[`;
  for (const [place, connection] of connections.entries()) {
    chunk +=
      (place > 0 ? ',' : '') +
      JSON.stringify(connectionJson(diagnose(connection), place === 0 || connections.length <= MOST_IN_WORDS));
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  yield `${chunk}]}\n`;
}
