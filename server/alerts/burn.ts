// Burn rates over two windows, as in the chapter "Alerting on SLOs" of Google's SRE workbook.
import { downMsOf } from '../ledger/shares.js';
import { merge } from '../ledger/spans.js';
import type { Alert, BurnRuleName } from '../model/notify/alert.js';
import { allowedSeconds } from '../model/sla/budget.js';
import { DAY_MS, HOUR_MS, type Instant, MINUTE_MS, SECOND_MS } from '../model/base/time.js';
import { quietNow } from './quiet.js';
import { type BurnMemory, type Decision, raise, silence, type Situation } from './situation.js';
import { whenSpent } from './spending.js';

interface BurnRule {
  name: BurnRuleName;
  rate: number;
  longMs: number;
  shortMs: number;
}

/** Fastest first. */
export const BURN_RULES: BurnRule[] = [
  { name: 'fast', rate: 14.4, longMs: HOUR_MS, shortMs: 5 * MINUTE_MS },
  { name: 'medium', rate: 6, longMs: 6 * HOUR_MS, shortMs: 30 * MINUTE_MS },
  { name: 'slow', rate: 1, longMs: 3 * DAY_MS, shortMs: 6 * HOUR_MS },
];

/** A rule that has fired is looked at this many times in its short window, to see whether it has stopped holding. */
const REVIEWS_PER_SHORT_WINDOW = 10;

function downMsSince({ recent, now }: Situation, start: Instant): number {
  return downMsOf(recent.down, { start, end: now });
}

function allowedMs({ sla }: Situation, windowMs: number): number {
  return allowedSeconds(sla.target, windowMs) * SECOND_MS;
}

/** How much more downtime the rule needs in order to hold, with each window beginning at `startOf` it. */
function shortfallMs(
  situation: Situation,
  rule: BurnRule,
  startOf = (ms: number) => situation.now - ms,
): number {
  const [long, short] = [rule.longMs, rule.shortMs].map(
    (ms) =>
      Math.round(rule.rate * allowedMs(situation, ms) * 1e6) / 1e6 - downMsSince(situation, startOf(ms)),
  );
  return Math.max(long!, short!);
}

/** A window that reaches back past unknown time. Judged by it, a gap cannot arm a rule again. */
function startSkippingGaps({ recent, now }: Situation, windowMs: number): Instant {
  return recent.unknown.reduceRight(
    (start, gap) => (gap.end > start ? start - (gap.end - gap.start) : start),
    now - windowMs,
  );
}

/** A rule that fired stays spent while it holds, and for as long as an outage that it spoke for lasts. */
function rearm(situation: Situation, before: BurnMemory, outageStart: Instant | undefined): BurnMemory {
  const memory = { ...before };
  for (const rule of BURN_RULES) {
    const fired = before[rule.name];
    if (!fired?.holding) continue;
    const holding =
      (outageStart !== undefined && outageStart <= fired.coversUntil) ||
      shortfallMs(situation, rule, (ms) => startSkippingGaps(situation, ms)) <= 0;
    memory[rule.name] = { holding, coversUntil: holding ? situation.now : fired.coversUntil };
  }
  return memory;
}

function isCovered({ recent }: Situation, rule: BurnRule, memory: BurnMemory): boolean {
  const latestOutageStart = merge(recent.down).at(-1)!.start;
  return BURN_RULES.slice(0, BURN_RULES.indexOf(rule)).some(
    ({ name }) => latestOutageStart <= (memory[name]?.coversUntil ?? -Infinity),
  );
}

function nextReview(situation: Situation, memory: BurnMemory): Instant {
  const times = BURN_RULES.map((rule) => {
    if (memory[rule.name]?.holding) return situation.now + rule.shortMs / REVIEWS_PER_SHORT_WINDOW;
    const missingMs = shortfallMs(situation, rule);
    return whenSpent(situation, missingMs > 0 ? missingMs : Infinity);
  });
  return Math.min(...times);
}

/** `outageStart` is that of the outage that was told and still lasts. */
export function decideBurn(
  situation: Situation,
  before: BurnMemory,
  outageStart?: Instant,
): Decision<BurnMemory> {
  const { now, sla } = situation;
  // Without a budget there is no pace at which to burn it, and the first downtime raises `budget` instead.
  if (sla.target === 100) return silence('no-budget', before);
  const memory = rearm(situation, before, outageStart);
  const reviewAt = nextReview(situation, memory);
  // Only the fastest rule that holds can speak: it silences the slower ones.
  const rule = BURN_RULES.find(
    (one) => downMsSince(situation, now - one.shortMs) > 0 && shortfallMs(situation, one) <= 0,
  );
  if (!rule) return silence('within-budget', memory, reviewAt);
  if (memory[rule.name]?.holding) return silence('already-sent', memory, reviewAt);
  if (isCovered(situation, rule, memory)) return silence('faster-rule-covers', memory, reviewAt);
  const quiet = quietNow(situation);
  if (quiet) return silence(quiet.because, memory, quiet.reviewAt);

  const downMs = downMsSince(situation, now - rule.longMs);
  const rate = downMs / allowedMs(situation, rule.longMs);
  const alert: Alert = { event: 'burn', raisedAt: now, rule: rule.name, rate, downMs };
  const fired = { ...memory, [rule.name]: { holding: true, coversUntil: now } };
  return raise([alert], fired, nextReview(situation, fired));
}
