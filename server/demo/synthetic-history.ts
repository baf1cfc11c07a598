// Turns a story into the records that a year of checks would have left.
import { calendarPeriodAt } from '../ledger/calendar.js';
import type { CheckResult, VariantResult } from '../model/monitor/check.js';
import type { MediaName } from '../model/monitor/media-types.js';
import type { MonitorInput } from '../model/monitor/monitor.js';
import { DAY_MS, HOUR_MS, type Instant, MINUTE_MS, SECOND_MS, type Span } from '../model/base/time.js';
import type { NewInterval } from '../store/monitoring/recording.js';
import type { TimesRow } from '../store/monitoring/summaries.js';
import { ERROR_PAGE } from './shop.js';
import type { Afterwards, Cause, Story } from './stories.js';

const MONTHS_BACK = 12;
const CHECKS_AN_HOUR = 360;
/** Round places in a month would have outages begin at the stroke of midnight or noon. */
const OFF_THE_HOUR = 0.9613;

const FAILURES: Record<Cause, Pick<VariantResult, 'reason' | 'message' | 'httpStatus'>> = {
  unavailable: {
    reason: 'status',
    message: 'It answered 503 Service Unavailable (synthetic).',
    httpStatus: 503,
  },
  timeout: { reason: 'timeout', message: 'No answer came within 5 s (synthetic).', httpStatus: null },
  'wrong-type': {
    reason: 'media-type',
    message: 'Asked for application/xml, and got text/html (synthetic).',
    httpStatus: 200,
  },
};

export interface SyntheticOutage extends Span {
  cause: Cause;
  afterwards: Afterwards | undefined;
}

/** The open month, and then those before it. */
function monthsBack({ service }: Story, now: Instant): Span[] {
  const monthAt = (instant: Instant): Span =>
    calendarPeriodAt(instant, 'month', service.sla.timezone ?? 'UTC');
  const months = [monthAt(now)];
  while (months.length <= MONTHS_BACK) months.push(monthAt(months.at(-1)!.start - 1));
  return months;
}

export function recordedSpan(story: Story, now: Instant): Span {
  return { start: monthsBack(story, now).at(-1)!.start, end: now };
}

const toWholeSeconds = (ms: number): number => Math.round(ms / SECOND_MS) * SECOND_MS;

export function outagesOf(story: Story, now: Instant): SyntheticOutage[] {
  const months = monthsBack(story, now);
  const outages: SyntheticOutage[] = [];
  for (const [monthsAgo, place, minutes, cause, afterwards] of story.outages) {
    const month = months[monthsAgo]!;
    const passedMs = Math.min(month.end, now) - month.start;
    const start = toWholeSeconds(month.start + place * OFF_THE_HOUR * passedMs);
    const end = start + toWholeSeconds((minutes * MINUTE_MS * (month.end - month.start)) / (30 * DAY_MS));
    // In a month's first hour there is no room for them all.
    if (start > (outages.at(-1)?.end ?? 0) && end < now) outages.push({ start, end, cause, afterwards });
  }
  return outages;
}

export function passAt(startedAt: Instant): CheckResult {
  return {
    startedAt,
    durationMs: 4,
    status: 'up',
    reason: null,
    message: '',
    findings: [],
    variants: [],
    certificateExpiresAt: null,
  };
}

function failureOf({ url = '', as }: MonitorInput, { start, cause }: SyntheticOutage): CheckResult {
  const { reason, message, httpStatus } = FAILURES[cause];
  const type = cause === 'wrong-type' ? 'xml' : (as![0] as MediaName);
  const evidence = {
    request: {
      method: 'GET',
      url,
      headers: { accept: type === 'html' ? 'text/html' : `application/${type}` },
    },
    response:
      httpStatus === null
        ? null
        : { status: httpStatus, headers: { 'content-type': 'text/html' }, bodyStart: ERROR_PAGE },
  };
  const durationMs = httpStatus === null ? 5000 : 12;
  const variant = {
    type,
    language: null,
    status: 'down',
    reason,
    message,
    httpStatus,
    durationMs,
    evidence,
  } as const;
  return { ...passAt(start), status: 'down', reason, message, variants: [variant] };
}

export function intervalsOf(
  monitorId: number,
  monitor: MonitorInput,
  span: Span,
  outages: SyntheticOutage[],
): NewInterval[] {
  const openers = [
    passAt(span.start),
    ...outages.flatMap((outage) => [failureOf(monitor, outage), passAt(outage.end)]),
  ];
  // The last stays open, so that the first real check carries it on with no gap.
  return openers.map((opener, index) => ({ monitorId, opener, end: openers[index + 1]?.startedAt ?? null }));
}

/** Busier by day than by night, with a wobble that is the same on every run. */
export function responseTimesOf(monitorId: number, usualMs: number, span: Span): TimesRow[] {
  const firstHour = Math.ceil(span.start / HOUR_MS);
  return Array.from({ length: Math.floor(span.end / HOUR_MS) - firstHour }, (_, index) => {
    const hour = firstHour + index;
    const load =
      1 + 0.25 * Math.sin(((hour % 24) - 8) * (Math.PI / 12)) + 0.08 * Math.sin(hour * 12.9898 + monitorId);
    const medianMs = usualMs * load;
    return {
      monitorId,
      start: hour * HOUR_MS,
      checks: CHECKS_AN_HOUR,
      failures: 0,
      medianMs,
      p95Ms: medianMs * 1.8 * load,
      maxMs: medianMs * 4,
    };
  });
}
