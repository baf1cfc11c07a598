import type { Actor } from '../../model/base/actor.js';
import { ConflictError } from '../../model/base/errors.js';
import { type ServiceWithContractsInput, serviceWithContractsSchema } from '../../model/service/contract.js';
import { parseInput } from '../../model/base/validate.js';
import { findService, type StoredService } from '../../store/services/services.js';
import type { Context } from '../context.js';
import { saveContracts } from '../contracts/save.js';
import { lockLedger } from '../ledger/freeze.js';
import { admitService } from './admit.js';
import { sealService } from './service-draft.js';
import { saveEdit } from './edit.js';
import { withServicesLocked } from './save.js';

export async function createService(
  context: Context,
  actor: Actor,
  input: ServiceWithContractsInput,
): Promise<StoredService> {
  const { contracts = [], ...given } = parseInput(serviceWithContractsSchema, input);
  const service = await admitService(context.secretBox, given, undefined);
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
    // It is always taken before the lock on intervals, which saving a service takes.
    if (contracts.length > 0) await lockLedger(tx);
    const saved = await saveEdit(context, tx, actor, { draft, action: 'service.create' });
    const drafts = contracts.map((settings) => ({
      settings,
      source: 'api' as const,
      archivedAt: null,
      before: undefined,
    }));
    await saveContracts(tx, saved, drafts, { author: actor.name, at: context.now() });
    return saved;
  });
}
