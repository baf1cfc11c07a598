// Gives each instant one of the four kinds of time, by an SLA's rules.
import { toMs } from '../model/base/duration.js';
import type { Share } from '../model/sla/affected.js';
import { judgesMinutes } from '../model/sla/downtime.js';
import type { Sla } from '../model/sla/sla.js';
import type { Span } from '../model/base/time.js';
import { beyondAllowance, windowsIn } from './allowance.js';
import { countDowntime, wholeMinutesAround } from './downtime.js';
import type { History } from './history.js';
import { outsideHours } from './recurring-spans.js';
import { clipShares, downMsOf, joinShares, replaceShares, sharesIn, sharesOutside } from './shares.js';
import { clip, common, intersect, merge, overlapping, overlaps, subtract, totalMs } from './spans.js';
import type { Era } from './terms.js';

/** Each list is sorted, and lies within the span that was asked for. Lists of shares are measured with `downMsOf`. */
export interface Timeline {
  /** Wholly up. Under `weighted`, what `down` leaves of its stretches is up too. */
  up: Span[];
  /** What spends the budget. Outages, errors and recoloured time make it up. */
  down: Share[];
  unknown: Span[];
  /** Planned exclusions too, so it can reach past the present. */
  excluded: Span[];
  /** Excused time that is up instead of excluded. It too can reach past the present. */
  countedAsUp: Span[];
  /** Time still to come in which downtime would count. */
  ahead: Span[];
  /** What was unknown before the SLA's terms recoloured it. */
  rawUnknown: Span[];
  /** Outages that are long enough and not excused, before the term `downtime` weighs them. */
  rawDown: Share[];
  /** Errors below the threshold that are not excused, before that term weighs them. */
  rawErrors: Share[];
  /** What outages took from the budget. It lies within them, even where they made a whole minute down. */
  outageDown: Share[];
  /** What errors below the threshold took. */
  errorDown: Share[];
  /** Unknown time that counts as down. */
  unknownDown: Span[];
  /** Maintenance windows, whether or not they are excused. */
  windows: Span[];
  /** The windows that are excluded. */
  maintenance: Span[];
  /** A third party's fault, where that is excluded. */
  thirdParty: Span[];
  /** Covered time in windows that the allowance did not stretch to. */
  beyondAllowance: Span[];
  outsideHours: Span[];
}

const SHARE_LISTS = new Set<keyof Timeline>(['down', 'rawDown', 'rawErrors', 'outageDown', 'errorDown']);

type Excusal = Pick<
  Timeline,
  'excluded' | 'countedAsUp' | 'windows' | 'maintenance' | 'thirdParty' | 'beyondAllowance' | 'outsideHours'
>;

function excuse(history: History, sla: Sla, span: Span): Excusal {
  const windows = windowsIn(history, sla, span);
  const beyond = beyondAllowance(history, sla, windows, span);
  const excused = {
    maintenance: sla.maintenanceCounts ? [] : subtract(windows, beyond),
    'third-party': clip(history.thirdParty, span),
  };
  const upKinds = sla.countsAsUp ?? [];
  const maintenance = upKinds.includes('maintenance') ? [] : excused.maintenance;
  const thirdParty = upKinds.includes('third-party') ? [] : excused['third-party'];
  const offHours = outsideHours(sla, span);
  const excluded = merge(clip(history.unrecorded, span), maintenance, offHours, thirdParty);
  const countedAsUp = subtract(merge(...upKinds.map((kind) => excused[kind])), excluded);
  return {
    excluded,
    countedAsUp,
    windows,
    maintenance,
    thirdParty,
    beyondAllowance: beyond,
    outsideHours: offHours,
  };
}

function judge(history: History, sla: Sla, span: Span): Timeline {
  const excusal = excuse(history, sla, span);
  const covered = subtract([span], excusal.excluded);
  const passed = clip(covered, { start: -Infinity, end: history.now });
  const liable = subtract(passed, excusal.countedAsUp);

  const minimumMs = toMs(sla.minimumOutage);
  const kept = overlapping(history.outages, span)
    .filter(({ start, end }) => end - start >= minimumMs)
    .flatMap(({ parts }) => parts);
  const rawUnknown = subtract(intersect(passed, history.unknown), kept);
  const liableUnknown = subtract(rawUnknown, excusal.countedAsUp);
  const judged = subtract(liable, liableUnknown);
  const rawDown = replaceShares(intersect(liable, kept), overlapping(history.partial, span));
  const rawErrors = sharesOutside(sharesIn(history.errors, judged), kept);

  const counted = countDowntime(sla.downtime, { outages: rawDown, errors: rawErrors }, judged, history.now);
  const unknownDown = sla.unknown === 'down' ? liableUnknown : [];
  const unknown = sla.unknown === 'ignore' ? liableUnknown : [];
  const down = joinShares(counted.down, unknownDown);
  return {
    ...excusal,
    ...counted,
    up: subtract(subtract(passed, down), unknown),
    down,
    unknown,
    ahead: subtract(clip(covered, { start: history.now, end: Infinity }), excusal.countedAsUp),
    rawUnknown,
    rawDown,
    rawErrors,
    unknownDown,
  };
}

export function buildTimeline(history: History, sla: Sla, { start, end }: Span): Timeline {
  const span = { start, end };
  if (!judgesMinutes(sla.downtime)) return judge(history, sla, span);
  const timeline = judge(history, sla, end > start ? wholeMinutesAround(span) : span);
  for (const list of Object.keys(timeline) as (keyof Timeline)[]) {
    timeline[list] = clipShares(timeline[list], span);
  }
  return timeline;
}

/** The timeline of a span that may cross a change of terms. */
export function timelineAcross(history: History, eras: Era[], span: Span): Timeline {
  const [timeline = buildTimeline(history, eras.at(-1)!.sla, span), ...later] = eras
    .filter((era) => overlaps(era, span))
    .map((era) => buildTimeline(history, era.sla, common(era, span)));
  if (later.length === 0) return timeline;
  for (const list of Object.keys(timeline) as (keyof Timeline)[]) {
    const join = SHARE_LISTS.has(list) ? joinShares : merge;
    timeline[list] = join(timeline[list], ...later.map((piece) => piece[list]));
  }
  return timeline;
}

/** The time that is up, and the downtime as the terms count it. */
export function upAndDownMs(timeline: Timeline, within?: Span): { upMs: number; downMs: number } {
  const lengthMs = (spans: Span[]): number => totalMs(within ? clip(spans, within) : spans);
  const downMs = downMsOf(timeline.down, within);
  return { upMs: lengthMs(timeline.up) + lengthMs(timeline.down) - downMs, downMs };
}
