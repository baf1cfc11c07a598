import { setImmediate as yieldToChecks } from 'node:timers/promises';
import { judgePeriod } from '../../ledger/figures.js';
import { combineSources, type ServiceHistory } from '../../ledger/sources.js';
import { common } from '../../ledger/spans.js';
import { periodsIn } from '../../ledger/terms.js';
import type { Actor } from '../../model/actor.js';
import type { Period } from '../../model/api/period.js';
import { InputError } from '../../model/errors.js';
import type { ImportedInterval } from '../../model/ledger-entries.js';
import type { Span } from '../../model/time.js';
import { type Db, inTransaction } from '../../store/database.js';
import { saveImportedIntervals } from '../../store/imported-intervals.js';
import { markEdited } from '../../store/ledger-heads.js';
import { requireService } from '../../store/services.js';
import type { Context } from '../context.js';
import { freezablePeriods, frozenPeriodsNear, lockLedger, refreeze } from './freeze.js';
import { loadHistory } from './load-histories.js';

export interface Import {
  /** Time in it that no interval mentions was up. Intervals are cut to it. */
  span: Span;
  intervals: (Span & { kind: 'down' | 'unknown' | 'maintenance'; title: string | null })[];
  /** For the revisions that it causes. */
  reason: string;
}

export interface ImportOutcome {
  /** How many of the intervals were not there already. */
  added: number;
  /** Each period that the span overlaps, oldest first. `before` is null for one that had no record. */
  periods: { before: Period | null; after: Period }[];
}

function newIntervals(known: ImportedInterval[], { intervals }: Import, span: Span): ImportedInterval[] {
  const identity = ({ kind, start, end }: ImportedInterval): string => `${kind} ${start} ${end}`;
  const seen = new Set(known.map(identity));
  const fresh: ImportedInterval[] = [];
  for (const given of [{ ...span, kind: 'covered' as const, title: null }, ...intervals]) {
    const { start, end } = common(given, span);
    // Postgres stores neither NUL nor half of a surrogate pair.
    const title = given.title?.replace(/[\0\p{Cs}]/gu, '\ufffd') || null;
    const interval = { kind: given.kind, start: Math.round(start), end: Math.round(end), title };
    if (interval.start >= interval.end || seen.has(identity(interval))) continue;
    seen.add(identity(interval));
    fresh.push(interval);
  }
  return fresh;
}

async function compare(
  before: ServiceHistory,
  after: ServiceHistory,
  span: Span,
): Promise<ImportOutcome['periods']> {
  const periods = [];
  for (const frame of periodsIn(after.eras, span)) {
    periods.push({
      before: before.since < Math.min(frame.end, before.now) ? judgePeriod(before, frame).period : null,
      after: judgePeriod(after, frame).period,
    });
    await yieldToChecks();
  }
  return periods;
}

/** Adds history to a service, and revises its frozen periods. A dry run only says what would change. */
export async function importIntervals(
  context: Context,
  actor: Actor,
  key: string,
  given: Import,
  { dryRun = false } = {},
): Promise<ImportOutcome> {
  async function run(db: Db): Promise<ImportOutcome> {
    if (!dryRun) await lockLedger(db);
    const service = await requireService(db, key);
    const now = context.now();
    const span = common(given.span, { start: 0, end: now });
    if (span.end <= span.start)
      throw new InputError('The import covers no time that has passed. Check its first and last day.');

    const known = await loadHistory(db, service, { now, since: 0 });
    const before = known.history;
    const fresh = newIntervals(before.imported, given, span);
    await yieldToChecks();
    const history = combineSources({
      ...before,
      imported: [...before.imported, ...fresh],
      importedSince: Math.min(before.importedSince ?? Infinity, span.start),
    });
    await yieldToChecks();
    const periods = await compare(before, history, span);
    if (!dryRun) {
      await saveImportedIntervals(db, service.id, fresh);
      const loaded = { ...known, history };
      // Time between the import and the former first record turns from excluded to unknown.
      const changed = { start: span.start, end: Math.max(span.end, before.since) };
      // Periods that the import brings are frozen here, or each would be mailed as if it had just ended.
      const brought = freezablePeriods(loaded).filter(({ end }) => end <= before.since);
      const by = { at: now, author: actor.name, reason: given.reason };
      await refreeze(db, loaded, [...frozenPeriodsNear(loaded, changed), ...brought], by);
      await markEdited(db, [service.id]);
    }
    return { added: fresh.filter(({ kind }) => kind !== 'covered').length, periods };
  }
  return dryRun ? run(context.db) : inTransaction(context.db, run);
}
