import type { Period } from '../../model/api/period.js';
import { type PublicService, STATUS_DAYS } from '../../model/api/status.js';
import { NotFoundError } from '../../model/base/errors.js';
import { type Instant, SECOND_MS } from '../../model/base/time.js';
import type { Db } from '../../store/db/database.js';
import { listFrozenPeriods } from '../../store/ledger/frozen-periods.js';
import { listPublicServices, type PublicEntry } from '../../store/services/public-services.js';
import { listServices } from '../../store/services/services.js';
import type { Context } from '../context.js';
import { loadLedgers, type ServiceLedger } from '../ledger/load-ledgers.js';
import { startOfDays } from '../ledger/read-service.js';
import { toPublic } from './public-view.js';

const PERIODS_SHOWN = 6;
/** Everyone comes to a status page at once, during an outage. So each service is worked out at most this often. */
const FRESH_MS = 10 * SECOND_MS;

interface Remembered {
  version: number;
  at: Instant;
  service: Promise<PublicService>;
}

const memories = new WeakMap<Db, Map<number, Remembered>>();

/** Newest first. */
async function recentPeriods(
  db: Db,
  { service, period, ended, frozenUntil }: ServiceLedger,
): Promise<Period[]> {
  const live = [period, ...ended.map((judged) => judged.period).reverse()];
  const frozen = frozenUntil ? await listFrozenPeriods(db, service.id, frozenUntil, PERIODS_SHOWN) : [];
  return [...live, ...frozen].slice(0, PERIODS_SHOWN);
}

async function workOut(context: Context, ids: number[]): Promise<Map<number, PublicService>> {
  const services = await listServices(context.db, { ids });
  const since = startOfDays(context.now(), STATUS_DAYS);
  const ledgers = await loadLedgers(context, context.db, services, { since, forecast: false });
  const byId = new Map<number, PublicService>();
  // One at a time, which leaves the other connections to the checks.
  for (const ledger of ledgers)
    byId.set(ledger.service.id, toPublic(ledger, await recentPeriods(context.db, ledger)));
  return byId;
}

export function findPublicServices({ db }: Context): Promise<PublicEntry[]> {
  return listPublicServices(db);
}

export function readPublicServices(context: Context, entries: PublicEntry[]): Promise<PublicService[]> {
  const memory = memories.get(context.db) ?? new Map<number, Remembered>();
  memories.set(context.db, memory);
  const now = context.now();
  const stale = entries.filter(({ id, version }) => {
    const known = memory.get(id);
    return known?.version !== version || Math.abs(now - known.at) >= FRESH_MS;
  });
  if (stale.length > 0) {
    const renewal = workOut(
      context,
      stale.map(({ id }) => id),
    );
    for (const { id, version } of stale)
      memory.set(id, { version, at: now, service: renewal.then((byId) => byId.get(id)!) });
  }
  return Promise.all(entries.map(({ id }) => memory.get(id)!.service));
}

/** A private service and one that does not exist get the same answer. */
export async function readPublicService(context: Context, key: string): Promise<PublicService> {
  const entry = (await findPublicServices(context)).find((one) => one.key === key);
  if (!entry) throw new NotFoundError('No public service has that key.');
  return (await readPublicServices(context, [entry]))[0]!;
}
