import { expect, test } from 'vitest';
import { ROUTES } from '../../server/api/routes/index.js';
import { mentionsOf, SHELL_COMMANDS } from './pages.js';

const BODY_FLAGS = ['--json', '-d', '--data', '--data-binary'];
const FORMAT_SUFFIX = /\.(json|xml|csv|txt|html|bin)$/;
const ADDRESS = /^\$NINES\/|\/api\/v1\//;

function routesFor(method: string, path: string) {
  return ROUTES.filter((route) => {
    const pattern = new RegExp(`^${route.path.replaceAll('.', '\\.').replace(/:\w+/g, '[^/]+')}$`);
    const paths = route.resource ? [path, path.replace(FORMAT_SUFFIX, '')] : [path];
    return route.method === method.toLowerCase() && paths.some((one) => pattern.test(one));
  });
}

const CALLS = SHELL_COMMANDS.filter(
  ({ words }) => words[0] === 'curl' && words.some((word) => ADDRESS.test(word)),
);

test.each(CALLS)('a route takes the request at $where', ({ words }) => {
  const after = (flags: string[]) => words.find((_, index) => flags.includes(words[index - 1]!));
  const url = new URL(words.find((word) => ADDRESS.test(word))!.replace(/^\$\w+/, ''), 'http://nines');
  const body = after(BODY_FLAGS);
  const [route] = routesFor(after(['-X']) ?? (body ? 'post' : 'get'), url.pathname);
  expect(route, `No route has this method and the path ${url.pathname}`).toBeDefined();

  url.searchParams.delete('format');
  const query = Object.fromEntries(url.searchParams);
  expect(Object.keys(route!.query?.shape ?? {})).toEqual(expect.arrayContaining(Object.keys(query)));
  expect(route!.query?.safeParse(query).error).toBeUndefined();
  if (route!.body && body && !body.startsWith('@'))
    expect(route!.body.safeParse(JSON.parse(body)).error).toBeUndefined();
  if (route!.needsIfMatch) expect(words.join(' ')).toContain('If-Match');
});

test('every route that a sentence names exists', () => {
  const wrong = mentionsOf(/^(GET|POST|PUT|PATCH|DELETE) \//).filter(({ text }) => {
    const [method, path] = text.split(/[ ?]/) as [string, string];
    return [path, `/api/v1${path}`].every((one) => routesFor(method, one).length === 0);
  });
  expect(wrong).toEqual([]);
});
