// Gives each instant one of the four kinds of time, by an SLA's rules.
import { toMs } from '../model/base/duration.js';
import type { Sla } from '../model/sla/sla.js';
import type { Span } from '../model/base/time.js';
import type { History } from './history.js';
import { outsideHours, plannedWindows } from './recurring-spans.js';
import { clip, common, intersect, merge, overlapping, overlaps, subtract } from './spans.js';
import type { Era } from './terms.js';

/** Each list is sorted, and lies within the span that was asked for. */
export interface Timeline {
  up: Span[];
  /** What spends the budget. */
  down: Span[];
  unknown: Span[];
  /** Planned exclusions too, so it can reach past the present. */
  excluded: Span[];
  /** Time still to come that the SLA covers. */
  ahead: Span[];
  /** What was unknown before the SLA's policy recoloured it. */
  rawUnknown: Span[];
  /** The part of `down` that outages make up, as opposed to recoloured time. */
  outageDown: Span[];
  /** Maintenance windows, whether or not they are excluded. */
  windows: Span[];
  /** The windows that are excluded. */
  maintenance: Span[];
  outsideHours: Span[];
}

export function buildTimeline(history: History, sla: Sla, within: Span): Timeline {
  const span = { start: within.start, end: within.end };
  const windows = merge(plannedWindows(sla, span), clip(history.maintenance, span));
  const maintenance = sla.maintenanceCounts ? [] : windows;
  const offHours = outsideHours(sla, span);
  const excluded = merge(
    clip(history.unrecorded, span),
    maintenance,
    offHours,
    clip(history.thirdParty, span),
  );
  const covered = subtract([span], excluded);
  const passed = clip(covered, { start: -Infinity, end: history.now });

  const minimumMs = toMs(sla.minimumOutage);
  const kept = overlapping(history.outages, span).filter(({ start, end }) => end - start >= minimumMs);
  const outageDown = intersect(
    passed,
    kept.flatMap(({ parts }) => parts),
  );
  const rawUnknown = subtract(intersect(passed, history.unknown), outageDown);
  const down = sla.unknown === 'down' ? merge(outageDown, rawUnknown) : outageDown;
  const unknown = sla.unknown === 'ignore' ? rawUnknown : [];
  return {
    up: subtract(subtract(passed, down), unknown),
    down,
    unknown,
    excluded,
    ahead: clip(covered, { start: history.now, end: Infinity }),
    rawUnknown,
    outageDown,
    windows,
    maintenance,
    outsideHours: offHours,
  };
}

/** The timeline of a span that may cross a change of terms. */
export function timelineAcross(history: History, eras: Era[], span: Span): Timeline {
  const [timeline = buildTimeline(history, eras.at(-1)!.sla, span), ...later] = eras
    .filter((era) => overlaps(era, span))
    .map((era) => buildTimeline(history, era.sla, common(era, span)));
  if (later.length === 0) return timeline;
  for (const list of Object.keys(timeline) as (keyof Timeline)[]) {
    timeline[list] = merge(timeline[list], ...later.map((piece) => piece[list]));
  }
  return timeline;
}
