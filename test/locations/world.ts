// A server with two locations whose agents the test plays, on a clock that it moves.
import { configSchema } from '../../server/model/service/config.js';
import type { AgentResult } from '../../server/model/location/protocol.js';
import { sweepAlerts } from '../../server/operations/alerts/sweep.js';
import { settleLateResults } from '../../server/operations/locations/settle-late-results.js';
import { deliveriesDone, deliverOutbox, stopDelivering } from '../../server/operations/outbox/deliver.js';
import { applyConfig } from '../../server/operations/services/apply-config.js';
import { apiClient, startApi } from '../support/api.js';
import { cleanUpLater } from '../support/cleanup.js';
import { openMailbox } from '../support/mailbox.js';

export const tokenOf = (key: string) => `${key}-0123456789abcdef0123456789abcdef`;
export const LOCATIONS = ['fra', 'sfo'].map((key) => ({ key, token: tokenOf(key) }));
export const MONITOR = { key: 'page', url: 'http://127.0.0.1:9/', interval: '10s', timeout: '1s' };

export async function openWorld(monitors: object[], at = '2026-06-15T12:00:00Z') {
  const mailbox = await openMailbox();
  cleanUpLater(() => mailbox.close());
  const api = await startApi({ at, env: { SMTP_URL: mailbox.url } });
  const { context, clock } = api;
  cleanUpLater(() => stopDelivering(context, 0));
  const configure = (given: object[], more = {}) => {
    const services = [{ key: 'shop', sla: { target: 99.9 }, monitors: given }];
    const alerts = { gather: '0s', notify: ['team@example.com'] };
    return applyConfig(
      context,
      configSchema.parse({ alerts, locations: LOCATIONS, services, ...more }),
      null,
    );
  };
  await configure(monitors);
  await sweepAlerts(context);
  const agent = (key: string) => apiClient(api.origin, { authorization: `Bearer ${tokenOf(key)}` });
  return {
    ...api,
    mailbox,
    configure,
    agent,
    start: context.now(),
    ids: (await context.db.monitor.findMany({ orderBy: { position: 'asc' } })).map(({ id }) => id),
    get: async (path = '') => (await api.admin.get(`/api/v1/services/shop${path}`)).body,
    upload: (key: string, results: AgentResult[]) =>
      agent(key).post('/api/v1/agent/results?protocol=1', { results }),
    /** Moves the clock on, and does what the server would then do. Gives the events of all mails so far. */
    async wait(seconds: number) {
      clock.advance(seconds * 1000);
      await settleLateResults(context);
      await sweepAlerts(context);
      await deliverOutbox(context);
      await deliveriesDone(context);
      return mailbox.mails
        .flatMap(({ events }) => events)
        .filter((event) => !['burn', 'budget'].includes(event));
    },
  };
}
