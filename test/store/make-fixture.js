// Writes this version's pair of files in fixtures/: a backup of a synthetic June, and what the API said of it.
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { parse } from 'yaml';
import { createApp } from '../../dist/server/api/app.js';
import { withCleanUp } from '../../dist/server/cli/support/lifetime.js';
import { createLogger } from '../../dist/server/cli/support/logger.js';
import { findDatabase, openContext } from '../../dist/server/cli/support/open-context.js';
import { readEnvironment } from '../../dist/server/config/environment.js';
import { VERSION } from '../../dist/server/runtime/version.js';
import { signInLink } from '../../dist/server/operations/accounts/sign-in-link.js';
import { deliveriesDone, deliverOutbox } from '../../dist/server/operations/outbox/deliver.js';
import { recordObservations } from '../../dist/server/operations/checks/record.js';
import { keepData } from '../../dist/server/operations/housekeeping/keep-data.js';
import { closePeriods } from '../../dist/server/operations/ledger/close-periods.js';
import { writeBackup } from '../../dist/server/store/backup/write.js';
import { createThrowawayFolder } from '../../dist/server/store/embedded/folder.js';

const stem = join(import.meta.dirname, 'fixtures', VERSION);
const example = (name) => parse(readFileSync(join(import.meta.dirname, '../../examples', name), 'utf8'));
const ENV = {
  NINES_SECRET_KEY: 'a-secret-key-for-the-fixture',
  NINES_ADMIN_TOKEN: 'a-token-for-the-fixture',
};
const ADMIN = { email: 'admin@example.com', password: 'a password for the fixture' };
const [START, DOWN, UP, END] = ['05-31T22:00', '06-10T12:00', '06-10T13:00', '07-01T06:00'].map((time) =>
  Date.parse(`2026-${time}Z`),
);
const SHOP = '/services/shop';
const READ_PATHS = [
  ...['/settings', '/periods', '/periods/2026-06/revisions', '/outages', `/outages/${DOWN}`].map(
    (path) => SHOP + path,
  ),
  ...['/adjustments', '/imports', '/alerts', '/response-times'].map((path) => SHOP + path),
  ...['/plans', '/outbox', '/people', '/audit'],
];
/** Estimates, and wording that is made as it is read, may get better in a later version. */
const NOT_PROMISED = ['forecast', 'chance', 'warnings'];

let now = START;

async function serve(context, atEnd) {
  const server = createServer(createApp(context)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  atEnd(() => server.close().closeAllConnections());
  return async (method, path, body) => {
    const response = await fetch(`http://127.0.0.1:${server.address().port}/api/v1${path}`, {
      method,
      headers: {
        authorization: `Bearer ${ENV.NINES_ADMIN_TOKEN}`,
        'content-type': typeof body === 'string' ? 'text/csv' : 'application/json',
      },
      body: typeof body === 'object' ? JSON.stringify(body) : body,
    });
    if (!response.ok) throw new Error(`${method} ${path}: ${await response.text()}`);
    return response.json();
  };
}

/** A check each hour, and each 10 seconds of the one hour in which the shop is down. */
async function watch(context) {
  const { id: monitorId } = await context.db.monitor.findFirstOrThrow();
  for (let at = START; at <= END; at += at >= DOWN && at < UP ? 10_000 : 3_600_000) {
    const verdict =
      at >= DOWN && at < UP
        ? { status: 'down', reason: 'status', message: 'It answered 503 (synthetic).' }
        : { status: 'up', reason: null, message: 'It answered 200 (synthetic).' };
    const check = {
      ...verdict,
      startedAt: at,
      durationMs: 20,
      findings: [],
      variants: [],
      certificateExpiresAt: null,
    };
    now = at + 1000;
    await recordObservations(context, [
      { monitorId, check, repeat: at === DOWN ? { ...check, startedAt: at + 20 } : undefined },
    ]);
  }
}

async function live(context, send) {
  const [, setUpToken] = (await signInLink(context)).split('#');
  await send('POST', '/links/setup', { ...ADMIN, token: setUpToken, name: 'Admin' });
  await send('POST', '/services', {
    key: 'shop',
    name: 'Λαϊκή shop (synthetic)',
    notify: ['team@example.com'],
    sla: example('sla.yaml'),
    monitors: [{ key: 'home', url: 'http://127.0.0.1:9/', interval: '1h', auth: { bearer: 'sesame-open' } }],
  });
  await watch(context);
  await closePeriods(context);
  await keepData(context);
  await deliverOutbox(context).then(() => deliveriesDone(context));
  await send('POST', `${SHOP}/outages/${DOWN}/notes`, { text: 'A synthetic outage.' });
  const lastTenMinutes = { kind: 'third-party', reason: 'The carrier', start: '2026-06-10T12:50:00Z' };
  await send('POST', `${SHOP}/outages/${DOWN}/reclassifications`, lastTenMinutes);
  await send(
    'POST',
    `${SHOP}/imports?from=2026-05-01&to=2026-05-31&name=may.csv`,
    'start,end\n2026-05-04 09:00,2026-05-04 09:20\n',
  );
  await send('PUT', `${SHOP}/mute`, { duration: '2h' });
  await send('POST', '/plans', { plan: example('shop-plan.yaml'), service: 'shop' });
}

if (existsSync(`${stem}.json`)) throw new Error(`${stem}.json exists. A released fixture is never replaced.`);
await withCleanUp(async (atEnd) => {
  const folder = createThrowawayFolder();
  atEnd(folder.remove);
  const commandOptions = {
    environment: readEnvironment(ENV),
    dataFolder: folder.path,
    log: createLogger('warn'),
    atEnd,
  };
  const databaseUrl = await findDatabase('own', commandOptions);
  const context = { ...(await openContext(databaseUrl, commandOptions)), now: () => now };
  const send = await serve(context, atEnd);
  await live(context, send);
  const { token } = await send('POST', '/tokens', { name: 'Reader', role: 'admin' });
  const answers = {};
  for (const path of READ_PATHS) answers[path] = await send('GET', path);
  await writeBackup(databaseUrl, `${stem}.backup`, now);
  const described = { at: now, secretKey: ENV.NINES_SECRET_KEY, signIn: ADMIN, token, answers };
  const withoutEstimates = (name, value) => (NOT_PROMISED.includes(name) ? undefined : value);
  writeFileSync(`${stem}.json`, `${JSON.stringify(described, withoutEstimates, 1)}\n`);
});
