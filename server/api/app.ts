import express, { type Express } from 'express';
import helmet from 'helmet';
import type { Context } from '../operations/context.js';
import { serveDashboard } from './dashboard.js';
import { createRouter } from './dispatch.js';
import { answerProblems } from './problems.js';
import type { Route } from './route.js';
import { ROUTES } from './routes/index.js';

/** The API and the dashboard. `extraRoutes` are for one command only, such as the buttons of the demo. */
export function createApp(context: Context, extraRoutes: Route[] = []): Express {
  const app = express();
  app.set('trust proxy', context.environment.trustedProxies);
  app.use(
    helmet({
      contentSecurityPolicy: {
        directives: {
          // With this directive, the dashboard would not load over plain HTTP.
          upgradeInsecureRequests: null,
          fontSrc: ["'self'", 'data:'],
          styleSrc: ["'self'", "'unsafe-inline'"],
        },
      },
      // Under "no-referrer", browsers send "Origin: null" with the dashboard's own writes.
      referrerPolicy: { policy: 'same-origin' },
      // Nines has no say over the other hosts of its domain.
      strictTransportSecurity: { includeSubDomains: false },
    }),
  );
  app.use(createRouter(context, [...ROUTES, ...extraRoutes]));
  app.use(serveDashboard());
  app.use(answerProblems(context));
  return app;
}
