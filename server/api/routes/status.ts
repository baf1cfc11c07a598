import { importLate } from '../../runtime/import-late.js';
import { BADGE_KINDS, comingWindowsSchema, statusPageSchema } from '../../model/api/status.js';
import { readComingWindows } from '../../operations/status/maintenance.js';
import { readMeasurements } from '../../operations/status/read-metrics.js';
import {
  findPublicServices,
  readPublicService,
  readPublicServices,
} from '../../operations/status/read-status.js';
import { file } from '../answer.js';
import { drawBadge } from '../badge.js';
import { pageQuery, slicePage } from '../paging.js';
import { SERVICE_PATH, serviceParams } from '../service-path.js';
import { defineRoute, type Route } from '../route.js';
import { demoStateRoute } from './demo.js';
import { noticeRoutes } from './status/notices.js';
import { privatePageRoutes } from './status/private-page.js';
import { publicPageRoutes } from './status/public-page.js';
import { pageSettingsRoutes } from './status/settings.js';

const SVG = 'image/svg+xml';
/** Loading it starts measuring the process, which only those who scrape should pay for. */
const loadMetrics = importLate(() => import('../metrics.js'));
const PROMETHEUS_TEXT = 'text/plain; version=0.0.4; charset=utf-8';
/** Badges are made to be shown by other sites. */
const BADGE_HEADERS = {
  'Cache-Control': 'public, max-age=60',
  'Cross-Origin-Resource-Policy': 'cross-origin',
};

const badgeRoutes = BADGE_KINDS.map((kind) =>
  defineRoute({
    method: 'get',
    path: `/badges/:key/${kind}.svg`,
    summary: `Draw a public service's ${kind} as a badge`,
    access: 'public',
    ignoresCaller: true,
    params: serviceParams,
    produces: [SVG],
    async handle({ context, params }) {
      const content = await drawBadge(kind, await readPublicService(context, params.key));
      return file({ type: SVG, content, headers: BADGE_HEADERS });
    },
  }),
);

export const statusRoutes: Route[] = [
  defineRoute({
    method: 'get',
    path: '/api/v1/status',
    summary: 'List the services that are on the public status page',
    access: 'public',
    ignoresCaller: true,
    query: pageQuery,
    response: statusPageSchema,
    async handle(call) {
      const { items, next } = slicePage(call, await findPublicServices(call.context));
      return { services: await readPublicServices(call.context, items), next };
    },
  }),
  ...publicPageRoutes,
  ...noticeRoutes,
  ...pageSettingsRoutes,
  ...privatePageRoutes,
  defineRoute({
    method: 'get',
    path: `${SERVICE_PATH}/maintenance`,
    summary: 'List the maintenance that is planned for a service’s next days',
    access: 'viewer',
    params: serviceParams,
    response: comingWindowsSchema,
    handle: ({ context, params }) => readComingWindows(context, params.key),
  }),
  ...badgeRoutes,
  demoStateRoute,
  defineRoute({
    method: 'get',
    path: '/metrics',
    summary: 'Read Prometheus metrics of the services and of Nines itself',
    access: 'viewer',
    produces: ['text/plain'],
    async handle({ context }) {
      const { renderMetrics } = await loadMetrics();
      return file({ type: PROMETHEUS_TEXT, content: await renderMetrics(await readMeasurements(context)) });
    },
  }),
];
