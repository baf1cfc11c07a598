import { hostname } from 'node:os';
import { unescape } from 'node:querystring';
import { type Identity, identityOf } from '../../notify/smtp/identity.js';
import type { MailServer } from '../../notify/smtp/send.js';
import type { MailSettings } from '../../model/api/alerts.js';
import { destinationOf } from '../../model/secrets/secret-url.js';
import { readSettings } from '../../store/services/settings.js';
import type { Context } from '../context.js';

function identityIn({ environment: { smtpUrl, mailFrom }, publicUrl }: Context): Identity {
  const user = smtpUrl && unescape(new URL(smtpUrl).username);
  return identityOf({ from: mailFrom, user, publicUrl, machine: hostname() });
}

export function mailServerOf(context: Context): MailServer | null {
  const url = context.environment.smtpUrl;
  return url ? { url, ...identityIn(context) } : null;
}

export async function readMailSettings(context: Context): Promise<MailSettings> {
  const { db, environment, publicUrl } = context;
  const { alerts } = await readSettings(db);
  return {
    server: destinationOf(environment.smtpUrl),
    from: identityIn(context).from,
    publicUrl,
    gather: alerts.gather,
    defaultRecipients: alerts.notify,
  };
}
