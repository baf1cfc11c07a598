import type { Route } from '../route.js';

export const ledgerRoutes: Route[] = [];
