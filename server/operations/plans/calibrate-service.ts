import { DateTime } from 'luxon';
import { calendarPeriodAt } from '../../ledger/calendar.js';
import { errorLosses } from '../../ledger/experience.js';
import { experienceIn, promiseOf } from '../../ledger/promise.js';
import { downMsOf } from '../../ledger/shares.js';
import { combineSources, type ServiceHistory } from '../../ledger/sources.js';
import { clip, overlapping, totalMs } from '../../ledger/spans.js';
import { type Timeline, timelineAcross } from '../../ledger/timeline.js';
import type { ServiceEvidence } from '../../model/api/plan.js';
import { NotFoundError } from '../../model/base/errors.js';
import { MONTH_MINUTES, type Plan } from '../../model/plan/plan.js';
import { USUAL_TARGETS } from '../../model/sla/budget.js';
import { creditFormOf } from '../../model/sla/credits.js';
import { DAY_MS, MINUTE_MS, type Span } from '../../model/base/time.js';
import type { Sla } from '../../model/sla/sla.js';
import { calibrate, calibratedPart, historyOf } from '../../planner/calibration.js';
import { validatePlan } from '../../planner/parse-plan.js';
import { contractsOf, judgingOf } from '../../planner/terms.js';
import { loadContracts } from '../../store/contracts/contracts.js';
import { requireService, type StoredService } from '../../store/services/services.js';
import type { Context } from '../context.js';
import { loadHistory } from '../ledger/load-histories.js';
import { evaluatePlan } from './evaluate-plan.js';
import { promiseOfService } from './read-promise.js';

/** Older outages say little about the system as it is today. */
const EVIDENCE_DAYS = 730;
/** A month that was observed for less than this share of its covered time is not shown. */
const LEAST_COVERAGE = 0.9;

/** What one monitor saw by itself. Imports and outages added by hand are about the whole service. */
function historyOfMonitor(history: ServiceHistory, key: string): ServiceHistory {
  const records = history.records.filter((record) => record.key === key);
  if (records.length === 0) throw new NotFoundError(`This service has no monitor with the key "${key}".`);
  const adjustments = history.adjustments.filter(({ kind }) => kind !== 'added');
  return combineSources({ ...history, records, adjustments, imported: [], importedSince: null });
}

/** Time that an SLA recolours is no evidence, so only what was observed counts. */
function observedMinutes(timeline: Timeline, span: Span): { up: number; down: number; unknown: number } {
  const minutesIn = (spans: Span[]): number => totalMs(clip(spans, span)) / MINUTE_MS;
  const down = (downMsOf(timeline.outageDown, span) + downMsOf(timeline.errorDown, span)) / MINUTE_MS;
  const unknown = minutesIn(timeline.rawUnknown);
  const covered = minutesIn(timeline.up) + minutesIn(timeline.down) + minutesIn(timeline.unknown);
  return { up: Math.max(0, covered - down - unknown), down, unknown };
}

function wholeMonths(timeline: Timeline, span: Span, timezone: string): ServiceEvidence['months'] {
  const months: ServiceEvidence['months'] = [];
  const monthAt = (instant: number) => calendarPeriodAt(instant, 'month', timezone);
  for (let month = monthAt(span.start); month.end <= span.end; month = monthAt(month.end)) {
    const { up, down, unknown } = observedMinutes(timeline, month);
    if (month.start < span.start || !((up + down) / (up + down + unknown) >= LEAST_COVERAGE)) continue;
    const share = down / (up + down);
    months.push({ month: month.id, availability: 100 * (1 - share), downMinutes: share * MONTH_MINUTES });
  }
  return months;
}

/** No design meets 100%, so the planner is given the highest usual target in its place. */
function plannableTarget(target: number): number {
  return target < 100 ? target : USUAL_TARGETS.at(-1)!;
}

/** A plan's own credits are percentages, so those of another form go with the contracts. */
const isPlansOwn = ({ credits }: Sla): boolean => creditFormOf(credits) === 'percent';

async function contractsInForce(
  { db, now }: Context,
  { id, settings: { sla } }: StoredService,
): Promise<ServiceEvidence['contracts']> {
  const current = (await loadContracts(db, { serviceId: id })).filter(
    ({ archivedAt, settings: { until, sla: terms } }) => {
      const today = DateTime.fromMillis(now(), { zone: terms.timezone }).toISODate()!;
      return archivedAt === null && (until ?? today) >= today;
    },
  );
  return contractsOf(
    [...(isPlansOwn(sla) ? [] : [sla]), ...current.map(({ settings }) => settings.sla)],
    sla.fee?.currency,
  );
}

/** Null also where the outages are so many that they pass the planner's limits. */
async function planOf(
  { name, settings: { sla } }: StoredService,
  {
    calibration,
    monitor,
    promise,
    contracts,
  }: Pick<ServiceEvidence, 'calibration' | 'monitor' | 'promise' | 'contracts'>,
): Promise<Plan | null> {
  if (!calibration) return null;
  const { target, fee, credits } = sla;
  const history = historyOf(calibration, promise);
  const result = validatePlan({
    name,
    target,
    ...judgingOf(sla),
    ...(fee && isPlansOwn(sla) && { fee, credits }),
    ...(contracts.terms.length > 0 && { contracts: contracts.terms }),
    history,
    parts: [calibratedPart(monitor ?? name, calibration)],
  });
  if (!result.ok) return null;
  if (!result.value.minimumOutage) return result.value;
  // The fitted repairs include some that the minimum drops, so the model's mean is below the measured one.
  const { downtimeMinutes } = await evaluatePlan('answer', result.value);
  return { ...result.value, history: { ...history, modelMinutes: downtimeMinutes || history.modelMinutes } };
}

/** Fits the planner's model to the outages that spent the budget of a service, or that one monitor saw. */
export async function calibrateService(
  context: Context,
  key: string,
  monitor: string | null,
): Promise<ServiceEvidence> {
  const service = await requireService(context.db, key);
  const now = context.now();
  const since = now - EVIDENCE_DAYS * DAY_MS;
  const whole = (await loadHistory(context.db, service, { now, since })).history;
  const history = monitor === null ? whole : historyOfMonitor(whole, monitor);
  const span = { start: Math.max(since, history.since), end: now };
  const timeline = timelineAcross(history, history.eras, span);
  const { up, down } = observedMinutes(timeline, span);
  const lengths = [
    ...overlapping(history.outages, span).map((outage) => downMsOf(timeline.outageDown, outage)),
    ...errorLosses(timeline).map(([, costMs]) => costMs),
  ].map((costMs) => costMs / MINUTE_MS);
  const { target, timezone, period, hours } = service.settings.sla;
  const promise =
    monitor === null
      ? await promiseOfService({ ...context, now: () => now }, service)
      : promiseOf(history, history.eras, experienceIn(history, history.eras), target);
  const fit = {
    monitor,
    calibration: calibrate(lengths, up),
    promise,
    contracts: await contractsInForce(context, service),
  };
  return {
    service: {
      key: service.key,
      name: service.name,
      target: plannableTarget(target),
      timezone,
      period,
      hasBusinessHours: hours !== undefined,
    },
    monitors: whole.records.map((record) => record.key),
    observedMinutes: up + down,
    availability: up + down > 0 ? (100 * up) / (up + down) : null,
    ...fit,
    plan: await planOf(service, fit),
    months: wholeMonths(timeline, span, timezone),
  };
}
