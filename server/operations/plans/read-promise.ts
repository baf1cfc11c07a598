import { experienceOf } from '../../ledger/experience.js';
import { promiseOf } from '../../ledger/promise.js';
import type { SafePromise } from '../../model/api/promise.js';
import { requireService, type StoredService } from '../../store/services/services.js';
import type { Context } from '../context.js';
import { loadLedger } from '../ledger/load-ledgers.js';

export async function promiseOfService(context: Context, service: StoredService): Promise<SafePromise> {
  const { history, earlier, open } = await loadLedger(context, service);
  const experience = [...earlier, experienceOf(history, open)];
  return promiseOf(history, history.eras, experience, service.settings.sla.target);
}

export async function readPromise(context: Context, key: string): Promise<SafePromise> {
  return promiseOfService(context, await requireService(context.db, key));
}
