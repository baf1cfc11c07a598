import type { Route } from '../route.js';

export const monitorRoutes: Route[] = [];
