import type { Period } from '../../model/api/period.js';
import type { ServiceView } from '../../model/api/service.js';
import { type PublicService, STATUS_DAYS } from '../../model/api/status.js';
import { NotFoundError } from '../../model/errors.js';
import { formatAvailability } from '../../model/format.js';
import { type Instant, SECOND_MS } from '../../model/time.js';
import type { Db } from '../../store/database.js';
import { listPublicServices, type PublicEntry } from '../../store/public-services.js';
import type { Context } from '../context.js';
import { listPeriods } from '../ledger/read-periods.js';
import { readService } from '../ledger/read-service.js';

const PERIODS_SHOWN = 6;
/** Everyone comes to a status page at once, during an outage. So each service is worked out at most this often. */
const FRESH_MS = 10 * SECOND_MS;

interface Remembered {
  version: number;
  at: Instant;
  service: Promise<PublicService>;
}

const memories = new WeakMap<Db, Map<number, Remembered>>();

/** Fields are named one by one, so that nothing new in a view becomes public by itself. */
function toPublic(view: ServiceView, periods: Period[]): PublicService {
  return {
    key: view.key,
    name: view.name,
    status: view.maintenanceUntil ? 'maintenance' : view.status,
    downSince: view.downSince,
    maintenanceUntil: view.maintenanceUntil,
    timezone: view.period.timezone,
    days: (view.days ?? []).map(({ date, state, downSeconds }) => ({ date, state, downSeconds })),
    periods: periods.map(({ id, label, closed, availability, coverage, target }) => ({
      id,
      label,
      closed,
      availability,
      coverage,
      availabilityText: formatAvailability(availability, target),
    })),
  };
}

async function workOut(context: Context, key: string): Promise<PublicService> {
  return toPublic(
    await readService(context, key, STATUS_DAYS),
    await listPeriods(context, key, { limit: PERIODS_SHOWN }),
  );
}

function readPublic(context: Context, { id, key, version }: PublicEntry): Promise<PublicService> {
  const memory = memories.get(context.db) ?? new Map<number, Remembered>();
  memories.set(context.db, memory);
  const known = memory.get(id);
  if (known?.version === version && Math.abs(context.now() - known.at) < FRESH_MS) return known.service;
  const service = workOut(context, key);
  memory.set(id, { version, at: context.now(), service });
  return service;
}

export function findPublicServices({ db }: Context): Promise<PublicEntry[]> {
  return listPublicServices(db);
}

export async function readPublicServices(context: Context, entries: PublicEntry[]): Promise<PublicService[]> {
  const services = [];
  // One at a time, which leaves the other connections to the checks.
  for (const entry of entries) services.push(await readPublic(context, entry));
  return services;
}

/** A private service and one that does not exist get the same answer. */
export async function readPublicService(context: Context, key: string): Promise<PublicService> {
  const entry = (await findPublicServices(context)).find((one) => one.key === key);
  if (!entry) throw new NotFoundError('No public service has that key.');
  return readPublic(context, entry);
}
