import type { ConfigFile } from '../../config/config-file.js';
import { type ServiceInput, serviceSchema } from '../../model/service.js';
import { parseInput } from '../../model/validate.js';
import { loadWholeServices, type WholeService } from '../../store/service-writes.js';
import { writeSettings } from '../../store/settings.js';
import type { Context } from '../context.js';
import { type Draft, draftOf, sealService } from './draft.js';
import { saveDrafts, withServicesLocked } from './save.js';

function fileDrafts(context: Context, config: ConfigFile, stored: WholeService[]): Draft[] {
  const byKey = new Map(stored.map((service) => [service.key, service]));
  const listed = config.services.map((service) => {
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
  return [...listed, ...gone.map((service) => ({ ...draftOf(service), archivedAt: context.now() }))];
}

/** The built-in service is made in an empty database, and retires when a file first brings services. */
function builtinDrafts(
  context: Context,
  input: ServiceInput,
  fileKeys: string[],
  stored: WholeService[],
): Draft[] {
  const service = parseInput(serviceSchema, input);
  const before = stored.find(({ key, source }) => key === service.key && source === 'builtin');
  if (fileKeys.includes(service.key) || (!before && stored.length + fileKeys.length > 0)) return [];
  const retires = fileKeys.length > 0 && !stored.some(({ source }) => source === 'file');
  const archivedAt = before?.archivedAt ?? (retires ? context.now() : null);
  return [sealService(context.secretBox, service, { source: 'builtin', archivedAt, before })];
}

/**
 * Brings the database in line with nines.yaml, at start. With no file (`config` is null), what an earlier file
 * set stays as it is: a second server, or a forgotten flag, must not archive anything.
 */
export async function applyConfig(
  context: Context,
  config: ConfigFile | null,
  builtin: ServiceInput | null,
): Promise<void> {
  await withServicesLocked(context, async (tx) => {
    const stored = await loadWholeServices(tx);
    const fileKeys = config?.services.map(({ key }) => key) ?? [];
    await saveDrafts(context, tx, [
      ...(config ? fileDrafts(context, config, stored) : []),
      ...(builtin ? builtinDrafts(context, builtin, fileKeys, stored) : []),
    ]);
    if (!config) return;
    const { services, hidden, ...settings } = config;
    await writeSettings(tx, settings);
  });
}
