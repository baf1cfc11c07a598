import type { Context } from '../../server/operations/context.js';
import { markChanged } from '../../server/store/monitoring/change-marks.js';
import { ensurePartitions } from '../../server/store/monitoring/partitions.js';

type When = string | number;

export interface SeededInterval {
  status: 'up' | 'down' | 'unknown';
  start: When;
  /** Left out, the interval is open, and a raw check at the context's time vouches for it. */
  end?: When;
  reason?: string;
  message?: string;
  variant?: string;
  variants?: any[];
}

/** A raw check, which keeps a monitor's open interval from lapsing after the clock has moved. */
export async function seedCheck({ db, now }: Context, monitorId: number, at: When = now()) {
  await ensurePartitions(db, [new Date(at).getTime()]);
  await db.check.createMany({
    data: [{ monitorId, startedAt: new Date(at), durationMs: 20 }],
    skipDuplicates: true,
  });
}

/** Writes history for a service's first monitor, or the named one, and returns that monitor's id. */
export async function seedIntervals(
  context: Context,
  serviceKey: string,
  intervals: SeededInterval[],
  monitorKey?: string,
) {
  const { db } = context;
  const { id, serviceId } = await db.monitor.findFirstOrThrow({
    where: { key: monitorKey, service: { key: serviceKey } },
    orderBy: { position: 'asc' },
  });
  await db.monitorInterval.createMany({
    data: intervals.map(({ start, end, ...rest }) => ({
      ...(rest.status === 'down' && { reason: 'status', message: 'The answer was 503.' }),
      ...rest,
      monitorId: id,
      startAt: new Date(start),
      endAt: end === undefined ? null : new Date(end),
    })),
  });
  const open = intervals.find(({ end }) => end === undefined);
  if (open) {
    await db.monitor.update({ where: { id }, data: { status: open.status } });
    await seedCheck(context, id);
  }
  await markChanged(db, [serviceId], context.now());
  return id;
}
