import { expect, test } from 'vitest';
import { validate } from '../../server/model/base/validate.js';
import { monitorSchema } from '../../server/model/monitor/monitor.js';
import { check, closedAddress, type Fields, httpTarget, never, redirectTo, reply } from '../probe/targets.js';
import { type Series, standInPrometheus } from './prometheus.js';

const NOON = Date.parse('2026-06-15T12:00:00Z');
const now = () => NOON + 30_000;
const read = (url: string, more = {}, fields: Fields = {}, options = {}) =>
  check({ prometheus: { url, errorRatio: 'errors:ratio', ...more }, ...fields }, { now, ...options });
const readSeries = async (series: Series, more = {}) => read((await standInPrometheus(series)).url, more);

test.each([
  ['0', 'up', '0% of requests failed.'],
  ['NaN', 'up', 'There were no requests.'],
  ['0.07', 'up', '7% of requests failed.'],
  ['0.0701', 'down', '7.01% of requests failed, and downAbove is 7%.'],
  ['1.0000000000000002', 'down', '100% of requests failed'],
  ['1e-07', 'up', '0.00001%'],
  [undefined, 'unknown', 'or vector(0)'],
  [['0', '0.5'], 'unknown', 'several series. Add up its 2 series'],
  ['5', 'unknown', 'outside 0 to 1. It is 5.'],
  ['-0.1', 'unknown', 'outside 0 to 1'],
  ['+Inf', 'unknown', 'It is +Inf.'],
])('with a threshold of 7%%, the value %j is %s', async (value, status, message) => {
  const result = await readSeries(() => value, { downAbove: 7 });
  expect(result).toMatchObject({ status, message: expect.stringContaining(message) });
  expect(result.reason).toBe({ up: null, down: 'errors', unknown: 'no-data' }[status]);
});

test('a series whose labels changed is still one, and earlier minutes with no value are pointed out', async () => {
  const result = await readSeries((at) =>
    at === NOON ? [undefined, '0'] : at === NOON - 60_000 ? '0' : undefined,
  );
  expect(result.status).toBe('up');
  expect(result.findings).toEqual([{ code: 'no-value', message: expect.stringContaining('or vector(0)') }]);
});

test('no trouble with Prometheus is downtime', async () => {
  const at = async (answer) => (await httpTarget(answer)).url;
  const error = JSON.stringify({ status: 'error', errorType: 'bad_data', error: '1:5: parse error' });
  const troubles = {
    'Nobody listens': `http://${await closedAddress()}`,
    'still waiting': await at(never),
    'parse error': await at(reply('application/json', error, {}, 400)),
    'Check the credentials': await at(reply('text/plain', 'Unauthorized', {}, 401)),
    'Check the address': await at(reply('text/html', '<p>Sign in')),
    'too large': await at(reply('application/json', Buffer.alloc(5e6, ' '))),
  };
  for (const [message, url] of Object.entries(troubles)) {
    const timeout = message === 'still waiting' ? '50ms' : '10s';
    expect(await read(url, {}, { timeout })).toMatchObject({
      status: 'unknown',
      reason: 'no-data',
      message: expect.stringContaining(message),
    });
  }
});

test('the query carries the monitor’s credentials and headers, under a path and through a redirect', async () => {
  const { url, requests } = await standInPrometheus((_, query) =>
    query.includes('a + b') ? '0' : undefined,
  );
  const fields = { auth: { bearer: 'sesame-sesame' }, headers: { 'X-Scope-OrgID': 'shop' } };
  for (const errorRatio of ['a + b', `a + b # ${'long '.repeat(500)}`])
    expect((await read(`${url}/prom/`, { errorRatio }, fields)).status).toBe('up');
  expect(requests.map(({ method }) => method)).toEqual(['GET', 'POST']);
  for (const request of requests) {
    expect(request.url).toMatch(/^\/prom\/api\/v1\/query_range/);
    expect(request.headers).toMatchObject({ authorization: 'Bearer sesame-sesame', 'x-scope-orgid': 'shop' });
  }
  const moved = await httpTarget((request, response) => redirectTo(url + request.url)(request, response));
  expect((await read(moved.url, { errorRatio: 'a + b' }, fields)).status).toBe('up');
  expect(requests.at(-1)!.headers.authorization).toBeUndefined();
});

test('a denied Prometheus is not asked', async () => {
  const { url, requests } = await standInPrometheus(() => '0');
  expect((await read(url, {}, {}, { network: { deny: ['127.0.0.0/8'] } })).reason).toBe('blocked');
  expect(requests).toEqual([]);
});

test.each([
  [{ url: 'prometheus:9090' }, 'Give the address of Prometheus'],
  [{ url: 'http://prometheus:9090/api/v1/query' }, 'End it before /api/v1/query'],
  [{ errorRatio: ' ' }, 'PromQL'],
  [{ downAbove: '5%' }, 'percentage'],
  [{ downAbove: 100 }, 'percentage'],
  [{ since: '3y' }, '400d'],
])('%j is refused with the way to mend it', (wrong, hint) => {
  const prometheus = { url: 'http://prometheus:9090', errorRatio: 'x', ...wrong };
  expect(validate(monitorSchema, { key: 'errors', prometheus })).toMatchObject({
    problems: [{ path: ['prometheus', Object.keys(wrong)[0]], hint: expect.stringContaining(hint) }],
  });
});
