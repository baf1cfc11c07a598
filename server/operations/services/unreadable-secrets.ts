import type { z } from 'zod';
import { fieldName } from '../../model/base/errors.js';
import { monitorSchema } from '../../model/monitor/monitor.js';
import { channelSchema } from '../../model/notify/channel.js';
import { mailServerSchema } from '../../model/notify/mail-server.js';
import { isMasked, secretTexts } from '../../model/secrets/secrets.js';
import { serviceSettingsSchema } from '../../model/service/service.js';
import { listChannels } from '../../store/outbox/channels.js';
import { readMailServer } from '../../store/outbox/mail-server.js';
import { type Sealed, unseal } from '../../store/services/sealed-secrets.js';
import { loadWholeServices } from '../../store/services/service-writes.js';
import type { Context } from '../context.js';
import { liveMonitors } from './service-draft.js';

/**
 * Names the secrets that the present key cannot open and that must be entered again, such as
 * `service shop, monitor products: auth.bearer`. It reads every monitor, so it is not for each request.
 */
export async function findUnreadableSecrets({
  db,
  secretBox,
}: Pick<Context, 'db' | 'secretBox'>): Promise<string[]> {
  function name(owner: string, sealed: Sealed<unknown>, schema: z.ZodType): string[] {
    if (unseal(secretBox, sealed)) return [];
    return secretTexts(schema, sealed.settings)
      .filter(isMasked)
      .map(({ path }) => `${owner}: ${fieldName(path)}`);
  }
  const services = await loadWholeServices(db);
  const mailServer = await readMailServer(db);
  const shared = [
    ...(await listChannels(db)).flatMap((channel) =>
      name(`channel ${channel.settings.key}`, channel, channelSchema),
    ),
    ...(mailServer ? name('the mail server', mailServer, mailServerSchema) : []),
  ];
  return shared.concat(
    services
      // Nines writes the built-in service anew at each start.
      .filter(({ archivedAt, source }) => archivedAt === null && source !== 'builtin')
      .flatMap((service) => [
        ...name(`service ${service.key}`, service, serviceSettingsSchema),
        ...liveMonitors(service).flatMap((monitor) =>
          name(`service ${service.key}, monitor ${monitor.settings.key}`, monitor, monitorSchema),
        ),
      ]),
  );
}
