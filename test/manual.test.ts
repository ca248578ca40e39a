import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { describe, expect, it } from 'vitest';
import { CODE_HELP } from '../src/language/codes';
import { readScenario } from '../src/scenario/read';

const read = (path: string) => readFileSync(path, 'utf8');
const filesIn = (folder: string, ending: RegExp) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => ending.test(name))
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`);
const found = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map((match) => match[1]);
const proseOf = (page: string) => read(page).replace(/```[^]*?```/g, '');

/** As GitHub and VS Code make them. */
const anchorsOf = (page: string) =>
  found(proseOf(page), /^#+ (.*)/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );

const linksOf = (page: string) =>
  found(proseOf(page), /\]\(([^)]+)\)/g).map((link) => {
    const [path, anchor] = link.split('#');
    return { link, anchor, target: path ? posix.join(posix.dirname(page), path) : page };
  });

const PAGES = filesIn('docs', /\.md$/);

describe.each(['README.md', 'media/listing.md', ...PAGES])('%s', (page) => {
  it('has no dead link, anchor or source path', () => {
    const dead = linksOf(page).filter(
      ({ target, anchor }) => !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor)),
    );
    const paths = found(proseOf(page), /`((?:src|test|scripts|webview|bench|examples|media)\/[\w./-]*)`/g);
    expect([...dead.map(({ link }) => link), ...paths.filter((path) => !existsSync(path))]).toEqual([]);
  });
});

it('the index lists every page', () => {
  const listed = linksOf('docs/README.md').map(({ target }) => target);
  expect(['docs/README.md', ...listed].sort()).toEqual(PAGES.toSorted());
});

it('pages link only to what the .vsix has, and keep their pictures where its preview may load them', () => {
  for (const page of PAGES)
    for (const { target } of linksOf(page)) {
      expect(target, page).toMatch(/^(docs|examples|schema)\//);
      if (target.endsWith('.png')) expect(target.startsWith(`${posix.dirname(page)}/`), target).toBe(true);
    }
});

it('every page that the product or an example names exists, and each diagnostic has its section', () => {
  const texts = [...filesIn('src', /\.ts$/), ...filesIn('examples', /\.(yaml|ts)$/), 'package.json'].map(read);
  const named = texts.flatMap((text) => found(text, /(docs\/[\w/-]+\.md)/g));
  expect(named).toContain('docs/README.md');
  expect(named.filter((page) => !PAGES.includes(page))).toEqual([]);
  expect(anchorsOf('docs/reference/keys.md')).toEqual(expect.arrayContaining(Object.keys(CODE_HELP)));
});

it('the scenarios in the pages have no mistake or warning', () => {
  const blocks = ['README.md', ...PAGES].flatMap((page) => found(read(page), /```yaml\n([^`]+)```/g));
  const scenarios = blocks.filter((text) => !text.includes('./'));
  expect(scenarios.length).toBeGreaterThan(5);
  for (const text of scenarios) expect(readScenario(text).diagnostics, text).toEqual([]);
});
