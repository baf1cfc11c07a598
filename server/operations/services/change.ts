import type { Backdating } from '../../model/api/change.js';
import type { Actor } from '../../model/base/actor.js';
import { InputError } from '../../model/base/errors.js';
import type { Service } from '../../model/service/service.js';
import type { Context } from '../context.js';
import { describeBackdating } from '../ledger/change-terms.js';
import { admitService } from './admit.js';
import { describeChange } from './describe-change.js';
import { sealService } from './service-draft.js';
import { editService, requireEditable, type ServiceRef } from './edit.js';
import { settingsOf, type Versioned } from './read-settings.js';

export const KEY_IS_FIXED =
  'A key cannot be changed, as history and links hang on it. Change the name instead.';

/** Replaces all settings. A monitor that is left out is archived, and comes back with its key. */
export async function changeService(
  context: Context,
  actor: Actor,
  ref: ServiceRef,
  given: Service,
  terms: Partial<Backdating> = {},
): Promise<Versioned<Service>> {
  const saved = await editService(context, actor, ref, async (before) => {
    requireEditable(before);
    if (given.key !== before.key) throw InputError.at(['key'], KEY_IS_FIXED);
    const service = await admitService(context.secretBox, given, before);
    const draft = sealService(context.secretBox, service, { source: 'api', archivedAt: null, before });
    const detail = `${describeChange(draft, before)} ${describeBackdating(terms)}`.trim();
    return { draft, action: 'service.change', detail, terms };
  });
  return settingsOf(saved);
}
