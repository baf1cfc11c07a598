import type { MonitorView } from '../../model/api/monitors.js';
import { kindOf } from '../../model/monitor/kinds/kinds.js';
import type { StateInterval } from '../../model/monitor/monitor-record.js';
import { DAY_MS, toIso } from '../../model/base/time.js';
import { isLocated } from '../../model/location/located-record.js';
import { hasAgents } from '../../model/location/placement.js';
import { loadMonitorRecords } from '../../store/monitoring/monitor-records.js';
import { listMonitorDetails, type MonitorDetails } from '../../store/monitoring/monitor-views.js';
import { requireService } from '../../store/services/services.js';
import type { Context } from '../context.js';

/** When a quorum's status began is worked out from each location's record, and no further back than this. */
const QUORUM_LOOK_BACK_MS = 7 * DAY_MS;

/** Only a failed check keeps its variants. After one that passed, all are as the monitor is. */
function variantsOf(
  { settings, lastCheck }: MonitorDetails,
  current: StateInterval | undefined,
): MonitorView['variants'] {
  const status = current?.status ?? 'unknown';
  const asked = current && status !== 'up' ? (lastCheck?.detail?.variants ?? []) : [];
  // Of a journey, the step at which it ended.
  const seen = asked.filter(({ step }) => step === asked.at(-1)!.step);
  // The last check is one location's, which the quorum may have outvoted.
  if (seen.length > 0 && (!settings.locations || seen.some((one) => one.status === status)))
    return seen.map(({ type, language, status, reason, message }) => ({
      type,
      language,
      status,
      reason,
      message,
    }));
  const types = settings.as?.length
    ? settings.as.map((asked) => (typeof asked === 'string' ? asked : asked.type))
    : [null];
  const languages = settings.languages?.length ? settings.languages : [null];
  const state = { status, reason: current?.reason ?? null, message: current?.message ?? null };
  return types.flatMap((type) => languages.map((language) => ({ type, language, ...state })));
}

function toView(details: MonitorDetails, current: StateInterval | undefined): MonitorView {
  const { key, settings, active, findings, certificateExpiresAt, lastCheck } = details;
  return {
    key,
    name: settings.name ?? key,
    kind: kindOf(settings),
    url: settings.url ?? null,
    interval: settings.interval,
    paused: !active,
    status: current?.status ?? 'unknown',
    since: current ? toIso(current.start) : null,
    reason: current?.reason ?? null,
    message: current?.message ?? null,
    lastCheck: lastCheck && { startedAt: toIso(lastCheck.startedAt), durationMs: lastCheck.durationMs },
    variants: variantsOf(details, current),
    findings,
    ...(hasAgents(settings) && { locations: settings.locations }),
    certificateExpiresAt: certificateExpiresAt === null ? null : toIso(certificateExpiresAt),
  };
}

export async function listMonitors(context: Context, serviceKey: string): Promise<MonitorView[]> {
  const { db } = context;
  const now = context.now();
  const service = await requireService(db, serviceKey);
  const monitors = await listMonitorDetails(db, service.id, now);
  const since = monitors.some(({ settings }) => settings.locations) ? now - QUORUM_LOOK_BACK_MS : now;
  const records = await loadMonitorRecords(db, [service.id], { since, now });
  const current = new Map(records.map(({ id, intervals }) => [id, intervals.find(({ ongoing }) => ongoing)]));
  const cutAt = new Map(records.filter(isLocated).map(({ id }) => [id, since]));
  return monitors.map((details) => {
    const interval = current.get(details.id);
    const view = toView(details, interval);
    return interval && interval.start === cutAt.get(details.id) ? { ...view, since: null } : view;
  });
}
