import { NotFoundError } from '../../model/errors.js';
import type { Db } from '../../store/database.js';
import { loadWholeServices, type MonitorRow, type WholeService } from '../../store/service-writes.js';
import { requireService } from '../../store/services.js';
import { monitorsByKey } from './draft.js';

export async function requireWholeService(db: Db, key: string): Promise<WholeService> {
  await requireService(db, key);
  return (await loadWholeServices(db, key))[0]!;
}

/** Finds an archived monitor too. */
export function requireMonitor(service: WholeService, key: string): MonitorRow {
  const monitor = monitorsByKey(service).get(key);
  if (!monitor) throw new NotFoundError(`The service "${service.key}" has no monitor with the key "${key}".`);
  return monitor;
}
