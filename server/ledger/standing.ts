import type { Period } from '../model/api/period.js';
import type { Status } from '../model/monitor/check.js';
import { type VerdictKind, verdictKind } from '../model/wording/verdict.js';

/** What the overview counts and orders services by. */
export interface Standing {
  status: Status;
  verdict: VerdictKind;
  /** Nobody is looking, though somebody should be. */
  isUnknown: boolean;
  /** Higher is worse. */
  danger: number;
}

/** Worst first: down, missed, at risk, unknown, then by the chance of missing. Those not watched on purpose come last. */
export function standingOf(status: Status, period: Period, isWatched: boolean): Standing {
  const verdict = verdictKind(period);
  const isUnknown = status === 'unknown' && isWatched;
  const classes = [isWatched, isUnknown, verdict === 'at-risk', verdict === 'missed', status === 'down'];
  const degree =
    verdict === 'missed'
      ? -period.remainingSeconds / period.downSeconds
      : // Whole points, so that services do not trade places from one second to the next.
        Math.round(100 - (period.chance ?? 0)) / 100;
  return { status, verdict, isUnknown, danger: 2 * classes.lastIndexOf(true) + degree };
}
