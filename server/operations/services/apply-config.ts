import type { ConfigFile } from '../../config/config-file.js';
import { settingsSchema } from '../../model/service/config.js';
import { type ServiceInput, serviceSchema } from '../../model/service/service.js';
import { parseInput } from '../../model/base/validate.js';
import { type AuditEvent, recordAudit } from '../../store/accounts/audit.js';
import type { Db } from '../../store/db/database.js';
import { loadWholeServices, type WholeService } from '../../store/services/service-writes.js';
import { seal } from '../../store/services/sealed-secrets.js';
import { writeSettings } from '../../store/services/settings.js';
import { retryNow } from '../../store/outbox/delivery.js';
import { applyFileChannels } from '../channels/save.js';
import type { Context } from '../context.js';
import { applyFileContracts } from '../contracts/from-file.js';
import { lockLedger } from '../ledger/freeze.js';
import { applyFileLocations } from '../locations/manage.js';
import { describeChange } from './describe-change.js';
import { type ServiceDraft, draftOf, sealService } from './service-draft.js';
import { saveDrafts, withServicesLocked } from './save.js';

const AUTHOR = 'Config file';

function fileDrafts(context: Context, config: ConfigFile, stored: WholeService[]): ServiceDraft[] {
  const byKey = new Map(stored.map((service) => [service.key, service]));
  const listed = config.services.map(({ contracts: _, ...service }) => {
    const before = byKey.get(service.key);
    byKey.delete(service.key);
    if (before?.source === 'api') {
      // Refusing to start would let a clash of keys stop all monitoring. This is also how a service moves to the file.
      context.log.warn(
        `The config file now sets "${service.key}", which was made in the dashboard. Its history is kept.`,
      );
    }
    const state = { source: 'file', archivedAt: null, before } as const;
    return sealService(context.secretBox, service, state, (monitor) => config.hidden?.get(monitor) ?? []);
  });
  const gone = [...byKey.values()].filter(
    ({ source, archivedAt }) => source === 'file' && archivedAt === null,
  );
  if (gone.length > 0)
    context.log.warn(
      { keys: gone.map(({ key }) => key) },
      'Archiving services that have left the config file.',
    );
  return [...listed, ...gone.map((service) => ({ ...draftOf(service), archivedAt: context.now() }))];
}

/** The built-in service is made in an empty database, and retires when a file first brings services. */
function builtinDrafts(
  context: Context,
  input: ServiceInput,
  fileKeys: string[],
  stored: WholeService[],
): ServiceDraft[] {
  const service = parseInput(serviceSchema, input);
  const before = stored.find(({ key, source }) => key === service.key && source === 'builtin');
  if (fileKeys.includes(service.key) || (!before && stored.length + fileKeys.length > 0)) return [];
  const retires = fileKeys.length > 0 && !stored.some(({ source }) => source === 'file');
  const archivedAt = before?.archivedAt ?? (retires ? context.now() : null);
  return [sealService(context.secretBox, service, { source: 'builtin', archivedAt, before })];
}

function describeFileChange(
  draft: ServiceDraft,
  before: WholeService,
): Pick<AuditEvent, 'action' | 'detail'> {
  if (draft.archivedAt !== null) return { action: 'service.archive', detail: 'It left the config file.' };
  const moved = before.source === 'file' ? '' : 'The config file sets it from now on. ';
  const action = before.archivedAt === null ? 'service.change' : 'service.restore';
  return { action, detail: (moved + describeChange(draft, before)).trim() };
}

/** A first start with thousands of services would bury the trail, so it tells only of those that it knew. */
async function auditChanges(context: Context, tx: Db, changed: ServiceDraft[]): Promise<void> {
  for (const draft of changed) {
    if (!draft.before || draft.source !== 'file') continue;
    const event = describeFileChange(draft, draft.before);
    await recordAudit(tx, {
      at: context.now(),
      actor: { name: AUTHOR },
      subject: draft.before.key,
      ...event,
    });
  }
}

/**
 * Brings the database in line with nines.yaml, at start. With no file (`file` is null), what an earlier file
 * set stays as it is: a second server, or a forgotten flag, must not archive anything.
 */
export async function applyConfig(
  context: Context,
  file: ConfigFile | null,
  builtin: ServiceInput | null,
): Promise<void> {
  if (file?.isBlank)
    context.log.warn(
      'The config file is empty, so it is ignored. To archive its services, write "services: []".',
    );
  const config = file?.isBlank ? null : file;
  await withServicesLocked(context, async (tx) => {
    // It is always taken before the locks on monitors, which saving a service takes.
    if (config) await lockLedger(tx);
    const stored = await loadWholeServices(tx);
    const fileKeys = config?.services.map(({ key }) => key) ?? [];
    const drafts = [
      ...(config ? fileDrafts(context, config, stored) : []),
      ...(builtin ? builtinDrafts(context, builtin, fileKeys, stored) : []),
    ];
    const { changed } = await saveDrafts(context, tx, drafts, { author: AUTHOR });
    // SMTP_URL and the default recipients change only with a restart.
    await retryNow(tx, { channel: 'mail' }, context.now());
    if (!config) return;
    await retryNow(tx, { serviceIds: changed.flatMap(({ before }) => before?.id ?? []) }, context.now());
    await applyFileChannels(context, tx, config.channels);
    await applyFileLocations(context, tx, config.locations);
    await auditChanges(context, tx, changed);
    await applyFileContracts(tx, config, { author: AUTHOR, at: context.now() });
    const { services, channels, locations, hidden, isBlank, ...settings } = config;
    const sealed = seal(context.secretBox, settingsSchema, settings);
    await writeSettings(tx, sealed.settings, sealed.secrets);
  });
}
