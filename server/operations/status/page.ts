// What surrounds the services on a status page.
import type { PageFrame, PageSettings, PublicPage } from '../../model/api/status-page.js';
import type { Actor } from '../../model/base/actor.js';
import { recordAudit } from '../../store/accounts/audit.js';
import { inTransaction } from '../../store/db/database.js';
import { hasLogo } from '../../store/services/logo.js';
import { loadPageSettings, savePageSettings } from '../../store/status/page-settings.js';
import type { Context } from '../context.js';
import { listNoticesFor, publicReaders, type Readers } from './read-notices.js';
import { takesSubscribers } from './subscriptions.js';

const MAX_OPEN_NOTICES = 50;
/** The public page links to the rest. */
const RESOLVED_ON_PUBLIC_PAGE = 5;

export async function readFrame(
  { db }: Context,
  readers: Readers,
  resolvedLimit: number,
): Promise<PageFrame> {
  const { name, link } = await loadPageSettings(db);
  const open = await listNoticesFor(db, readers, { isOpen: true, limit: MAX_OPEN_NOTICES });
  const resolved = await listNoticesFor(db, readers, { isOpen: false, limit: resolvedLimit });
  return { name, link, hasLogo: await hasLogo(db), notices: [...open, ...resolved] };
}

export async function readPublicPage(context: Context): Promise<PublicPage> {
  const frame = await readFrame(context, await publicReaders(context.db), RESOLVED_ON_PUBLIC_PAGE);
  return { ...frame, takesSubscribers: await takesSubscribers(context) };
}

export function readPageSettings({ db }: Context): Promise<PageSettings> {
  return loadPageSettings(db);
}

export function changePageSettings(
  { db, now }: Context,
  actor: Actor,
  settings: PageSettings,
): Promise<PageSettings> {
  return inTransaction(db, async (tx) => {
    await savePageSettings(tx, settings);
    await recordAudit(tx, { at: now(), actor, action: 'status-page.change', subject: settings.name });
    return settings;
  });
}
