// The examples by topic, for New Scenario and for docs/reference/gallery.md.
import { filesNamedIn } from '../scenario/files/files';
import { readScenario } from '../scenario/read';

/** In the order of a course, each with its folders of examples/. */
const TOPICS: Record<string, string[]> = {
  'Start here': [''],
  'Classroom exercises': ['classroom'],
  'Growing the window': ['windows'],
  'Recovering from loss': ['textbook', 'recovery', 'profiles'],
  Timers: ['timers'],
  'Receivers and their ACKs': ['receivers'],
  'Idle and bursty senders': ['idle', 'rfc2861'],
  'Links and queues': ['network'],
  'Jacobson and Karels, 1988': ['jacobson-1988'],
  'Today’s TCP': ['modern'],
  'Your own algorithm, on a real link': ['own'],
  'A real capture, and what if': ['captures'],
  Sweeps: ['sweeps'],
};

export interface Topic {
  topic: string;
  /** `files` are those that an example names, which must come along with a copy of it. */
  examples: { path: string; title: string; question: string; files?: string[] }[];
}

const folderOf = (path: string): string => path.split('/').slice(0, -1).join('/');

export function galleryOf(texts: Record<string, string>): Topic[] {
  const paths = Object.keys(texts).sort();
  const stray = paths.find((path) => !Object.values(TOPICS).flat().includes(folderOf(path)));
  if (stray) throw new Error(`examples/${stray} has no topic. Add its folder to src/language/gallery.ts.`);
  return Object.entries(TOPICS).map(([topic, folders]) => ({
    topic,
    examples: folders
      .flatMap((folder) => paths.filter((path) => folderOf(path) === folder))
      .map((path) => {
        const { title, description } = readScenario(texts[path]);
        if (!title || !description.includes('?'))
          throw new Error(`examples/${path} needs a title, and a description that asks a question.`);
        const files = filesNamedIn(texts[path]).map((file) => file.path);
        return { path, title, question: description, ...(files.length > 0 && { files }) };
      }),
  }));
}

export function galleryPage(gallery: Topic[]): string {
  const sections = gallery.map(({ topic, examples }) => {
    const items = examples.map(({ path, title, question }) => `- [${title}](../../examples/${path}). ${question}`);
    return `## ${topic}\n\n${items.join('\n')}\n`;
  });
  return [
    '# Gallery\n',
    '<!-- `npm run generate` writes this page from examples/. -->\n',
    'Each example shows one effect and leaves a question to try. In VS Code, **AckClock: New Scenario** opens a copy of any of them.\n',
    ...sections,
  ].join('\n');
}
