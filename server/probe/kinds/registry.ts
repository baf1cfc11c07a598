import type { Kinds, MonitorKind } from '../../model/monitor/kinds/kinds.js';
import { importLate } from '../../runtime/import-late.js';
import type { Prober } from '../outcome.js';
import * as http from './http.js';

/** A kind costs no memory until a monitor has it. */
export const PROBERS: { [Kind in MonitorKind]: () => Promise<{ prober: Prober<Kinds[Kind]> }> } = {
  dns: importLate(() => import('./dns.js')),
  grpc: importLate(() => import('./grpc.js')),
  heartbeat: importLate(() => import('./heartbeat.js')),
  http: async () => http,
  ping: importLate(() => import('./ping.js')),
  postgres: importLate(() => import('./postgres.js')),
  prometheus: importLate(() => import('./prometheus.js')),
  tcp: importLate(() => import('./tcp.js')),
};
