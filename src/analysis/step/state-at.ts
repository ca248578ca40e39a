// What a trace row does not hold: the engine's own state at that row, found by running again to it.
import { TimerSimulation } from '../../engine/classroom/timer-simulation';
import { PacketSimulation } from '../../engine/packet-simulation';
import { reading, type Reading } from '../../engine/core/reading';
import type { Connection } from '../../engine/tcp/connection';
import { isReplayed, type Simulation } from '../../engine/simulation';
import { Mark } from '../../engine/tcp/segments';
import { TcpFlow } from '../../engine/tcp/tcp-flow';
import { Limit, LIMIT_NAMES, SEND_BUFFER_LIMIT } from '../../engine/tcp/sender/transmitter';
import { WrittenWindow } from '../../engine/tcp/written/written-window';
import { Recorder } from '../../engine/trace/recorder';
import type { Recording } from '../../engine/trace/recording';
import { usesSack } from '../../scenario/path';
import { plural } from '../../units/format';
import type { SegmentStatus } from '../../units/segment-status';

/** Neighbouring segments with one status. `last` is Infinity if the application never runs dry. */
export interface SegmentRun {
  first: number;
  last: number;
  status: SegmentStatus;
}

export interface QueueState {
  name: string;
  packets: number;
  readings: Reading[];
}

export interface EngineState {
  /** The algorithm's and the recovery's own variables, and what limits the sender. */
  sender: Reading[];
  /** Of an algorithm that is written against the interface: `this.…`, `tcp.…` and `ack.…`. */
  code: Reading[];
  timer: Reading[];
  receiver: Reading[];
  /** Byte ranges that the receiver lacks, below the highest that it has. */
  holes: { from: number; to: number }[];
  /** Every segment, from 1 to the last that is written. */
  segments: SegmentRun[];
  queues: QueueState[];
  /** Bytes that are written and have never been sent. */
  unsent: number;
  /** What waits for room in the send buffer. */
  blocked: number;
}

const NOTHING: EngineState = {
  sender: [],
  code: [],
  timer: [],
  receiver: [],
  holes: [],
  segments: [],
  queues: [],
  unsent: 0,
  blocked: 0,
};

/** Bytes that cwnd, and that the receiver, have room for. It must not disturb the run, as asking the recovery could. */
function roomOf(connection: Connection): { cwnd: number; receiver: number } {
  const { cwnd, rwnd, recovering, settings, highest, una } = connection;
  const byPipe =
    usesSack(settings.recovery) && (recovering || settings.limitedTransmit || settings.recovery === 'rack');
  return { cwnd: cwnd - (byPipe ? connection.pipe : connection.flight), receiver: rwnd - (highest - una) };
}

function limitOf({ connection, sender, endedAt }: TcpFlow, hasRepairs: boolean): string {
  const { transmitter } = sender;
  const wanted = hasRepairs ? connection.mss : Math.min(connection.unsent, connection.mss);
  const room = roomOf(connection);
  if (endedAt < Infinity) return 'nothing: the flow has ended';
  if (connection.written === 0 && connection.settings.handshake && Number.isNaN(connection.lastReceiveAt))
    return 'the handshake';
  if (wanted === 0) return connection.blocked > 0 ? SEND_BUFFER_LIMIT : LIMIT_NAMES[Limit.Application];
  if (!hasRepairs && room.receiver < Math.min(wanted, room.cwnd)) return LIMIT_NAMES[Limit.Receiver];
  if (room.cwnd < wanted) return LIMIT_NAMES[Limit.Cwnd];
  if (connection.clock.now < transmitter.sendAfter) return LIMIT_NAMES[Limit.Pacing];
  if (connection.settings.nagle && wanted < connection.mss && connection.una < connection.highest)
    return LIMIT_NAMES[Limit.Nagle];
  return transmitter.limit === Limit.Burst ? LIMIT_NAMES[Limit.Burst] : 'nothing: it can send';
}

function statusOf({ segments, nextSegment }: Connection, segment: number): SegmentStatus {
  if (segments.has(segment, Mark.Sacked)) return 'sacked';
  if (segment >= nextSegment) return 'to-resend';
  if (segments.has(segment, Mark.Lost) && !segments.has(segment, Mark.Resent)) return 'lost';
  return segments.copiesOf(segment) > 1 ? 'resent' : 'in-flight';
}

