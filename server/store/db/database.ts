import { PrismaPg } from '@prisma/adapter-pg';
import type pg from 'pg';
import { SECOND_MS } from '../../model/base/time.js';
import { type Prisma, PrismaClient } from '../generated/client.js';
import { type Lane, LanePool, SessionPool } from './pool.js';
import { ALLOW_SLOW_SQL, PRISMA_SCHEMA, SLOW_LIMIT_MS, STATEMENT_LIMIT_MS } from './session.js';

/** The database, or a transaction on it. Outside `store/` it is only handed on. */
export type Db = Prisma.TransactionClient;

export interface Database {
  client: PrismaClient;
  /** For what Prisma cannot serve. */
  pool: pg.Pool;
  close(): Promise<void>;
}

const DEFAULT_CONNECTIONS = 10;
const MAX_PREPARED = 100;
const TRANSACTION_TIMEOUT_MS = 120 * SECOND_MS;

/** A burst of writes that take turns at a lock can keep every connection busy for a while. */
const REQUESTS: Lane = { isUrgent: false, limitMs: STATEMENT_LIMIT_MS, isDurable: true };
/** The limit is how long it takes to notice that the database has gone silent. */
const MONITORING: Lane = { isUrgent: true, limitMs: 15 * SECOND_MS, isDurable: true };
/** A job is stale before Postgres could be back from a crash, so taking one need not wait for the disk. */
const QUEUE: Lane = { ...MONITORING, isDurable: false };

const poolsBehind = new WeakMap<Db, SessionPool>();

/** Postgres plans a statement that has a name only once for each connection. Those with a list of values vary too much. */
function statementNamer(): (query: { sql: string }) => string {
  const names = new Map<string, string>();
  return ({ sql }) => {
    if (!names.has(sql) && names.size < MAX_PREPARED && !sql.includes(' IN ($'))
      names.set(sql, `s${names.size}`);
    return names.get(sql) ?? '';
  };
}

function clientOn(pool: LanePool, statementNameGenerator?: (query: { sql: string }) => string): PrismaClient {
  const client = new PrismaClient({
    adapter: new PrismaPg(pool, { schema: PRISMA_SCHEMA, statementNameGenerator }),
    // The pool's own limit comes first, and says why.
    transactionOptions: { maxWait: 2 * STATEMENT_LIMIT_MS, timeout: TRANSACTION_TIMEOUT_MS },
  });
  poolsBehind.set(client, pool.sessions);
  return client;
}

export function openDatabase(url: string, maxConnections = DEFAULT_CONNECTIONS): Database {
  const sessions = new SessionPool(url, maxConnections);
  const pool = new LanePool(sessions, REQUESTS);
  const client = clientOn(pool);
  return {
    client,
    pool,
    async close() {
      await client.$disconnect();
      await sessions.close();
    },
  };
}

/** The same connections as `db`'s, for work that goes before requests and runs the same few statements every second. */
export function forMonitoring(db: Db): Db {
  return clientOn(new LanePool(poolsBehind.get(db)!, MONITORING), statementNamer());
}

/** The same connections as `db`'s, for graphile-worker. */
export function forQueue(db: Db): LanePool {
  return new LanePool(poolsBehind.get(db)!, QUEUE);
}

const openTransactions = new WeakSet<Db>();

/** Runs `work` in one transaction. Given a transaction, it joins that one. */
export function inTransaction<Result>(db: Db, work: (tx: Db) => Promise<Result>): Promise<Result> {
  if (openTransactions.has(db)) return work(db);
  return (db as PrismaClient).$transaction((tx) => {
    openTransactions.add(tx);
    return work(tx);
  });
}

/** For a transaction whose statements may rightly take minutes. */
export function inSlowTransaction<Result>(db: Db, work: (tx: Db) => Promise<Result>): Promise<Result> {
  return (db as PrismaClient).$transaction(
    async (tx) => {
      openTransactions.add(tx);
      await tx.$executeRawUnsafe(ALLOW_SLOW_SQL);
      return work(tx);
    },
    { timeout: SLOW_LIMIT_MS },
  );
}

/** Waits until no other transaction holds the lock of this name, and holds it until `tx` ends. */
export async function lock(tx: Db, name: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${name}, 0))`;
}
