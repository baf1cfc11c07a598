import { z } from 'zod';
import { backdatingSchema } from '../../../model/api/change.js';
import {
  adjustmentSchema,
  maintenanceInputSchema,
  reclassificationInputSchema,
  spanReclassificationSchema,
  withdrawalInputSchema,
} from '../../../model/api/outage.js';
import { readAdjustments, withdrawAdjustment } from '../../../operations/ledger/adjustments.js';
import { backdateTerms } from '../../../operations/ledger/change-terms.js';
import { endMaintenance, startMaintenance } from '../../../operations/ledger/maintenance.js';
import { reclassifyOutage, reclassifySpan } from '../../../operations/ledger/reclassify.js';
import { cutPage, numericCursor } from '../../paging.js';
import { defineRoute, type Route } from '../../route.js';
import { entryParams, ledgerPageQuery, outageParams, SERVICE_PATH, serviceParams } from './parameters.js';

export const adjustmentRoutes: Route[] = [
  defineRoute({
    method: 'post',
    path: `${SERVICE_PATH}/outages/:id/reclassifications`,
    summary: 'Reclassify part or all of an outage',
    description: "Times without an offset are in the SLA's zone. A frozen period gets a new revision.",
    access: 'editor',
    params: outageParams,
    body: reclassificationInputSchema,
    response: adjustmentSchema,
    status: 201,
    handle: ({ context, actor, params, body }) =>
      reclassifyOutage(context, actor, params.key, params.id, body),
  }),
  defineRoute({
    method: 'post',
    path: `${SERVICE_PATH}/reclassifications`,
    summary: 'Reclassify a span of time',
    description:
      'For errors below the threshold, which are no outage. Outages in the span are reclassified too.',
    access: 'editor',
    params: serviceParams,
    body: spanReclassificationSchema,
    response: adjustmentSchema,
    status: 201,
    handle: ({ context, actor, params, body }) => reclassifySpan(context, actor, params.key, body),
  }),
  defineRoute({
    method: 'get',
    path: `${SERVICE_PATH}/adjustments`,
    summary: 'List reclassifications, added outages and maintenance started on demand, newest first',
    access: 'viewer',
    params: serviceParams,
    query: ledgerPageQuery,
    response: z.object({ adjustments: z.array(adjustmentSchema), next: z.string().nullable() }),
    async handle(call) {
      const filter = { beforeId: numericCursor(call), limit: call.query.limit + 1 };
      const { items, next } = cutPage(
        call,
        await readAdjustments(call.context, call.params.key, filter),
        ({ id }) => id,
      );
      return { adjustments: items, next };
    },
  }),
  defineRoute({
    method: 'post',
    path: `${SERVICE_PATH}/adjustments/:id/withdrawal`,
    summary: 'Withdraw an adjustment',
    description: 'It stays on record and loses its effect. A frozen period gets a new revision.',
    access: 'editor',
    params: entryParams,
    body: withdrawalInputSchema,
    response: adjustmentSchema,
    handle: ({ context, actor, params, body }) =>
      withdrawAdjustment(context, actor, params.key, params.id, body),
  }),
  defineRoute({
    method: 'post',
    path: `${SERVICE_PATH}/terms`,
    summary: "Apply a service's present terms from an earlier day",
    description: 'Each frozen period that had other terms gets a new revision.',
    access: 'editor',
    params: serviceParams,
    body: backdatingSchema,
    handle: ({ context, actor, params, body }) => backdateTerms(context, actor, params.key, body),
  }),
  defineRoute({
    method: 'post',
    path: `${SERVICE_PATH}/maintenance`,
    summary: 'Start maintenance now',
    description: 'The window ends by itself after `duration`.',
    access: 'editor',
    params: serviceParams,
    body: maintenanceInputSchema,
    response: adjustmentSchema,
    status: 201,
    handle: ({ context, actor, params, body }) => startMaintenance(context, actor, params.key, body),
  }),
  defineRoute({
    method: 'delete',
    path: `${SERVICE_PATH}/maintenance`,
    summary: 'End the maintenance that was started on demand',
    description: 'It succeeds with no window open too.',
    access: 'editor',
    params: serviceParams,
    handle: ({ context, actor, params }) => endMaintenance(context, actor, params.key),
  }),
];
