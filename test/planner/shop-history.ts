import type { startApi } from '../support/api.js';
import { type SeededInterval, seedIntervals } from '../support/records.js';

const HOUR_MS = 3_600_000;

/** Ten outages of an hour each in the last 10,000 hours, which the monitor `home` saw and `search` did not. */
export async function seedShopHistory({ context, editor }: Awaited<ReturnType<typeof startApi>>) {
  const monitors = ['home', 'search'].map((key) => ({ key, url: `http://127.0.0.1:9/${key}` }));
  await editor.post('/api/v1/services', { key: 'shop', name: 'Shop', sla: { target: 99.9 }, monitors });
  const at = (hours: number) => context.now() - (10_000 - hours) * HOUR_MS;
  const intervals = Array.from({ length: 10 }, (_, cycle): SeededInterval[] => [
    { status: 'up', start: at(1000 * cycle), end: at(1000 * cycle + 500) },
    { status: 'down', start: at(1000 * cycle + 500), end: at(1000 * cycle + 501) },
    { status: 'up', start: at(1000 * cycle + 501), end: at(1000 * cycle + 1000) },
  ]).flat();
  await seedIntervals(context, 'shop', intervals, 'home');
  await seedIntervals(context, 'shop', [{ status: 'up', start: at(0), end: at(10_000) }], 'search');
}
