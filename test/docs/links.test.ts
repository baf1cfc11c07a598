import { existsSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';
import { packagePath } from '../../server/runtime/package-path.js';
import { mentionsOf, PAGES } from './pages.js';

/** As GitHub makes them. */
function anchorsOf(prose: string): string[] {
  const headings = [...prose.matchAll(/^#+ (.+)$/gm)].map(([, heading]) => heading!.toLowerCase());
  return headings.map((heading) => heading.replace(/[^\p{L}\d _-]/gu, '').replaceAll(' ', '-'));
}

const LINKS = PAGES.flatMap(({ path, prose }) =>
  [...prose.matchAll(/\]\((?!\w+:)([^)#\s]*)(?:#([^)]+))?\)/g)].map(([, file, anchor]) => ({
    from: path,
    to: file ? posix.join(posix.dirname(path), file) : path,
    anchor,
  })),
);

test('every link leads to a file and a heading that exist', () => {
  const broken = LINKS.filter(({ to, anchor }) => {
    const page = PAGES.find(({ path }) => path === to);
    return page && anchor ? !anchorsOf(page.prose).includes(anchor) : !existsSync(packagePath(to));
  });
  expect(broken).toEqual([]);
});

test('the README links to every page', () => {
  const linked = LINKS.filter(({ from }) => from === 'README.md').map(({ to }) => to);
  expect(PAGES.map(({ path }) => path).filter((path) => !linked.includes(path))).toEqual(['README.md']);
});

test('every folder of the source that a page names exists', () => {
  const folders = mentionsOf(/^(server|web|test|prisma)\/([\w-]+\/)*$/);
  expect(folders.filter(({ text }) => !existsSync(packagePath(text)))).toEqual([]);
});
