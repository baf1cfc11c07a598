import { creditFilterSchema, creditListSchema, outageCostSchema } from '../../../model/api/credits.js';
import { exportCredits, zipStatements } from '../../../operations/credits/export.js';
import { listCredits } from '../../../operations/credits/list.js';
import { readOutageCost } from '../../../operations/credits/outage-cost.js';
import { file } from '../../answer.js';
import { pageQuery, slicePage } from '../../paging.js';
import { defineRoute, type Route } from '../../route.js';
import { outageParams, SERVICE_PATH } from '../ledger/parameters.js';

const common = { method: 'get', access: 'viewer' } as const;

export const creditRoutes: Route[] = [
  defineRoute({
    ...common,
    path: '/api/v1/credits',
    summary: 'List what is owed for the periods that hold a day',
    description: 'Only SLAs with `credits` are listed. Amounts in different currencies are never added up.',
    query: pageQuery.extend(creditFilterSchema.shape),
    response: creditListSchema,
    async handle(call) {
      const { claims, ...owed } = await listCredits(call.context, call.query);
      const [ours, theirs] = [slicePage(call, owed.credits), slicePage(call, claims.credits)];
      return {
        ...owed,
        credits: ours.items,
        claims: { ...claims, credits: theirs.items },
        next: ours.next ?? theirs.next,
      };
    },
  }),
  defineRoute({
    ...common,
    path: '/api/v1/credits.csv',
    summary: 'The whole list of credits and claims as CSV, with amounts rounded as on the statements',
    query: creditFilterSchema,
    produces: ['text/csv'],
    handle: async ({ context, query }) =>
      file({
        type: 'text/csv',
        name: `credits-${query.on ?? 'so-far'}.csv`,
        content: await exportCredits(context, query),
      }),
  }),
  defineRoute({
    ...common,
    path: '/api/v1/credits/statements.zip',
    summary: 'The PDF statement of each listed credit and claim, as a zip',
    query: creditFilterSchema,
    produces: ['application/zip'],
    handle: async ({ context, query }) =>
      file({
        type: 'application/zip',
        name: `statements-${query.on ?? 'so-far'}.zip`,
        content: await zipStatements(context, query),
      }),
  }),
  defineRoute({
    ...common,
    path: `${SERVICE_PATH}/outages/:id/cost`,
    summary: 'Read which credits would not be owed without an outage',
    params: outageParams,
    response: outageCostSchema,
    handle: ({ context, params }) => readOutageCost(context, params.key, params.id),
  }),
];
