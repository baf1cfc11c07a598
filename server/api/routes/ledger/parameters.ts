import { z } from 'zod';
import { pageQuery } from '../../paging.js';
import { SERVICE_PATH, serviceParams } from '../../service-path.js';

export { SERVICE_PATH, serviceParams } from '../../service-path.js';

const DEFAULT_PAGE_SIZE = 50;
/** The first instant of the year 10000. */
export const MAX_INSTANT = 253_402_300_800_000;

export const periodIdSchema = z
  .string()
  .max(20)
  .describe('Such as "2026-03", or "current" for the open period.');
export const entryParams = serviceParams.extend({ id: z.coerce.number().pipe(z.int32()) });
export const outageParams = serviceParams.extend({ id: z.coerce.number().int().min(0).lt(MAX_INSTANT) });

/** Each item of these lists is worked out when it is asked for, so their pages are short. */
export const ledgerPageQuery = pageQuery.extend({
  limit: pageQuery.shape.limit.unwrap().default(DEFAULT_PAGE_SIZE).describe('The most items in one page.'),
});

/** Whose periods some routes give: a service's own, or a contract's. */
export interface LedgerOwner {
  noun: string;
  path: string;
  params: typeof serviceParams;
}

export const SERVICE_OWNER: LedgerOwner = { noun: 'service', path: SERVICE_PATH, params: serviceParams };
