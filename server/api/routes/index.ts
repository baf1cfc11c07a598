import type { Route } from '../route.js';
import { alertRoutes } from './alerts.js';
import { historyRoutes } from './history.js';
import { ledgerRoutes } from './ledger.js';
import { monitorRoutes } from './monitors.js';
import { planRoutes } from './plans.js';
import { serviceRoutes } from './services.js';
import { statusRoutes } from './status.js';

/** Every route, under the heading that it has in the OpenAPI document. */
export const ROUTE_GROUPS: Record<string, Route[]> = {
  Ledger: ledgerRoutes,
  Services: serviceRoutes,
  Monitors: monitorRoutes,
  'History and statements': historyRoutes,
  Alerts: alertRoutes,
  Plans: planRoutes,
  Status: statusRoutes,
};

export const ROUTES: Route[] = Object.values(ROUTE_GROUPS).flat();
