// Ordering and counting need every service's standing, and working out a thousand takes too long for one request.
// So each process remembers them, and asks the database which have changed.
import { type Standing, standingOf } from '../../ledger/standing.js';
import { HOUR_MS, type Instant, MINUTE_MS, SECOND_MS } from '../../model/base/time.js';
import type { Db } from '../../store/db/database.js';
import { loadChangeStamps } from '../../store/services/service-index.js';
import { listServices } from '../../store/services/services.js';
import type { Context } from '../context.js';
import { loadLedgers, type ServiceLedger } from '../ledger/load-ledgers.js';

/** Time alone changes a standing, and quickly only while the service is not up. */
const FRESH_MS = { up: 5 * MINUTE_MS, down: 5 * SECOND_MS, unknown: MINUTE_MS };
/** Each request renews this many standings that are no longer fresh. */
const RENEWED_AT_ONCE = 20;
/** One that is older than this is not used at all. */
const MAX_AGE_MS = 24 * HOUR_MS;

interface Remembered extends Standing {
  stamp: string | undefined;
  at: Instant;
  usableUntil: Instant;
}

interface Memory {
  standings: Map<number, Remembered>;
  /** Requests take turns, so that those that arrive together do the work once. */
  turn: Promise<unknown>;
}

const memories = new WeakMap<Db, Memory>();

function remember({ service, history, open, period }: ServiceLedger, stamp: string | undefined): Remembered {
  const isWatched = !service.settings.paused && service.archivedAt === null;
  return {
    ...standingOf(history.status, period, isWatched),
    stamp,
    at: history.now,
    usableUntil: Math.min(open.frame.end, history.now + MAX_AGE_MS),
  };
}

async function renew(context: Context, memory: Memory, ids: number[]): Promise<void> {
  const { standings } = memory;
  const stamps = await loadChangeStamps(context.db);
  const now = context.now();
  const unusable: number[] = [];
  const aging: { id: number; freshUntil: Instant }[] = [];
  for (const id of ids) {
    const known = standings.get(id);
    if (!known || known.stamp !== stamps.get(id) || now < known.at || now >= known.usableUntil)
      unusable.push(id);
    else aging.push({ id, freshUntil: known.at + FRESH_MS[known.status] });
  }
  // In a small installation, that is all of them every time.
  const oldest = aging
    .filter(({ freshUntil }) => freshUntil <= now || aging.length <= RENEWED_AT_ONCE)
    .sort((a, b) => a.freshUntil - b.freshUntil)
    .slice(0, RENEWED_AT_ONCE);
  const due = [...unusable, ...oldest.map(({ id }) => id)];
  if (due.length === 0) return;
  for (const ledger of await loadLedgers(context, context.db, await listServices(context.db, { ids: due }))) {
    standings.set(ledger.service.id, remember(ledger, stamps.get(ledger.service.id)));
  }
}

/** Holds at least these services. */
export async function loadStandings(context: Context, ids: number[]): Promise<ReadonlyMap<number, Standing>> {
  const memory = memories.get(context.db) ?? {
    standings: new Map(),
    turn: Promise.resolve(),
  };
  memories.set(context.db, memory);
  const renewal = memory.turn.then(() => renew(context, memory, ids));
  memory.turn = renewal.catch(() => {});
  await renewal;
  return memory.standings;
}
