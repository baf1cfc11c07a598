// A synthetic June in the life of three services, which leaves something of every sort in the database.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { makeCertificate } from '../support/certificates.js';

export const ENV = {
  NINES_SECRET_KEY: 'a-secret-key-for-the-fixture',
  NINES_ADMIN_TOKEN: 'a-token-for-the-fixture',
};
export const ADMIN = { email: 'admin@example.com', password: 'a password for the fixture' };
const HOUR_MS = 3_600_000;
const instant = (time) => Date.parse(`2026-${time}Z`);
export const START = instant('05-31T22:00');
const [DOWN, UP, LAST_DOWN, END] = ['06-10T12:00', '06-10T13:00', '07-01T05:58', '07-01T06:00'].map(instant);
const [SHOP, OFFICE] = ['services/shop', 'services/office'];
/** Nothing listens there. */
const NOWHERE = '127.0.0.1:9';

const under = (parent, paths) => paths.map((path) => `${parent}/${path}`);
export const READ_PATHS = [
  ...[SHOP, OFFICE, 'services/filed'].flatMap((service) => [
    service,
    ...under(service, ['settings', 'periods', 'outages', 'adjustments', 'imports', 'alerts', 'monitors']),
    ...under(`${service}/periods/2026-06`, ['revisions', 'statement.json', 'statement.csv']),
  ]),
  ...under(SHOP, [`outages/${DOWN}`, 'response-times', 'monitors/home/checks?limit=5', 'archived-monitors']),
  ...under(SHOP, ['periods.csv', 'outages.csv', 'outages.xml', 'periods/2026-06.xml']),
  ...under(`${SHOP}/periods`, ['2026-05/statement.json', '2026-06/statement.json?revision=1']),
  `${OFFICE}/monitors/job/heartbeat`,
  ...['services', 'status', 'plans', 'outbox', 'people', 'tokens', 'audit'],
];

const REPORT = ['report', '--history', 'examples/outages.csv', '--sla', 'examples/sla.yaml'];
export const PRINTING_COMMANDS = [
  ['budget', '99.9', '--json'],
  ['plan', 'examples/shop-plan.yaml', '--json'],
  [...REPORT, '--from', '2025-04-01', '--to', '2025-06-30', '--at', '2026-12-01T00:00', '--json'],
];

const shop = (sla) => ({
  key: 'shop',
  name: 'Λαϊκή shop (synthetic)',
  tags: ['customers'],
  public: true,
  notify: ['team@example.com'],
  webhooks: [{ url: `http://${NOWHERE}/hooks/a-secret-path`, secret: 'a-signing-secret' }],
  sla,
  monitors: [{ key: 'home', url: `http://${NOWHERE}/`, interval: '1h', auth: { bearer: 'sesame-open' } }],
});

function office() {
  const { cert, key } = makeCertificate({ days: 36_500 });
  const basic = { username: 'nines', password: 'a-basic-password' };
  const monitors = [
    {
      key: 'api',
      url: `https://${NOWHERE}/orders?token=a-query-secret`,
      method: 'POST',
      headers: { 'X-Api-Key': 'a-header-secret', 'Content-Type': 'application/json' },
      body: '{"password":"a-body-secret"}',
      auth: { basic },
      tls: { ca: cert, cert, key },
      status: [200, 201],
      languages: ['de'],
      as: ['xml', { type: 'json', expect: [{ jsonPath: '$.stock', atLeast: 1 }] }],
    },
    { key: 'port', url: `tcp://${NOWHERE}` },
    { key: 'database', url: `postgres://nines:a-url-password@${NOWHERE}/office` },
    { key: 'job', heartbeat: { every: '1d', grace: '10m' } },
  ];
  return {
    key: 'office',
    downWhen: 'all',
    sla: {
      target: 99,
      timezone: 'America/New_York',
      minimumOutage: '1m',
      hours: {
        days: ['mon', 'tue', 'wed', 'thu', 'fri'],
        from: '08:00',
        to: '17:00',
        holidays: ['2026-06-19'],
      },
      maintenance: [
        { cron: '0 8 * * 3', duration: '15m' },
        { from: '2026-06-15T09:00', to: '2026-06-15T10:00' },
      ],
    },
    monitors: monitors.map((monitor) => ({ ...monitor, interval: '1h' })),
  };
}

