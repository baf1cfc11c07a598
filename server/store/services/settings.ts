import { type Settings, settingsSchema } from '../../model/service/config.js';
import { parseStored } from '../../model/base/stored.js';
import type { NetworkRules } from '../../model/monitor/network.js';
import type { Db } from '../db/database.js';
import { type Sealed, unseal } from './sealed-secrets.js';
import type { SecretBox } from './secret-box.js';

const NAME = 'config';

async function readSealed(db: Db): Promise<Sealed<Settings>> {
  const row = await db.setting.findUnique({ where: { name: NAME } });
  const { secrets = null, ...settings } = (row?.value ?? {}) as { secrets?: string };
  return { settings: parseStored(settingsSchema, settings), secrets };
}

/** With their secrets masked. To connect anywhere, use `readNetwork`. */
export async function readSettings(db: Db): Promise<Settings> {
  return (await readSealed(db)).settings;
}

/** Under another secret key the proxy's password stays masked, so the proxy refuses and nothing goes around it. */
export async function readNetwork({
  db,
  secretBox,
}: {
  db: Db;
  secretBox: SecretBox;
}): Promise<NetworkRules> {
  const sealed = await readSealed(db);
  return (unseal(secretBox, sealed)?.whole ?? sealed.settings).network;
}

/** Settings that may hold a secret are passed as `seal` gives them. */
export async function writeSettings(
  db: Db,
  settings: Settings,
  secrets: string | null = null,
): Promise<void> {
  const value = secrets === null ? settings : { ...settings, secrets };
  await db.setting.upsert({ where: { name: NAME }, create: { name: NAME, value }, update: { value } });
}
