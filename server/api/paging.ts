import { z } from 'zod';
import { Refusal } from './refusal.js';
import type { Call } from './route.js';

const DEFAULT_PAGE_SIZE = 100;
const MAX_PAGE_SIZE = 1000;

/** The query of a list. Extend it with the list's own filters. */
export const pageQuery = z.object({
  limit: z.coerce
    .number(`Give a whole number from 1 to ${MAX_PAGE_SIZE}.`)
    .int()
    .min(1)
    .max(MAX_PAGE_SIZE)
    .default(DEFAULT_PAGE_SIZE)
    .describe('The most items in one page.'),
  cursor: z.string().max(300).optional().describe('Where the page starts. Take it from `next`.'),
});

type PagedCall = Pick<Call<unknown, unknown, z.output<typeof pageQuery>>, 'query' | 'pageUrl'>;

export interface Page<Item> {
  items: Item[];
  next: string | null;
}

/** For a list read from the cursor on. Read `limit + 1` items: the spare one shows that there is a next page. */
export function cutPage<Item>(
  call: PagedCall,
  fromCursor: Item[],
  cursorOf: (last: Item) => string | number,
): Page<Item> {
  const items = fromCursor.slice(0, call.query.limit);
  const hasMore = fromCursor.length > items.length;
  return { items, next: hasMore ? call.pageUrl(String(cursorOf(items.at(-1)!))) : null };
}

/** The cursor of a list whose cursors are whole numbers, up to `max`. */
export function numericCursor({ query: { cursor } }: PagedCall, max = 2 ** 31 - 1): number | undefined {
  if (cursor === undefined) return undefined;
  if (/^\d+$/.test(cursor) && Number(cursor) <= max) return Number(cursor);
  throw Refusal.ofFields(400, 'query', [
    { path: ['cursor'], found: '', hint: 'Follow the "next" URL of the page before.' },
  ]);
}

/** For a list that is at hand as a whole. Its cursor is a position. */
export function slicePage<Item>(call: PagedCall, all: Item[]): Page<Item> {
  const start = numericCursor(call) ?? 0;
  return cutPage(call, all.slice(start), () => start + call.query.limit);
}
