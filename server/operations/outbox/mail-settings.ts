import type { MailSettings } from '../../model/api/alerts.js';
import { destinationOf } from '../../model/secrets/secret-url.js';
import { readSettings } from '../../store/services/settings.js';
import type { Context } from '../context.js';

export async function readMailSettings({ db, environment, publicUrl }: Context): Promise<MailSettings> {
  const { alerts } = await readSettings(db);
  return {
    server: destinationOf(environment.smtpUrl),
    from: environment.mailFrom,
    publicUrl,
    gather: alerts.gather,
    defaultRecipients: alerts.notify,
  };
}
