import type { Db } from './database.js';

/** What `work` threw, after undoing what it wrote. If the transaction itself is lost, this throws. */
async function attempt(tx: Db, work: () => Promise<void>): Promise<{ error: unknown } | null> {
  await tx.$executeRaw`SAVEPOINT attempt`;
  try {
    await work();
    return null;
  } catch (error) {
    await tx.$executeRaw`ROLLBACK TO SAVEPOINT attempt`;
    return { error };
  }
}

/**
 * Does `work` for many ids at once, as part of `tx`. Those for which it fails are found by halving and left out, so
 * that they cost neither the others nor the rest of the transaction. It answers with their errors.
 */
export async function isolatingFaults(
  tx: Db,
  ids: number[],
  work: (ids: number[]) => Promise<void>,
): Promise<Map<number, unknown>> {
  const fault = ids.length > 0 && (await attempt(tx, () => work(ids)));
  if (!fault) return new Map();
  if (ids.length === 1) return new Map([[ids[0]!, fault.error]]);
  const half = Math.ceil(ids.length / 2);
  return new Map([
    ...(await isolatingFaults(tx, ids.slice(0, half), work)),
    ...(await isolatingFaults(tx, ids.slice(half), work)),
  ]);
}
