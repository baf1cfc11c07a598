import type { Route } from '../route.js';
import { adjustmentRoutes } from './ledger/adjustments.js';
import { outageRoutes } from './ledger/outages.js';
import { periodRoutes } from './ledger/periods.js';
import { previewRoutes } from './ledger/previews.js';
import { standingRoutes } from './ledger/standings.js';

export const ledgerRoutes: Route[] = [
  ...standingRoutes,
  ...periodRoutes,
  ...outageRoutes,
  ...adjustmentRoutes,
  ...previewRoutes,
];
