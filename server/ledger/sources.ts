// Joins what monitors observed, what was imported and what people adjusted into one history of a service.
import type { AdjustmentKind } from '../model/api/outage.js';
import type { Status } from '../model/monitor/check.js';
import type { Adjustment, ImportedInterval } from '../model/sla/ledger-entries.js';
import type { Instant, Span } from '../model/base/time.js';
import {
  combineMonitors,
  type Observations,
  observedErrors,
  observedShares,
  serviceStatus,
} from './combine-monitors.js';
import { type History, type MergedOutage, mergeOutages } from './history.js';
import { highestOf, joinShares, partialOf, replaceShares, sharesIn, sharesOutside } from './shares.js';
import { clip, merge, subtract } from './spans.js';

/** The lists may leave out what ended before the time that is being judged. */
export interface Sources extends Observations {
  imported: ImportedInterval[];
  /** The start of the earliest import. */
  importedSince: Instant | null;
  /** In the order in which they were made. */
  adjustments: Adjustment[];
}

export interface ServiceHistory extends Omit<History, 'eras'>, Sources {
  status: Status;
  /** Unlike `outages`, these keep what was called a false alarm, so that people can still see it. */
  recorded: MergedOutage[];
  /** Time known only from an import. */
  fromImport: Span[];
}

export function inForce(adjustments: Adjustment[], ...kinds: AdjustmentKind[]): Adjustment[] {
  return adjustments.filter(({ kind, withdrawn }) => !withdrawn && kinds.includes(kind));
}

function correct(down: Span[], adjustment: Adjustment): Span[] {
  return adjustment.kind === 'added' ? merge(down, [adjustment]) : subtract(down, [adjustment]);
}

/** Before its first check, a service's record is only what imports cover. */
function extentOfRecord({
  now,
  records,
  imported,
  importedSince,
}: Sources): Pick<History, 'since' | 'unrecorded'> {
  const firstCheck = Math.min(now, ...records.map(({ firstSeenAt }) => firstSeenAt ?? now));
  const since = Math.min(firstCheck, importedSince ?? now);
  const covered = merge(imported.filter(({ kind }) => kind === 'covered'));
  const gaps = subtract([{ start: since, end: firstCheck }], covered);
  return { since, unrecorded: merge([{ start: -Infinity, end: since }], gaps) };
}

/** Where outages overlap the highest share holds, but an editor's correction replaces every other. */
function sharesOf(
  sources: Sources,
  observed: { seen: Span[]; down: Span[] },
): Pick<History, 'partial' | 'errors'> {
  const { adjustments, records } = sources;
  const corrections = highestOf(
    inForce(adjustments, 'partial').map(({ start, end, affected }) => ({ start, end, affected })),
  );
  const imported = sources.imported.filter(({ kind }) => kind === 'down');
  const hasRates = records.some(({ errorRates }) => errorRates?.length);
  const measured = joinShares(
    hasRates ? sharesIn(partialOf(observedShares(sources)), observed.down) : [],
    sharesOutside(partialOf(imported), observed.seen),
  );
  const errors = sharesOutside(observedErrors(sources), merge(inForce(adjustments, 'false-alarm')));
  return {
    partial: joinShares(
      sharesOutside(measured, merge(corrections, inForce(adjustments, 'added'))),
      partialOf(corrections),
    ),
    errors: replaceShares(errors, corrections),
  };
}

export function combineSources(sources: Sources): ServiceHistory {
  const { now, adjustments } = sources;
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
    ...extentOfRecord(sources),
    ...sharesOf(sources, observed),
    status: serviceStatus(sources),
    outages,
    recorded: corrections.length === added.length ? outages : outagesAfter(added),
    unknown,
    maintenance: merge(imported('maintenance'), inForce(adjustments, 'maintenance', 'window')),
    thirdParty: merge(inForce(adjustments, 'third-party')),
    fromImport,
  };
}
