import type { Route } from '../route.js';

export const alertRoutes: Route[] = [];
