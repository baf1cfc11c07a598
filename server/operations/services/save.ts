import { isSameJson } from '../../model/base/differences.js';
import type { Monitor } from '../../model/monitor/monitor.js';
import { type Db, inTransaction, lock } from '../../store/db/database.js';
import { updateDuties } from '../../store/ledger/duties.js';
import { writePlacements } from '../../store/locations/vantages.js';
import { lockMonitors, stopWatching } from '../../store/monitoring/open-intervals.js';
import { updateRateWatches } from '../../store/rates/watches.js';
import type { Sealed } from '../../store/services/sealed-secrets.js';
import {
  type MonitorRow,
  type MonitorWrite,
  writeMonitors,
  writeServices,
} from '../../store/services/service-writes.js';
import type { Context } from '../context.js';
import { changeTerms, type TermsEdit } from '../ledger/change-terms.js';
import { changedPlacements } from '../locations/placements.js';
import { type ServiceDraft, monitorsByKey } from './service-draft.js';

interface MonitorChange {
  write: MonitorWrite;
  before: MonitorRow | undefined;
}

/** Writers queue here first. Waiting for the lock, a burst of them would hold every connection of the pool. */
const lastInLine = new WeakMap<Db, Promise<unknown>>();

/** Services change rarely, so one lock for all of them is enough. It also settles who gets a key. */
export function withServicesLocked<Result>(
  context: Context,
  work: (tx: Db) => Promise<Result>,
): Promise<Result> {
  const { db } = context;
  const turn = (lastInLine.get(db) ?? Promise.resolve()).then(() =>
    inTransaction(db, async (tx) => {
      await lock(tx, 'services');
      return work(tx);
    }),
  );
  lastInLine.set(db, Promise.allSettled([turn]));
  return turn;
}

export function isSameSealed<Settings>(a: Sealed<Settings>, b: Sealed<Settings>): boolean {
  return a.secrets === b.secrets && isSameJson(a.settings, b.settings);
}

function differs({ write, before }: MonitorChange): boolean {
  return (
    !before ||
    !isSameSealed(write, before) ||
    write.position !== before.position ||
    write.active !== before.active ||
    write.archived !== before.archived
  );
}

function monitorChanges(draft: ServiceDraft): MonitorChange[] {
  const serviceKey = draft.settings.key;
  const isWatched = draft.archivedAt === null && !draft.settings.paused;
  const stored = monitorsByKey(draft.before);
  const change = (
    { settings, secrets }: Sealed<Monitor>,
    position: number,
    archived: boolean,
  ): MonitorChange => ({
    write: {
      serviceKey,
      settings,
      secrets,
      position,
      archived,
      active: isWatched && !archived && !settings.paused,
    },
    before: stored.get(settings.key),
  });
  const kept = new Set(draft.monitors.map(({ settings }) => settings.key));
  const dropped = [...stored.values()].filter(({ settings }) => !kept.has(settings.key));
  return [
    ...draft.monitors.map((monitor, position) => change(monitor, position, false)),
    ...dropped.map((monitor) => change(monitor, monitor.position, true)),
  ].filter(differs);
}

function serviceDiffers({ before, ...draft }: ServiceDraft): boolean {
  return (
    !before ||
    !isSameSealed(draft, before) ||
    draft.source !== before.source ||
    draft.archivedAt !== before.archivedAt
  );
}

/** How long a check vouches for a status depends on the cadence, so what was seen under the old one ends here. */
function endsWatch({ write, before }: MonitorChange): boolean {
  if (!before?.active) return false;
  const [now, then] = [write.settings, before.settings];
  return !write.active || now.interval !== then.interval || now.timeout !== then.timeout;
}

export interface Saved {
  /** The drafts that differed from what was stored. */
  changed: ServiceDraft[];
  /** The monitors that were written and are being checked. */
  monitorIds: number[];
}

/** Writes what differs, in a few statements however many drafts there are. Call it with the services locked. */
export async function saveDrafts(
  context: Context,
  tx: Db,
  drafts: ServiceDraft[],
  by: TermsEdit,
): Promise<Saved> {
  const known = drafts.flatMap(({ before, settings }) => (before ? { before, after: settings } : []));
  await changeTerms(context, tx, known, by);
  const plans = drafts
    .map((draft) => ({ draft, monitors: monitorChanges(draft) }))
    .filter(({ draft, monitors }) => monitors.length > 0 || serviceDiffers(draft));
  if (plans.length === 0) return { changed: [], monitorIds: [] };
  const changed = plans.map(({ draft }) => draft);
  const monitors = plans.flatMap((plan) => plan.monitors);

  // The recorder updates the same rows in another order, which without their locks could deadlock.
  await lockMonitors(
    tx,
    changed.flatMap(({ before }) => before?.monitors.map(({ id }) => id) ?? []),
  );
  const now = context.now();
  await stopWatching(
    tx,
    monitors.filter(endsWatch).map(({ before }) => before!.id),
    now,
  );
  await writeServices(tx, changed, now);
  const monitorIds = await writeMonitors(
    tx,
    monitors.map(({ write }) => write),
    now,
  );
  await writePlacements(tx, changedPlacements(monitors), now);
  const serviceKeys = [...new Set(monitors.map(({ write }) => write.serviceKey))];
  await updateDuties(tx, serviceKeys, now);
  await updateRateWatches(tx, serviceKeys, now);
  return { changed, monitorIds };
}
