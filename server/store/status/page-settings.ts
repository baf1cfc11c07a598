import { type PageSettings, pageSettingsSchema } from '../../model/api/status-page.js';
import { parseStored } from '../../model/base/stored.js';
import type { Db } from '../db/database.js';

const NAME = 'status-page';

export async function loadPageSettings(db: Db): Promise<PageSettings> {
  return parseStored(
    pageSettingsSchema,
    (await db.setting.findUnique({ where: { name: NAME } }))?.value ?? {},
  );
}

export async function savePageSettings(db: Db, value: PageSettings): Promise<void> {
  await db.setting.upsert({ where: { name: NAME }, create: { name: NAME, value }, update: { value } });
}