function checkAt(startedAt, isDown) {
  const httpStatus = isDown ? 503 : 200;
  const verdict = {
    status: isDown ? 'down' : 'up',
    reason: isDown ? 'status' : null,
    message: `It answered ${httpStatus} (synthetic).`,
    durationMs: 20,
  };
  const evidence = {
    request: { method: 'GET', url: `http://${NOWHERE}/`, headers: { accept: 'text/html' } },
    response: { status: httpStatus, headers: { 'retry-after': '60' }, bodyStart: 'Closed' },
  };
  const variants = isDown ? [{ ...verdict, type: 'html', language: 'de', httpStatus, evidence }] : [];
  return { ...verdict, startedAt, findings: [], variants, certificateExpiresAt: null };
}

/** A check of each monitor every hour, and every 10 seconds while they are all down. */
async function watch({ context, clock, call }, from, to) {
  const monitors = await context.db.monitor.findMany({ where: { archivedAt: null } });
  const isDown = (at) => (at >= DOWN && at < UP) || at >= LAST_DOWN;
  for (let at = from; at <= to; at += isDown(at) ? 10_000 : HOUR_MS) {
    const repeat = isDown(at) && !isDown(at - 1) ? checkAt(at + 20, true) : undefined;
    clock.now = at + 1000;
    const observations = monitors.map(({ id }) => ({
      monitorId: id,
      check: checkAt(at, isDown(at)),
      repeat,
    }));
    await call('recordObservations', context, observations);
  }
}

async function setUp({ context, send, call }, example) {
  const [, setUpToken] = (await call('signInLink', context)).split('#');
  await send('POST', 'links/setup', { ...ADMIN, token: setUpToken, name: 'Admin' });
  await send('POST', 'services', shop(example('sla.yaml')));
  await send('POST', 'services', office());
  await send('POST', `${SHOP}/monitors`, { key: 'old', url: `tcp://${NOWHERE}` });
  await send('POST', `${SHOP}/monitors/old/archive`);
  const config = await call('readConfig', join(import.meta.dirname, 'nines.yaml'), { WORD: 'a-file-secret' });
  await call('applyConfig', context, config, null);
}

async function correctJune({ send }) {
  await send('POST', `${SHOP}/outages/${DOWN}/notes`, { text: 'A synthetic outage.' });
  const lastTenMinutes = { kind: 'third-party', reason: 'The carrier', start: '2026-06-10T12:50:00Z' };
  await send('POST', `${SHOP}/outages/${DOWN}/reclassifications`, lastTenMinutes);
  const may = 'start,end\n2026-05-04 09:00,2026-05-04 09:20\n';
  await send('POST', `${SHOP}/imports?from=2026-05-01&to=2026-05-31&name=may.csv`, may);
  const missed = { start: '2026-06-22T10:00', end: '2026-06-22T10:30', reason: 'A customer called' };
  await send('POST', `${OFFICE}/outages`, missed);
  const mistake = { kind: 'false-alarm', reason: 'It looked like one' };
  const { id } = await send('POST', `${OFFICE}/outages/${DOWN}/reclassifications`, mistake);
  await send('POST', `${OFFICE}/adjustments/${id}/withdrawal`, { reason: 'It was real' });
}

/** Returns the tokens and links that were handed out, which must go on working. */
export async function live(world) {
  const { root, context, send, call } = world;
  const example = (name) => parse(readFileSync(join(root, 'examples', name), 'utf8'));
  await setUp(world, example);
  await watch(world, START, END - HOUR_MS);
  await call('closePeriods', context);
  await call('keepData', context);
  await call('deliverOutbox', context);
  await call('deliveriesDone', context);
  await correctJune(world);
  await send('PUT', `${SHOP}/settings`, shop({ ...example('sla.yaml'), target: 99.5 }));
  await send('POST', `${OFFICE}/maintenance`, { duration: '2h', reason: 'A new switch' });
  await send('PUT', `${OFFICE}/mute`, { duration: '2h' });
  // The backup is taken two minutes into an outage, whose mail has not gone out.
  await watch(world, LAST_DOWN, END);
  await send('POST', `${SHOP}/acknowledgement`);
  await send('POST', 'plans', { plan: example('shop-plan.yaml'), service: 'shop' });
  return {
    heartbeat: await send('POST', `${OFFICE}/monitors/job/heartbeat`),
    invitation: await send('POST', 'people', { email: 'new@example.com', role: 'editor' }),
    token: (await send('POST', 'tokens', { name: 'Reader', role: 'admin' })).token,
  };
}
