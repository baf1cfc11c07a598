// Says of each outage what caused it, what it cost, and why it cost no more.
import type { Excuse, Outage } from '../model/api/outage.js';
import { type Instant, SECOND_MS, type Span, toIso } from '../model/base/time.js';
import { WHOLE_PERCENT } from '../model/sla/affected.js';
import { judgesMinutes } from '../model/sla/downtime.js';
import type { History, MergedOutage } from './history.js';
import { affectedOf, downMsOf, sharesIn } from './shares.js';
import { inForce, type ServiceHistory } from './sources.js';
import { clip, common, intersect, overlapping, subtract, totalMs } from './spans.js';
import { type Timeline, timelineAcross } from './timeline.js';

type Cause = Pick<Outage, 'source' | 'reason' | 'message' | 'monitor' | 'variant'>;

const NO_CHECK = { reason: null, monitor: null, variant: null };

/** Gives the cause of the downtime that begins at an instant. */
type CauseFinder = (start: Instant) => Cause;

/** A long import is judged period by period, and must not be indexed anew for each. */
const causeFinders = new WeakMap<ServiceHistory, CauseFinder>();

function indexCauses({ records, imported, adjustments }: ServiceHistory): CauseFinder {
  const candidates: [Span, Cause][] = [];
  for (const { key, intervals } of records) {
    for (const interval of intervals.filter(({ status }) => status === 'down')) {
      const { reason, message, variant } = interval;
      candidates.push([interval, { source: 'observed', reason, message, monitor: key, variant }]);
    }
  }
  for (const added of inForce(adjustments, 'added')) {
    candidates.push([added, { source: 'added', ...NO_CHECK, message: added.made.reason }]);
  }
  for (const row of imported.filter(({ kind }) => kind === 'down')) {
    candidates.push([row, { source: 'imported', ...NO_CHECK, message: row.title }]);
  }
  const byStart = new Map(candidates.toReversed().map(([{ start }, cause]) => [start, cause]));
  return (at) => byStart.get(at) ?? candidates.find(([{ start, end }]) => start <= at && at < end)![1];
}

function byReason(time: Span[], reasons: [Excuse, Span[]][]): [Excuse, Span[]][] {
  let rest = time;
  return reasons.map(([excuse, spans]) => {
    const share = intersect(rest, spans);
    rest = subtract(rest, spans);
    return [excuse, share];
  });
}

/** Excluded time by its reason. Time with several reasons is under the first. */
export function exclusionsOf(history: History, timeline: Timeline): [Excuse, Span[]][] {
  return byReason(timeline.excluded, [
    ['outside-contract', history.outsideContract ?? []],
    ['before-record', history.unrecorded],
    ['maintenance', timeline.maintenance],
    ['third-party', timeline.thirdParty],
    ['outside-hours', timeline.outsideHours],
  ]);
}

/** The same for excused time that counts as up. */
export function countedAsUpOf(history: History, timeline: Timeline): [Excuse, Span[]][] {
  return byReason(timeline.countedAsUp, [
    ['third-party', history.thirdParty],
    ['maintenance', timeline.windows],
  ]);
}

/** Why the term `downtime` made less of an outage than the time that it was not excused for. */
function discountsOf({ eras }: ServiceHistory, timeline: Timeline, span: Span): Excuse[] {
  const liable = clip(timeline.rawDown, span);
  if (downMsOf(timeline.outageDown, span) >= totalMs(liable)) return [];
  const { downtime } = eras.find((era) => liable[0]!.start < era.end)!.sla;
  return [judgesMinutes(downtime) ? 'minute-rule' : 'partial'];
}

function meanAffected({ partial }: History, parts: Span[]): number {
  const shares = sharesIn(partial, parts);
  if (shares.length === 0) return WHOLE_PERCENT;
  const spared = shares.reduce(
    (sum, one) => sum + (one.end - one.start) * (WHOLE_PERCENT - affectedOf(one)),
    0,
  );
  return Number((WHOLE_PERCENT - spared / totalMs(parts)).toFixed(6));
}

/** The outage that is going on, if any. */
export function ongoingOutage({ recorded, status, now }: ServiceHistory): MergedOutage | null {
  const last = recorded.at(-1);
  return status === 'down' && last?.end === now ? last : null;
}

/** Describes recorded outages, given oldest first, as far as they lie `within` a span. */
export function describeOutages(
  history: ServiceHistory,
  outages: MergedOutage[],
  within: Span = { start: -Infinity, end: Infinity },
): Outage[] {
  if (outages.length === 0) return [];
  const stretch = common({ start: outages[0]!.start, end: outages.at(-1)!.end }, within);
  const timeline = timelineAcross(history, history.eras, stretch);
  const exclusions = [...exclusionsOf(history, timeline), ...countedAsUpOf(history, timeline)];
  const causeAt = causeFinders.get(history) ?? indexCauses(history);
  causeFinders.set(history, causeAt);
  return outages.map((outage) => {
    const span = common(outage, within);
    const parts = clip(outage.parts, span);
    const real = clip(
      overlapping(history.outages, span).flatMap((one) => one.parts),
      span,
    );
    const excused: [Excuse, Span[]][] = [
      ['false-alarm', subtract(parts, real)],
      ...exclusions.map(([excuse, spans]): [Excuse, Span[]] => [excuse, intersect(real, spans)]),
      ['too-short', [timeline.excluded, timeline.countedAsUp, timeline.rawDown].reduce(subtract, real)],
    ];
    const excuses = excused.filter(([, spans]) => spans.length > 0).map(([excuse]) => excuse);
    return {
      id: String(outage.start),
      start: toIso(span.start),
      end: outage === ongoingOutage(history) && within.end > history.now ? null : toIso(span.end),
      ...causeAt(outage.start),
      durationSeconds: (span.end - span.start) / SECOND_MS,
      downSeconds: downMsOf(timeline.outageDown, span) / SECOND_MS,
      excuses: [...new Set(excuses), ...discountsOf(history, timeline, span)],
      affected: meanAffected(history, parts),
    };
  });
}
