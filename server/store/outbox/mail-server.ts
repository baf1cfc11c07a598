import { mailServerSchema, type MailServerSettings } from '../../model/notify/mail-server.js';
import type { Db } from '../db/database.js';
import type { Sealed } from '../services/sealed-secrets.js';

const NAME = 'mail-server';

export async function readMailServer(db: Db): Promise<Sealed<MailServerSettings> | undefined> {
  const row = await db.setting.findUnique({ where: { name: NAME } });
  const stored = row?.value as Sealed<unknown> | undefined;
  return stored && { ...stored, settings: mailServerSchema.parse(stored.settings) };
}

export async function writeMailServer(db: Db, sealed: Sealed<MailServerSettings> | null): Promise<void> {
  if (!sealed) return void (await db.setting.deleteMany({ where: { name: NAME } }));
  const value = { ...sealed };
  await db.setting.upsert({ where: { name: NAME }, create: { name: NAME, value }, update: { value } });
}
