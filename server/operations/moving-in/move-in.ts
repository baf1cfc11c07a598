import { resolveConfig } from '../../config/config-file.js';
import type { MoveInResult } from '../../model/api/moving-in.js';
import type { Actor } from '../../model/base/actor.js';
import { ConflictError, InputError } from '../../model/base/errors.js';
import { monitorProblems } from '../../probe/problems.js';
import { recordAudit } from '../../store/accounts/audit.js';
import { type Db, inSlowTransaction, lock } from '../../store/db/database.js';
import { enqueueChecks } from '../../store/monitoring/queue.js';
import { loadWholeServices, writeServices } from '../../store/services/service-writes.js';
import type { Context } from '../context.js';
import { lockLedger } from '../ledger/freeze.js';
import { importIntervals } from '../ledger/import-intervals.js';
import { saveDrafts } from '../services/save.js';
import { sealService, type ServiceDraft } from '../services/service-draft.js';
import { convertOffThread, type Form } from './convert-off-thread.js';
import type { Converted } from './converter-thread.js';

async function takenKeys(db: Db): Promise<string[]> {
  return (await loadWholeServices(db)).map(({ key }) => key);
}

async function read({ db, now }: Context, form: Form, target: number): Promise<Converted> {
  return convertOffThread(form, { target, historyUntil: now(), taken: await takenKeys(db) });
}

export async function previewMoveIn(context: Context, form: Form, target: number): Promise<MoveInResult> {
  return (await read(context, form, target)).result;
}

/** The values of variables are sealed and hidden like those of nines.yaml. */
async function draftsOf(
  { secretBox }: Context,
  { services, values, result }: Converted,
): Promise<ServiceDraft[]> {
  const missing = result.variables.filter(({ name, isOptional }) => !isOptional && !values[name]);
  if (missing.length > 0)
    throw InputError.from(
      missing.map(({ name }) => ({ path: ['value', name], found: '', hint: 'Give its value.' })),
    );
  try {
    const config = await resolveConfig({ services }, values, monitorProblems);
    const origin = { source: 'api', archivedAt: null, before: undefined } as const;
    return config.services.map((service) =>
      sealService(secretBox, service, origin, (monitor) => config.hidden?.get(monitor) ?? []),
    );
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // Nobody has seen the config that these places are counted in.
    const nameAt = (_: string, service: string, monitor: string): string =>
      `${result.services[Number(service)]!.monitors[Number(monitor)]}: `;
    throw new InputError(error.message.replace(/^services\[(\d+)\]\.monitors\[(\d+)\]\./gm, nameAt));
  }
}

/** Adds the services in other monitors' files, with their history: all of them, or none. */
export async function moveIn(
  context: Context,
  actor: Actor,
  form: Form,
  target: number,
): Promise<MoveInResult> {
  const converted = await read(context, form, target);
  const drafts = await draftsOf(context, converted);
  if (drafts.length === 0) return converted.result;
  const detail = `Moved in from ${converted.result.sources.join(' and ')}.`;
  await inSlowTransaction(context.db, async (tx) => {
    await lock(tx, 'services');
    const taken = new Set(await takenKeys(tx));
    const clash = drafts.find(({ settings }) => taken.has(settings.key));
    if (clash)
      throw new ConflictError(
        `Someone has just added "${clash.settings.key}". Nothing was saved. Try again.`,
      );
    await lockLedger(tx);
    // Saving monitors takes the lock that the recorder of checks needs, so the long work of history comes first.
    await writeServices(tx, drafts, context.now());
    for (const [key, history] of converted.histories)
      await importIntervals({ ...context, db: tx }, actor, key, {
        name: 'Uptime Kuma’s history',
        ...history,
      });
    for (const { settings } of drafts)
      await recordAudit(tx, {
        at: context.now(),
        actor,
        action: 'service.create',
        subject: settings.key,
        detail,
      });
    const { monitorIds } = await saveDrafts(context, tx, drafts, { author: actor.name });
    await enqueueChecks(tx, monitorIds, context.now());
  });
  return converted.result;
}
