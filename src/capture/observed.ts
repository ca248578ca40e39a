// The run that a scenario's `observed` key stands for.
import { RunError } from '../engine/core/limit';
import type { Scenario, Span } from '../scenario/model';
import type { Observed } from '../scenario/file';
import { quote } from '../scenario/syntax/spelling';
import { formatNumber } from '../units/format';
import { CaptureError, type Capture } from './connection';
import type { Diagnosis } from './diagnosis';
import { diagnosing } from './infer/diagnose';
import { readingOf, sourceOf, type ByteSource } from './read/read';
import { observedScenario } from './rows/scenario';
import { within } from './slices';

const READING_SHARE = 0.7;

/** Bytes compared between two pauses. */
const SLICE = 1 << 21;

const mistakeAt = (span: Span, message: string): RunError =>
  new RunError({ severity: 'error', code: 'file', span, message });

function* captureOf({ path, spans }: Observed, source: ByteSource): Generator<number, Capture> {
  try {
    return yield* within(0, READING_SHARE, readingOf(source));
  } catch (error) {
    if (!(error instanceof CaptureError)) throw error;
    throw mistakeAt(spans.capture, `${quote(path)} cannot be read as a capture. ${error.message}`);
  }
}

function diagnosisIn(
  { connections, whyNoData }: Capture,
  { path, spans, connection }: Observed,
): Generator<number, Diagnosis> {
  const { length } = connections;
  if (length === 0)
    throw mistakeAt(
      spans.capture,
      `${quote(path)} has no TCP data. ${whyNoData} Name another capture, or remove \`observed\`.`,
    );
  if (connection > length) {
    const choice = length === 1 ? 'It has only connection 1' : `Choose from 1 to ${formatNumber(length)}`;
    const message = `${quote(path)} has no connection ${formatNumber(connection)}. ${choice}; \`ackclock inspect\` lists them.`;
    throw mistakeAt(spans.connection, message);
  }
  return within(READING_SHARE, 1, diagnosing(connections[connection - 1]));
}

const laidOver = (diagnosis: Diagnosis, { flow, start }: Observed): Scenario =>
  observedScenario(diagnosis, { flow, shift: start - diagnosis.opened });

/** Yields the share that is done. Throws a `RunError`, with the place of the key that is to blame. */
export function* observing(observed: Observed, source: ByteSource): Generator<number, Scenario> {
  return laidOver(yield* diagnosisIn(yield* captureOf(observed, source), observed), observed);
}

function* areEqual(one: Uint8Array, other: Uint8Array): Generator<number, boolean> {
  if (one === other || one.length !== other.length) return one === other;
  for (let from = 0; from < one.length; from += SLICE) {
    for (let at = from, to = Math.min(from + SLICE, one.length); at < to; at++) if (one[at] !== other[at]) return false;
    yield 0;
  }
  return true;
}

interface Read {
  bytes: Uint8Array;
  capture: Capture;
  diagnosis?: Diagnosis;
}

/** Keeps the last capture, so that a save or a slider does not read it again. */
class Observer {
  private read?: Read;
  private laid?: { diagnosis: Diagnosis; flow: string; start: number; scenario: Scenario };

  /** As `observing`. While nothing that it rests on changes, it gives the same object. */
  *observe(observed: Observed, bytes: Uint8Array): Generator<number, Scenario> {
    const { connection, flow, start } = observed;
    const known = this.read;
    const read: Read =
      known && (yield* areEqual(known.bytes, bytes))
        ? known
        : { bytes, capture: yield* captureOf(observed, sourceOf(bytes)) };
    this.read = read;
    // The older copy can go.
    read.bytes = bytes;
    if (read.diagnosis?.connection.id !== connection) read.diagnosis = yield* diagnosisIn(read.capture, observed);
    const { diagnosis } = read;
    if (this.laid?.diagnosis !== diagnosis || this.laid.flow !== flow || this.laid.start !== start)
      this.laid = { diagnosis, flow, start, scenario: laidOver(diagnosis, observed) };
    return this.laid.scenario;
  }
}

/** Each panel has a worker, and so one of these, to itself. */
export const observer = new Observer();
