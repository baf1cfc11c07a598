import { type Logo, MAX_LOGO_PIXELS } from '../../model/api/logo.js';
import type { Actor } from '../../model/base/actor.js';
import { InputError, NotFoundError, UserError } from '../../model/base/errors.js';
import { recordAudit } from '../../store/accounts/audit.js';
import { inTransaction } from '../../store/db/database.js';
import { loadLogo, saveLogo } from '../../store/services/logo.js';
import type { Context } from '../context.js';
import { tryLogo } from './render.js';

/** By their first bytes, as a name or a header may lie. SVG is left out because it can hold scripts. */
const SIGNATURES: [string, Logo['type']][] = [
  ['89504e470d0a1a0a', 'image/png'],
  ['ffd8ff', 'image/jpeg'],
];

async function admit(bytes: Buffer): Promise<Logo> {
  const type = SIGNATURES.find(([start]) => bytes.toString('hex', 0, 8).startsWith(start))?.[1];
  if (!type) throw InputError.at(['file'], 'Give a PNG or JPEG image. Export any other kind as PNG first.');
  const logo = { type, base64: bytes.toString('base64') };
  // One that cannot be drawn would stop every statement.
  const pixels = await tryLogo(logo).catch((error: unknown) => {
    if (error instanceof UserError) throw error;
    throw InputError.at(['file'], 'The image is damaged, or of a rare kind. Export it again as PNG.');
  });
  if (pixels > MAX_LOGO_PIXELS)
    throw InputError.at(
      ['file'],
      `Give an image of at most ${MAX_LOGO_PIXELS} pixels on either side. This has ${pixels}.`,
    );
  return logo;
}

/** Null removes it. */
export async function setLogo(context: Context, actor: Actor, bytes: Buffer | null): Promise<void> {
  const logo = bytes && (await admit(bytes));
  await inTransaction(context.db, async (tx) => {
    await saveLogo(tx, logo);
    await recordAudit(tx, {
      at: context.now(),
      actor,
      action: logo ? 'logo.change' : 'logo.remove',
      subject: 'logo',
    });
  });
}

export async function readLogo({ db }: Context): Promise<{ type: string; content: Buffer }> {
  const logo = await loadLogo(db);
  if (!logo) throw new NotFoundError('No logo has been set.');
  return { type: logo.type, content: Buffer.from(logo.base64, 'base64') };
}
