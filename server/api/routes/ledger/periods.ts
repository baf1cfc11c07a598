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
import { ledgerPageQuery, MAX_INSTANT, periodIdSchema, SERVICE_PATH, serviceParams } from './parameters.js';

const PERIOD_PATH = `${SERVICE_PATH}/periods/:id`;
const periodParams = serviceParams.extend({ id: periodIdSchema });
const resource: Resource<Period> = {
  name: 'period',
  plural: 'periods',
  id: ({ id }, { key }) => `${key}/${id}`,
};

export const periodRoutes: Route[] = [
  defineRoute({
    method: 'get',
    path: `${SERVICE_PATH}/periods`,
    summary: "List a service's periods, newest first",
    access: 'viewer',
    params: serviceParams,
    query: ledgerPageQuery,
    response: periodListSchema,
    resource,
    async handle(call) {
      const filter = { before: numericCursor(call, MAX_INSTANT), limit: call.query.limit + 1 };
      const found = await listPeriods(call.context, call.params.key, filter);
      const { items, next } = cutPage(call, found, ({ start }) => Date.parse(start));
      return { periods: items, next };
    },
  }),
  defineRoute({
    method: 'get',
    path: PERIOD_PATH,
    summary: 'Read a period',
    access: 'viewer',
    params: periodParams,
    response: periodSchema,
    resource,
    handle: ({ context, params }) => readPeriod(context, params.key, params.id),
  }),
  defineRoute({
    method: 'get',
    path: `${PERIOD_PATH}/burn-down`,
    summary: "Read how a period's budget was spent, and the forecast of the rest",
    access: 'viewer',
    params: periodParams,
    response: burnDownSchema,
    handle: ({ context, params }) => readBurnDown(context, params.key, params.id),
  }),
  defineRoute({
    method: 'get',
    path: `${PERIOD_PATH}/revisions`,
    summary: "List a frozen period's revisions, newest first",
    access: 'viewer',
    params: periodParams,
    response: revisionListSchema,
    handle: async ({ context, params }) => ({
      revisions: (await findPeriod(context, params.key, params.id)).revisions,
    }),
  }),
];
