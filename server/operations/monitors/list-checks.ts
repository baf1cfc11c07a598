import type { CheckView } from '../../model/api/monitors.js';
import { statusFor } from '../../model/monitor/check.js';
import { toIso } from '../../model/base/time.js';
import { findCheckIds } from '../../store/locations/vantages.js';
import { type CheckFilter, listChecks } from '../../store/monitoring/monitor-views.js';
import type { Context } from '../context.js';
import { findMonitors } from './find-monitors.js';

export async function listMonitorChecks(
  context: Context,
  serviceKey: string,
  monitorKey: string,
  { location, ...filter }: CheckFilter & { location?: string },
): Promise<CheckView[]> {
  const [monitor] = await findMonitors(context, serviceKey, monitorKey);
  const [id] = (await findCheckIds(context.db, [monitor!.id], location)).values();
  if (id === undefined) return [];
  return (await listChecks(context.db, id, filter)).map(({ startedAt, durationMs, reason, detail }) => ({
    startedAt: toIso(startedAt),
    durationMs,
    status: statusFor(reason),
    reason,
    message: detail?.message ?? null,
    variants: detail?.variants ?? [],
  }));
}
