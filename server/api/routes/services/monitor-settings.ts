import { archivedMonitorsSchema } from '../../../model/api/settings.js';
import { monitorSchema } from '../../../model/monitor/monitor.js';
import { listArchivedMonitors, readMonitorSettings } from '../../../operations/services/read-settings.js';
import { addMonitor, changeMonitor } from '../../../operations/services/save-monitor.js';
import { type Switch, SWITCHES, switchMonitor } from '../../../operations/services/switch.js';
import { pageQuery, slicePage } from '../../paging.js';
import { defineRoute, type Route } from '../../route.js';
import { MASKS, MONITOR, monitorParams, SERVICE, serviceParams, versioned } from './shared.js';

const SUMMARIES: Record<Switch, string> = {
  pause: 'Pause a monitor',
  resume: 'Resume a paused monitor',
  archive: 'Archive a monitor, keeping its history',
  restore: 'Restore an archived monitor',
};
const common = { access: 'editor', response: monitorSchema, versioned: true } as const;

export const monitorSettingsRoutes: Route[] = [
  defineRoute({
    ...common,
    method: 'post',
    path: `${SERVICE}/monitors`,
    summary: 'Add a monitor to a service',
    params: serviceParams,
    body: monitorSchema,
    status: 201,
    handle: async ({ context, actor, params: { key }, body, ifMatch }) =>
      versioned(await addMonitor(context, actor, { key, version: ifMatch }, body), {
        location: `/api/v1/services/${key}/monitors/${body.key}/settings`,
      }),
  }),
  defineRoute({
    ...common,
    method: 'get',
    path: `${MONITOR}/settings`,
    summary: 'Read a monitor’s settings',
    description: `The ETag is the version of its service. ${MASKS}`,
    params: monitorParams,
    handle: async ({ context, params }) =>
      versioned(await readMonitorSettings(context, params.key, params.monitor)),
  }),
  defineRoute({
    ...common,
    method: 'put',
    path: `${MONITOR}/settings`,
    summary: 'Replace a monitor’s settings',
    description: `It needs If-Match. ${MASKS}`,
    params: monitorParams,
    body: monitorSchema,
    needsIfMatch: true,
    handle: async ({ context, actor, params, body, ifMatch }) =>
      versioned(await changeMonitor(context, actor, { ...params, version: ifMatch }, body)),
  }),
  ...SWITCHES.map((action) =>
    defineRoute({
      ...common,
      method: 'post',
      path: `${MONITOR}/${action}`,
      summary: SUMMARIES[action],
      params: monitorParams,
      handle: async ({ context, actor, params, ifMatch }) =>
        versioned(await switchMonitor(context, actor, { ...params, version: ifMatch }, action)),
    }),
  ),
  defineRoute({
    method: 'get',
    path: `${SERVICE}/archived-monitors`,
    summary: 'List the settings of a service’s archived monitors',
    access: 'editor',
    params: serviceParams,
    query: pageQuery,
    response: archivedMonitorsSchema,
    async handle(call) {
      const { items, next } = slicePage(call, await listArchivedMonitors(call.context, call.params.key));
      return { monitors: items, next };
    },
  }),
];
