// A long file is seconds of work, so each step gives checks, which share the event loop, a turn.
import { createHash } from 'node:crypto';
import { setImmediate as yieldToChecks } from 'node:timers/promises';
import { affectedOf } from '../../ledger/shares.js';
import { common, overlaps } from '../../ledger/spans.js';
import type { Actor } from '../../model/base/actor.js';
import type { Preview } from '../../model/api/change.js';
import type { Period } from '../../model/api/period.js';
import { InputError } from '../../model/base/errors.js';
import type { ImportedInterval } from '../../model/sla/ledger-entries.js';
import { type Instant, type Span, toIso } from '../../model/base/time.js';
import type { Db } from '../../store/db/database.js';
import { hasImport, saveImport } from '../../store/ledger/imports.js';
import { requireService, type StoredService } from '../../store/services/services.js';
import type { Context } from '../context.js';
import { around, assess, type Assessment, previewContracts } from './assess.js';
import { auditEdit, editLedger } from './edit.js';
import { enact } from './enact.js';
import { nameOfImport } from './imports.js';
import { loadHistory } from './load-histories.js';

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
  /** How many that were there get another affected share. */
  updated: number;
  /** Each period that it covers or changes, oldest first. `before` is null for one that had no record. */
  periods: { before: Period | null; after: Period }[];
  /** Only in a preview. */
  contracts?: Preview['contracts'];
}

/** What an import would make of a ledger. */
interface PreparedImport extends ImportEffect {
  span: Span;
  intervals: ImportedInterval[];
  fingerprint: string;
  assessment: Assessment;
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
    ({ kind, title, affected, ...times }) => {
      const { start, end } = common(times, span);
      const interval = { kind, start: Math.round(start), end: Math.round(end), title, affected };
      const key = identity(interval);
      const twin = distinct.get(key);
      if (twin && affectedOf(interval) > affectedOf(twin)) twin.affected = affected;
      if (interval.start >= interval.end || twin) return;
      distinct.set(key, interval);
      hash.update(key);
    },
  );
  return { intervals: [...distinct.values()], fingerprint: hash.digest('hex') };
}

/** What is known once the intervals are added, which of them are new, and how many known ones get another share. */
async function combine(
  known: ImportedInterval[],
  intervals: ImportedInterval[],
): Promise<{ imported: ImportedInterval[]; fresh: ImportedInterval[]; updated: number }> {
  const all = new Map<string, ImportedInterval>();
  const fresh: ImportedInterval[] = [];
  let updated = 0;
  await inTurns(known, (interval) => all.set(identity(interval), interval));
  await inTurns(intervals, (interval) => {
    const [key, { affected }] = [identity(interval), interval];
    const earlier = all.get(key);
    if (!earlier) fresh.push(interval);
    else if (affected !== undefined && affected !== affectedOf(earlier)) {
      all.set(key, { ...earlier, affected });
      updated++;
    }
  });
  return { imported: [...all.values()].concat(fresh), fresh, updated };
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
  const { imported, fresh, updated } = await combine(before.imported, intervals);
  const replaced = {
    imported,
    importedSince: Math.min(before.importedSince ?? Infinity, span.start),
  };
  const assessment = await assess(db, known, replaced, around(known, span));
  return {
    span,
    intervals,
    fingerprint,
    assessment,
    updated,
    added: fresh.filter(({ kind }) => kind !== 'covered').length,
    periods: assessment.effects.flatMap(({ frame, before, after, isChanged }) =>
      after && (isChanged || overlaps(frame, span)) ? { before, after } : [],
    ),
  };
}

export async function previewImport(context: Context, key: string, given: NewImport): Promise<ImportEffect> {
  const service = await requireService(context.db, key);
  const { added, updated, periods, assessment } = await draftImport(
    context.db,
    service,
    given,
    context.now(),
  );
  return { added, updated, periods, contracts: await previewContracts(assessment.contracts?.()) };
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
    const { span, intervals, fingerprint, assessment, added, updated, periods } = prepared;
    if (updated === 0 && (await hasImport(tx, service.id, fingerprint))) return { added, updated, periods };

    const made = { name: given.name, author: by.author, createdAt: by.at };
    await saveImport(
      tx,
      service.id,
      { ...span, ...made, rows: intervals.length - 1, fingerprint },
      intervals,
    );
    await enact(tx, [assessment], {
      by: { ...by, reason: '' },
      describe: () => by.reason,
      revisedFor: by.reason,
    });
    const covering = `covering ${toIso(span.start)} to ${toIso(span.end)}`;
    const shares = updated > 0 ? ` Changed shares: ${updated}.` : '';
    await auditEdit(edit, 'history.import', `${by.reason}, ${covering}. New rows: ${added}.${shares}`);
    return { added, updated, periods };
  });
}
