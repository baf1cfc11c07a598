import { z } from 'zod';
import { pageQuery } from '../../paging.js';

const NOTICES_IN_PAGE = 20;
const MAX_NOTICES_IN_PAGE = 100;

/** A visitor who is signed in sees what customers see. */
export const FOR_ANYONE = { access: 'public', ignoresCaller: true } as const;

export const tokenParams = z.object({ token: z.string().regex(/^[\w-]{1,100}$/) });

export const noticePageQuery = pageQuery.extend({
  limit: pageQuery.shape.limit
    .unwrap()
    .max(MAX_NOTICES_IN_PAGE)
    .default(NOTICES_IN_PAGE)
    .describe('The most items in one page.'),
});
