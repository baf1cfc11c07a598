import { reportPeriods } from '../../server/ledger/report.js';
import type { ServiceInput } from '../../server/model/service/service.js';
import { type SlaInput, slaSchema } from '../../server/model/sla/sla.js';
import type { Context } from '../../server/operations/context.js';
import { createService } from '../../server/operations/services/create.js';
import { type SeededInterval, seedIntervals } from '../support/records.js';

export const [MINUTE, HOUR, DAY] = [60, 3600, 86_400];
export const ADMIN = { name: 'Admin', role: 'admin' } as const;

export type Pair = [start: string, end: string];

interface Story {
  sla?: Partial<SlaInput>;
  since?: string;
  until?: string;
  now?: string;
  down?: Pair[];
  unknown?: Pair[];
  maintenance?: Pair[];
}

const toSpans = (pairs: Pair[] = []) =>
  pairs.map(([start, end]) => ({ start: Date.parse(start), end: Date.parse(end) }));

/** By default, of September 2025 (30 days) at 99.9%, long after it ended. */
export function periodsOf({
  sla,
  since = '2025-09-01T00:00Z',
  until = '2025-09-30T00:00Z',
  now = '2030-01-01T00:00Z',
  ...lists
}: Story) {
  const history = {
    since: Date.parse(since),
    now: Date.parse(now),
    down: toSpans(lists.down),
    unknown: toSpans(lists.unknown),
    maintenance: toSpans(lists.maintenance),
  };
  return reportPeriods(slaSchema.parse({ target: 99.9, ...sla }), history, Date.parse(until));
}

export const periodOf = (story: Story) => periodsOf(story).at(-1)!;

/** Up from `since` to the present, but for these outages. One with no end is still going on. */
export function upExcept(since: string, ...outages: [start: string, end?: string][]): SeededInterval[] {
  const intervals: SeededInterval[] = [];
  let upSince: string | undefined = since;
  for (const [start, end] of outages) {
    intervals.push({ status: 'up', start: upSince!, end: start }, { status: 'down', start, end });
    upSince = end;
  }
  return upSince ? [...intervals, { status: 'up', start: upSince }] : intervals;
}

export function serviceInput(key: string, settings: Partial<ServiceInput> = {}): ServiceInput {
  return { key, sla: { target: 99.9 }, monitors: [{ key: 'home', url: 'http://127.0.0.1:9/' }], ...settings };
}

export async function seedService(
  context: Context,
  key: string,
  intervals: SeededInterval[],
  settings: Partial<ServiceInput> = {},
) {
  const service = await createService(context, ADMIN, serviceInput(key, settings));
  return { service, monitorId: await seedIntervals(context, key, intervals) };
}
