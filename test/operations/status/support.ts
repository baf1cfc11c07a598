import { expect } from 'vitest';
import { deliverOutbox } from '../../../server/operations/outbox/deliver.js';
import { startApi, type TestApi } from '../../support/api.js';
import { cleanUpLater } from '../../support/cleanup.js';
import { openMailbox } from '../../support/mailbox.js';
import { until } from '../../support/server.js';

export const NOW = '2026-06-11T00:00:00Z';

export async function addService(api: TestApi, key: string, fields: object = {}) {
  const monitors = [{ key: 'inner-monitor', url: 'http://127.0.0.1:9/inner-path' }];
  const answer = await api.admin.post('/api/v1/services', {
    key,
    name: key,
    sla: { target: 99.9 },
    monitors,
    ...fields,
  });
  expect(answer.status, answer.text).toBe(201);
}

export function postNotice(api: TestApi, services: string[], fields: object = {}) {
  return api.editor.post('/api/v1/notices', {
    title: 'Slow',
    services,
    state: 'investigating',
    text: 'We look.',
    ...fields,
  });
}

export async function startWithMail() {
  const mailbox = await openMailbox();
  cleanUpLater(() => mailbox.close());
  const api = await startApi({ at: NOW, env: { SMTP_URL: mailbox.url } });
  /** Empties the outbox, and gives the mails that have come since the last call. */
  async function newMails() {
    await until('an empty outbox', async () => {
      await deliverOutbox(api.context);
      return (await api.context.db.outboxMessage.count({ where: { status: 'waiting' } })) === 0;
    });
    return mailbox.mails.splice(0);
  }
  return { ...api, mailbox, newMails };
}

export type ApiWithMail = Awaited<ReturnType<typeof startWithMail>>;
