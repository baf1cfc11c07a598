// Raw checks lie in one partition for each UTC day, so that old ones are dropped whole, with nothing to vacuum.
import { DAY_MS, type Instant, toIso } from '../../model/base/time.js';
import { type Db, inTransaction, lock } from '../db/database.js';

export function startOfUtcDay(instant: Instant): Instant {
  return Math.floor(instant / DAY_MS) * DAY_MS;
}

function tableOf(day: Instant): string {
  return `check_partitions."${toIso(day).slice(0, 10)}"`;
}

/** Attaching a finished table, unlike CREATE … PARTITION OF, does not wait for readers such as a backup. */
export function createPartitionSql(day: Instant): string[] {
  const range = `FROM ('${toIso(day)}') TO ('${toIso(day + DAY_MS)}')`;
  return [
    `CREATE TABLE ${tableOf(day)} (LIKE checks)`,
    `ALTER TABLE checks ATTACH PARTITION ${tableOf(day)} FOR VALUES ${range}`,
  ];
}

export const LIST_PARTITIONS_SQL = `SELECT tablename::text AS day FROM pg_tables WHERE schemaname = 'check_partitions' ORDER BY 1`;

/** The days that have a partition, oldest first. */
export async function listPartitionDays(db: Db): Promise<Instant[]> {
  const rows = await db.$queryRawUnsafe<{ day: string }[]>(LIST_PARTITIONS_SQL);
  return rows.map(({ day }) => Date.parse(day));
}

export async function ensurePartitions(db: Db, instants: Instant[]): Promise<void> {
  await inTransaction(db, async (tx) => {
    await lock(tx, 'partitions');
    const present = new Set(await listPartitionDays(tx));
    const missing = [...new Set(instants.map(startOfUtcDay))].filter((day) => !present.has(day));
    for (const statement of missing.flatMap(createPartitionSql)) await tx.$executeRawUnsafe(statement);
  });
}

/** Fails rather than queue behind a long reader, as every insert would then queue behind it. */
export async function dropPartition(db: Db, day: Instant): Promise<void> {
  await inTransaction(db, async (tx) => {
    await lock(tx, 'partitions');
    await tx.$executeRaw`SET LOCAL lock_timeout = '200ms'`;
    await tx.$executeRawUnsafe(`DROP TABLE IF EXISTS ${tableOf(day)}`);
  });
}
