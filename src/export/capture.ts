// A run as its senders see it: their packets and the trace's rows, in the order in which they happen.
import type { Packet } from '../engine/network/packet';
import type { PacketSimulation } from '../engine/packet-simulation';
import { isReplayed } from '../engine/simulation';
import type { Page } from '../engine/trace/page';
import { Tracer } from '../engine/trace/tracer';
import type { Scenario } from '../scenario/model';

/** What was asked for cannot be made from this scenario. The message says what can. */
export class ExportError extends Error {}

/** A copy of a packet that leaves or reaches a TCP sender. */
export interface Sighting extends Pick<Packet, 'flags' | 'seq' | 'length' | 'size' | 'window' | 'sentAt' | 'echo'> {
  flow: number;
  time: number;
  /** The left and right edge of each SACK block. */
  edges: number[];
}

/** Valid only until the next is asked for. */
export interface RowPlace {
  page: Page;
  row: number;
}

export function requirePackets(scenario: Scenario, format: string): void {
  if (isReplayed(scenario))
    throw new ExportError(
      `Only a simulated run can be written as ${format}, and this is a capture. Choose CSV or JSON Lines.`,
    );
  const { model } = scenario;
  if (model === 'packets') return;
  throw new ExportError(
    `A scenario with \`model: ${model}\` has no packets to write as ${format}. Choose CSV or JSON Lines, or use \`model: packets\`.`,
  );
}

/** The scenario must be of the packet model. */
export function* capture(scenario: Scenario): Generator<Sighting | RowPlace> {
  const tracer = new Tracer(scenario);
  const { recorder } = tracer;
  const { clock } = (tracer.simulation as PacketSimulation).world;
  const seen: { rowsBefore: number; sighting: Sighting }[] = [];
  recorder.onPacket = (flow, { flags, seq, length, size, window, sentAt, echo, blocks, blockCount }): void => {
    const edges = blocks?.slice(0, 2 * blockCount) ?? [];
    const sighting = { flow, time: clock.now, flags, seq, length, size, window, sentAt, echo, edges };
    seen.push({ rowsBefore: recorder.page.rows, sighting });
  };
  for (const page of tracer.pages()) {
    let row = 0;
    for (const { rowsBefore, sighting } of seen.splice(0)) {
      while (row < rowsBefore) yield { page, row: row++ };
      yield sighting;
    }
    while (row < page.rows) yield { page, row: row++ };
  }
}
