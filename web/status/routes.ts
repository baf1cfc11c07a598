import type { RouteObject } from 'react-router';
import { lazyPage } from '../shell/lazy-page.js';

/** The pages that customers see. They need no session. */
export const statusRoutes: RouteObject[] = [
  lazyPage('/status', () => import('./status-page.js')),
  lazyPage('/status/notices/:id?', () => import('./past-notices-page.js')),
  lazyPage('/status/private/:token', () => import('./private-page.js')),
  ...['/status/confirm', '/status/unsubscribe'].map((path) =>
    lazyPage(path, () => import('./subscription-page.js')),
  ),
];
