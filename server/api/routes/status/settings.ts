import { z } from 'zod';
import { pageSettingsSchema, subscriberSchema } from '../../../model/api/status-page.js';
import { changePageSettings, readPageSettings } from '../../../operations/status/page.js';
import { listSubscribers, removeSubscriber } from '../../../operations/status/subscriptions.js';
import { cutPage, numericCursor, pageQuery } from '../../paging.js';
import { defineRoute, type Route } from '../../route.js';
import { idParams } from '../../service-path.js';

const PATH = '/api/v1/status-page';

export const pageSettingsRoutes: Route[] = [
  defineRoute({
    method: 'get',
    path: `${PATH}/settings`,
    summary: 'Read the status page’s settings',
    access: 'admin',
    response: pageSettingsSchema,
    handle: ({ context }) => readPageSettings(context),
  }),
  defineRoute({
    method: 'put',
    path: `${PATH}/settings`,
    summary: 'Change the status page’s settings',
    access: 'admin',
    body: pageSettingsSchema,
    response: pageSettingsSchema,
    handle: ({ context, actor, body }) => changePageSettings(context, actor, body),
  }),
  defineRoute({
    method: 'get',
    path: `${PATH}/subscribers`,
    summary: 'List those who subscribe by mail',
    access: 'admin',
    query: pageQuery,
    response: z.object({ subscribers: z.array(subscriberSchema), next: z.string().nullable() }),
    async handle(call) {
      const found = await listSubscribers(call.context, numericCursor(call) ?? 0, call.query.limit + 1);
      const { items, next } = cutPage(call, found, ({ id }) => id);
      return { subscribers: items, next };
    },
  }),
  defineRoute({
    method: 'delete',
    path: `${PATH}/subscribers/:id`,
    summary: 'Remove a subscriber',
    access: 'admin',
    params: idParams,
    handle: ({ context, actor, params }) => removeSubscriber(context, actor, params.id),
  }),
];
