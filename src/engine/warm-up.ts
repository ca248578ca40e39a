import { NOWHERE } from '../scenario/diagnostic';
import type { PacketScenario, Scenario } from '../scenario/model';
import { packetSize, pathRate } from '../scenario/path';
import { isReplayed } from './simulation';

/** A run of fewer packets than this is over before the compiler matters. */
const LONG_RUN = 200_000;
const REHEARSED_PACKETS = 300;

const rehearsed = new Set<string>();

/**
 * Small, lossy likenesses of a long run, to be run first; or none, if the run is short or its like has been run.
 *
 * V8 compiles only the branches that it has seen taken. Without a rehearsal it compiles the engine for a run without
 * loss, and at the first loss throws that away and starts again. There are two because V8 is not yet
 * watching when the first begins. The result of a run never depends on them.
 */
export function rehearsalsFor(scenario: Scenario, isRecorded: boolean): PacketScenario[] {
  if (scenario.model !== 'packets' || isReplayed(scenario)) return [];
  const [flow] = scenario.flows;
  const { tcp } = flow;
  // A user's code could fail in a rehearsal, at a time that the real run does not have.
  if (tcp.algorithm.type === 'file') return [];
  const kind = `${tcp.algorithm.type} ${tcp.recovery} ${isRecorded}`;
  const packets = Math.min((pathRate(scenario.links, flow) * scenario.duration) / 8, flow.total) / packetSize(tcp);
  if (!(packets > LONG_RUN) || rehearsed.has(kind)) return [];
  rehearsed.add(kind);
  // A hundred packets a second, with a pipe of ten and a queue of five.
  const small = {
    rate: 800 * packetSize(tcp),
    trace: undefined,
    delay: 0.05,
    queue: { packets: 5, bytes: Infinity },
    changes: [],
  };
  const { name, forward, reverse } = scenario.links[0];
  // The flow's `tcp` stays the same object: V8 would compile for a copy's shape too. So only its data bounds its window.
  const write = { kind: 'write', size: 2 * REHEARSED_PACKETS * tcp.mss, every: 0, times: 1, span: NOWHERE } as const;
  const likeness = {
    ...scenario,
    limits: { ...scenario.limits, inFlight: Infinity, packets: Infinity },
    duration: REHEARSED_PACKETS / 100,
    links: [{ name, forward: { ...forward, ...small }, reverse: { ...reverse, ...small } }],
    flows: [{ ...flow, path: [0], start: 0, steps: [write], total: write.size }],
  };
  return [likeness, likeness];
}
