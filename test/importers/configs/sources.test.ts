import { expect, test } from 'vitest';
import { selectJsonPath } from '../../../server/probe/content/json-path.js';
import { converted } from './support.js';

const url = 'https://shop.example.com/health';
const gatus = (...conditions: string[]) => converted({ endpoints: [{ name: 'Shop', url, conditions }] });
const kuma = (...monitorList: object[]) =>
  converted(
    JSON.stringify({ monitorList: monitorList.map((one) => ({ name: 'Shop', type: 'http', url, ...one })) }),
  );

test.each([
  ['[STATUS] == any(404, 410)', { status: [404, 410] }],
  ['400 > [STATUS]', { status: ['200-300', '304-306', '309-399'] }],
  ['[CONNECTED] == true', { status: ['200-300', '304-306', '309-599'] }],
  ['[RESPONSE_TIME] < 300', { slowerThan: '300ms' }],
  ['[BODY].queue < 5', { expect: [{ jsonPath: '$.queue', atMost: 4 }] }],
  ['[BODY].data[0].x-y == 007', { expect: [{ jsonPath: '$.data[0]["x-y"]', equals: '007' }] }],
  ['[BODY] == pat(*<h1>*)', { expect: [{ contains: '<h1>' }] }],
  ['has([BODY].errors) == false', { expect: [{ jsonPath: '$.errors', exists: false }] }],
  ['len([BODY].items) > 2', { expect: [{ jsonPath: '$[?length($.items) > 2]', exists: true }] }],
])('Gatus’s condition %s keeps its meaning', async (condition, settings) => {
  expect((await gatus(condition)).monitors).toMatchObject([settings]);
});

test.each([
  ['len([BODY].items) > 1', { items: [1, 2] }, { items: [1] }],
  ['[BODY].db.state != DOWN', { db: { state: 'UP' } }, { db: { state: 'DOWN' } }],
  ['[BODY].errors != 3', { errors: 0 }, { errors: 3 }],
])('the filter for %s passes and fails where Gatus does', async (condition, good, bad) => {
  const { jsonPath } = (await gatus(condition)).monitors[0].expect![0];
  expect(await selectJsonPath(jsonPath!, good)).toBeDefined();
  expect(await selectJsonPath(jsonPath!, bad)).toBeUndefined();
});

test('what does not carry over is named and counted, and a check that signs in never becomes a port', async () => {
  const { monitors, remarks, summary } = await converted({
    endpoints: [
      {
        name: 'Shop',
        url,
        client: { 'dns-resolver': 'tcp://10.0.0.2:53' },
        conditions: ['[IP] == 10.0.0.1'],
      },
      { name: 'Shell', url: 'ssh://example.com', ssh: { username: 'a', password: 'b' } },
      { name: 'Odd', url, method: 'PURGE' },
    ],
  });
  expect(monitors.map(({ key }) => key)).toEqual(['shop']);
  for (const name of ['client.dns-resolver', '[IP] == 10.0.0.1', 'monitor Shell', 'monitor Odd'])
    expect(remarks).toContain(name);
  expect(summary).toBe(
    '1 of 3 monitors carried over, in 1 service. Left out: 2 monitors, 1 condition and 1 setting.',
  );
});

test('a group becomes a service, names may repeat, and variables stay variables', async () => {
  const { services, monitors, variables } = await converted({
    endpoints: [
      {
        name: 'Web',
        group: 'Core',
        url: '${BASE}/a',
        headers: { 'X-Key': '$TOKEN', 'X-Price': '$$5 $${x}' },
      },
      { name: 'Alone', url: 'tcp://$HOST:$PORT' },
      {
        name: 'Web',
        group: 'Core',
        url: '10.0.0.2',
        dns: { 'query-name': 'example.com.', 'query-type': 'MX' },
      },
    ],
  });
  expect(services.map(({ key }) => key)).toEqual(['core', 'alone']);
  expect(monitors).toMatchObject([
    { key: 'web', headers: { 'X-Key': '${TOKEN}', 'X-Price': '$5 $${x}' } },
    { key: 'web-2', url: 'dns://10.0.0.2/example.com?type=MX' },
    { url: 'tcp://${HOST}:${PORT}' },
  ]);
  expect(variables.map(({ name }) => name)).toEqual(['BASE', 'TOKEN', 'HOST', 'PORT']);
});