function segmentRuns(connection: Connection): SegmentRun[] {
  const { segments, mss, unsent, highest, next } = connection;
  const runs: SegmentRun[] = [];
  const add = (count: number, status: SegmentStatus): void => {
    const previous = runs.at(-1);
    const first = (previous?.last ?? 0) + 1;
    if (previous?.status === status) previous.last += count;
    else if (count > 0 && first < Infinity) runs.push({ first, last: first + count - 1, status });
  };
  add(segments.first - 1, 'acked');
  for (let segment = segments.first; segment <= segments.last; segment++) add(1, statusOf(connection, segment));
  const room = roomOf(connection);
  const bytes = Math.max(0, Math.min(room.cwnd - (highest - next), room.receiver));
  const sendable = unsent <= bytes ? Math.ceil(unsent / mss) : Math.floor(bytes / mss);
  add(sendable, 'sendable');
  add(Math.ceil(unsent / mss) - sendable, 'waiting');
  return runs;
}

function tcpState(flow: TcpFlow): Omit<EngineState, 'queues'> {
  const { connection, sender, receiver } = flow;
  const segments = segmentRuns(connection);
  const hasRepairs = segments.some(
    ({ status }) => status === 'to-resend' || (status === 'lost' && connection.recovering),
  );
  const { sendBuffer } = connection.settings;
  const islands = receiver.reassembly.all();
  return {
    sender: [
      reading('limited_by', limitOf(flow, hasRepairs)),
      ...sender.inspect(),
      reading('una', connection.una, 'bytes'),
      reading('next', connection.next, 'bytes'),
      reading('unsent', connection.unsent, 'bytes'),
      ...(sendBuffer < Infinity
        ? [reading('buffer_free', sendBuffer - (connection.written - connection.una), 'bytes')]
        : []),
    ],
    code: sender.window instanceof WrittenWindow ? sender.window.inspectCode() : [],
    timer: sender.timer.inspect(),
    receiver: [
      reading('expects', receiver.next, 'bytes'),
      reading('offered_window', receiver.window, 'window'),
      ...(receiver.reader ? [reading('unread', receiver.reader.unread, 'bytes')] : []),
      ...(connection.settings.ackSegments > 1
        ? [reading('ack_due', receiver.ackAlarm.running ? receiver.ackAlarm.deadline : 'none held', 'moment')]
        : []),
      ...receiver.inspect(),
    ],
    holes: islands.map(({ left }, place) => ({
      from: place === 0 ? receiver.next : islands[place - 1].right,
      to: left,
    })),
    segments,
    unsent: connection.unsent,
    blocked: connection.blocked,
  };
}

/** Both directions of every link, and the flow's own access link. */
function queueStates(simulation: PacketSimulation, flow: number, links: number): QueueState[] {
  const { data, acks } = simulation.flows[flow].path;
  return [...new Set([...simulation.network.channels.slice(0, 2 * links), ...data, ...acks])].map((channel) => {
    const { queue } = channel;
    const packets = channel.waitingNow();
    const limit =
      queue.limit.bytes < Infinity
        ? reading('limit', queue.limit.bytes, 'bytes')
        : reading('limit', plural(queue.limit.packets, 'packet'));
    const readings = [
      reading('bytes', queue.bytes, 'bytes'),
      limit,
      reading('wait', channel.backlog(), 'time'),
      reading(channel.settings.trace ? 'mean_rate' : 'rate', channel.down ? 'down' : channel.rate, 'rate'),
    ];
    return {
      name: channel.name,
      packets,
      readings: [...readings, reading('drops', channel.drops, 'count'), ...channel.inspect()],
    };
  });
}

function stateOf(simulation: Simulation, flow: number, { scenario }: Recording): EngineState {
  if (simulation instanceof TimerSimulation) return { ...NOTHING, timer: simulation.estimator.inspect() };
  if (!(simulation instanceof PacketSimulation)) return NOTHING;
  const own = simulation.flows[flow];
  return {
    ...(own instanceof TcpFlow ? tcpState(own) : NOTHING),
    queues: queueStates(simulation, flow, scenario.links.length),
  };
}

/** The state of one flow, and of the queues, just as a row is written. The row may be another flow's. */
export function stateAt(recording: Recording, row: number, flow: number): EngineState {
  if (isReplayed(recording.scenario)) return NOTHING;
  return recording.inspect(row, (simulation) => stateOf(simulation, flow, recording));
}

/** The states at a row and at a later one. Within a page one replay serves both, which halves a step in a long run. */
export function statesAt(
  recording: Recording,
  earlier: number,
  later: number,
  flow: number,
): [EngineState, EngineState] {
  const page = recording.pageOf(later);
  let second: EngineState | undefined;
  const first = recording.inspect(earlier, (simulation) => {
    const journal = simulation instanceof PacketSimulation && simulation.world.journal;
    if (journal instanceof Recorder && recording.pageOf(earlier) === page) {
      const spring = (): void => void (second = stateOf(simulation, flow, recording));
      journal.trap = { row: later - recording.index[page].firstRow, spring };
    }
    return stateOf(simulation, flow, recording);
  });
  return [first, second ?? stateAt(recording, later, flow)];
}
