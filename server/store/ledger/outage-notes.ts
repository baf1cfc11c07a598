import type { Note } from '../../model/api/outage.js';
import { type Instant, type Span, toIso } from '../../model/base/time.js';
import type { Db } from '../db/database.js';
import type { OutageNote } from '../generated/client.js';

function toNote({ id, text, author, createdAt }: OutageNote): Note {
  return { id, text, author, createdAt: toIso(createdAt.getTime()) };
}

/** Oldest first. */
export async function loadNotes(db: Db, serviceId: number, outage: Span): Promise<Note[]> {
  const rows = await db.outageNote.findMany({
    where: { serviceId, outageAt: { gte: new Date(outage.start), lt: new Date(outage.end) } },
    orderBy: { id: 'asc' },
  });
  return rows.map(toNote);
}

export async function saveNote(
  db: Db,
  serviceId: number,
  outageAt: Instant,
  { text, author, at }: { text: string; author: string; at: Instant },
): Promise<Note> {
  const data = { serviceId, outageAt: new Date(outageAt), text, author, createdAt: new Date(at) };
  return toNote(await db.outageNote.create({ data }));
}
