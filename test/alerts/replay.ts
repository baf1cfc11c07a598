// Plays a stretch of time to the pure decisions, reviewing when the server would: at each change, and when asked.
import { situationIn } from '../../server/alerts/read-situation.js';
import { reviewService } from '../../server/alerts/review.js';
import type { AlertMemory, Certificate } from '../../server/alerts/situation.js';
import { judgePeriod } from '../../server/ledger/figures.js';
import { combineSources } from '../../server/ledger/sources.js';
import { erasOf, periodAt } from '../../server/ledger/terms.js';
import type { Alert } from '../../server/model/notify/alert.js';
import type { Status } from '../../server/model/monitor/check.js';
import { toDuration, toMs } from '../../server/model/base/duration.js';
import type { MonitorRecord } from '../../server/model/monitor/monitor-record.js';
import { type SlaInput, slaSchema } from '../../server/model/sla/sla.js';
import type { Span } from '../../server/model/base/time.js';

/** A Monday, and the start of a month of 30 days, of which 99.9% allows 43 min 12 s. */
export const JUNE = Date.parse('2026-06-01T00:00:00Z');
export const at = (offset: string | number) => JUNE + (typeof offset === 'number' ? offset : toMs(offset));
export const span = (from: string | number, length: string): Span => ({
  start: at(from),
  end: at(from) + toMs(length),
});

/** Outages of one length at a steady pace. */
export function recurring(from: string, count: number, every: string, length: string): Span[] {
  return Array.from({ length: count }, (_, index) => span(toMs(from) + index * toMs(every), length));
}

/** A monitor is up but for these. `unheard` is time with no check, and `blocked` is checks that cannot tell. */
interface MonitorStory {
  down?: Span[];
  unheard?: Span[];
  blocked?: Span[];
  active?: boolean;
}

export interface Story extends MonitorStory {
  sla?: Partial<SlaInput>;
  downWhen?: 'any' | 'all';
  others?: MonitorStory[];
  /** Nines is not running. */
  off?: Span[];
  mute?: Span;
  acknowledgedAt?: number;
  certificates?: (now: number) => Certificate[];
  until?: string;
  /** Further reviews, such as a second server would make. */
  alsoAt?: number[];
}

const within = (spans: Span[] = [], instant: number) =>
  spans.some(({ start, end }) => start <= instant && instant < end);

function intervalsOf({ down = [], unheard = [], blocked = [] }: MonitorStory, off: Span[]) {
  const edges = [
    JUNE,
    ...[...down, ...unheard, ...blocked, ...off].flatMap(({ start, end }) => [start, end]),
  ];
  const sorted = [...new Set(edges)].sort((a, b) => a - b);
  return sorted
    .map((start, id) => {
      const status: Status = within(blocked, start) ? 'unknown' : within(down, start) ? 'down' : 'up';
      return {
        id,
        status,
        start,
        end: sorted[id + 1] ?? Infinity,
        reason: null,
        message: null,
        variant: null,
      };
    })
    .filter(({ start }) => !within(unheard, start) && !within(off, start));
}

function recordAt(
  all: ReturnType<typeof intervalsOf>,
  id: number,
  active: boolean,
  now: number,
): MonitorRecord {
  const intervals = all
    .filter(({ start }) => start < now)
    .map((one) => ({ ...one, end: Math.min(one.end, now), ongoing: one.end >= now }));
  const status = intervals.find(({ ongoing }) => ongoing)?.status ?? 'unknown';
  return {
    id,
    serviceId: 1,
    key: `m${id}`,
    name: `m${id}`,
    intervalMs: 1000,
    active,
    status,
    firstSeenAt: JUNE,
    settledUntil: now,
    intervals,
  };
}

/** How long after a check begins its result is recorded. */
const RECORDING_MS = 500;

export function replay(story: Story): Alert[] {
  const { off = [], downWhen = 'any', mute, acknowledgedAt = Infinity } = story;
  const eras = erasOf({ sla: slaSchema.parse({ target: 99.9, ...story.sla }), downWhen });
  const monitors = [story, ...(story.others ?? [])];
  const intervals = monitors.map((monitor) => intervalsOf(monitor, off));
  const changes = [
    ...intervals.flat().flatMap(({ start, end }) => [start + RECORDING_MS, end + RECORDING_MS]),
    ...(story.alsoAt ?? []),
  ];
  changes.sort((a, b) => a - b);

  const alerts: Alert[] = [];
  let memory: AlertMemory | null = null;
  for (let now = changes[0]; now < at(story.until ?? '29d23h');) {
    const records = intervals.map((all, id) => recordAt(all, id, monitors[id].active ?? true, now));
    const history = combineSources({
      now,
      eras,
      records,
      duties: records
        .filter(({ active }) => active)
        .map(({ id }) => ({ monitorId: id, start: 0, end: null })),
      imported: [],
      importedSince: null,
      adjustments: [],
    });
    const review = reviewService(
      {
        ...situationIn(history),
        period: judgePeriod(history, periodAt(eras, now)).period,
        frozen: [],
        certificates: story.certificates?.(now) ?? [],
        mute: mute && mute.start <= now ? mute : null,
        acknowledgedAt: acknowledgedAt <= now ? acknowledgedAt : null,
        failingSince: null,
      },
      memory,
    );
    alerts.push(...review.alerts);
    // As in the database, where a field that JSON cannot hold would be lost.
    memory = JSON.parse(JSON.stringify(review.memory));
    if (!(review.reviewAt > now)) throw new Error('The next review is not in the future.');
    const next = Math.min(review.reviewAt, changes.find((change) => change > now) ?? Infinity);
    now = off.find((gap) => within([gap], next))?.end ?? next;
  }
  return alerts;
}

export function nameOf(alert: Alert): string {
  return alert.event === 'burn'
    ? `burn ${alert.rule}`
    : alert.event === 'budget'
      ? `budget ${alert.percent}`
      : alert.event;
}

/** "down 1d", "burn fast 1d52s": each alert, with the second of June in which it was raised. */
export function timed(alerts: Alert[], ...only: Alert['event'][]): string[] {
  return alerts
    .filter(({ event }) => only.length === 0 || only.includes(event))
    .map((alert) => `${nameOf(alert)} ${toDuration(Math.floor((alert.raisedAt - JUNE) / 1000) * 1000)}`);
}
