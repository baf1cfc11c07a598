// The mail server: SMTP_URL if that is set, or else the one of Settings → Mail.
import { hostname } from 'node:os';
import { unescape } from 'node:querystring';
import type { MailSettings } from '../../model/api/alerts.js';
import type { Actor } from '../../model/base/actor.js';
import { ConflictError } from '../../model/base/errors.js';
import { mailServerSchema, type MailServerSettings, smtpUrlOf } from '../../model/notify/mail-server.js';
import { restoreSecrets } from '../../model/secrets/restore-secrets.js';
import { destinationOf } from '../../model/secrets/secret-url.js';
import { type Identity, identityOf } from '../../notify/smtp/identity.js';
import type { MailServer } from '../../notify/smtp/send.js';
import { recordAudit } from '../../store/accounts/audit.js';
import { inTransaction } from '../../store/db/database.js';
import { retryNow } from '../../store/outbox/delivery.js';
import { readMailServer, writeMailServer } from '../../store/outbox/mail-server.js';
import { seal, toStored, unseal } from '../../store/services/sealed-secrets.js';
import { readSettings } from '../../store/services/settings.js';
import type { Context } from '../context.js';

function identityIn(
  { environment, publicUrl }: Context,
  url: string | undefined,
  from = environment.mailFrom,
): Identity {
  return identityOf({ from, user: url && unescape(new URL(url).username), publicUrl, machine: hostname() });
}

export async function loadMailServer(context: Context): Promise<MailServer | null> {
  const { db, environment, secretBox } = context;
  if (environment.smtpUrl) return { url: environment.smtpUrl, ...identityIn(context, environment.smtpUrl) };
  const stored = await readMailServer(db);
  if (!stored) return null;
  const settings = unseal(secretBox, stored)?.whole;
  if (!settings) {
    throw new ConflictError(
      "The mail server's password was encrypted under another NINES_SECRET_KEY. Enter it again.",
    );
  }
  const url = smtpUrlOf(settings);
  return { url, ...identityIn(context, url, settings.from), network: (await readSettings(db)).network };
}

export async function hasMailServer({ db, environment }: Context): Promise<boolean> {
  return environment.smtpUrl !== undefined || (await readMailServer(db)) !== undefined;
}

export async function readMailSettings(context: Context): Promise<MailSettings> {
  const { db, environment, publicUrl } = context;
  const { alerts } = await readSettings(db);
  const stored = environment.smtpUrl ? undefined : (await readMailServer(db))?.settings;
  const url = stored ? smtpUrlOf(stored) : environment.smtpUrl;
  return {
    server: destinationOf(url),
    editable: !environment.smtpUrl,
    settings: stored ?? null,
    from: identityIn(context, url, stored?.from).from,
    publicUrl,
    gather: alerts.gather,
    defaultRecipients: alerts.notify,
  };
}

/** Null removes it. Mail that was failing is tried at once under the new settings. */
export async function setMailServer(
  context: Context,
  actor: Actor,
  given: MailServerSettings | null,
): Promise<void> {
  const { db, environment, secretBox } = context;
  if (environment.smtpUrl)
    throw new ConflictError(
      'SMTP_URL sets the mail server. Change it there, or unset it, and restart Nines.',
    );
  await inTransaction(db, async (tx) => {
    const before = await readMailServer(tx);
    if (!given && !before) return;
    const whole = given && restoreSecrets(mailServerSchema, given, toStored(secretBox, before));
    await writeMailServer(tx, whole && seal(secretBox, mailServerSchema, whole, before));
    await retryNow(tx, { channel: 'mail' }, context.now());
    const subject = (given ?? before!.settings).host;
    await recordAudit(tx, {
      at: context.now(),
      actor,
      action: given ? 'mail.change' : 'mail.remove',
      subject,
    });
  });
}
