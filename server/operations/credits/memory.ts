// Totals and their order need every contract's figures, and working out thousands takes seconds. So each process
// remembers them by service, and asks the database which services have changed.
import { type Instant, MINUTE_MS, SECOND_MS } from '../../model/base/time.js';
import { memoByObject } from '../../runtime/memo.js';
import type { Vitals } from '../../runtime/vitals.js';
import { loadChangeStamps } from '../../store/services/service-index.js';
import { listServices } from '../../store/services/services.js';
import type { Context } from '../context.js';
import { groupBy } from '../ledger/load-histories.js';
import { judgeAgreements, type Judged } from './judge.js';

/** With no more agreements than this, nothing is taken from memory. */
const FEW = 50;
/** Time alone changes figures, and quickly only while a service is not up, a window is open or a period waits to be frozen. */
const FRESH_MS = { calm: 5 * MINUTE_MS, moving: 15 * SECOND_MS };
/** A request takes figures for twice as long as they are fresh, which gives `keepFresh` the time to renew them. */
const USABLE_TIMES = 2;
const MAX_OTHER_DAYS = 3;
const STAMPS_MS = 200;

interface Entry {
  rows: Judged[];
  stamp: string;
  at: Instant;
  freshMs: number;
  /** The first end of one of its open periods. */
  until: Instant;
}

/** By service. */
type Entries = Map<number, Entry>;

interface Memory {
  today: Entries;
  otherDays: Map<string, Entries>;
  /** Renewals take turns, so that those that arrive together do the work once. */
  turn: Promise<unknown>;
}

/** Requests and the scheduler reach the database by different clients, but have the process's vitals in common. */
const memoryOf = memoByObject<Vitals, Memory>(() => ({
  today: new Map(),
  otherDays: new Map(),
  turn: Promise.resolve(),
}));

function entriesOn({ today, otherDays }: Memory, day: string | undefined): Entries {
  if (!day) return today;
  const entries = otherDays.get(day) ?? new Map<number, Entry>();
  otherDays.delete(day);
  if (otherDays.size >= MAX_OTHER_DAYS) otherDays.delete(otherDays.keys().next().value!);
  otherDays.set(day, entries);
  return entries;
}

function toEntry(rows: Judged[], stamp: string, at: Instant): Entry {
  const isMoving = rows.some(
    ({ isTroubled, isInWindow, period }) =>
      isTroubled || isInWindow || (period.closed && period.revision === null),
  );
  const until = rows.reduce(
    (first, { period }) => Math.min(first, period.closed ? first : Date.parse(period.end)),
    Infinity,
  );
  return { rows, stamp, at, until, freshMs: FRESH_MS[isMoving ? 'moving' : 'calm'] };
}

function isFew(entries: Entries): boolean {
  return [...entries.values()].reduce((count, { rows }) => count + rows.length, 0) <= FEW;
}

/** Renews these services' entries, unless they are unchanged and younger than `times` their freshness. */
async function renew(
  context: Context,
  ids: number[],
  day: string | undefined,
  times: number,
  stamps: Map<number, string>,
): Promise<Entries> {
  const memory = memoryOf(context.vitals);
  const entries = entriesOn(memory, day);
  const isDue = (id: number): boolean => {
    const [entry, now] = [entries.get(id), context.now()];
    return (
      !entry ||
      entry.stamp !== stamps.get(id) ||
      now < entry.at ||
      now >= Math.min(entry.until, entry.at + times * entry.freshMs)
    );
  };
  if (!ids.some(isDue)) return entries;
  const renewal = memory.turn.then(async () => {
    const [due, at] = [ids.filter(isDue), context.now()];
    const judged = await judgeAgreements(context, await listServices(context.db, { ids: due }), day);
    const rows = groupBy(judged, ({ service }) => service.id);
    for (const id of due) entries.set(id, toEntry(rows.get(id) ?? [], stamps.get(id)!, at));
  });
  memory.turn = renewal.catch(() => {});
  await renewal;
  return entries;
}

const rowsOf = (entries: Entries, ids: number[]): Judged[] => ids.flatMap((id) => entries.get(id)!.rows);

/** The agreements of these services. Every edit, and every outage that began or ended, shows at once. */
export async function recallJudged(context: Context, ids: number[], day?: string): Promise<Judged[]> {
  if (ids.length === 0) return [];
  const memory = memoryOf(context.vitals);
  const times = isFew(entriesOn(memory, day)) ? 0 : USABLE_TIMES;
  return rowsOf(await renew(context, ids, day, times, await loadChangeStamps(context.db)), ids);
}

/** For the overview, which must not wait for thousands of contracts just when many services go down. */
export function recallWithoutWaiting(context: Context, ids: number[]): Promise<Judged[]> | Judged[] {
  const { today } = memoryOf(context.vitals);
  const canWait = isFew(today) || !ids.every((id) => context.now() < (today.get(id)?.until ?? 0));
  const recalled = recallJudged(context, ids);
  if (canWait) return recalled;
  recalled.catch((err: unknown) => context.log.debug({ err }, 'The credits could not be worked out.'));
  return rowsOf(today, ids);
}

/** Keeps today's entries of these services fresh. It goes one service at a time, so that requests get their turns. */
export async function keepFresh(
  context: Context,
  ids: number[],
  visit: (rows: Judged[]) => Promise<void>,
): Promise<Map<number, unknown>> {
  const memory = memoryOf(context.vitals);
  let [stamps, readAt] = [await loadChangeStamps(context.db), context.now()];
  const isSmall = isFew(memory.today);
  const faults = new Map<number, unknown>();
  for (const id of ids) {
    // Under an outdated stamp, what a request has just renewed would be renewed again, and then once more.
    if (context.now() - readAt > STAMPS_MS)
      [stamps, readAt] = [await loadChangeStamps(context.db), context.now()];
    const times = isSmall && memory.today.get(id)?.freshMs === FRESH_MS.moving ? 0 : 1;
    try {
      await visit(rowsOf(await renew(context, [id], undefined, times, stamps), [id]));
    } catch (error) {
      faults.set(id, error);
    }
  }
  return faults;
}
