// `dependsOn`: a service stays quiet while one that it is reached through is down.
import type { ServiceHistory } from '../ledger/sources.js';
import { overlapping } from '../ledger/spans.js';
import { type Instant, MINUTE_MS, type Span } from '../model/base/time.js';
import { observedIn } from './read-situation.js';
import type { Gateway, Situation } from './situation.js';
import type { Stretch } from './stretches.js';

const MAX_WAIT_MS = MINUTE_MS;

/** `checkable` are those of its monitors that Nines checks, from home or by agents, which a heartbeat is not. */
export function gatewayOf(id: number, history: ServiceHistory, checkable: number[]): Gateway {
  const asked = history.records.filter((one) => checkable.includes(one.id) && one.status !== 'unknown');
  return {
    id,
    isDown: history.status === 'down',
    down: observedIn(history).down,
    checkedAt: Math.min(...asked.map(({ settledUntil }) => settledUntil)),
    monitorIds: asked.map((one) => one.id),
  };
}

export function isBehindOutage({ gateways = [] }: Situation): boolean {
  return gateways.some(({ isDown }) => isDown);
}

/** Whether a past outage came and went with a gateway's, give or take the time between their checks. */
export function wasBehindOutage({ gateways = [] }: Situation, outage: Span): boolean {
  const during = gateways.flatMap(({ down }) => overlapping(down, outage));
  return (
    during.some(({ start }) => start - MAX_WAIT_MS <= outage.start) &&
    during.some(({ end }) => end + MAX_WAIT_MS >= outage.end)
  );
}

/** Those that have not been checked since a failure began. */
export function uncheckedSince({ gateways = [] }: Situation, start: Instant): Gateway[] {
  return gateways.filter(({ checkedAt }) => checkedAt < start);
}

/** When the latest checks that put the service down began. */
function failedAt({ monitors, downWhen }: Situation): Instant {
  const starts = monitors.filter(({ status }) => status === 'down').map(({ settledUntil }) => settledUntil);
  return downWhen === 'all' && starts.length > 0 ? Math.min(...starts) : Math.max(...starts);
}

/** Whether a failure is the service's own to tell, may be a gateway's, or is a gateway's for all that is known. */
export function judgeByGateways(
  situation: Situation,
  stretch: Stretch,
  waitingSince: Instant,
): 'tell' | 'wait' | 'hold' {
  const { gateways = [], now } = situation;
  if (isBehindOutage(situation)) return 'hold';
  const recoveredAt = Math.max(...gateways.map(({ down }) => down.at(-1)?.end ?? -Infinity));
  const lastFailure = failedAt(situation);
  const failedSince = lastFailure > recoveredAt && lastFailure <= stretch.end;
  if (stretch.start <= recoveredAt && !failedSince) return 'hold';
  const mayWait = Math.abs(now - waitingSince) < MAX_WAIT_MS;
  return mayWait && uncheckedSince(situation, stretch.start).length > 0 ? 'wait' : 'tell';
}
