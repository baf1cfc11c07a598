// From an empty install to an alert that has reached someone.
import type { Checklist } from '../../model/api/channels.js';
import { closeChecklist, findNewestService, isChecklistDone } from '../../store/outbox/checklist.js';
import { requireService } from '../../store/services/services.js';
import type { Context } from '../context.js';
import { channelsOf, readRouting, recipientsOf } from '../outbox/lanes.js';
import { hasMailServer } from '../outbox/mail-settings.js';

export async function readChecklist(context: Context): Promise<Checklist> {
  const { db } = context;
  const done = context.demoShop !== undefined || (await isChecklistDone(db));
  const routing = await readRouting(db);
  const general = {
    done,
    hasMailServer: await hasMailServer(context),
    hasChannels: routing.channels.length > 0,
  };
  const key = done ? undefined : await findNewestService(db);
  if (key === undefined) return { ...general, service: null, reachesSomeone: false };

  const service = await requireService(db, key);
  const hasRecipients = recipientsOf(service, routing).length > 0;
  const channels = channelsOf(service, routing).filter(
    ({ type }) => type !== 'mail' || general.hasMailServer,
  );
  return {
    ...general,
    service: { key, name: service.name, editable: service.source === 'api' },
    reachesSomeone:
      (hasRecipients && general.hasMailServer) || channels.length + service.settings.webhooks.length > 0,
  };
}

export function dismissChecklist({ db }: Context): Promise<void> {
  return closeChecklist(db);
}
