import type { Actor } from '../../model/actor.js';
import { ConflictError } from '../../model/errors.js';
import { restoreMonitor, restoreWebhooks } from '../../model/restore-secrets.js';
import { type ServiceInput, serviceSchema } from '../../model/service.js';
import { parseInput } from '../../model/validate.js';
import { enqueueChecks } from '../../store/queue.js';
import { findService, requireService, type StoredService } from '../../store/services.js';
import type { Context } from '../context.js';
import { sealService } from './draft.js';
import { saveDrafts, withServicesLocked } from './save.js';

export async function createService(
  context: Context,
  _actor: Actor,
  input: ServiceInput,
): Promise<StoredService> {
  const service = parseInput(serviceSchema, input);
  restoreWebhooks(service, undefined);
  service.monitors.forEach((monitor, index) => restoreMonitor(monitor, undefined, ['monitors', index]));
  return withServicesLocked(context, async (tx) => {
    if (await findService(tx, service.key))
      throw new ConflictError(`The key "${service.key}" is taken. Choose another.`);
    const draft = sealService(context.secretBox, service, {
      source: 'api',
      archivedAt: null,
      before: undefined,
    });
    const { monitorIds } = await saveDrafts(context, tx, [draft]);
    await enqueueChecks(tx, monitorIds, context.now());
    return requireService(tx, service.key);
  });
}
