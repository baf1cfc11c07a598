import { z } from 'zod';
import {
  newNoticeSchema,
  noticeHeadSchema,
  noticeSchema,
  noticeServicesSchema,
  noticeUpdateInputSchema,
} from '../../../model/api/notice.js';
import { editNotice, postNotice, postUpdate, removeNotice } from '../../../operations/status/post-notices.js';
import { listNotices, listNoticeServices } from '../../../operations/status/read-notices.js';
import { cutPage, numericCursor } from '../../paging.js';
import { defineRoute, type Route } from '../../route.js';
import { idParams } from '../../service-path.js';
import { noticePageQuery } from './parameters.js';

const PATH = '/api/v1/notices';

export const noticeRoutes: Route[] = [
  defineRoute({
    method: 'get',
    path: PATH,
    summary: 'List all notices, newest first',
    access: 'viewer',
    query: noticePageQuery.extend({
      open: z.enum(['true', 'false']).optional().describe('Only the open, or only the resolved.'),
    }),
    response: z.object({ notices: z.array(noticeSchema), next: z.string().nullable() }),
    async handle(call) {
      const { open, limit } = call.query;
      const filter = { isOpen: open && open === 'true', beforeId: numericCursor(call), limit: limit + 1 };
      const { items, next } = cutPage(call, await listNotices(call.context, filter), ({ id }) => id);
      return { notices: items, next };
    },
  }),
  defineRoute({
    method: 'post',
    path: PATH,
    summary: 'Post a notice on the status page, with its first update',
    description: 'It changes no figure. If it is public, subscribers get it by mail.',
    access: 'editor',
    body: newNoticeSchema,
    response: noticeSchema,
    status: 201,
    handle: ({ context, actor, body }) => postNotice(context, actor, body),
  }),
  defineRoute({
    method: 'post',
    path: `${PATH}/:id/updates`,
    summary: 'Add an update to a notice',
    access: 'editor',
    params: idParams,
    body: noticeUpdateInputSchema,
    response: noticeSchema,
    status: 201,
    handle: ({ context, actor, params, body }) => postUpdate(context, actor, params.id, body),
  }),
  defineRoute({
    method: 'put',
    path: `${PATH}/:id`,
    summary: 'Change a notice’s title and services, which mails nobody',
    access: 'editor',
    params: idParams,
    body: noticeHeadSchema,
    response: noticeSchema,
    handle: ({ context, actor, params, body }) => editNotice(context, actor, params.id, body),
  }),
  defineRoute({
    method: 'delete',
    path: `${PATH}/:id`,
    summary: 'Remove a notice that was posted by mistake',
    access: 'editor',
    params: idParams,
    handle: ({ context, actor, params }) => removeNotice(context, actor, params.id),
  }),
  defineRoute({
    method: 'get',
    path: '/api/v1/status-page/services',
    summary: 'Name the services that are on the public page or on a private one',
    access: 'viewer',
    response: noticeServicesSchema,
    handle: async ({ context }) => ({ services: await listNoticeServices(context) }),
  }),
];
