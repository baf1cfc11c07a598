// Reads the README and every page under docs/, so that a new page or example is tested with no edit here.
import { readdirSync, readFileSync } from 'node:fs';
import { packagePath } from '../../server/runtime/package-path.js';

const FENCE = /^ *```(\w*)\n([^]*?)^ *```$/gm;

export interface Example {
  /** Such as `docs/api.md:12`. */
  where: string;
  text: string;
}

export const PAGES = [
  'README.md',
  ...readdirSync(packagePath('docs'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
].map((path) => {
  const text = readFileSync(packagePath(path), 'utf8');
  // Blocks are blanked instead of cut, to keep the line numbers.
  return { path, text, prose: text.replace(FENCE, (block) => block.replace(/./g, ' ')) };
});

const lineAt = (text: string, index: number) => text.slice(0, index).split('\n').length;

export function blocksIn(...languages: string[]): Example[] {
  return PAGES.flatMap(({ path, text }) =>
    [...text.matchAll(FENCE)]
      .filter(([, language]) => languages.includes(language!))
      .map((match) => ({ where: `${path}:${lineAt(text, match.index)}`, text: match[2]! })),
  );
}

/** The code within sentences that matches `pattern`. */
export function mentionsOf(pattern: RegExp): Example[] {
  return PAGES.flatMap(({ path, prose }) =>
    [...prose.matchAll(/`([^`]+)`/g)]
      .map((match) => ({
        where: `${path}:${lineAt(prose, match.index)}`,
        text: match[1]!.replace(/\s+/g, ' '),
      }))
      .filter(({ text }) => pattern.test(text)),
  );
}

/** The commands of a shell script, each as its words. It knows quotes, comments, `&&`, pipes and redirections. */
export function commandsIn(script: string): string[][] {
  const commands: string[][] = [[]];
  const tokens = script.replaceAll('\\\n', ' ').match(/#.*|\n|(?:'[^']*'|"[^"]*"|[^\s'"])+/g) ?? [];
  for (const token of tokens) {
    const words = commands.at(-1)!;
    const isSkipped = token.startsWith('#') || (words.length === 0 && /^\w+=/.test(token));
    if (['\n', '&&', '||', '|', '>', '>>'].includes(token)) commands.push([]);
    else if (!isSkipped) words.push(token.replace(/'([^']*)'|"([^"]*)"/g, '$1$2'));
  }
  return commands.filter((words) => words.length > 0);
}

export const SHELL_COMMANDS = blocksIn('sh', 'bash', 'shell').flatMap(({ where, text }) =>
  commandsIn(text).map((words) => ({ where, words })),
);
