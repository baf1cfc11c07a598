import { createBrowserRouter, Navigate, Outlet, ScrollRestoration } from 'react-router';
import { RequireSession } from '../accounts/require-session.js';
import { accountRoutes } from '../accounts/routes.js';
import { SettingsFrame } from '../settings/settings-frame.js';
import { statusRoutes } from '../status/routes.js';
import { CrashPage } from './crash-page.js';
import { lazyPage } from './lazy-page.js';
import { NotFoundPage } from './not-found-page.js';
import { Shell } from './shell.js';

const settingsPages = [
  lazyPage('mail', () => import('../alerts/mail-page.js')),
  lazyPage('channels', () => import('../alerts/channels-page.js')),
  lazyPage('outbox/*', () => import('../alerts/outbox-page.js')),
  lazyPage('locations', () => import('../locations/locations-page.js')),
  lazyPage('logo', () => import('../settings/logo-page.js')),
  lazyPage('status-page', () => import('../status/manage-page.js')),
  lazyPage('people', () => import('../accounts/people-page.js')),
  lazyPage('tokens', () => import('../accounts/tokens-page.js')),
  lazyPage('audit', () => import('../accounts/audit-page.js')),
  lazyPage('account', () => import('../accounts/account-page.js')),
];

const pages = [
  lazyPage('/', () => import('../overview/overview-page.js')),
  lazyPage('/add-service', () => import('../editor/new-service-page.js')),
  lazyPage('/move-in', () => import('../moving-in/move-in-page.js')),
  lazyPage('/services/:key', () => import('../service/service-page.js')),
  lazyPage('/services/:key/edit', () => import('../editor/edit-service-page.js')),
  lazyPage('/services/:key/import', () => import('../importing/import-page.js')),
  lazyPage('/services/:key/outages/:id', () => import('../outage/outage-page.js')),
  lazyPage('/services/:key/contracts', () => import('../contracts/contracts-page.js')),
  lazyPage('/services/:key/contracts/:contract', () => import('../contracts/contract-page.js')),
  lazyPage('/services/:key/contracts/:contract/edit', () => import('../contracts/edit-contract-page.js')),
  lazyPage('/services/:key/add-contract', () => import('../contracts/edit-contract-page.js')),
  lazyPage('/services/:key/load-contracts', () => import('../contracts/load-contracts-page.js')),
  lazyPage('/credits', () => import('../credits/credits-page.js')),
  lazyPage('/planner/*', () => import('../planner/planner-page.js')),
  lazyPage('/reports', () => import('../reports/reports-page.js')),
  { path: '/services', element: <Navigate to="/" replace /> },
  { path: '/settings', Component: SettingsFrame, children: settingsPages },
  { path: '*', Component: NotFoundPage },
];

export const router = createBrowserRouter([
  {
    element: (
      <>
        <Outlet />
        <ScrollRestoration />
      </>
    ),
    hydrateFallbackElement: <></>,
    errorElement: (
      <main className="shell-main">
        <CrashPage />
      </main>
    ),
    children: [
      ...accountRoutes,
      lazyPage('/shared-plan/:token', () => import('../planner/sharing/shared-plan-page.js')),
      ...statusRoutes,
      {
        element: (
          <RequireSession>
            <Shell />
          </RequireSession>
        ),
        // A page that fails leaves the navigation standing.
        children: [{ ErrorBoundary: CrashPage, children: pages }],
      },
    ],
  },
]);
