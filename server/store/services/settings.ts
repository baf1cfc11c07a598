import { type Settings, settingsSchema } from '../../model/service/config.js';
import { parseStored } from '../../model/base/stored.js';
import type { Db } from '../db/database.js';

const NAME = 'config';

export async function readSettings(db: Db): Promise<Settings> {
  const row = await db.setting.findUnique({ where: { name: NAME } });
  return parseStored(settingsSchema, row?.value ?? {});
}

export async function writeSettings(db: Db, value: Settings): Promise<void> {
  await db.setting.upsert({ where: { name: NAME }, create: { name: NAME, value }, update: { value } });
}
