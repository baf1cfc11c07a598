import { wholeDays } from '../../importers/outages/intervals.js';
import { resultWarnings } from '../../importers/outages/plausibility.js';
import { explain, Refusal } from '../../importers/outages/remarks.js';
import type { ImportQuery } from '../../model/api/import.js';
import { InputError } from '../../model/base/errors.js';
import type { OutageFile } from '../../model/importing/outage-file.js';
import type { Instant, Span } from '../../model/base/time.js';
import { wallDate, wallDayOf } from '../../model/base/zone.js';
import { readOffThread } from './read-off-thread.js';

const MAX_IMPORT_YEARS = 30;

export interface Upload extends OutageFile {
  from: string;
  to: string;
  /** Those days, as far as they have passed. */
  span: Span;
}

/** The option is the problem's field, so that a form can show the cause beside the control that settles it. */
export function toInputError({ remark, headers }: Pick<Refusal, 'remark' | 'headers'>): InputError {
  const place = remark.line === null ? '' : `Line ${remark.line}: `;
  const field = remark.settledBy?.option ?? 'file';
  const choices = field === 'sheet' ? remark.settledBy!.values : headers;
  const problems = [{ path: [field], found: '', hint: place + remark.message, choices }];
  return new InputError(place + explain(remark, (name, value) => `${name}=${value}`), problems);
}

/** Unless told otherwise, a file is taken to cover only the days from its first row to its last. */
function daysOf(
  { extent }: OutageFile,
  query: ImportQuery,
  timezone: string,
  now: Instant,
): { from: string; to: string } {
  const dateOf = (instant: Instant): string => wallDate(wallDayOf(Math.min(instant, now), timezone));
  const from = query.from ?? (extent && dateOf(extent.start));
  const to = query.to ?? (extent && dateOf(Math.max(extent.start, extent.end - 1)));
  if (!from || !to)
    throw InputError.at([from ? 'to' : 'from'], 'The file has no rows, so say which days it covers.');
  if (to < from) throw InputError.at(['to'], `Give a last day that is not before the first, ${from}.`);
  if (from > dateOf(now)) throw InputError.at(['from'], 'Give a first day that has begun.');
  const firstYear = parseInt(dateOf(now)) - MAX_IMPORT_YEARS;
  if (parseInt(from) < firstYear)
    throw InputError.at(['from'], `${from} is too long ago. Give a first day in ${firstYear} or later.`);
  return { from, to };
}

export async function readUpload(
  bytes: Buffer,
  query: ImportQuery,
  timezone: string,
  now: Instant,
): Promise<Upload> {
  const history = await readOffThread({ bytes, options: { ...query, timezone } }).catch((error: unknown) => {
    throw error instanceof Refusal ? toInputError(error) : error;
  });
  const { from, to } = daysOf(history, query, timezone, now);
  const { start, end } = wholeDays(from, to, timezone);
  const warnings = [...history.warnings, ...resultWarnings(history, { start, end }, now, timezone)];
  return { ...history, warnings, from, to, span: { start, end: Math.min(end, now) } };
}
