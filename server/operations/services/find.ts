import { NotFoundError } from '../../model/base/errors.js';
import type { Db } from '../../store/db/database.js';
import {
  loadWholeServices,
  type MonitorRow,
  type WholeService,
} from '../../store/services/service-writes.js';
import { requireService } from '../../store/services/services.js';
import { monitorsByKey } from './service-draft.js';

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
