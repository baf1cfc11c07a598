import type { Route } from '../route.js';
import { administrationRoutes } from './administration.js';
import { alertRoutes } from './alerts.js';
import { channelRoutes } from './channels.js';
import { contractRoutes } from './contracts.js';
import { healthRoutes } from './health.js';
import { historyRoutes } from './history.js';
import { ledgerRoutes } from './ledger.js';
import { locationRoutes } from './locations.js';
import { monitorRoutes } from './monitors.js';
import { movingInRoutes } from './moving-in.js';
import { planRoutes } from './plans.js';
import { referenceRoutes } from './reference.js';
import { serviceRoutes } from './services.js';
import { sessionRoutes } from './session.js';
import { statusRoutes } from './status.js';

/** Every route, under the heading that it has in the OpenAPI document. */
const ROUTE_GROUPS: Record<string, Route[]> = {
  Ledger: ledgerRoutes,
  Services: [...serviceRoutes, ...movingInRoutes],
  Monitors: monitorRoutes,
  'Locations and agents': locationRoutes,
  'History and statements': historyRoutes,
  'Contracts and credits': contractRoutes,
  Alerts: [...alertRoutes, ...channelRoutes],
  Plans: planRoutes,
  Status: [...healthRoutes, ...statusRoutes],
  'Signing in': sessionRoutes,
  Administration: administrationRoutes,
  Reference: referenceRoutes(() => ROUTE_GROUPS),
};

export const ROUTES: Route[] = Object.values(ROUTE_GROUPS).flat();
