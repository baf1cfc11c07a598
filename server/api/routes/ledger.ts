import type { Route } from '../route.js';
import { adjustmentRoutes } from './ledger/adjustments.js';
import { outageRoutes } from './ledger/outages.js';
import { SERVICE_OWNER } from './ledger/parameters.js';
import { periodRoutesOf } from './ledger/periods.js';
import { previewRoutes } from './ledger/previews.js';
import { standingRoutes } from './ledger/standings.js';

export const ledgerRoutes: Route[] = [
  ...standingRoutes,
  ...periodRoutesOf(SERVICE_OWNER),
  ...outageRoutes,
  ...adjustmentRoutes,
  ...previewRoutes,
];
