import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import { codeOf, messageOf, SetupError, UserError } from '../../model/base/errors.js';
import { SECOND_MS } from '../../model/base/time.js';
import { insistOnChannelBinding } from '../../net/channel-binding.js';
import { describeDatabase, type Routes, routesTo } from './routes.js';
import { Session, SLOW_LIMIT_MS } from './session.js';

export const RETRY_WHEN_FULL_MS = 250;
const WAIT_WHEN_FULL_MS = 30 * SECOND_MS;

const NO_ANSWER = 'it takes the login but answers no query, as a pooler does whose pool is full';

/** Postgres, or PgBouncer, has no connection to spare just now. */
export function isFull(error: unknown): boolean {
  const message = messageOf(error);
  return (
    codeOf(error) === '53300' || message.startsWith('no more connections allowed') || message === NO_ANSWER
  );
}

async function tryRoute(config: pg.ClientConfig, routes: Routes): Promise<Session> {
  const session = new Session(config);
  // A broken connection also fails the query that uses it, which is where it is handled.
  session.on('error', () => {});
  let wasSilent = false;
  session.onSilence = () => (wasSilent = true);
  if (routes.needsChannelBinding) insistOnChannelBinding(session);
  try {
    await session.connect();
    await session.setUp(routes.schema, config.connectionTimeoutMillis!);
    return session;
  } catch (error) {
    session.connection.stream.destroy();
    throw wasSilent ? new Error(NO_ANSWER) : error;
  }
}

/** Another try at the same server, with or without TLS, helps only if the server was there and turned this one down. */
function isWorthAnotherTry(error: unknown): boolean {
  const isAbsent = /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|E\w+UNREACH)$/.test(codeOf(error) ?? '');
  return !isAbsent && !isFull(error) && messageOf(error) !== 'timeout expired';
}

/** Adds to `errors` why each try failed. */
async function tryServer(
  tries: pg.ClientConfig[],
  routes: Routes,
  errors: unknown[],
): Promise<Session | null> {
  for (const config of tries) {
    try {
      return await tryRoute(config, routes);
    } catch (error) {
      if (error instanceof UserError) throw error;
      const onlyLacksTls = tries.length > 1 && messageOf(error).includes('does not support SSL');
      if (!onlyLacksTls) errors.push(error);
      if (!isWorthAnotherTry(error)) break;
    }
  }
  return null;
}

/** Tries each server in turn. Nines writes, so of several it takes the first that is no standby. */
export async function openSession(url: string): Promise<Session> {
  const routes = routesTo(url);
  const errors: unknown[] = [];
  for (const tries of routes.servers) {
    const session = await tryServer(tries, routes, errors);
    if (!session) continue;
    if (!session.isReadOnly || routes.servers.length === 1) return session;
    errors.push(new Error(`${session.host}:${session.port} is read-only`));
    await session.close();
  }
  if (errors.length === 1) throw errors[0];
  throw errors.find(isFull) ?? new AggregateError(errors, [...new Set(errors.map(messageOf))].join('; '));
}

async function waitForSession(url: string): Promise<Session> {
  for (const deadline = performance.now() + WAIT_WHEN_FULL_MS; ; await sleep(RETRY_WHEN_FULL_MS)) {
    try {
      return await openSession(url);
    } catch (error) {
      if (error instanceof UserError) throw error;
      if (isFull(error) && performance.now() < deadline) continue;
      throw new SetupError(
        `Cannot reach the database at ${describeDatabase(url)}: ${messageOf(error)}. Check that it runs, and that DATABASE_URL is right.`,
      );
    }
  }
}

/** Runs `work` on one connection of its own, for what needs a session rather than a pool. */
export async function withConnection<Result>(
  url: string,
  work: (connection: Session) => Promise<Result>,
): Promise<Result> {
  const connection = await waitForSession(url);
  connection.limitSilence(SLOW_LIMIT_MS);
  try {
    return await work(connection);
  } finally {
    await connection.close();
  }
}
