import { healthSchema } from '../../model/api/health.js';
import { readHealth } from '../../operations/health.js';
import { file } from '../answer.js';
import { defineRoute, type Route } from '../route.js';

const HEALTH_TYPE = 'application/health+json';

export const healthRoutes: Route[] = [
  defineRoute({
    method: 'get',
    path: '/health',
    summary: 'Tell whether Nines itself is well',
    description: 'While `status` is "fail", the same document comes with 503.',
    access: 'public',
    ignoresCaller: true,
    response: healthSchema,
    produces: [HEALTH_TYPE],
    async handle({ context }) {
      const health = await readHealth(context);
      const status = health.status === 'fail' ? 503 : 200;
      const content = Buffer.from(JSON.stringify(health));
      return file({ status, type: HEALTH_TYPE, content, headers: { 'Cache-Control': 'no-store' } });
    },
  }),
];
