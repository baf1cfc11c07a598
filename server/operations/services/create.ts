import type { Actor } from '../../model/base/actor.js';
import { ConflictError } from '../../model/base/errors.js';
import { type ServiceInput, serviceSchema } from '../../model/service/service.js';
import { parseInput } from '../../model/base/validate.js';
import { findService, type StoredService } from '../../store/services/services.js';
import type { Context } from '../context.js';
import { admitService } from './admit.js';
import { sealService } from './service-draft.js';
import { saveEdit } from './edit.js';
import { withServicesLocked } from './save.js';

export async function createService(
  context: Context,
  actor: Actor,
  input: ServiceInput,
): Promise<StoredService> {
  const service = await admitService(context.secretBox, parseInput(serviceSchema, input), undefined);
  return withServicesLocked(context, async (tx) => {
    const holder = await findService(tx, service.key);
    if (holder) {
      const hint =
        holder.archivedAt === null
          ? '. Choose another.'
          : ' by an archived service. Restore that, or choose another key.';
      throw new ConflictError(`The key "${service.key}" is taken${hint}`);
    }
    const draft = sealService(context.secretBox, service, {
      source: 'api',
      archivedAt: null,
      before: undefined,
    });
    return saveEdit(context, tx, actor, { draft, action: 'service.create' });
  });
}
