// Outages that late results show in time that had been passed over. Each is told once, as `down` and `up` together.
import { merge, overlapping, subtract } from '../ledger/spans.js';
import { HOUR_MS, type Span } from '../model/base/time.js';
import { isLocated } from '../model/location/located-record.js';
import { SPOOL_MS } from '../model/location/protocol.js';
import type { Alert } from '../model/notify/alert.js';
import { causesOf } from './causes.js';
import { wasBehindOutage } from './gateways.js';
import { mutedNow } from './quiet.js';
import { type Decision, type OutageMemory, raise, silence, type Situation } from './situation.js';
import { isReadBack, stretchesAfter } from './stretches.js';

/** A day-old result speaks for its whole run, which may be another day long. */
const REACH_MS = 2 * SPOOL_MS + 2 * HOUR_MS;
const MAX_TOLD = 100;

/** The downtime of each outage. Only being seen up ends one. */
function outagesIn(situation: Situation): Span[][] {
  const outages: Span[][] = [[]];
  for (const { status, start, end } of stretchesAfter(situation, situation.now - REACH_MS)) {
    if (status === 'down') outages.at(-1)!.push({ start, end });
    else outages.push([]);
  }
  return outages.filter((parts) => parts.length > 0);
}

const spanOf = (parts: Span[]): Span => ({ start: parts[0]!.start, end: parts.at(-1)!.end });

/** Whether the ordinary rule has just told it, or has it in hand. */
function isFollowed(
  parts: Span[],
  isLatest: boolean,
  { status }: Situation,
  usual: Decision<OutageMemory>,
): boolean {
  const { open, waiting } = usual.memory;
  if (isLatest && (open || waiting || status === 'down')) return true;
  const starts = usual.send ? usual.alerts.map(({ outageStart }) => outageStart!) : [];
  return starts.some((start) => parts[0]!.start <= start && start < parts.at(-1)!.end);
}

function alertsFor({ now: raisedAt, monitors }: Situation, parts: Span[]): Alert[] {
  const { start: outageStart, end: outageEnd } = spanOf(parts);
  const causes = causesOf(monitors, 'down', spanOf(parts));
  return [
    { event: 'down', raisedAt, outageStart, causes },
    { event: 'up', raisedAt, outageStart, outageEnd, causes },
  ];
}

/** Its memory is the downtime that has been told or passed over. A service without agents needs none. */
export function decideRevealed(
  situation: Situation,
  known: Span[] | undefined,
  usual: Decision<OutageMemory>,
): Decision<Span[] | undefined> {
  const located = situation.monitors.filter(isLocated);
  if (located.length === 0) return silence('nothing-new', undefined);
  const outages = outagesIn(situation);
  const revealed = outages.filter(
    (parts, index) =>
      known !== undefined &&
      !parts.every((part) => isReadBack(situation, part)) &&
      !parts.some((part) => overlapping(known, part).length > 0) &&
      !isFollowed(parts, index === outages.length - 1, situation, usual),
  );
  // The rest of a backlog may lengthen them, or show more.
  if (located.some(({ isCatchingUp }) => isCatchingUp))
    return silence('not-yet', outages.filter((parts) => !revealed.includes(parts)).flat());
  if (mutedNow(situation)) return silence('muted', outages.flat());
  const quiet = merge(situation.recent.windows, situation.mute ? [situation.mute] : []);
  const news = revealed
    .filter((parts) => subtract(parts, quiet).length > 0 && !wasBehindOutage(situation, spanOf(parts)))
    .slice(-MAX_TOLD);
  if (news.length === 0) return silence('nothing-new', outages.flat());
  return raise(
    news.flatMap((parts) => alertsFor(situation, parts)),
    outages.flat(),
  );
}
