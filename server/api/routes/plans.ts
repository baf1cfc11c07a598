import { z } from 'zod';
import {
  planAnalysisSchema,
  planAnswerSchema,
  planDraftSchema,
  savedPlanSchema,
  serviceEvidenceSchema,
} from '../../model/api/plan.js';
import { promiseSchema } from '../../model/api/promise.js';
import { keySchema } from '../../model/base/fields.js';
import { planSchema } from '../../model/plan/plan.js';
import { calibrateService } from '../../operations/plans/calibrate-service.js';
import { evaluatePlan } from '../../operations/plans/evaluate-plan.js';
import { listPlans, readPlan } from '../../operations/plans/read-plans.js';
import { readPromise } from '../../operations/plans/read-promise.js';
import { deletePlan, savePlan } from '../../operations/plans/save-plan.js';
import { planFileName } from '../../planner/file-name.js';
import { planToYaml } from '../../planner/plan-yaml.js';
import { file, reply } from '../answer.js';
import { cutPage, numericCursor, pageQuery } from '../paging.js';
import { serviceParams } from '../service-path.js';
import { defineRoute, type Route } from '../route.js';
import { planSharingRoutes } from './plan-sharing.js';

const PLANS = '/api/v1/plans';
const YAML_TYPE = 'application/yaml';
const onePlan = { path: `${PLANS}/:id`, params: z.object({ id: z.uuid() }), versioned: true };

export const planRoutes: Route[] = [
  ...planSharingRoutes,
  defineRoute({
    method: 'post',
    path: `${PLANS}/answer`,
    summary: 'Find what a plan can promise',
    description: 'Nothing is saved.',
    access: 'viewer',
    body: planSchema,
    response: planAnswerSchema,
    handle: ({ body }) => evaluatePlan('answer', body),
  }),
  defineRoute({
    method: 'post',
    path: `${PLANS}/analysis`,
    summary: 'Find what a plan can promise, with its grid, ceiling and advice',
    description: 'Nothing is saved.',
    access: 'viewer',
    body: planSchema,
    response: planAnalysisSchema,
    handle: ({ body }) => evaluatePlan('analysis', body),
  }),
  defineRoute({
    method: 'get',
    path: PLANS,
    summary: 'List saved plans, the most recently saved first',
    access: 'viewer',
    query: pageQuery.extend({ service: keySchema.optional() }),
    response: z.object({ plans: z.array(savedPlanSchema), next: z.string().nullable() }),
    async handle(call) {
      const { service, limit } = call.query;
      const skip = numericCursor(call) ?? 0;
      const plans = await listPlans(call.context, { service, skip, limit: limit + 1 });
      const { items, next } = cutPage(call, plans, () => skip + limit);
      return { plans: items, next };
    },
  }),
  defineRoute({
    method: 'post',
    path: PLANS,
    summary: 'Save a new plan',
    access: 'editor',
    body: planDraftSchema,
    response: savedPlanSchema,
    status: 201,
    async handle({ context, actor, body }) {
      const saved = await savePlan(context, actor, body);
      return reply(saved, { version: saved.version, location: `${PLANS}/${saved.id}` });
    },
  }),
  defineRoute({
    ...onePlan,
    method: 'get',
    summary: 'Read a saved plan',
    access: 'viewer',
    response: savedPlanSchema,
    async handle({ context, params }) {
      const saved = await readPlan(context, params.id);
      return reply(saved, { version: saved.version });
    },
  }),
  defineRoute({
    method: 'get',
    path: `${onePlan.path}/file`,
    params: onePlan.params,
    summary: 'Download a saved plan as the YAML that "nines plan" reads',
    access: 'viewer',
    produces: [YAML_TYPE],
    async handle({ context, params }) {
      const { plan } = await readPlan(context, params.id);
      return file({ type: YAML_TYPE, content: planToYaml(plan), name: planFileName(plan) });
    },
  }),
  defineRoute({
    ...onePlan,
    method: 'put',
    summary: 'Replace a saved plan',
    access: 'editor',
    body: planDraftSchema,
    response: savedPlanSchema,
    async handle({ context, actor, params, body, ifMatch }) {
      const saved = await savePlan(context, actor, body, { id: params.id, version: ifMatch });
      return reply(saved, { version: saved.version });
    },
  }),
  defineRoute({
    ...onePlan,
    method: 'delete',
    summary: 'Delete a saved plan',
    access: 'editor',
    handle: ({ context, actor, params, ifMatch }) =>
      deletePlan(context, actor, { id: params.id, version: ifMatch }),
  }),
  defineRoute({
    method: 'get',
    path: '/api/v1/services/:key/calibration',
    summary: "Fit the planner's model to the outages of a service, or of one of its monitors",
    access: 'viewer',
    params: serviceParams,
    query: z.object({ monitor: keySchema.optional() }),
    response: serviceEvidenceSchema,
    handle: ({ context, params, query }) => calibrateService(context, params.key, query.monitor ?? null),
  }),
  defineRoute({
    method: 'get',
    path: '/api/v1/services/:key/promise',
    summary: "Find what a service's history supports as a promise, and the chance of each usual target",
    access: 'viewer',
    params: serviceParams,
    response: promiseSchema,
    handle: ({ context, params }) => readPromise(context, params.key),
  }),
];
