import { toIntervals } from '../../importers/outages/intervals.js';
import type { Actor } from '../../model/base/actor.js';
import type { ImportQuery, ImportResult } from '../../model/api/import.js';
import { toIso } from '../../model/base/time.js';
import { usesShares } from '../../model/sla/downtime.js';
import { loadContracts } from '../../store/contracts/contracts.js';
import { requireService, type StoredService } from '../../store/services/services.js';
import type { Context } from '../context.js';
import { type ImportEffect, importIntervals, previewImport } from '../ledger/import-intervals.js';
import { loadEras } from '../ledger/load-histories.js';
import { readUpload, toInputError, type Upload } from './read-upload.js';

const SAMPLE_ROWS = 10;

interface ImportRequest {
  key: string;
  bytes: Buffer;
  query: ImportQuery;
  /** A preview stores nothing. */
  isPreview: boolean;
}

function countRows({ rows, skippedRows, span }: Upload): ImportResult['counts'] {
  const counts = { outage: 0, maintenance: 0, unknown: 0, skipped: skippedRows, outside: 0 };
  for (const { kind, start, end } of rows) {
    const isInside = start < span.end && (start >= span.start || (end ?? Infinity) > span.start);
    counts[isInside ? kind : 'outside']++;
  }
  return counts;
}

function resultOf(upload: Upload, timezone: string, outcome: ImportEffect): ImportResult {
  const { format, columns, reading, from, to, warnings, rows } = upload;
  const sample = rows
    .slice(0, SAMPLE_ROWS)
    .map((row) => ({ ...row, start: toIso(row.start), end: row.end === null ? null : toIso(row.end) }));
  return {
    format,
    columns,
    reading,
    timezone,
    from,
    to,
    counts: countRows(upload),
    warnings,
    sample,
    ...outcome,
  };
}

async function anySlaUsesShares({ db, now }: Context, service: StoredService): Promise<boolean> {
  const contracts = await loadContracts(db, { serviceId: service.id });
  const terms = [...(await loadEras(db, service, now())), ...contracts.map(({ settings }) => settings)];
  return terms.some(({ sla }) => usesShares(sla.downtime));
}

/** Adds the outages in a file to a service's history, or shows what that would change. */
export async function importHistory(
  context: Context,
  actor: Actor,
  { key, bytes, query, isPreview }: ImportRequest,
): Promise<ImportResult> {
  const service = await requireService(context.db, key);
  const { timezone } = service.settings.sla;
  const upload = await readUpload(bytes, query, timezone, context.now());
  const { span, rows, shareProblem, reading } = upload;
  if (shareProblem && (await anySlaUsesShares(context, service)))
    throw toInputError({ remark: shareProblem, headers: reading.headers.map(({ name }) => name) });
  const given = { name: query.name ?? null, span, intervals: toIntervals(rows, span.end) };
  const outcome = isPreview
    ? await previewImport(context, key, given)
    : await importIntervals(context, actor, key, given);
  return resultOf(upload, timezone, outcome);
}
