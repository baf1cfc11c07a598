// Joins what monitors observed, what was imported and what people adjusted into one history of a service.
import type { AdjustmentKind } from '../model/api/outage.js';
import type { Status } from '../model/monitor/check.js';
import type { Adjustment, ImportedInterval } from '../model/sla/ledger-entries.js';
import type { MonitorRecord } from '../model/monitor/monitor-record.js';
import type { Instant, Span } from '../model/base/time.js';
import { type History, type MergedOutage, mergeOutages } from './history.js';
import { clip, merge, subtract } from './spans.js';
import type { Era, Terms } from './terms.js';

/** The lists may leave out what ended before the time that is being judged. */
export interface Sources {
  now: Instant;
  eras: Era[];
  records: MonitorRecord[];
  imported: ImportedInterval[];
  /** The start of the earliest import. */
  importedSince: Instant | null;
  /** In the order in which they were made. */
  adjustments: Adjustment[];
}

export interface ServiceHistory extends History, Sources {
  status: Status;
  /** Unlike `outages`, these keep what was called a false alarm, so that people can still see it. */
  recorded: MergedOutage[];
  /** Time known only from an import. */
  fromImport: Span[];
}

function serviceStatus(monitors: { status: Status }[], downWhen: Terms['downWhen']): Status {
  const precedence: Status[] = downWhen === 'any' ? ['down', 'up'] : ['up', 'down'];
  return precedence.find((wanted) => monitors.some(({ status }) => status === wanted)) ?? 'unknown';
}

/** When any monitor knew the status, and when the service was down by them alone. */
export function combineMonitors({ records, eras }: Sources): { seen: Span[]; down: Span[] } {
  const withStatus = (wanted: Status): Span[] =>
    merge(...records.map(({ intervals }) => intervals.filter(({ status }) => status === wanted)));
  const [anyUp, anyDown] = [withStatus('up'), withStatus('down')];
  const down = eras.flatMap((era) => clip(era.downWhen === 'any' ? anyDown : subtract(anyDown, anyUp), era));
  return { seen: merge(anyUp, anyDown), down };
}

export function inForce(adjustments: Adjustment[], ...kinds: AdjustmentKind[]): Adjustment[] {
  return adjustments.filter(({ kind, withdrawn }) => !withdrawn && kinds.includes(kind));
}

function correct(down: Span[], adjustment: Adjustment): Span[] {
  return adjustment.kind === 'added' ? merge(down, [adjustment]) : subtract(down, [adjustment]);
}

export function combineSources(sources: Sources): ServiceHistory {
  const { now, eras, records, adjustments } = sources;
  const observed = combineMonitors(sources);
  // What Nines observed itself wins.
  const imported = (wanted: ImportedInterval['kind']): Span[] =>
    subtract(merge(sources.imported.filter(({ kind }) => kind === wanted)), observed.seen);
  const importedDown = imported('down');
  const fromImport = merge(subtract(imported('covered'), imported('unknown')), importedDown);

  const added = inForce(adjustments, 'added');
  const past = { start: -Infinity, end: now };
  const unknown = subtract([past], merge(observed.seen, fromImport, added));
  const corrections = inForce(adjustments, 'added', 'false-alarm');
  const uncorrected = merge(observed.down, importedDown);
  const outagesAfter = (changes: Adjustment[]): MergedOutage[] =>
    mergeOutages(clip(changes.reduce(correct, uncorrected), past), unknown);
  const outages = outagesAfter(corrections);
  return {
    ...sources,
    since: Math.min(
      now,
      sources.importedSince ?? now,
      ...records.map(({ firstSeenAt }) => firstSeenAt ?? now),
    ),
    status: serviceStatus(records, eras.at(-1)!.downWhen),
    outages,
    recorded: corrections.length === added.length ? outages : outagesAfter(added),
    unknown,
    maintenance: merge(imported('maintenance'), inForce(adjustments, 'maintenance', 'window')),
    thirdParty: merge(inForce(adjustments, 'third-party')),
    fromImport,
  };
}
