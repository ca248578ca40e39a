import type { YAMLError } from 'yaml';
import type { Fix, Report } from '../diagnostic';
import { Lines } from './lines';

const INDENTING_TABS = /^ *\t[ \t]*(?=[^\s#])/gm;

const CODE_FENCES = /^```\w*[ \t]*$/gm;

/** One YAML mistake sets off many more. */
const MOST_REPORTED = 20;

function spacesForTabs(text: string): Fix {
  const edits = [...text.matchAll(INDENTING_TABS)].map(({ index, 0: indent }) => ({
    start: index,
    end: index + indent.length,
    text: indent.replaceAll('\t', '  '),
  }));
  return { title: 'Indent with spaces', edits };
}

function advice({ code, message }: YAMLError): string {
  if (/must be sufficiently indented and end with a ([\]}])/.test(message)) {
    return `A bracket before this is not closed. Add the missing \`${message.at(-1)}\`.`;
  }
  if (code === 'BLOCK_AS_IMPLICIT_KEY') {
    return 'A second `key: value` starts inside this value. Give each key its own line, lined up with its neighbours, or put text that holds `: ` in quotes.';
  }
  if (code === 'MULTILINE_IMPLICIT_KEY' || /Implicit map keys need/.test(message)) {
    return 'This line is not `key: value`. Add the colon and a space after it.';
  }
  if (code === 'BAD_INDENT')
    return 'This line is not lined up with its neighbours. Indent keys of one level by the same number of spaces.';
  if (code === 'BLOCK_IN_FLOW') return 'A comma is missing before this key, or a bracket is not closed.';
  return `This is not valid YAML: ${message.split('\n')[0].slice(0, 200)}.`;
}

/** Words the YAML parser's errors for people who do not know YAML, at most one to a line. */
export function reportSyntaxErrors(errors: YAMLError[], text: string, report: Report): void {
  if (errors.length === 0) return;
  const fences = [...text.matchAll(CODE_FENCES)].map(({ index, 0: fence }) => ({
    start: index,
    end: index + fence.length,
    text: '',
  }));
  if (fences.length > 0) {
    const message = 'This is a Markdown code fence, copied along with the scenario. Remove the lines of backticks.';
    report.error('syntax', fences[0], message, { title: 'Remove the code fences', edits: fences });
    return;
  }
  const tabs = spacesForTabs(text);
  if (tabs.edits.length > 0 && errors.some(({ code }) => code === 'TAB_AS_INDENT')) {
    report.error(
      'syntax',
      tabs.edits[0],
      'This line is indented with a tab, which YAML forbids, as its width is unknown. Indent with spaces.',
      tabs,
    );
    return;
  }
  const lines = new Lines(text);
  const seen = new Set<number>();
  for (const error of errors) {
    const start = Math.max(0, Math.min(error.pos[0], text.trimEnd().length - 1));
    const { line } = lines.position(start);
    if (seen.has(line) || seen.size === MOST_REPORTED) continue;
    seen.add(line);
    const end = Math.min(Math.max(error.pos[1], start + 1), lines.start(line + 1));
    report.error('syntax', { start, end }, advice(error));
  }
}
