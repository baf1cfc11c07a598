// What anyone may read and do, besides the list of services.
import { z } from 'zod';
import { linkTokenSchema } from '../../../model/api/account.js';
import { LOGO_TYPES } from '../../../model/api/logo.js';
import { publicNoticeSchema } from '../../../model/api/notice.js';
import {
  FEED_PATH,
  PUBLIC_LOGO_PATH,
  publicPageSchema,
  subscribeSchema,
} from '../../../model/api/status-page.js';
import { readLogo } from '../../../operations/statements/logo.js';
import { readPageSettings, readPublicPage } from '../../../operations/status/page.js';
import { listPublicNotices, readPublicNotice } from '../../../operations/status/read-notices.js';
import { findPublicServices, readPublicServices } from '../../../operations/status/read-status.js';
import { confirmSubscription, subscribe, unsubscribe } from '../../../operations/status/subscriptions.js';
import { file, reply } from '../../answer.js';
import { writeFeed } from '../../feed.js';
import { cutPage, numericCursor } from '../../paging.js';
import { clientAddress } from '../../rate-limit.js';
import { defineRoute, type Route } from '../../route.js';
import { idParams } from '../../service-path.js';
import { FOR_ANYONE, noticePageQuery, tokenParams } from './parameters.js';

const ATOM = 'application/atom+xml';
const NOTICES_IN_FEED = 50;
const leaving = { ...FOR_ANYONE, path: '/api/v1/status/unsubscribe/:token', params: tokenParams };

export const publicPageRoutes: Route[] = [
  defineRoute({
    ...FOR_ANYONE,
    method: 'get',
    path: '/api/v1/status/page',
    summary: 'Read the status page’s name, link and latest notices',
    response: publicPageSchema,
    handle: ({ context }) => readPublicPage(context),
  }),
  defineRoute({
    ...FOR_ANYONE,
    method: 'get',
    path: '/api/v1/status/notices',
    summary: 'List the public notices, newest first',
    query: noticePageQuery,
    response: z.object({ notices: z.array(publicNoticeSchema), next: z.string().nullable() }),
    async handle(call) {
      const filter = { beforeId: numericCursor(call), limit: call.query.limit + 1 };
      const { items, next } = cutPage(call, await listPublicNotices(call.context, filter), ({ id }) => id);
      return { notices: items, next };
    },
  }),
  defineRoute({
    ...FOR_ANYONE,
    method: 'get',
    path: '/api/v1/status/notices/:id',
    summary: 'Read a public notice',
    params: idParams,
    response: publicNoticeSchema,
    handle: ({ context, params }) => readPublicNotice(context, params.id),
  }),
  defineRoute({
    ...FOR_ANYONE,
    method: 'get',
    path: FEED_PATH,
    summary: 'Follow notices and planned maintenance as an Atom feed',
    produces: [ATOM],
    async handle({ context }) {
      const { name } = await readPageSettings(context);
      const notices = await listPublicNotices(context, { limit: NOTICES_IN_FEED });
      const services = await readPublicServices(context, await findPublicServices(context));
      return file({ type: ATOM, content: writeFeed(context.publicUrl, name, notices, services) });
    },
  }),
  defineRoute({
    ...FOR_ANYONE,
    method: 'get',
    path: PUBLIC_LOGO_PATH,
    summary: 'Read the logo that heads the status page',
    produces: [...LOGO_TYPES],
    handle: async ({ context }) => file(await readLogo(context)),
  }),
  defineRoute({
    ...FOR_ANYONE,
    method: 'post',
    path: '/api/v1/status/subscriptions',
    summary: 'Ask for a mail with a link that subscribes to the status page',
    description: 'The answer is the same whether or not the address subscribes already.',
    body: subscribeSchema,
    status: 202,
    handle: ({ context, body, request }) => subscribe(context, body.email, clientAddress(request)),
  }),
  defineRoute({
    ...FOR_ANYONE,
    method: 'post',
    path: '/api/v1/status/subscriptions/confirmation',
    summary: 'Confirm a subscription with the link from that mail',
    body: linkTokenSchema,
    handle: ({ context, body }) => confirmSubscription(context, body.token),
  }),
  defineRoute({
    ...leaving,
    method: 'post',
    summary: 'End a subscription, as mail programs do by RFC 8058',
    handle: ({ context, params }) => unsubscribe(context, params.token),
  }),
  defineRoute({
    ...leaving,
    method: 'get',
    summary: 'Go to the page that ends a subscription',
    description: 'It ends nothing itself, as mail scanners open links before people do.',
    status: 303,
    handle: ({ params }) => reply(undefined, { location: `/status/unsubscribe#${params.token}` }),
  }),
];
