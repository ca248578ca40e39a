import { isAlgorithmFile, type Files } from '../scenario/files/content';
import { dataElement, pageHtml } from './page';

interface WithFiles {
  text: string;
  files?: Files;
}

/** What a report needs to know of the panel's source, all of which it carries. */
export interface Reported extends WithFiles {
  name: string;
  set?: string[];
  algorithms?: string[];
  others?: WithFiles[];
  earlier?: WithFiles;
}

/** Inside a script element, these two would end it or change how it is read. */
const inlineScript = (code: string): string => code.replace(/<(?=\/script|!--)/gi, '\\x3c');

const hasAlgorithm = ({ files = {} }: Partial<WithFiles> = {}): boolean =>
  Object.entries(files).some(([path, content]) => isAlgorithmFile(path) && 'text' in content);

/** The files of dist/ that a report of this source is made of. */
export function assetsOf(source: Reported): string[] {
  const needsSandbox = [source, source.earlier, ...(source.others ?? [])].some(hasAlgorithm);
  return ['webview.css', 'web-worker.js', 'webview.js', ...(needsSandbox ? ['sandbox.js'] : [])];
}

/** The same content gives the same bytes. A file's nonce is no secret: escaping is what keeps the scenario text. */
function nonceOf(content: string): string {
  // FNV-1a.
  let hash = 0x811c9dc5;
  for (let at = 0; at < content.length; at++) hash = Math.imul(hash ^ content.charCodeAt(at), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, '0');
}

/**
 * One HTML file that is the whole panel: the page, the worker and the scenario, which it runs when it is opened.
 * The source's files must have been through `withSafeFiles`.
 */
export function buildReport(source: Reported, readAsset: (distFileName: string) => string): string {
  const [styles, session, script, sandbox] = assetsOf(source).map((name) => readAsset(name));
  // As one script, so that the workers of a sweep have the sandbox too.
  const worker = sandbox === undefined ? session : `${sandbox}\n;${session}`;
  return pageHtml({
    nonce: nonceOf(JSON.stringify(source) + styles + worker + script),
    title: source.name,
    allow: 'worker-src blob:',
    allowsWasm: sandbox !== undefined,
    resources: (nonce) =>
      [
        `<style nonce="${nonce}">${styles}</style>`,
        dataElement('source', source),
        dataElement('worker', worker),
        `<script nonce="${nonce}">${inlineScript(script)}</script>`,
      ].join('\n'),
  });
}
