import { z } from 'zod';
import {
  briefRequestSchema,
  newPlanLinkSchema,
  planLinkSchema,
  sharedPlanSchema,
} from '../../model/api/plan.js';
import { planSchema } from '../../model/plan/plan.js';
import {
  listPlanLinks,
  readSharedPlan,
  revokePlanLink,
  sharePlan,
} from '../../operations/plans/share-plan.js';
import { writeBrief } from '../../operations/plans/write-brief.js';
import { planFileName } from '../../planner/file-name.js';
import { file } from '../answer.js';
import { cutPage, numericCursor, pageQuery } from '../paging.js';
import { defineRoute, type Route } from '../route.js';

const LINKS = '/api/v1/plan-links';
const PDF_TYPE = 'application/pdf';

export const planSharingRoutes: Route[] = [
  defineRoute({
    method: 'post',
    path: '/api/v1/plans/brief',
    summary: 'Make a PDF brief of a plan, or of a comparison of two',
    description: 'Nothing is saved.',
    access: 'viewer',
    body: briefRequestSchema,
    produces: [PDF_TYPE],
    handle: async ({ context, body }) =>
      file({
        type: PDF_TYPE,
        content: await writeBrief(context, body),
        name: planFileName(body.plan, 'pdf'),
      }),
  }),
  defineRoute({
    method: 'post',
    path: LINKS,
    summary: 'Make a link to a copy of a plan, which needs no account',
    access: 'editor',
    body: z.strictObject({ plan: planSchema }),
    response: newPlanLinkSchema,
    status: 201,
    handle: ({ context, actor, body }) => sharePlan(context, actor, body.plan),
  }),
  defineRoute({
    method: 'get',
    path: LINKS,
    summary: 'List the links to plans, the newest first',
    access: 'viewer',
    query: pageQuery,
    response: z.object({ links: z.array(planLinkSchema), next: z.string().nullable() }),
    async handle(call) {
      const [skip, { limit }] = [numericCursor(call) ?? 0, call.query];
      const links = await listPlanLinks(call.context, { skip, limit: limit + 1 });
      const { items, next } = cutPage(call, links, () => skip + limit);
      return { links: items, next };
    },
  }),
  defineRoute({
    method: 'delete',
    path: `${LINKS}/:id`,
    summary: 'Revoke a link to a plan',
    access: 'editor',
    params: z.object({ id: z.uuid() }),
    handle: ({ context, actor, params }) => revokePlanLink(context, actor, params.id),
  }),
  defineRoute({
    method: 'get',
    path: '/api/v1/shared-plans/:token',
    summary: 'Read the plan behind a link',
    access: 'public',
    params: z.object({ token: z.string() }),
    response: sharedPlanSchema,
    handle: ({ context, params }) => readSharedPlan(context, params.token),
  }),
];