test('an address asked for its PTR record is turned round', async () => {
  const dns = { 'query-name': '192.0.2.7', 'query-type': 'PTR' };
  const { monitors } = await converted({ endpoints: [{ name: 'Reverse', url: '10.0.0.2:53', dns }] });
  expect(monitors[0].url).toBe('dns://10.0.0.2/7.2.0.192.in-addr.arpa?type=PTR');
});

test('a suite of Gatus becomes a journey', async () => {
  const endpoints = [
    { name: 'Add', url, method: 'POST', body: '[CONTEXT].item', store: { id: '[BODY].id' } },
    { name: 'Read', url: `${url}/[CONTEXT].id` },
  ];
  const { monitors } = await converted({ suites: [{ name: 'Basket', context: { item: 'tea' }, endpoints }] });
  expect(monitors[0].steps).toMatchObject([
    { body: 'tea', save: { id: { jsonPath: '$.id' } } },
    { url: `${url}/{{id}}` },
  ]);
});

test('Upptime follows redirects every five minutes, and a slow answer is not down', async () => {
  const { monitors, remarks } = await converted({
    sites: [
      { name: 'Shop', url: `${url}?$top=1`, headers: ['Authorization: Bearer $TOKEN'], maxResponseTime: 500 },
      { name: 'Old', url, maxRedirects: 0, expectedStatusCodes: [301] },
      { name: 'Mail', check: 'tcp-ping', url: 'mail.example.com', port: 25 },
    ],
  });
  expect(monitors).toMatchObject([
    {
      url: `${url}?$top=1`,
      interval: '5m',
      status: ['200-300', '304-306'],
      headers: { Authorization: 'Bearer ${TOKEN}' },
    },
    { redirects: false, status: [301] },
    { url: 'tcp://mail.example.com:25' },
  ]);
  expect(monitors[0].slowerThan).toBeUndefined();
  expect(remarks).toContain('maxResponseTime');
});

test('a blackbox job is relabelled, and a pattern that Nines refuses costs only its assertion', async () => {
  const job = {
    job_name: 'sites',
    metrics_path: '/probe',
    static_configs: [{ targets: ['shop.example.com'], labels: { module: 'strict' } }],
    file_sd_configs: [{ files: ['more.json'] }],
    relabel_configs: [
      { source_labels: ['__address__'], target_label: '__param_target', replacement: 'https://${1}/health' },
      { source_labels: ['module'], target_label: '__param_module' },
    ],
  };
  const http = {
    valid_http_versions: ['HTTP/2.0'],
    follow_redirects: false,
    fail_if_body_not_matches_regexp: ['ok', '(?=x)'],
    fail_if_body_matches_regexp: ['error|fault'],
    tls_config: { ca_file: 'ca.pem' },
  };
  const { monitors, remarks } = await converted(
    { modules: { strict: { prober: 'http', timeout: '5s', http } } },
    { global: { scrape_interval: '30s' }, scrape_configs: [job] },
  );
  const expected = [{ matches: 'ok' }, { notContains: 'error' }, { notContains: 'fault' }];
  expect(monitors).toMatchObject([
    {
      url,
      interval: '30s',
      timeout: '5s',
      http: 2,
      redirects: false,
      expect: expected,
      tls: { ca: '${FILE_CA_PEM:-ca.pem}' },
    },
  ]);
  for (const name of ['(?=x)', 'file_sd_configs', 'Rule 1']) expect(remarks).toContain(name);
});

test('Kuma’s monitors keep their groups, pauses, sign-in and assertions', async () => {
  const { services, monitors, remarks } = await kuma(
    { id: 1, name: 'Core', type: 'group', active: false },
    { id: 2, parent: 1, type: 'keyword', keyword: '${x}', invertKeyword: true, interval: 20 },
    {
      id: 3,
      type: 'json-query',
      jsonPath: 'data.state',
      expectedValue: 'ok',
      authMethod: 'basic',
      basic_auth_user: 'a',
      basic_auth_pass: 'b',
    },
    { id: 4, type: 'push', interval: 3600 },
    { id: 5, name: 'Orders', type: 'mysql' },
    { id: 6, name: 'Closed', upsideDown: true },
  );
  expect(services[0].name).toBe('Core');
  expect(monitors).toMatchObject([
    { paused: true, interval: '20s', timeout: '16s', expect: [{ notContains: '$${x}' }] },
    {
      auth: { basic: { username: 'a', password: 'b' } },
      expect: [{ jsonPath: '$.data.state', equals: 'ok' }],
    },
    { heartbeat: { every: '1h' } },
  ]);
  expect(remarks).toMatch(/monitor Orders.*\nmonitor Closed/);
});

