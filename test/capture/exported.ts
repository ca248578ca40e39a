import { readCapture, sourceOf } from '../../src/capture/read/read';
import { tracePcap } from '../../src/export/pcap';
import type { Scenario } from '../../src/scenario/model';

/** A run's largest connection, as it is read back from its pcap. */
export const exported = (scenario: Scenario) =>
  readCapture(sourceOf(Buffer.concat(Array.from(tracePcap(scenario), (chunk) => Buffer.from(chunk))))).connections[0];
