import type { Actor } from '../../model/base/actor.js';
import type { Note, NoteInput } from '../../model/api/outage.js';
import { type Instant, toIso } from '../../model/base/time.js';
import { recordAudit } from '../../store/accounts/audit.js';
import { inTransaction } from '../../store/db/database.js';
import { saveNote } from '../../store/ledger/outage-notes.js';
import { requireService } from '../../store/services/services.js';
import type { Context } from '../context.js';
import { requireOutage } from './find-outages.js';

/** Adds a note to the outage that contains an instant. It changes no figure, and so makes no revision. */
export function annotateOutage(
  context: Context,
  actor: Actor,
  key: string,
  instant: Instant,
  { text }: NoteInput,
): Promise<Note> {
  return inTransaction(context.db, async (tx) => {
    const at = context.now();
    const service = await requireService(tx, key);
    const { outage } = await requireOutage(tx, service, instant, at);
    const detail = `A note on the outage that began at ${toIso(outage.start)}.`;
    await recordAudit(tx, { at, actor, action: 'outage.annotate', subject: key, detail });
    return saveNote(tx, service.id, outage.start, { text, author: actor.name, at });
  });
}
