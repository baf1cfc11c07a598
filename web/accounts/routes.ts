import type { RouteObject } from 'react-router';
import { lazyPage } from '../shell/lazy-page.js';
import './accounts.css';

/** The pages that need no session. */
export const accountRoutes: RouteObject[] = [
  lazyPage('/sign-in', () => import('./sign-in-page.js')),
  lazyPage('/forgot-password', () => import('./forgot-password-page.js')),
  ...['/setup', '/invitation', '/reset'].map((path) => lazyPage(path, () => import('./link-page.js'))),
];
