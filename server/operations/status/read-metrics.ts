import type { ServiceView } from '../../model/api/service.js';
import type { Health } from '../../model/api/health.js';
import { listServices } from '../../store/services/services.js';
import type { Context } from '../context.js';
import { readHealth } from '../health.js';
import { viewServices } from '../ledger/read-service.js';
import type { Vitals } from '../../runtime/vitals.js';

export interface Measurements {
  health: Health;
  counts: Vitals['counts'];
  services: ServiceView[];
}

/** Without its database Nines has no services to tell of, but its own state matters most just then. */
export async function readMeasurements(context: Context): Promise<Measurements> {
  const health = await readHealth(context);
  const hasDatabase = !health.troubles?.some(({ code }) => code === 'database');
  const services = hasDatabase ? await viewServices(context, await listServices(context.db)) : [];
  return { health, counts: context.vitals.counts, services };
}
