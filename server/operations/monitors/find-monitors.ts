import { NotFoundError } from '../../model/base/errors.js';
import { listMonitorKeys } from '../../store/monitoring/monitor-views.js';
import { requireService } from '../../store/services/services.js';
import type { Context } from '../context.js';

/** A service's monitors, or only the one with `monitorKey`. */
export async function findMonitors(
  { db }: Context,
  serviceKey: string,
  monitorKey?: string,
): Promise<{ id: number; key: string }[]> {
  const monitors = await listMonitorKeys(db, (await requireService(db, serviceKey)).id);
  if (monitorKey === undefined) return monitors;
  const named = monitors.filter(({ key }) => key === monitorKey);
  if (named.length === 0)
    throw new NotFoundError(`The service "${serviceKey}" has no monitor with the key "${monitorKey}".`);
  return named;
}
