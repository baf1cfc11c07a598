import type { Route } from '../route.js';

export const statusRoutes: Route[] = [];
