import type { Db } from '../db/database.js';

const NAME = 'checklist-done';

export async function isChecklistDone(db: Db): Promise<boolean> {
  const [row] = await db.$queryRaw<{ done: boolean }[]>`
    SELECT EXISTS (SELECT FROM settings WHERE name = ${NAME})
      OR EXISTS (SELECT FROM outbox WHERE status = 'sent' AND service_id IS NOT NULL) AS done`;
  return row!.done;
}

export async function closeChecklist(db: Db): Promise<void> {
  await db.setting.createMany({ data: { name: NAME, value: true }, skipDuplicates: true });
}

/** The key of the service that was added last, other than the built-in one. */
export async function findNewestService(db: Db): Promise<string | undefined> {
  const where = { archivedAt: null, source: { not: 'builtin' } };
  return (await db.service.findFirst({ where, select: { key: true }, orderBy: { id: 'desc' } }))?.key;
}
