import { backdatingSchema } from '../../../model/api/change.js';
import { serviceViewSchema } from '../../../model/api/service.js';
import { serviceWithContractsSchema } from '../../../model/service/contract.js';
import { serviceSchema } from '../../../model/service/service.js';
import { readService } from '../../../operations/ledger/read-service.js';
import { changeService } from '../../../operations/services/change.js';
import { createService } from '../../../operations/services/create.js';
import { readServiceSettings } from '../../../operations/services/read-settings.js';
import { type Switch, SWITCHES, switchService } from '../../../operations/services/switch.js';
import { reply } from '../../answer.js';
import { defineRoute, type Route } from '../../route.js';
import { serviceResource } from '../ledger/standings.js';
import { MASKS, SERVICE, serviceParams, versioned } from './shared.js';

const SUMMARIES: Record<Switch, string> = {
  pause: 'Pause a service',
  resume: 'Resume a paused service',
  archive: 'Archive a service, keeping its history',
  restore: 'Restore an archived service',
};
const common = { access: 'editor', params: serviceParams, response: serviceSchema, versioned: true } as const;

export const serviceSettingsRoutes: Route[] = [
  defineRoute({
    method: 'post',
    path: '/api/v1/services',
    summary: 'Create a service',
    description: 'It takes a service as in nines.yaml, with the text of files in place of their paths.',
    access: 'editor',
    body: serviceWithContractsSchema,
    response: serviceViewSchema,
    resource: serviceResource,
    status: 201,
    async handle({ context, actor, body }) {
      const { key } = await createService(context, actor, body);
      return reply(await readService(context, key), { location: `/api/v1/services/${key}` });
    },
  }),
  defineRoute({
    ...common,
    method: 'get',
    path: `${SERVICE}/settings`,
    summary: 'Read a service’s settings',
    description: MASKS,
    handle: async ({ context, params }) => versioned(await readServiceSettings(context, params.key)),
  }),
  defineRoute({
    ...common,
    method: 'put',
    path: `${SERVICE}/settings`,
    summary: 'Replace a service’s settings',
    description: `It needs If-Match. A monitor that is left out is archived. New terms hold for the open period, or with a \`reason\` from an earlier day. ${MASKS}`,
    query: backdatingSchema.partial(),
    body: serviceSchema,
    needsIfMatch: true,
    handle: async ({ context, actor, params, query, body, ifMatch }) =>
      versioned(await changeService(context, actor, { ...params, version: ifMatch }, body, query)),
  }),
  ...SWITCHES.map((action) =>
    defineRoute({
      ...common,
      method: 'post',
      path: `${SERVICE}/${action}`,
      summary: SUMMARIES[action],
      handle: async ({ context, actor, params, ifMatch }) =>
        versioned(await switchService(context, actor, { ...params, version: ifMatch }, action)),
    }),
  ),
];
