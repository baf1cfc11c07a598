import type { CheckView } from '../../model/api/monitors.js';
import type { Reason, Status } from '../../model/monitor/check.js';
import { toIso } from '../../model/base/time.js';
import { type CheckFilter, listChecks } from '../../store/monitoring/monitor-views.js';
import type { Context } from '../context.js';
import { findMonitors } from './find-monitors.js';

function statusFor(reason: Reason | null): Status {
  if (reason === null) return 'up';
  return reason === 'blocked' || reason === 'local' ? 'unknown' : 'down';
}

export async function listMonitorChecks(
  context: Context,
  serviceKey: string,
  monitorKey: string,
  filter: CheckFilter,
): Promise<CheckView[]> {
  const [monitor] = await findMonitors(context, serviceKey, monitorKey);
  return (await listChecks(context.db, monitor!.id, filter)).map(
    ({ startedAt, durationMs, reason, detail }) => ({
      startedAt: toIso(startedAt),
      durationMs,
      status: statusFor(reason),
      reason,
      message: detail?.message ?? null,
      variants: detail?.variants ?? [],
    }),
  );
}
