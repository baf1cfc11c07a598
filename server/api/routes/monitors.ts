import { z } from 'zod';
import {
  checkListSchema,
  monitorListSchema,
  responseRangeSchema,
  responseTimesSchema,
} from '../../model/api/monitors.js';
import { keySchema } from '../../model/base/fields.js';
import { listMonitorChecks } from '../../operations/monitors/list-checks.js';
import { listMonitors } from '../../operations/monitors/list-monitors.js';
import { readResponseTimes } from '../../operations/monitors/read-response-times.js';
import { cutPage, numericCursor, pageQuery } from '../paging.js';
import { monitorParams, serviceParams } from '../service-path.js';
import { defineRoute, type Route } from '../route.js';

const LATEST_INSTANT = Date.UTC(9999, 0);
const location = keySchema
  .optional()
  .describe("From where. By default, home, or else the monitor's first location.");

export const monitorRoutes: Route[] = [
  defineRoute({
    method: 'get',
    path: '/api/v1/services/:key/monitors',
    summary: "List a service's monitors, with the status of each variant",
    access: 'viewer',
    params: serviceParams,
    response: monitorListSchema,
    handle: async ({ context, params }) => ({ monitors: await listMonitors(context, params.key) }),
  }),
  defineRoute({
    method: 'get',
    path: '/api/v1/services/:key/monitors/:monitor/checks',
    summary: "List a monitor's raw checks, newest first",
    access: 'viewer',
    params: monitorParams,
    query: pageQuery.extend({
      failed: z.stringbool().default(false).describe('Only those that did not pass.'),
      location,
    }),
    response: checkListSchema,
    async handle(call) {
      const { context, params, query } = call;
      const before = numericCursor(call, LATEST_INSTANT) ?? LATEST_INSTANT;
      const filter = { before, onlyFailed: query.failed, limit: query.limit + 1, location: query.location };
      const checks = await listMonitorChecks(context, params.key, params.monitor, filter);
      const { items, next } = cutPage(call, checks, ({ startedAt }) => Date.parse(startedAt));
      return { checks: items, next };
    },
  }),
  defineRoute({
    method: 'get',
    path: '/api/v1/services/:key/response-times',
    summary: "Read the response times of a service's monitors",
    access: 'viewer',
    params: serviceParams,
    query: z.object({
      range: responseRangeSchema.default('24h'),
      monitor: keySchema.optional().describe('Only this monitor. By default, the first eight.'),
      location,
    }),
    response: responseTimesSchema,
    handle: ({ context, params, query }) =>
      readResponseTimes(context, params.key, query.range, query.monitor, query.location),
  }),
];
