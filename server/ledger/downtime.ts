// How outages and errors become downtime, by an SLA's term `downtime`.
import { type Instant, MINUTE_MS, type Span } from '../model/base/time.js';
import { type Share, WHOLE_PERCENT } from '../model/sla/affected.js';
import { countsErrors, type DowntimeRule, judgesMinutes } from '../model/sla/downtime.js';
import { affectedOf, joinShares, sharesIn } from './shares.js';
import { clip, intersect, merge, subtract, totalMs } from './spans.js';

/** All of it lies in time that was observed, and that the SLA covers and does not excuse. */
export interface Trouble {
  /** Those that are long enough to count. */
  outages: Share[];
  /** Errors below the threshold, outside those outages. */
  errors: Share[];
}

export interface Downtime {
  down: Share[];
  outageDown: Share[];
  errorDown: Share[];
}

/** Far finer than any share is measured, and coarse enough that 0.07 × 100 is not over 7. */
const TOLERANCE_PERCENT = 1e-9;

export function startOfMinute(instant: Instant): Instant {
  return Math.floor(instant / MINUTE_MS) * MINUTE_MS;
}

export function wholeMinutesAround({ start, end }: Span): Span {
  return { start: startOfMinute(start), end: Math.ceil(end / MINUTE_MS) * MINUTE_MS };
}

/** What a minute counts for, in percent, if this share of it is affected. */
export function countedPercent(rule: DowntimeRule | undefined, affected: number): number {
  if (rule === undefined || rule === 'exact') return WHOLE_PERCENT;
  if (rule === 'weighted') return affected;
  const isDown =
    rule === 'whole-minutes'
      ? affected > WHOLE_PERCENT - TOLERANCE_PERCENT
      : affected > rule.minutesOver + TOLERANCE_PERCENT;
  return isDown ? WHOLE_PERCENT : 0;
}

/** Cuts each stretch into the whole minutes that it fills, and the parts of a minute on either side. */
function cutAtMinutes(shares: Share[]): { filled: Share[]; parts: Map<Instant, Share[]> } {
  const filled: Share[] = [];
  const parts = new Map<Instant, Share[]>();
  for (const { start, end, affected } of shares) {
    const first = Math.min(end, Math.ceil(start / MINUTE_MS) * MINUTE_MS);
    const last = Math.max(first, startOfMinute(end));
    if (first < last) filled.push({ start: first, end: last, affected });
    for (const part of [
      { start, end: first, affected },
      { start: last, end, affected },
    ]) {
      if (part.start === part.end) continue;
      const minute = startOfMinute(part.start);
      if (!parts.get(minute)?.push(part)) parts.set(minute, [part]);
    }
  }
  return { filled, parts };
}

const minuteFrom = (start: Instant): Span => ({ start, end: start + MINUTE_MS });

function downMinutes(rule: DowntimeRule, shares: Share[]): Span[] {
  const { filled, parts } = cutAtMinutes(shares);
  const meanOf = (pieces: Share[]): number =>
    pieces.reduce((sum, piece) => sum + (piece.end - piece.start) * affectedOf(piece), 0) / MINUTE_MS;
  return merge(
    filled.filter((share) => countedPercent(rule, affectedOf(share)) > 0),
    [...parts].filter(([, pieces]) => countedPercent(rule, meanOf(pieces)) > 0).map(([at]) => minuteFrom(at)),
  );
}

/** The outages in a minute that is down pay for all of it, each by its length. So their weight can pass 100%. */
function chargeOutages(outages: Span[], down: Span[]): Share[] {
  const { filled, parts } = cutAtMinutes(intersect(down, outages));
  const shared = [...parts].flatMap(([minute, pieces]) => {
    const affected = (WHOLE_PERCENT * totalMs(clip(down, minuteFrom(minute)))) / totalMs(pieces);
    return pieces.map((piece) => ({ ...piece, affected }));
  });
  return joinShares(filled, shared);
}

/** `judged` is the time that can become down or up. Its borders must not cut a minute, but for the one that `now` is in. */
export function countDowntime(
  rule: DowntimeRule | undefined,
  trouble: Trouble,
  judged: Span[],
  now: Instant,
): Downtime {
  if (rule === undefined || rule === 'exact') {
    const down = merge(trouble.outages);
    return { down, outageDown: down, errorDown: [] };
  }
  const isFelt = (share: Share): boolean => affectedOf(share) > 0;
  const outages = trouble.outages.filter(isFelt);
  const errors = countsErrors(rule) ? trouble.errors.filter(isFelt) : [];
  const felt = joinShares(outages, errors);
  if (!judgesMinutes(rule)) return { down: felt, outageDown: outages, errorDown: errors };

  const ended = [{ start: -Infinity, end: startOfMinute(now) }];
  const down = intersect(downMinutes(rule, sharesIn(felt, ended)), judged);
  return {
    down,
    outageDown: chargeOutages(merge(outages), down),
    errorDown: subtract(down, merge(outages.map(wholeMinutesAround))),
  };
}
