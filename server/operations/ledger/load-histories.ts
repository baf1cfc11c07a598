import { earliestNeeded } from '../../ledger/carry-over.js';
import { MAX_REACH_MS, reachMs } from '../../ledger/freezing.js';
import { combineSources, type ServiceHistory } from '../../ledger/sources.js';
import { type Era, erasOf } from '../../ledger/terms.js';
import { DAY_MS, type Instant } from '../../model/base/time.js';
import { loadAdjustments } from '../../store/ledger/adjustments.js';
import type { Db } from '../../store/db/database.js';
import { loadDuties } from '../../store/ledger/duties.js';
import { loadImportedIntervals } from '../../store/ledger/imports.js';
import { loadLedgerHeads } from '../../store/ledger/ledger-heads.js';
import { loadMonitorRecords } from '../../store/monitoring/monitor-records.js';
import type { StoredService } from '../../store/services/services.js';
import { type Agreement, ledgerIdOf, termsOf } from './agreement.js';
import { withOutcomes } from './load-outcomes.js';

/** Services that need about as much of their past are read together. */
const GROUPING_MS = 45 * DAY_MS;
/** New terms may bring an allowance of maintenance for the year, which earlier windows have spent from. */
export const LONGEST_ALLOWANCE_MS = 366 * DAY_MS;

export interface LoadedHistory extends Agreement {
  history: ServiceHistory;
  /** The end of the last frozen period. */
  frozenUntil: Instant | null;
}

export interface Extent {
  now: Instant;
  since?: Instant;
  /** Also reads what only other terms than the present ones would need. */
  forAnyTerms?: boolean;
}

export function groupBy<Item>(items: Item[], keyOf: (item: Item) => number): Map<number, Item[]> {
  const groups = new Map<number, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (groups.has(key)) groups.get(key)!.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Where the record has to be read from, for a ledger whose time from `unfrozenSince` on is still to be judged. */
export function startOfReading(eras: Era[], unfrozenSince: Instant, extent: Extent): Instant {
  const { now, since = now, forAnyTerms } = extent;
  const from = Math.max(0, Math.min(since, unfrozenSince));
  const start = forAnyTerms
    ? from - MAX_REACH_MS - LONGEST_ALLOWANCE_MS
    : Math.min(from - reachMs(eras), earliestNeeded(eras, from));
  return Math.max(0, start);
}

/**
 * Reads what is needed to judge all time that is not frozen yet, and any earlier time from `since` on.
 * The answers are in the order of `services`.
 */
export async function loadHistories(
  db: Db,
  services: StoredService[],
  extent: Extent,
): Promise<LoadedHistory[]> {
  const { now, forAnyTerms } = extent;
  if (services.length === 0) return [];
  const heads = await loadLedgerHeads(
    db,
    services.map(({ id }) => id),
    now,
  );
  const needs = services.map((service) => {
    const head = heads.get(service.id)!;
    const eras = erasOf(service.settings, head.pastTerms);
    const from = startOfReading(eras, head.frozenUntil ?? 0, extent);
    return { ...head, service, eras, from };
  });

  const loaded = new Map<number, LoadedHistory>();
  const ofService = ({ serviceId }: { serviceId: number }): number => serviceId;
  for (const group of groupBy(needs, ({ from }) => Math.floor((now - from) / GROUPING_MS)).values()) {
    const ids = group.map(({ service }) => service.id);
    const importers = group.filter((need) => need.importedSince !== null).map(({ service }) => service.id);
    const from = Math.min(...group.map((need) => need.from));
    const records = groupBy(await loadMonitorRecords(db, ids, { since: from, now }), ofService);
    const adjustments = groupBy(await loadAdjustments(db, ids, from), ofService);
    const imported = groupBy(
      importers.length > 0 ? await loadImportedIntervals(db, importers, from) : [],
      ofService,
    );
    const needingAll = group
      .filter(({ eras }) => forAnyTerms || eras.some(({ downWhen }) => downWhen === 'all'))
      .map(({ service }) => service.id);
    const duties = groupBy(await loadDuties(db, needingAll, from), ofService);
    for (const { service, eras, importedSince, frozenUntil } of group) {
      const history = combineSources({
        now,
        eras,
        importedSince,
        records: records.get(service.id) ?? [],
        duties: duties.get(service.id),
        adjustments: adjustments.get(service.id) ?? [],
        imported: imported.get(service.id) ?? [],
      });
      loaded.set(service.id, { service, history, frozenUntil });
    }
  }
  return withOutcomes(
    db,
    services.map(({ id }) => loaded.get(id)!),
  );
}

export async function loadHistory(db: Db, service: StoredService, when: Extent): Promise<LoadedHistory> {
  return (await loadHistories(db, [service], when))[0]!;
}

export async function loadErasOf(db: Db, agreement: Agreement, now: Instant): Promise<Era[]> {
  const id = ledgerIdOf(agreement);
  return erasOf(termsOf(agreement), (await loadLedgerHeads(db, [id], now)).get(id)!.pastTerms);
}

export function loadEras(db: Db, service: StoredService, now: Instant): Promise<Era[]> {
  return loadErasOf(db, { service }, now);
}
