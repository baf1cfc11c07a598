import type { ServiceAlerts } from '../../server/model/api/alerts.js';
import { LIVE_MS, useApi } from '../api/index.js';
import { servicePath } from '../service/paths.js';

/** Undefined until it has loaded. The components that share it show nothing until then. */
export function useServiceAlerts(serviceKey: string): ServiceAlerts | undefined {
  return useApi<ServiceAlerts>(`${servicePath(serviceKey)}/alerts`, { refreshMs: LIVE_MS }).data;
}
