// Test messages, which go past the outbox and show the other side's answer.
import type { TestResult } from '../../model/api/alerts.js';
import type { TestAlert } from '../../model/api/channels.js';
import type { Actor } from '../../model/base/actor.js';
import { ConflictError } from '../../model/base/errors.js';
import { type Channel, specOf } from '../../model/notify/channel.js';
import { composeTest } from '../../notify/compose/trial.js';
import { recordAudit } from '../../store/accounts/audit.js';
import { closeChecklist } from '../../store/outbox/checklist.js';
import { unseal } from '../../store/services/sealed-secrets.js';
import { loadWebhooks, requireService } from '../../store/services/services.js';
import type { Context } from '../context.js';
import { channelsOf, readRouting, recipientsOf } from '../outbox/lanes.js';
import { mailTo, notifyAsTest } from '../outbox/notify.js';
import { NO_MAIL_SERVER } from '../outbox/send-test-mail.js';
import { requireChannel } from './manage.js';
import { retryChannel } from './save.js';

async function test(context: Context, actor: Actor, channel: Channel): Promise<TestResult> {
  const receipt = await notifyAsTest(context, channel, composeTest(actor.name, context.publicUrl));
  return { accepted: receipt?.fault === null, answer: receipt?.answer ?? NO_MAIL_SERVER };
}

async function testStored(context: Context, actor: Actor, key: string): Promise<TestResult> {
  const whole = unseal(context.secretBox, await requireChannel(context.db, key))?.whole;
  if (!whole)
    return {
      accepted: false,
      answer: 'Its secret was encrypted under another NINES_SECRET_KEY. Enter it again.',
    };
  const result = await test(context, actor, whole);
  // Someone has mended the other side, so what it refused need not wait for its hour.
  if (result.accepted) await retryChannel(context, context.db, key);
  return result;
}

export async function testChannel(context: Context, actor: Actor, key: string): Promise<TestResult> {
  const result = await testStored(context, actor, key);
  await recordAudit(context.db, { at: context.now(), actor, action: 'channel.test', subject: key });
  return result;
}

/** Tests all that a service's alerts go to. */
export async function sendTestAlert(context: Context, actor: Actor, key: string): Promise<TestAlert> {
  const { db, secretBox } = context;
  const [service, routing] = [await requireService(db, key), await readRouting(db)];
  const recipients = recipientsOf(service, routing);
  const webhooks = (await loadWebhooks(db, secretBox, service.id)) ?? [];
  const named = async (to: string, result: Promise<TestResult>): Promise<TestAlert['results'][number]> => ({
    to,
    ...(await result),
  });
  const results = await Promise.all([
    ...(recipients.length > 0
      ? [named(recipients.join(', '), test(context, actor, mailTo(recipients)))]
      : []),
    ...channelsOf(service, routing).map((one) =>
      named(`${one.key} (${specOf(one.type).label})`, testStored(context, actor, one.key)),
    ),
    ...webhooks.map((one) =>
      named(
        `the webhook at ${new URL(one.url).host}`,
        test(context, actor, { key, type: 'webhook', ...one }),
      ),
    ),
  ]);
  if (results.length === 0)
    throw new ConflictError(`${service.name} has no recipient, channel or webhook to test.`);
  await recordAudit(db, { at: context.now(), actor, action: 'service.test', subject: key });
  if (results.some(({ accepted }) => accepted)) await closeChecklist(db);
  return { results };
}
