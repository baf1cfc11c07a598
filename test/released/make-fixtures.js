// Has a release write its folder in fixtures/: a backup, what it answered, and its descriptions of itself.
// Usage: node test/released/make-fixtures.js [FOLDER], where FOLDER is a built release. The default is this one.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { commandsOf, metricsOf } from './listings.js';
import { ADMIN, ENV, live, PRINTING_COMMANDS, READ_PATHS, START } from './story.js';

const root = resolve(process.argv[2] ?? join(import.meta.dirname, '../..'));
const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const folder = join(import.meta.dirname, 'fixtures', version);
const modules = readdirSync(join(root, 'dist/server'), { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('.js'))
  .map((path) => join(root, 'dist/server', path));

/** A function of the release, by its name alone, since files move between releases. */
async function load(name) {
  const declaration = new RegExp(`^export (async )?function ${name}\\(`, 'm');
  const path = modules.find((one) => declaration.test(readFileSync(one, 'utf8')));
  if (!path) throw new Error(`${root} has no function ${name}. Is it built?`);
  return (await import(pathToFileURL(path).href))[name];
}

const call = async (name, ...args) => (await load(name))(...args);
const runNines = (args) =>
  execFileSync(process.execPath, ['bin/nines.js', ...args], { cwd: root, encoding: 'utf8' });

async function serve(context, atEnd) {
  const server = createServer(await call('createApp', context)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  atEnd(() => server.close().closeAllConnections());
  return async (method, path, body) => {
    const response = await fetch(new URL(path, `http://127.0.0.1:${server.address().port}/api/v1/`), {
      method,
      headers: {
        authorization: `Bearer ${ENV.NINES_ADMIN_TOKEN}`,
        'content-type': typeof body === 'string' ? 'text/csv' : 'application/json',
        ...(method === 'PUT' && { 'if-match': '*' }),
      },
      body: typeof body === 'object' ? JSON.stringify(body) : body,
    });
    if (!response.ok) throw new Error(`${method} ${path}: ${await response.text()}`);
    return response.headers.get('content-type')?.includes('json') ? response.json() : response.text();
  };
}

async function readSecrets({ db, secretBox }) {
  const idsOf = async (table) => (await table.findMany({ orderBy: { id: 'asc' } })).map(({ id }) => id);
  const monitors = await call('loadMonitors', db, secretBox, await idsOf(db.monitor));
  const webhooks = {};
  for (const id of await idsOf(db.service)) webhooks[id] = await call('loadWebhooks', db, secretBox, id);
  return { monitors, webhooks };
}

async function readSurface(send) {
  return {
    openapi: await send('GET', 'openapi.json'),
    configSchema: await send('GET', 'nines.schema.json'),
    proto: await send('GET', 'nines.proto'),
    metrics: metricsOf(await send('GET', '/metrics')),
    commands: await commandsOf(runNines),
    printed: PRINTING_COMMANDS.map((args) => ({ args, json: JSON.parse(runNines(args)) })),
    inputs: PRINTING_COMMANDS.flat()
      .filter((arg) => arg.startsWith('examples/'))
      .map((path) => ({ path, text: readFileSync(join(root, path), 'utf8') })),
  };
}

function save(name, content) {
  writeFileSync(join(folder, `${name}.json.gz`), gzipSync(JSON.stringify(content, null, 1), { level: 9 }));
}

if (existsSync(folder)) throw new Error(`${folder} exists. A release's fixtures are never replaced.`);
await call('withCleanUp', async (atEnd) => {
  const scratch = await call('createThrowawayFolder');
  atEnd(scratch.remove);
  const environment = await call('readEnvironment', ENV);
  const options = { environment, dataFolder: scratch.path, log: await call('createLogger', 'warn'), atEnd };
  const databaseUrl = await call('findDatabase', 'own', options);
  const clock = { now: START };
  const context = { ...(await call('openContext', databaseUrl, options)), now: () => clock.now };
  const send = await serve(context, atEnd);
  const handedOut = await live({ root, context, clock, send, call });
  const answers = {};
  for (const path of READ_PATHS) answers[path] = await send('GET', path);
  const surface = await readSurface(send);

  mkdirSync(folder);
  await call('writeBackup', databaseUrl, join(folder, 'nines.backup'), clock.now);
  const access = { secretKey: ENV.NINES_SECRET_KEY, signIn: ADMIN, ...handedOut };
  save('stored', { at: clock.now, ...access, secrets: await readSecrets(context), answers });
  save('surface', surface);
});
