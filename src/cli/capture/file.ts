// A file that may be a capture: told by its first bytes.
import { looksLikeCapture } from '../../capture/read/kind';
import { peek } from '../../node/file-bytes';
import { fileFailure } from '../failure';

const CAPTURE_NAME = /\.(pcap|pcapng|cap)(\.gz)?$/i;

/** True also of a file that the reader refuses by name. An empty one has only its name to go by. */
export function isCaptureFile(path: string): boolean {
  try {
    const head = peek(path);
    return head.length === 0 ? CAPTURE_NAME.test(path) : looksLikeCapture(head);
  } catch (error) {
    throw fileFailure(path, 'read', error);
  }
}

/** The path as a word of a command that can be pasted, or FILE if a shell would make something else of it. */
export const inCommand = (path: string): string =>
  /^[\w./][\w./:+@-]*$/.test(path) ? path : /^[\w./][\w./:+@ (),-]*$/.test(path) ? `"${path}"` : 'FILE';

export const notAScenario = (path: string): string =>
  `this is a capture or an archive, not a scenario. See what a capture shows with \`ackclock inspect ${inCommand(path)}\`, ` +
  `or make a scenario of it with \`ackclock fit ${inCommand(path)} --out NAME.tcp.yaml\`.`;
