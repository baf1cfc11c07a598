import type { RequestListener } from 'node:http';
import { expect, test } from 'vitest';
import { monitorSchema } from '../../server/model/monitor/monitor.js';
import { Connection } from '../../server/net/connection.js';
import { withHeaders } from '../../server/probe/auth/scheme.js';
import { follow } from '../../server/probe/http/redirects.js';
import { requestFor } from '../../server/probe/http/request-for.js';
import { httpTarget } from './targets.js';

/** Follows `url` with a scheme that numbers its signatures, and always wants another try after a 401. */
async function statusAt(url: string): Promise<number> {
  const monitor = monitorSchema.parse({ key: 'it', url });
  const connection = new Connection({ deny: [] }, 5000);
  let signatures = 0;
  const answer = await follow({ request: requestFor(monitor, new URL(url)) }, monitor, connection, {
    authorize: async (request) =>
      withHeaders(request, ['Signature', `${++signatures} ${request.url.pathname}`]),
    shouldRetry: () => true,
  });
  connection.close();
  return answer.statusCode;
}

test('each hop within the origin is signed anew, and none once the origin was left', async () => {
  const seen: unknown[] = [];
  const next: Record<string, string> = {};
  const redirect: RequestListener = ({ url, headers }, response) => {
    seen.push(headers.signature);
    const location = next[url!];
    response.writeHead(location ? 302 : 200, location ? { location } : {}).end();
  };
  const [home, abroad] = [await httpTarget(redirect), await httpTarget(redirect)];
  Object.assign(next, { '/a': '/b', '/b': `${abroad.url}/c`, '/c': `${home.url}/d` });
  expect(await statusAt(`${home.url}/a`)).toBe(200);
  expect(seen).toEqual(['1 /a', '2 /b', undefined, undefined]);
});

test('a scheme gets one more try after a 401, and no more', async () => {
  const seen: unknown[] = [];
  const { url } = await httpTarget(({ headers }, response) => {
    seen.push(headers.signature);
    response.writeHead(401).end();
  });
  expect(await statusAt(url)).toBe(401);
  expect(seen).toEqual(['1 /', '2 /']);
});
