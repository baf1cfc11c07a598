import { z } from 'zod';
import { heartbeatStateSchema, heartbeatUrlSchema } from '../../../model/api/settings.js';
import {
  HEARTBEAT_PATH,
  readHeartbeat,
  recordHeartbeat,
  renewHeartbeatUrl,
} from '../../../operations/services/heartbeat.js';
import { reply } from '../../answer.js';
import { defineRoute, type Route } from '../../route.js';
import { MONITOR, monitorParams } from './shared.js';

const NO_STORE = { headers: { 'Cache-Control': 'no-store' } };

export const heartbeatRoutes: Route[] = [
  defineRoute({
    method: 'get',
    path: `${MONITOR}/heartbeat`,
    summary: 'Read whether a heartbeat has a URL, and when that was last called',
    access: 'viewer',
    params: monitorParams,
    response: heartbeatStateSchema,
    handle: ({ context, params }) => readHeartbeat(context, params.key, params.monitor),
  }),
  defineRoute({
    method: 'post',
    path: `${MONITOR}/heartbeat`,
    summary: 'Make a new URL for a heartbeat',
    description: 'The earlier URL stops working.',
    access: 'editor',
    params: monitorParams,
    response: heartbeatUrlSchema,
    handle: async ({ context, actor, params }) =>
      reply({ url: await renewHeartbeatUrl(context, actor, params.key, params.monitor) }, NO_STORE),
  }),
  ...(['get', 'post'] as const).map((method) =>
    defineRoute({
      method,
      path: `${HEARTBEAT_PATH}/:token`,
      summary: 'Tell a heartbeat monitor that its job has run',
      access: 'public',
      params: z.object({ token: z.string().max(100) }),
      async handle({ context, params }) {
        await recordHeartbeat(context, params.token);
        return reply(undefined, NO_STORE);
      },
    }),
  ),
];
