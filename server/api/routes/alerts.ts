import { z } from 'zod';
import {
  mailSettingsSchema,
  muteInputSchema,
  outboxDetailSchema,
  outboxListSchema,
  serviceAlertsSchema,
  testMailInputSchema,
  testResultSchema,
} from '../../model/api/alerts.js';
import { keySchema } from '../../model/base/fields.js';
import { mailServerSchema } from '../../model/notify/mail-server.js';
import { acknowledgeOutage } from '../../operations/alerts/acknowledge.js';
import { readMailSettings, setMailServer } from '../../operations/outbox/mail-settings.js';
import { muteService, unmuteService } from '../../operations/alerts/mute.js';
import { listOutbox, readMessage } from '../../operations/outbox/read-outbox.js';
import { sendTestMail } from '../../operations/outbox/send-test-mail.js';
import { readServiceAlerts } from '../../operations/alerts/service-alerts.js';
import { cutPage, numericCursor, pageQuery } from '../paging.js';
import { serviceParams } from '../service-path.js';
import { defineRoute, type Route } from '../route.js';

export const alertRoutes: Route[] = [
  defineRoute({
    method: 'get',
    path: '/api/v1/outbox',
    summary: 'List mails, posts to channels and webhook calls, newest first',
    description: 'Only admins see invitations and password resets.',
    access: 'viewer',
    query: pageQuery.extend({
      service: keySchema.optional().describe("Only this service's messages."),
      failing: z.stringbool().optional().describe('Only messages whose last attempt failed.'),
    }),
    response: outboxListSchema,
    async handle(call) {
      const { service, failing, limit } = call.query;
      const query = { service, failing, beforeId: numericCursor(call), limit: limit + 1 };
      const { items, next } = cutPage(
        call,
        await listOutbox(call.context, call.actor, query),
        ({ id }) => id,
      );
      return { messages: items, next };
    },
  }),
  defineRoute({
    method: 'get',
    path: '/api/v1/outbox/:id',
    summary: 'Read one message of the outbox',
    access: 'viewer',
    params: z.object({ id: z.coerce.number().pipe(z.int32()) }),
    response: outboxDetailSchema,
    handle: ({ context, actor, params }) => readMessage(context, actor, params.id),
  }),
  defineRoute({
    method: 'get',
    path: '/api/v1/mail',
    summary: 'Show how mail is sent',
    access: 'admin',
    response: mailSettingsSchema,
    handle: ({ context }) => readMailSettings(context),
  }),
  defineRoute({
    method: 'put',
    path: '/api/v1/mail/server',
    summary: 'Set the mail server',
    description: 'It takes effect at once. While SMTP_URL is set, this is 409.',
    access: 'admin',
    body: mailServerSchema,
    response: mailServerSchema,
    async handle({ context, actor, body }) {
      await setMailServer(context, actor, body);
      return (await readMailSettings(context)).settings!;
    },
  }),
  defineRoute({
    method: 'delete',
    path: '/api/v1/mail/server',
    summary: 'Remove the mail server',
    access: 'admin',
    handle: ({ context, actor }) => setMailServer(context, actor, null),
  }),
  defineRoute({
    method: 'post',
    path: '/api/v1/mail/test',
    summary: "Send a test mail, and report the mail server's answer",
    description:
      'A refusal by the mail server is a 200 with `accepted: false`. With no mail server it is 409.',
    access: 'admin',
    body: testMailInputSchema,
    response: testResultSchema,
    handle: ({ context, actor, body }) => sendTestMail(context, actor, body.to),
  }),
  defineRoute({
    method: 'get',
    path: '/api/v1/services/:key/alerts',
    summary: 'Show who is told about a service, and whether it is muted',
    access: 'viewer',
    params: serviceParams,
    response: serviceAlertsSchema,
    handle: ({ context, params }) => readServiceAlerts(context, params.key),
  }),
  defineRoute({
    method: 'put',
    path: '/api/v1/services/:key/mute',
    summary: 'Mute a service until a set time',
    access: 'editor',
    params: serviceParams,
    body: muteInputSchema,
    response: serviceAlertsSchema,
    async handle({ context, actor, params, body }) {
      await muteService(context, actor, params.key, body);
      return readServiceAlerts(context, params.key);
    },
  }),
  defineRoute({
    method: 'delete',
    path: '/api/v1/services/:key/mute',
    summary: 'Unmute a service',
    access: 'editor',
    params: serviceParams,
    handle: ({ context, actor, params }) => unmuteService(context, actor, params.key),
  }),
  defineRoute({
    method: 'post',
    path: '/api/v1/services/:key/acknowledgement',
    summary: 'Acknowledge the outage that is going on, which stops its reminders',
    description: 'With no such outage it is 409.',
    access: 'editor',
    params: serviceParams,
    response: serviceAlertsSchema,
    async handle({ context, actor, params }) {
      await acknowledgeOutage(context, actor, params.key);
      return readServiceAlerts(context, params.key);
    },
  }),
];
