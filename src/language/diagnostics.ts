import type { Diagnostic } from '../scenario/diagnostic';
import type { Files } from '../scenario/files/files';
import { readScenario } from '../scenario/read';

/** Every mistake in a scenario's text. One that has no place of its own is put at the start. */
export function diagnose(text: string, files?: Files): Diagnostic[] {
  return readScenario(text, { files }).diagnostics.map((diagnostic) =>
    diagnostic.span.start < 0 ? { ...diagnostic, span: { start: 0, end: 0 } } : diagnostic,
  );
}
