// A long file is seconds of work, so each step gives checks, which share the event loop, a turn.
import { createHash } from 'node:crypto';
import { setImmediate as yieldToChecks } from 'node:timers/promises';
import { judgePeriod } from '../../ledger/figures.js';
import { combineSources, type ServiceHistory } from '../../ledger/sources.js';
import { common } from '../../ledger/spans.js';
import { periodsIn } from '../../ledger/terms.js';
import type { Actor } from '../../model/base/actor.js';
import type { Period } from '../../model/api/period.js';
import { InputError } from '../../model/base/errors.js';
import type { ImportedInterval } from '../../model/sla/ledger-entries.js';
import { type Instant, type Span, toIso } from '../../model/base/time.js';
import type { Db } from '../../store/db/database.js';
import { hasImport, saveImport } from '../../store/ledger/imports.js';
import { markEdited } from '../../store/ledger/ledger-heads.js';
import { requireService, type StoredService } from '../../store/services/services.js';
import type { Context } from '../context.js';
import { auditEdit, editLedger } from './edit.js';
import { freezablePeriods, frozenPeriodsNear, refreeze } from './freeze.js';
import { nameOfImport } from './imports.js';
import { type LoadedHistory, loadHistory } from './load-histories.js';

const INTERVALS_AT_ONCE = 5000;

export interface NewImport {
  name: string | null;
  /** Time in it that no interval mentions was up. Intervals are cut to it. */
  span: Span;
  intervals: ImportedInterval[];
}

export interface ImportEffect {
  /** How many of the intervals were not there already. */
  added: number;
  /** Each period that the span overlaps, oldest first. `before` is null for one that had no record. */
  periods: { before: Period | null; after: Period }[];
}

/** What an import would make of a ledger. */
interface PreparedImport extends ImportEffect {
  span: Span;
  intervals: ImportedInterval[];
  fingerprint: string;
  formerSince: Instant;
  loaded: LoadedHistory;
}

const identity = ({ kind, start, end }: ImportedInterval): string => `${kind} ${start} ${end}`;

async function inTurns<Item>(items: Item[], visit: (item: Item) => unknown): Promise<void> {
  for (let offset = 0; offset < items.length; offset += INTERVALS_AT_ONCE) {
    items.slice(offset, offset + INTERVALS_AT_ONCE).forEach(visit);
    await yieldToChecks();
  }
}

/** The intervals as they are stored: cut to the span, each once, and with the span itself first. */
async function tidy(
  given: ImportedInterval[],
  span: Span,
): Promise<Pick<PreparedImport, 'intervals' | 'fingerprint'>> {
  const distinct = new Map<string, ImportedInterval>();
  const hash = createHash('sha256');
  await inTurns(
    [{ ...span, kind: 'covered' as const, title: null }, ...given],
    ({ kind, title, ...times }) => {
      const { start, end } = common(times, span);
      const interval = { kind, start: Math.round(start), end: Math.round(end), title };
      const key = identity(interval);
      if (interval.start >= interval.end || distinct.has(key)) return;
      distinct.set(key, interval);
      hash.update(key);
    },
  );
  return { intervals: [...distinct.values()], fingerprint: hash.digest('hex') };
}

async function notAmong(
  known: ImportedInterval[],
  intervals: ImportedInterval[],
): Promise<ImportedInterval[]> {
  const seen = new Set<string>();
  const fresh: ImportedInterval[] = [];
  await inTurns(known, (interval) => seen.add(identity(interval)));
  await inTurns(intervals, (interval) => seen.has(identity(interval)) || fresh.push(interval));
  return fresh;
}

async function compare(
  before: ServiceHistory,
  after: ServiceHistory,
  span: Span,
): Promise<ImportEffect['periods']> {
  const periods = [];
  for (const frame of periodsIn(after.eras, span)) {
    await yieldToChecks();
    periods.push({
      before: before.since < Math.min(frame.end, before.now) ? judgePeriod(before, frame).period : null,
      after: judgePeriod(after, frame).period,
    });
  }
  return periods;
}

async function draftImport(
  db: Db,
  service: StoredService,
  given: NewImport,
  now: Instant,
): Promise<PreparedImport> {
  const span = common(given.span, { start: 0, end: now });
  if (span.end <= span.start)
    throw new InputError('The import covers no time that has passed. Check its first and last day.');

  const { intervals, fingerprint } = await tidy(given.intervals, span);
  const known = await loadHistory(db, service, { now, since: 0 });
  const before = known.history;
  const fresh = await notAmong(before.imported, intervals);
  const history = combineSources({
    ...before,
    imported: before.imported.concat(fresh),
    importedSince: Math.min(before.importedSince ?? Infinity, span.start),
  });
  return {
    span,
    intervals,
    fingerprint,
    formerSince: before.since,
    loaded: { ...known, history },
    added: fresh.filter(({ kind }) => kind !== 'covered').length,
    periods: await compare(before, history, span),
  };
}

export async function previewImport(context: Context, key: string, given: NewImport): Promise<ImportEffect> {
  const service = await requireService(context.db, key);
  const { added, periods } = await draftImport(context.db, service, given, context.now());
  return { added, periods };
}

/** Adds history to a service, and revises its frozen periods. */
export function importIntervals(
  context: Context,
  actor: Actor,
  key: string,
  given: NewImport,
): Promise<ImportEffect> {
  return editLedger(context, actor, key, `Imported ${nameOfImport(given)}`, async (edit) => {
    const { tx, service, by } = edit;
    const prepared = await draftImport(tx, service, given, by.at);
    const { span, intervals, fingerprint, formerSince, loaded, added, periods } = prepared;
    if (await hasImport(tx, service.id, fingerprint)) return { added, periods };

    const made = { name: given.name, author: by.author, createdAt: by.at };
    await saveImport(
      tx,
      service.id,
      { ...span, ...made, rows: intervals.length - 1, fingerprint },
      intervals,
    );
    // Time between the import and the former first record turns from excluded to unknown.
    const changed = { start: span.start, end: Math.max(span.end, formerSince) };
    // Periods that the import brings are frozen here, or each would be mailed as if it had just ended.
    const brought = freezablePeriods(loaded).filter(({ end }) => end <= formerSince);
    await refreeze(tx, loaded, [...frozenPeriodsNear(loaded, changed), ...brought], by);
    await markEdited(tx, [service.id]);
    const covering = `covering ${toIso(span.start)} to ${toIso(span.end)}`;
    await auditEdit(edit, 'history.import', `${by.reason}, ${covering}. New rows: ${added}.`);
    return { added, periods };
  });
}
