import type { Logo } from '../../model/api/logo.js';
import type { Db } from '../db/database.js';

const NAME = 'logo';

export async function loadLogo(db: Db): Promise<Logo | undefined> {
  return (await db.setting.findUnique({ where: { name: NAME } }))?.value as Logo | undefined;
}

export async function hasLogo(db: Db): Promise<boolean> {
  return (await db.setting.count({ where: { name: NAME } })) > 0;
}

/** Null removes it. */
export async function saveLogo(db: Db, logo: Logo | null): Promise<void> {
  if (!logo) return void (await db.setting.deleteMany({ where: { name: NAME } }));
  const value = { ...logo };
  await db.setting.upsert({ where: { name: NAME }, create: { name: NAME, value }, update: { value } });
}
