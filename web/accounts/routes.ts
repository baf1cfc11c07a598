import type { RouteObject } from 'react-router';

/** The pages that need no session. */
export const accountRoutes: RouteObject[] = [];
