// The signs by which an API's answer says that it is one page of several.
import { isRecord } from '../../../model/base/json-walk.js';
import type { Fields } from './json-format.js';

const ENVELOPE =
  /^(meta|metadata|pagination|pagination_?meta|paging|page|page_?info|links|_links|info|data)$/i;
const NEXT =
  /^(more|hasmore|hasnext(page)?|morerecords|next(page|link|url|cursor|token|pagetoken)?|after|odatanextlink)$/;
const PREVIOUS = /^(prev|previous)(page)?$|^(offset|startat)$/;
const TOTAL = /^(total(count|records|recordcount|results|items|entries)?|count)$/;

/** The envelope's plain values, by their keys in lower case with no punctuation. */
function signsIn(fields: Fields, depth = 0): [string, unknown][] {
  return Object.entries(fields).flatMap(([key, value]): [string, unknown][] => {
    if (isRecord(value) && ENVELOPE.test(key)) return depth < 2 ? signsIn(value, depth + 1) : [];
    return Array.isArray(value) ? [] : [[key.toLowerCase().replace(/[^a-z]/g, ''), value]];
  });
}

function signsOf(document: unknown): Record<string, unknown> {
  return isRecord(document) ? Object.fromEntries(signsIn(document)) : {};
}

function find(signs: Fields, key: RegExp, holds: (value: unknown) => boolean): unknown {
  return Object.entries(signs).find(([name, value]) => key.test(name) && holds(value))?.[1];
}

const MEND = 'Fetch every page, and save them one after the other in one file.';

/** Why these pages, with `rows` in all, are not the whole list. Undefined if nothing says so. */
export function missingPages(documents: unknown[], rows: number): string | undefined {
  const [first, last] = [signsOf(documents[0]), signsOf(documents.at(-1))];
  const total = find(last, TOTAL, (value) => typeof value === 'number') as number | undefined;
  if (total !== undefined && total > rows)
    return `The file says that there are ${total} records, and its pages hold ${rows}. ${MEND}`;
  const pages = Number(last.totalpages ?? last.pagecount ?? last.lastpage);
  // Datadog gives a next offset even on the last page, which is then not full.
  const isFull = 'nextoffset' in last && rows >= Number(last.size) * documents.length;
  const hasNext = find(last, NEXT, Boolean) && total !== rows;
  if (hasNext || isFull || last.islast === false || pages > documents.length)
    return `The file says that more pages follow. ${MEND}`;
  return find(first, PREVIOUS, (value) => !!value && value !== '0')
    ? `The file does not begin with the first page. ${MEND}`
    : undefined;
}
