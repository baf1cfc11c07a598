import { toDuration, toMs } from '../../model/base/duration.js';
import { SECOND_MS } from '../../model/base/time.js';
import type { heartbeat as spec } from '../../model/monitor/kinds/heartbeat.js';
import { plainOutcome, type Prober } from '../outcome.js';

export const prober: Prober<typeof spec> = async (
  { heartbeat },
  { lastHeartbeatAt = null, now = Date.now },
) => {
  if (lastHeartbeatAt === null) {
    return [plainOutcome('local', 'No call to its heartbeat URL is on record.')];
  }
  const ageMs = Math.max(0, now() - lastHeartbeatAt);
  const lastCall = `The job last called ${toDuration(ageMs - (ageMs % SECOND_MS))} ago`;
  if (ageMs <= toMs(heartbeat.every) + toMs(heartbeat.grace)) return [plainOutcome(null, `${lastCall}.`)];
  return [
    plainOutcome(
      'late',
      `${lastCall}. It should call every ${heartbeat.every}, with ${heartbeat.grace} of grace.`,
    ),
  ];
};
