import type { ResponseRange, ResponseTimes } from '../../model/api/monitors.js';
import { toMs } from '../../model/base/duration.js';
import { DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS, toIso } from '../../model/base/time.js';
import { findCheckIds } from '../../store/locations/vantages.js';
import { findResponseTimes, findSummarizedUntil } from '../../store/monitoring/summaries.js';
import type { Context } from '../context.js';
import { findMonitors } from './find-monitors.js';

/** A chart of more lines cannot be read. Others are asked for by name. */
const MAX_SERIES = 8;
const STEP_MS: Record<ResponseRange, number> = {
  '1h': MINUTE_MS,
  '24h': HOUR_MS,
  '7d': HOUR_MS,
  '30d': 6 * HOUR_MS,
  '1y': DAY_MS,
};

export async function readResponseTimes(
  context: Context,
  serviceKey: string,
  range: ResponseRange,
  monitorKey?: string,
  location?: string,
): Promise<ResponseTimes> {
  const { db } = context;
  const named = await findMonitors(context, serviceKey, monitorKey);
  const checkIds = await findCheckIds(
    db,
    named.map(({ id }) => id),
    location,
  );
  const monitors = named
    .flatMap(({ id, key }) => (checkIds.has(id) ? { id: checkIds.get(id)!, key } : []))
    .slice(0, MAX_SERIES);
  const stepMs = STEP_MS[range];
  const end = context.now() + 1;
  const start = Math.floor((end - toMs(range)) / stepMs) * stepMs;
  const summarizedUntil = stepMs < HOUR_MS ? start : Math.min(await findSummarizedUntil(db), end);
  const rows = await findResponseTimes(
    db,
    monitors.map(({ id }) => id),
    { start, end },
    stepMs,
    summarizedUntil,
  );
  return {
    stepSeconds: stepMs / SECOND_MS,
    series: monitors.map(({ id, key }) => ({
      monitor: key,
      points: rows
        .filter(({ monitorId }) => monitorId === id)
        .map(({ monitorId, ...point }) => ({ ...point, start: toIso(point.start) })),
    })),
  };
}
