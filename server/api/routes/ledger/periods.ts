import {
  burnDownSchema,
  type Period,
  periodListSchema,
  periodSchema,
  revisionListSchema,
} from '../../../model/api/period.js';
import {
  findPeriod,
  listPeriods,
  readBurnDown,
  readPeriod,
} from '../../../operations/ledger/read-periods.js';
import { cutPage, numericCursor } from '../../paging.js';
import { defineRoute, type Resource, type Route } from '../../route.js';
import { ledgerPageQuery, type LedgerOwner, MAX_INSTANT, periodIdSchema } from './parameters.js';

const resource: Resource<Period> = {
  name: 'period',
  plural: 'periods',
  id: ({ id }, { key, contract }) => [key, contract, id].filter(Boolean).join('/'),
};

export function periodRoutesOf({ noun, path, params }: LedgerOwner): Route[] {
  const one = { method: 'get', access: 'viewer', params: params.extend({ id: periodIdSchema }) } as const;
  return [
    defineRoute({
      method: 'get',
      path: `${path}/periods`,
      summary: `List a ${noun}'s periods, newest first`,
      access: 'viewer',
      params,
      query: ledgerPageQuery,
      response: periodListSchema,
      resource,
      async handle(call) {
        const filter = { before: numericCursor(call, MAX_INSTANT), limit: call.query.limit + 1 };
        const found = await listPeriods(call.context, call.params, filter);
        const { items, next } = cutPage(call, found, ({ start }) => Date.parse(start));
        return { periods: items, next };
      },
    }),
    defineRoute({
      ...one,
      path: `${path}/periods/:id`,
      summary: 'Read a period',
      response: periodSchema,
      resource,
      handle: ({ context, params }) => readPeriod(context, params, params.id),
    }),
    defineRoute({
      ...one,
      path: `${path}/periods/:id/burn-down`,
      summary: "Read how a period's budget was spent, and the forecast of the rest",
      response: burnDownSchema,
      handle: ({ context, params }) => readBurnDown(context, params, params.id),
    }),
    defineRoute({
      ...one,
      path: `${path}/periods/:id/revisions`,
      summary: "List a frozen period's revisions, newest first",
      response: revisionListSchema,
      handle: async ({ context, params }) => ({
        revisions: (await findPeriod(context, params, params.id)).revisions,
      }),
    }),
  ];
}
