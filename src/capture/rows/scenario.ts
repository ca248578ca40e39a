// A captured connection as a scenario that replays its rows, so that all which reads a run reads it too.
import { isReplayed, type ReplayedScenario } from '../../engine/simulation';
import type { PacketScenario, Scenario } from '../../scenario/model';
import { readScenario } from '../../scenario/read';
import type { Diagnosis } from '../diagnosis';
import { Replay } from './replay';
import { scriptOf, type Script } from './script';

interface ObservedScenario extends ReplayedScenario {
  /** A function, so that a checkpoint's search of the scenario stops here. */
  diagnosis(): Diagnosis;
}

/** Stands in for a rate that the capture does not show. */
const AMPLE_RATE = 1e12;

let plain: PacketScenario | undefined;

/** `shift` is added to every time. */
export function observedScenario(
  diagnosis: Diagnosis,
  { flow: name = 'capture', shift = 0 }: { flow?: string; shift?: number } = {},
): ReplayedScenario {
  plain ??= readScenario('flows: { a: { send: 1 kB } }').variants[0].scenario as PacketScenario;
  const { path, minRtt, mss, sack, connection, opened, end, sent } = diagnosis;
  const [[link], [flow]] = [plain.links, plain.flows];
  const direction = {
    ...link.forward,
    rate: path.rate ?? AMPLE_RATE,
    delay: (path.baseRtt ?? minRtt ?? 0) / 2,
    queue: { packets: path.queuePackets ?? Infinity, bytes: Infinity },
  };
  const recovery = sack ? ('sack' as const) : ('newreno' as const);
  const tcp = { ...flow.tcp, mss, header: connection.headerBytes, timestamps: false, recovery };
  let script: Script | undefined;
  const scenario: ObservedScenario = {
    ...plain,
    // The reader's own limits bound a capture.
    limits: { packets: Infinity, inFlight: Infinity, rows: Infinity },
    duration: end + shift,
    links: [{ ...link, forward: direction, reverse: direction }],
    flows: [{ ...flow, name, group: name, span: undefined, start: opened + shift, steps: [], total: sent, tcp }],
    diagnosis: () => diagnosis,
    replay: (journal) => new Replay((script ??= scriptOf(diagnosis)), journal, name, shift),
  };
  return scenario;
}

/** Undefined for a scenario that is simulated. */
export const diagnosisOf = (scenario: Scenario): Diagnosis | undefined =>
  isReplayed(scenario) ? (scenario as ObservedScenario).diagnosis() : undefined;
