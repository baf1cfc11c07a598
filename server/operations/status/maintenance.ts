// Telling people of maintenance before it begins.
import { comingWindows, newsOf } from '../../ledger/coming-windows.js';
import { type ComingWindows, MAX_WINDOWS_SHOWN } from '../../model/api/status.js';
import { type Instant, toIso } from '../../model/base/time.js';
import type { Sla } from '../../model/sla/sla.js';
import { composeMaintenanceLetter, type ServiceNews } from '../../notify/compose/subscribers.js';
import { inTransaction, lock } from '../../store/db/database.js';
import { listPublicServices } from '../../store/services/public-services.js';
import { listServices, requireService } from '../../store/services/services.js';
import {
  countSubscribers,
  loadAnnouncedWindows,
  saveAnnouncedWindows,
} from '../../store/status/subscribers.js';
import type { Context } from '../context.js';
import { mailSubscribers } from './mail-subscribers.js';
import { takesSubscribers } from './subscriptions.js';

export function viewComingWindows(terms: Sla[], now: Instant): ComingWindows {
  const windows = comingWindows(terms, now);
  return {
    maintenance: windows
      .slice(0, MAX_WINDOWS_SHOWN)
      .map(({ start, end }) => ({ start: toIso(start), end: toIso(end) })),
    moreMaintenance: Math.max(0, windows.length - MAX_WINDOWS_SHOWN),
  };
}

export async function readComingWindows({ db, now }: Context, key: string): Promise<ComingWindows> {
  const { settings, archivedAt } = await requireService(db, key);
  return viewComingWindows(archivedAt === null ? [settings.sla] : [], now());
}

/** One mail tells of all public services, as they often share a window. */
export async function announceMaintenance(context: Context): Promise<void> {
  if ((await countSubscribers(context.db)) === 0 || !(await takesSubscribers(context))) return;
  await inTransaction(context.db, async (tx) => {
    await lock(tx, 'announcements');
    const now = context.now();
    const announced = await loadAnnouncedWindows(tx);
    const ids = (await listPublicServices(tx)).map(({ id }) => id);
    const news: ServiceNews[] = [];
    for (const { id, name, settings } of await listServices(tx, { ids })) {
      const coming = comingWindows([settings.sla], now);
      const changes = newsOf(coming, announced.get(id) ?? [], now);
      if (!changes) continue;
      news.push({ ...changes, name, timezone: settings.sla.timezone });
      await saveAnnouncedWindows(tx, id, coming);
    }
    if (news.length > 0)
      await mailSubscribers(context, tx, 'maintenance', (page) => composeMaintenanceLetter(page, news));
  });
}
