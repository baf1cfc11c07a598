import type { Period } from '../model/api/period.js';
import type { Concern } from '../model/api/service.js';
import type { Status } from '../model/monitor/check.js';
import { verdictKind } from '../model/wording/verdict.js';

/** What the overview counts, filters and orders services by. */
export interface Standing {
  status: Status;
  /** The gravest first. */
  concerns: Concern[];
  /** Higher is worse. */
  danger: number;
}

/** A broken promise costs money already, while a service that is down may yet keep its own. */
const GRAVEST_FIRST: Concern[] = ['missed', 'down', 'at-risk', 'unknown'];

/** From 0 to 1 by the chance of missing. Once missed, by how far, and above 1 while the service is still down. */
function degreeOf(status: Status, period: Period): number {
  if (period.met === false) return Number(status === 'down') - period.remainingSeconds / period.downSeconds;
  // Whole points, so that services do not trade places from one second to the next.
  return Math.round(100 - (period.chance ?? 0)) / 100;
}

/** A service that is not watched on purpose is not counted as unknown, and comes last if it gives no other concern. */
export function standingOf(status: Status, period: Period, isWatched: boolean): Standing {
  const facts = [verdictKind(period), isWatched || status === 'down' ? status : null];
  const concerns = GRAVEST_FIRST.filter((concern) => facts.includes(concern));
  const rank = concerns[0] ? GRAVEST_FIRST.length - GRAVEST_FIRST.indexOf(concerns[0]) : isWatched ? 0 : -1;
  return { status, concerns, danger: 3 * rank + degreeOf(status, period) };
}
