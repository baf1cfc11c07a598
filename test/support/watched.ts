// One monitor, whose results a test records by hand. Times are seconds after noon.
import { recordObservations } from '../../server/operations/checks/record.js';
import { createService } from '../../server/operations/services/create.js';
import { loadMonitorRecords } from '../../server/store/monitoring/monitor-records.js';
import { testContext } from './database.js';

export const NOON = Date.UTC(2026, 5, 15, 12);

const result =
  (status, reason) =>
  (second: number, more = {}): any => ({
    startedAt: NOON + second * 1000,
    durationMs: 20,
    status,
    reason,
    message: reason ?? 'Fine.',
    findings: [],
    variants: [],
    certificateExpiresAt: null,
    ...more,
  });
export const pass = result('up', null);
export const fail = result('down', 'status');
export const blind = result('unknown', 'local');

export async function watchedMonitor(monitor = {}, parts?: Awaited<ReturnType<typeof testContext>>) {
  const { context, clock, databaseUrl } = parts ?? (await testContext({ at: NOON }));
  const monitors = [{ key: 'home', url: 'http://127.0.0.1:9/', interval: '30s', timeout: '5s', ...monitor }];
  const service = await createService(
    context,
    { name: 'Admin', role: 'admin' },
    { key: 'shop', sla: { target: 99.9 }, monitors },
  );
  const { id: monitorId } = await context.db.monitor.findFirstOrThrow();
  const at = (second: number) => clock.set(NOON + second * 1000);
  return {
    context,
    databaseUrl,
    monitorId,
    at,
    /** Each is a check, or a check and its repeat. The clock moves on to just after the newest. */
    async record(...observations: any[]) {
      clock.set(Math.max(context.now(), ...observations.flat().map(({ startedAt }) => startedAt + 1000)));
      const pairs = observations.map((one) => [one].flat());
      await recordObservations(
        context,
        pairs.map(([check, repeat]) => ({
          monitorId,
          check,
          repeat,
          audited: check.audited,
          inFlightSince: check.inFlightSince,
        })),
      );
    },
    /** The record as read at a second, such as `['up 0-60', 'down 60-']`. */
    async intervalsAt(second: number) {
      at(second);
      const [{ intervals }] = await loadMonitorRecords(context.db, [service.id], {
        since: 0,
        now: context.now(),
      });
      const toSecond = (instant) => (instant - NOON) / 1000;
      return intervals.map(
        ({ status, start, end, ongoing }) => `${status} ${toSecond(start)}-${ongoing ? '' : toSecond(end)}`,
      );
    },
  };
}
