// A service that is measured by a stand-in for Prometheus, on a clock that the test moves.
import { toMs } from '../../server/model/base/duration.js';
import { monitorSchema } from '../../server/model/monitor/monitor.js';
import { sweepAlerts } from '../../server/operations/alerts/sweep.js';
import { closePeriods } from '../../server/operations/ledger/close-periods.js';
import { admitReadBack } from '../../server/operations/rates/admit-read-back.js';
import { checkMonitor } from '../../server/schedule/checker/check-monitor.js';
import { QueueFeed } from '../../server/schedule/queue-feed.js';
import { startApi } from '../support/api.js';
import { query } from '../support/database.js';
import { type Series, standInPrometheus } from './prometheus.js';

const SHOP = '/api/v1/services/shop';

export async function measuredShop(at: string, series: Series, settings = {}, service = {}, fields = {}) {
  const api = await startApi({ env: { SMTP_URL: 'smtp://127.0.0.9:1' } });
  const { context, clock, admin, databaseUrl } = api;
  clock.set(at);
  const prometheus = await standInPrometheus(series);
  const given = {
    key: 'errors',
    prometheus: { url: prometheus.url, errorRatio: 'ratio', ...settings },
    ...fields,
  };
  await admin.post('/api/v1/locations', { key: 'fra' });
  const sla = { target: 99.9, downtime: 'weighted' };
  const created = await admin.post('/api/v1/services', {
    key: 'shop',
    notify: ['team@example.com'],
    sla,
    monitors: [given],
    ...service,
  });
  if (created.status !== 201) throw new Error(JSON.stringify(created.body));
  const { id } = await context.db.monitor.findFirstOrThrow({ where: { key: 'errors' } });
  let monitor = monitorSchema.parse(given);
  const feed = new QueueFeed(context);
  const observe = (from: object = feed) =>
    checkMonitor({ feed: from, now: context.now } as any, { id, monitor, hidden: [] }, { deny: [] });

  async function housekeep() {
    await admitReadBack(context);
    await closePeriods(context);
    await sweepAlerts(context);
  }
  return {
    ...api,
    prometheus,
    housekeep,
    feed,
    observe,
    /** Moves the clock on, checks, and does what the server would then do. */
    async check(after = '1ms') {
      clock.advance(toMs(after));
      const observation = await observe();
      clock.advance(2);
      await feed.report([observation]);
      await housekeep();
      return observation.check;
    },
    async change(fields: object) {
      monitor = monitorSchema.parse({ ...given, ...fields });
      const path = `${SHOP}/monitors/errors/settings`;
      const { headers } = await admin.get(path);
      const saved = await admin.put(path, monitor, { 'if-match': headers.get('etag')! });
      if (saved.status !== 200) throw new Error(JSON.stringify(saved.body));
    },
    read: async (path: string) => (await admin.get(SHOP + path)).body,
    /** The events that were raised about outages and periods. */
    async told() {
      const rows = await query(databaseUrl, 'SELECT alert FROM outbox_alerts ORDER BY id');
      return rows.map(({ alert }) => alert).filter(({ event }) => ['down', 'up', 'report'].includes(event));
    },
    countRows: async (table: string) => (await query(databaseUrl, `SELECT FROM ${table}`)).length,
  };
}
