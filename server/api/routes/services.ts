import type { Route } from '../route.js';
import { heartbeatRoutes } from './services/heartbeats.js';
import { monitorSettingsRoutes } from './services/monitor-settings.js';
import { serviceSettingsRoutes } from './services/service-settings.js';
import { tryOutRoutes } from './services/try-out.js';

export const serviceRoutes: Route[] = [
  ...serviceSettingsRoutes,
  ...monitorSettingsRoutes,
  ...heartbeatRoutes,
  ...tryOutRoutes,
];
