import type { Route } from '../route.js';
import { creditRoutes } from './contracts/credits.js';
import { logoRoutes } from './contracts/logo.js';
import { contractPeriodRoutes } from './contracts/periods.js';
import { contractSettingsRoutes } from './contracts/settings.js';
import { contractSheetRoutes } from './contracts/sheets.js';

export const contractRoutes: Route[] = [
  ...contractSettingsRoutes,
  ...contractSheetRoutes,
  ...contractPeriodRoutes,
  ...creditRoutes,
  ...logoRoutes,
];
