// From what each monitor saw to the status of their service.
import type { Instant, Span } from '../model/base/time.js';
import type { Status } from '../model/monitor/check.js';
import type { MonitorRecord } from '../model/monitor/monitor-record.js';
import type { Share } from '../model/sla/affected.js';
import { clipShares, highestOf, lowestOf, replaceShares, sharesIn, sharesOutside } from './shares.js';
import { clip, merge, subtract } from './spans.js';
import type { Era } from './terms.js';

/** A stretch in which a monitor was neither paused nor archived, whether or not anything checked it. */
export interface Duty {
  monitorId: number;
  start: Instant;
  /** Null while it lasts. */
  end: Instant | null;
}

export interface Observations {
  now: Instant;
  eras: Era[];
  records: MonitorRecord[];
  /** Only `downWhen: all` needs them. */
  duties?: Duty[];
}

function withStatus(records: MonitorRecord[], wanted: Status): Span[] {
  return merge(...records.map(({ intervals }) => intervals.filter(({ status }) => status === wanted)));
}

function dutiesOf({ duties = [] }: Observations, { id }: MonitorRecord): Duty[] {
  return duties.filter(({ monitorId }) => monitorId === id);
}

/** When a monitor that should have spoken was not known to be down. */
function notAllDown(observations: Observations): Span[] {
  return merge(
    ...observations.records.map((record) => {
      const onDuty = dutiesOf(observations, record).map(({ start, end }) => ({
        start,
        end: end ?? Infinity,
      }));
      return subtract(merge(onDuty, record.intervals), withStatus([record], 'down'));
    }),
  );
}

/** When the monitors knew the service's status, and when it was down by them alone. */
export function combineMonitors(observations: Observations): { seen: Span[]; down: Span[] } {
  const { records, eras } = observations;
  const [anyUp, anyDown] = [withStatus(records, 'up'), withStatus(records, 'down')];
  const down = eras.flatMap((era) =>
    clip(era.downWhen === 'any' ? anyDown : subtract(anyDown, notAllDown(observations)), era),
  );
  return { seen: merge(anyUp, down), down: merge(down) };
}

/** Each monitor's downtime, with its error rate as the share if it measures one. The stretches may overlap. */
export function observedShares({ records }: Observations): Share[] {
  return records.flatMap((record) => replaceShares(withStatus([record], 'down'), record.errorRates ?? []));
}

/** The errors of monitors that were up. Where one monitor can stand in for the others, the best of them speaks. */
export function observedErrors({ records, eras }: Observations): Share[] {
  if (!records.some(({ errorRates }) => errorRates?.length)) return [];
  const errors = records.flatMap((record) => sharesIn(record.errorRates ?? [], withStatus([record], 'up')));
  const flawless = (): Span[] =>
    merge(...records.map((record) => subtract(withStatus([record], 'up'), record.errorRates ?? [])));
  return eras.flatMap((era) =>
    clipShares(era.downWhen === 'any' ? highestOf(errors) : sharesOutside(lowestOf(errors), flawless()), era),
  );
}

export function serviceStatus(observations: Observations): Status {
  const { records, eras } = observations;
  const some = (wanted: Status): boolean => records.some(({ status }) => status === wanted);
  if (eras.at(-1)!.downWhen === 'any') return some('down') ? 'down' : some('up') ? 'up' : 'unknown';
  if (some('up')) return 'up';
  const isAwaited = (record: MonitorRecord): boolean =>
    record.status === 'unknown' &&
    (record.intervals.some(({ ongoing }) => ongoing) ||
      dutiesOf(observations, record).some(({ end }) => end === null));
  return some('down') && !records.some(isAwaited) ? 'down' : 'unknown';
}
