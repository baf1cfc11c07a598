import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import { type Prisma, PrismaClient } from '../generated/client.js';

/** The database, or a transaction on it. Outside `store/` it is only handed on. */
export type Db = Prisma.TransactionClient;

export interface Database {
  client: PrismaClient;
  /** For graphile-worker and COPY, which Prisma cannot serve. */
  pool: pg.Pool;
  close(): Promise<void>;
}

const POOL_SIZE = 8;
const CONNECT_TIMEOUT_MS = 5000;
/** A burst of writes that take turns at a lock can keep every connection busy for a while. */
const POOL_WAIT_MS = 30_000;
const MAX_PREPARED = 100;
const TRANSACTION_TIMEOUT_MS = 120_000;
/** Postgres ends the transaction of a frozen process after this long, which frees its locks for the others. */
const IDLE_IN_TRANSACTION_MS = 15_000;

/** In any other zone, Prisma's adapter shifts instants by the offset. JIT costs more than it saves here. */
const SESSION_SETTINGS = [
  'timezone=UTC',
  'jit=off',
  `idle_in_transaction_session_timeout=${IDLE_IN_TRANSACTION_MS}`,
];

export function connectionSettings(url: string, moreSettings: string[] = []): pg.ClientConfig {
  return {
    connectionString: url,
    application_name: 'nines',
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    keepAlive: true,
    options: [...SESSION_SETTINGS, ...moreSettings].map((setting) => `-c ${setting}`).join(' '),
  };
}

/** Postgres plans a statement that has a name only once for each connection. Those with a list of values vary too much. */
function statementNamer(): (query: { sql: string }) => string {
  const names = new Map<string, string>();
  return ({ sql }) => {
    if (!names.has(sql) && names.size < MAX_PREPARED && !sql.includes(' IN ($'))
      names.set(sql, `s${names.size}`);
    return names.get(sql) ?? '';
  };
}

export function openPool(url: string, moreSettings: string[] = []): pg.Pool {
  const pool = new pg.Pool({
    ...connectionSettings(url, moreSettings),
    max: POOL_SIZE,
    connectionTimeoutMillis: POOL_WAIT_MS,
  });
  // A broken connection fails the query that uses it. Without these listeners it would end the process too.
  pool.on('error', () => {});
  pool.on('connect', (connection) => connection.on('error', () => {}));
  return pool;
}

/** `prepare` is for a pool that runs the same few statements every second. */
export function openDatabase(url: string, { prepare = false } = {}): Database {
  const pool = openPool(url);
  const client = new PrismaClient({
    adapter: new PrismaPg(pool, { statementNameGenerator: prepare ? statementNamer() : undefined }),
    transactionOptions: { maxWait: POOL_WAIT_MS, timeout: TRANSACTION_TIMEOUT_MS },
  });
  return {
    client,
    pool,
    async close() {
      await client.$disconnect();
      await pool.end();
    },
  };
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

/** Waits until no other transaction holds the lock of this name, and holds it until `tx` ends. */
export async function lock(tx: Db, name: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${name}, 0))`;
}
