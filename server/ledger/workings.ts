import type { Excuse } from '../model/api/outage.js';
import { countsErrors } from '../model/sla/downtime.js';
import { viewAdjustment } from '../model/sla/ledger-entries.js';
import type { Workings } from '../model/sla/statement.js';
import { SECOND_MS, type Span, toIso } from '../model/base/time.js';
import type { ContractHistory } from './contract-history.js';
import type { JudgedPeriod } from './figures.js';
import { countedAsUpOf, describeOutages, exclusionsOf } from './outages.js';
import { downMsOf } from './shares.js';
import { inForce, type ServiceHistory } from './sources.js';
import { clip, overlapping, overlaps, totalMs } from './spans.js';
import { placementsIn, withWitnesses } from './witnesses.js';

function stretch({ start, end }: Span): Workings['unobserved'][number] {
  return { start: toIso(start), end: toIso(end), seconds: (end - start) / SECOND_MS };
}

/** Gives what people wrote about an exclusion. */
function reasonFinder(
  { adjustments, imported }: ServiceHistory,
  period: Span,
): (kind: Excuse, span: Span) => string | null {
  const written = [
    ...inForce(adjustments, 'maintenance', 'window', 'third-party').map(({ kind, start, end, made }) => ({
      kind: kind === 'window' ? 'maintenance' : kind,
      start,
      end,
      title: made.reason,
    })),
    ...imported.filter(({ kind, title }) => kind === 'maintenance' && title),
  ].filter((entry) => overlaps(entry, period));
  return (kind, span) => {
    const titles = written
      .filter((entry) => entry.kind === kind && overlaps(entry, span))
      .map(({ title }) => title);
    return [...new Set(titles)].join('; ') || null;
  };
}

/** All that a statement lists besides a period's figures. */
export function workingsOf(
  history: ServiceHistory & Partial<ContractHistory>,
  { frame, timeline }: JudgedPeriod,
): Workings {
  const passed = { start: frame.start, end: Math.min(frame.end, history.now) };
  const reasonFor = reasonFinder(history, frame);
  const listed = (reasons: [Excuse, Span[]][]): Workings['exclusions'] =>
    reasons
      .flatMap(([kind, spans]) => clip(spans, passed).map((span) => ({ kind, span })))
      .sort((a, b) => a.span.start - b.span.start)
      .map(({ kind, span }) => ({ kind, ...stretch(span), reason: reasonFor(kind, span) }));
  const countedAsUp = listed(countedAsUpOf(history, timeline));
  const beyondAllowance = clip(timeline.beyondAllowance, passed).map(stretch);
  const errors = {
    seconds: countsErrors(frame.sla.downtime) ? totalMs(timeline.rawErrors) / SECOND_MS : 0,
    downSeconds: downMsOf(timeline.errorDown) / SECOND_MS,
  };
  return {
    sla: frame.sla,
    downWhen: (history.serviceEras?.find(({ end }) => passed.end <= end) ?? frame).downWhen,
    outages: withWitnesses(
      describeOutages(history, overlapping(history.recorded, frame), frame),
      history.records,
    ),
    exclusions: listed(exclusionsOf(history, timeline)),
    unobserved: timeline.rawUnknown.map(stretch),
    adjustments: history.adjustments.filter((adjustment) => overlaps(adjustment, frame)).map(viewAdjustment),
    monitors: history.records
      .filter(({ intervals }) => intervals.some((interval) => overlaps(interval, frame)))
      .map((record) => ({
        key: record.key,
        intervalSeconds: record.intervalMs / SECOND_MS,
        ...(record.errorRates && { readsErrorRates: true }),
        ...placementsIn(record, frame),
      })),
    importedSeconds: totalMs(clip(history.fromImport, passed)) / SECOND_MS,
    ...(countedAsUp.length > 0 && { countedAsUp }),
    ...(beyondAllowance.length > 0 && { beyondAllowance }),
    ...(errors.seconds > 0 && { errors }),
  };
}