test('a list may have comments, names and bare hosts, and a line with no address is named', async () => {
  const { monitors, remarks } = await converted(
    `\ufeff# Ours\r\n- Shop, ${url}\r\n\r\nexample.org\r\nask Ana\r\nhttps://a:b@example.net/?k=1`,
  );
  expect(monitors).toMatchObject([
    { name: 'Shop', url },
    { url: 'https://example.org' },
    { name: 'example.net' },
  ]);
  expect(remarks).toContain('monitor file-1:5');
});

test.each([
  [`[shops]\nShop = ${url}`, 'Shop'],
  ['Shop=shop.example.com/health', 'Shop'],
  [`- [Shop](${url})`, 'Shop'],
  [`"Shop (EU)","${url}"`, 'Shop (EU)'],
  [`“Tea” shop=${url}`, '“Tea” shop'],
  [`<${url}> (Shop)`, 'Shop'],
  [`(EU) Shop (new) ${url}`, '(EU) Shop (new)'],
  [`[ "${url}",`, 'shop.example.com/health'],
])('the list %j has one monitor, named %s', async (text, name) => {
  const { monitors, summary } = await converted(text);
  expect(monitors).toMatchObject([{ name, url }]);
  expect(summary).toContain('1 of 1');
});

test('a status in a column of a list is not passed over in silence', async () => {
  expect((await converted(`410, Old shop, ${url}`)).remarks).toContain('add status: [410]');
});

test('a template of Gatus may nest its variables, and keep a status or all conditions in one', async () => {
  const { monitors } = await converted({
    endpoints: [
      { name: 'A', url: 'https://${HOST:=${APP}}.example.com', conditions: ['[STATUS] == ${CODE:-401}'] },
      { name: 'B', url, conditions: '${CONDITIONS}' },
    ],
  });
  expect(monitors).toMatchObject([{ url: 'https://${HOST}.example.com', status: [401] }, { url }]);
  expect(monitors[1].status).toBeUndefined();
});

test('a check that a name has no record is left out, and not turned into its opposite', async () => {
  const dns = { 'query-name': 'inside.example.com', 'query-type': 'A' };
  const { monitors, remarks } = await converted({
    endpoints: [{ name: 'Hidden', url: '10.0.0.2', dns, conditions: ['len([BODY]) == 0'] }],
  });
  expect(monitors).toEqual([]);
  expect(remarks).toContain('monitor Hidden: It is up when the name has no record');
});

test('what Kuma asks of a port beyond a connection is named', async () => {
  const port = { type: 'port', hostname: 'mail.example.com', port: 993 };
  const { monitors, remarks } = await kuma(
    { ...port, name: 'Mail', smtp_security: 'secure', expiry_notification: 1, domain_expiry_notification: 1 },
    { ...port, name: 'Locked', expected_tls_alert: 'certificate_required' },
  );
  expect(monitors).toMatchObject([{ url: 'tcp://mail.example.com:993' }]);
  for (const part of ['TLS handshake', 'registration', 'monitor Locked']) expect(remarks).toContain(part);
});

test('a piece of JSON that Kuma forbids is also forbidden with a space after its colon', async () => {
  const { monitors } = await kuma({ type: 'keyword', keyword: '"db":"down"', invertKeyword: true });
  expect(monitors[0].expect).toEqual([{ notContains: '"db":"down"' }, { notContains: '"db": "down"' }]);
});

test.each([
  ['services:\n  web:\n    image: nginx', 'no monitors were recognised'],
  ['endpoints:\n  - name: "a', 'file-1:2'],
  ['modules:\n  a: { prober: http }', 'Add the prometheus.yml'],
  [`${url}\n`.repeat(5001), 'limit of 5,000'],
])('a file that cannot be used is refused with the reason (%#)', async (text, message) => {
  await expect(converted(text)).rejects.toThrow(message);
});
