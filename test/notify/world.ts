// A service on a real database, whose checks the test records, with a real mail server and a clock that it moves.
import { readEnvironment } from '../../server/config/environment.js';
import { toMs } from '../../server/model/base/duration.js';
import type { CheckResult, Status } from '../../server/model/monitor/check.js';
import { channelSchema } from '../../server/model/notify/channel.js';
import { createChannel } from '../../server/operations/channels/manage.js';
import { settingsSchema } from '../../server/model/service/config.js';
import type { ServiceInput } from '../../server/model/service/service.js';
import { deliveriesDone, deliverOutbox, stopDelivering } from '../../server/operations/outbox/deliver.js';
import { reviewChanges, sweepAlerts } from '../../server/operations/alerts/sweep.js';
import { recordObservations } from '../../server/operations/checks/record.js';
import type { Context } from '../../server/operations/context.js';
import { createService } from '../../server/operations/services/create.js';
import { writeSettings } from '../../server/store/services/settings.js';
import { startApi } from '../support/api.js';
import { cleanUpLater, oncePerFile } from '../support/cleanup.js';
import { query } from '../support/database.js';
import { openMailbox } from '../support/mailbox.js';

export const ADMIN = { name: 'Admin', role: 'admin' } as const;
export const XML_FAULT = 'Asked for application/xml, and got text/html.';

/** A file's tests share one database, and each begins by putting the last one's services out of the way. */
const CLEAR_AWAY = `
  DELETE FROM outbox_alerts; DELETE FROM outbox; DELETE FROM outbox_digested; DELETE FROM destinations;
  DELETE FROM channels; DELETE FROM settings WHERE name IN ('mail-server', 'checklist-done');
  UPDATE monitors SET active = false;
  UPDATE services SET key = 'earlier-' || id, archived_at = created_at`;

const sharedApi = oncePerFile(startApi);

interface WorldOptions {
  at?: string;
  gather?: string;
  settings?: object;
  channels?: object[];
  service?: Partial<ServiceInput>;
  mailbox?: Parameters<typeof openMailbox>[0];
  /** Makes SMTP_URL from the mailbox's. An empty one is none. */
  smtpUrl?: (url: string) => string;
}

export function checkOf(status: Status, startedAt: number, more: Partial<CheckResult> = {}): CheckResult {
  const verdict = {
    up: { reason: null, message: '' },
    down: { reason: 'media-type', message: XML_FAULT },
    unknown: { reason: 'blocked', message: 'The address is denied.' },
  } as const;
  const result = { status, ...verdict[status], durationMs: status === 'down' ? toMs('5m') : 20 };
  const variants = [{ ...result, type: 'xml', language: null, httpStatus: 200 }];
  return { ...result, startedAt, findings: [], variants, certificateExpiresAt: null, ...more };
}

export async function deliverAll(context: Context) {
  await deliverOutbox(context);
  await deliveriesDone(context);
}

/** A failed check runs into its timeout, so it vouches for the shop for 5 minutes. A passed one does for days. */
export async function openWorld({
  at = '2026-06-01T00:00:00Z',
  gather = '0s',
  smtpUrl = String,
  ...options
}: WorldOptions = {}) {
  const api = await sharedApi();
  const mailbox = await openMailbox(options.mailbox);
  cleanUpLater(() => mailbox.close());
  await query(api.databaseUrl, CLEAR_AWAY);
  const { clock } = api;
  clock.set(at);
  api.context.environment = readEnvironment({
    SMTP_URL: smtpUrl(mailbox.url),
    MAIL_FROM: 'Nines <nines@example.com>',
  });
  // A context of its own stands for a process that has just started.
  const context = { ...api.context };
  cleanUpLater(() => stopDelivering(context, 0));
  await writeSettings(context.db, settingsSchema.parse({ alerts: { gather }, ...options.settings }));
  for (const channel of options.channels ?? [])
    await createChannel(context, ADMIN, channelSchema.parse(channel));

  async function addService(service: Partial<ServiceInput> = {}) {
    const { id } = await createService(context, ADMIN, {
      key: 'shop',
      name: 'Shop API',
      notify: ['team@example.com'],
      sla: { target: 99.9 },
      monitors: [{ key: 'products', url: 'http://127.0.0.1:1/', interval: '1d', timeout: '5m', as: ['xml'] }],
      ...service,
    });
    const { id: monitorId } = await context.db.monitor.findFirstOrThrow({ where: { serviceId: id } });
    /** Records a check that begins now, and its repeat a millisecond later, and reviews what they change. */
    return async function check(status: Status, more?: Partial<CheckResult>) {
      const [first, repeat] = [0, 1].map((laterMs) => checkOf(status, context.now() + laterMs, more));
      clock.advance(2);
      await recordObservations(context, [
        { monitorId, check: first, repeat: status === 'down' ? repeat : undefined },
      ]);
      await reviewChanges(context);
    };
  }
  const check = await addService(options.service);
  await check('up');

  /** Moves the clock on, to a whole second, and does what the server would then do. */
  async function wait(duration = '0s') {
    clock.set(Math.max(context.now(), Math.floor((context.now() + toMs(duration)) / 1000) * 1000));
    await sweepAlerts(context);
    await deliverAll(context);
  }
  /** Keeps a status up by a check at each step. */
  async function stay(status: Status, steps: number, step: string) {
    for (let done = 0; done < steps; done++) {
      await check(status);
      await wait(step);
    }
  }
  await wait('1s');
  const events = () => mailbox.mails.map((mail) => mail.events.join('+'));
  const outbox = async (query = '') => (await api.admin.get(`/api/v1/outbox${query}`)).body.messages;
  return { ...api, context, mailbox, addService, check, wait, stay, events, outbox };
}

export type World = Awaited<ReturnType<typeof openWorld>>;

/** An outage too short to burn the budget, with `down` and `up` each given its turn to be sent. */
export async function blip({ stay }: World) {
  await stay('down', 1, '1s');
  await stay('up', 1, '1s');
}
