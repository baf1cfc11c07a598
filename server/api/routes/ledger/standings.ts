import { z } from 'zod';
import { dayListSchema } from '../../../model/api/period.js';
import {
  MAX_STRIP_DAYS,
  overviewSchema,
  serviceFilterSchema,
  serviceListSchema,
  type ServiceView,
  serviceViewSchema,
} from '../../../model/api/service.js';
import { findServices, readOverview, viewListed } from '../../../operations/overview/list-services.js';
import { readDays, readService } from '../../../operations/ledger/read-service.js';
import { cutPage, slicePage } from '../../paging.js';
import { defineRoute, type Resource, type Route } from '../../route.js';
import { ledgerPageQuery, SERVICE_PATH, serviceParams } from './parameters.js';

const DEFAULT_STRIP_DAYS = 90;

export const serviceResource: Resource<ServiceView> = {
  name: 'service',
  plural: 'services',
  id: ({ key }) => key,
  idField: 'key',
};

export const standingRoutes: Route[] = [
  defineRoute({
    method: 'get',
    path: '/api/v1/overview',
    summary: 'Count the services that are down or in danger',
    access: 'viewer',
    response: overviewSchema,
    handle: ({ context }) => readOverview(context),
  }),
  defineRoute({
    method: 'get',
    path: '/api/v1/services',
    summary: 'List services, each with its open period',
    access: 'viewer',
    query: ledgerPageQuery.extend(serviceFilterSchema.shape),
    response: serviceListSchema,
    resource: serviceResource,
    async handle(call) {
      const { context, query } = call;
      const found = await findServices(context, query);
      // A key marks the same place however many services come and go between two pages.
      const { items, next } =
        query.order === 'key'
          ? cutPage(
              call,
              found.filter(({ key }) => key > (query.cursor ?? '')),
              ({ key }) => key,
            )
          : slicePage(call, found);
      return { services: await viewListed(context, items, query.days), next };
    },
  }),
  defineRoute({
    method: 'get',
    path: SERVICE_PATH,
    summary: "Read a service's status and its open period",
    access: 'viewer',
    params: serviceParams,
    query: serviceFilterSchema.pick({ days: true }),
    response: serviceViewSchema,
    resource: serviceResource,
    handle: ({ context, params, query }) => readService(context, params.key, query.days),
  }),
  defineRoute({
    method: 'get',
    path: `${SERVICE_PATH}/days`,
    summary: "Read a service's time, day by day",
    access: 'viewer',
    params: serviceParams,
    query: z.object({ days: z.coerce.number().int().min(1).max(MAX_STRIP_DAYS).default(DEFAULT_STRIP_DAYS) }),
    response: dayListSchema,
    handle: ({ context, params, query }) => readDays(context, params.key, query.days),
  }),
];
