import type { Report } from '../diagnostic';
import { isCapture, type CaptureContent, type FileContent, type Files } from '../files/files';
import { lookUp } from '../keys/shape';
import type { Span } from '../model';
import { quote } from '../syntax/spelling';

const contentOf = (path: string, files: Files): FileContent =>
  lookUp(files, path) ?? { problem: 'the scenario was given without a file of that name' };

function refuse(path: string, content: FileContent, span: Span, report: Report): undefined {
  const problem = 'problem' in content ? content.problem : 'another key takes it for another kind of file';
  return report.error(
    'file',
    span,
    `${quote(path)} cannot be read: ${problem}. A path starts at the scenario’s folder.`,
  );
}

/** A file that a key names. The same object is given for as long as its text is the same read's, so it can key a cache. */
export function namedFile(path: string, span: Span, files: Files, report: Report): { text: string } | undefined {
  const content = contentOf(path, files);
  return 'text' in content ? content : refuse(path, content, span, report);
}

export function namedCapture(path: string, span: Span, files: Files, report: Report): CaptureContent | undefined {
  const content = contentOf(path, files);
  return isCapture(content) ? content : refuse(path, content, span, report);
}
