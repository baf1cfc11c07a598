import {
  noteInputSchema,
  noteSchema,
  type Outage,
  outageDetailSchema,
  outageInputSchema,
  outageListSchema,
} from '../../../model/api/outage.js';
import { addOutage } from '../../../operations/ledger/add-outage.js';
import { annotateOutage } from '../../../operations/ledger/annotate.js';
import { listOutages } from '../../../operations/ledger/find-outages.js';
import { readOutage } from '../../../operations/ledger/read-outage.js';
import { reply } from '../../answer.js';
import { cutPage, numericCursor } from '../../paging.js';
import { defineRoute, type Resource, type Route } from '../../route.js';
import {
  ledgerPageQuery,
  MAX_INSTANT,
  outageParams,
  periodIdSchema,
  SERVICE_PATH,
  serviceParams,
} from './parameters.js';

const resource: Resource<Outage> = {
  name: 'outage',
  plural: 'outages',
  id: ({ id }, { key }) => `${key}/${id}`,
};

export const outageRoutes: Route[] = [
  defineRoute({
    method: 'get',
    path: `${SERVICE_PATH}/outages`,
    summary: "List a service's outages, newest first",
    description: 'Outages that cost nothing are listed too, with their `excuses`.',
    access: 'viewer',
    params: serviceParams,
    query: ledgerPageQuery.extend({ period: periodIdSchema.optional() }),
    response: outageListSchema,
    resource,
    async handle(call) {
      const { period, limit } = call.query;
      const filter = { period, before: numericCursor(call, MAX_INSTANT), limit: limit + 1 };
      const { items, next } = cutPage(
        call,
        await listOutages(call.context, call.params.key, filter),
        ({ id }) => id,
      );
      return { outages: items, next };
    },
  }),
  defineRoute({
    method: 'post',
    path: `${SERVICE_PATH}/outages`,
    summary: 'Add an outage that the monitors missed',
    description: "Times without an offset are in the SLA's zone. A frozen period gets a new revision.",
    access: 'editor',
    params: serviceParams,
    body: outageInputSchema,
    response: outageDetailSchema,
    status: 201,
    resource,
    async handle({ context, actor, params, body }) {
      const outage = await addOutage(context, actor, params.key, body);
      return reply(outage, { location: `/api/v1/services/${params.key}/outages/${outage.id}` });
    },
  }),
  defineRoute({
    method: 'get',
    path: `${SERVICE_PATH}/outages/:id`,
    summary: 'Read an outage, with its timeline, evidence and notes',
    access: 'viewer',
    params: outageParams,
    response: outageDetailSchema,
    resource,
    handle: ({ context, params }) => readOutage(context, params.key, params.id),
  }),
  defineRoute({
    method: 'post',
    path: `${SERVICE_PATH}/outages/:id/notes`,
    summary: 'Add a note to an outage',
    access: 'editor',
    params: outageParams,
    body: noteInputSchema,
    response: noteSchema,
    status: 201,
    handle: ({ context, actor, params, body }) => annotateOutage(context, actor, params.key, params.id, body),
  }),
];
