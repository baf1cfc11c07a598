import type { Alert } from '../model/notify/alert.js';
import { HOUR_MS, type Instant } from '../model/base/time.js';
import { decideBudget } from './budget.js';
import { decideBurn } from './burn.js';
import { decideCertificates } from './certificate.js';
import { isBehindOutage } from './gateways.js';
import { recall } from './memory.js';
import { decideOutage } from './outage.js';
import { decideReminder } from './reminder.js';
import { decideReport } from './report.js';
import { decideRevealed } from './revealed.js';
import { type AlertMemory, silence, type Situation } from './situation.js';
import { decideUnconfirmed } from './unconfirmed.js';
import { decideUnknown } from './unknown.js';

/** Even with nothing in sight, a service is reviewed this often. */
const IDLE_REVIEW_MS = HOUR_MS;

export interface Review {
  alerts: Alert[];
  memory: AlertMemory;
  reviewAt: Instant;
}

/** Makes every decision about one service. Reviewing the same situation with the new memory raises nothing. */
export function reviewService(situation: Situation, remembered: AlertMemory | null): Review {
  const before = recall(remembered, situation.now);
  const outage = decideOutage(situation, before.outage);
  const revealed = decideRevealed(situation, before.knownDown, outage);
  const unconfirmed = decideUnconfirmed(situation, before.unconfirmed);
  const reminder = decideReminder(situation, outage.memory.open);
  const burn = outage.memory.waiting
    ? silence('gateway', before.burn)
    : decideBurn(situation, before.burn, outage.memory.open?.start);
  const budget = decideBudget(situation, before.budget);
  const unknown = decideUnknown(situation, before.unknown);
  const certificates = decideCertificates(situation, before.certificates);
  const report = decideReport(situation, before.reportedUntil);

  const memory: AlertMemory = {
    outage: { ...outage.memory, open: reminder.memory },
    burn: burn.memory,
    budget: budget.memory,
    unknown: unknown.memory,
    certificates: certificates.memory,
    reportedUntil: report.memory,
    ...(revealed.memory && { knownDown: revealed.memory, unconfirmed: unconfirmed.memory }),
  };
  // Both count as said, or every dependent would send its own as soon as the gateway is back.
  const isHeld = isBehindOutage(situation) || (outage.memory.held && !outage.send);
  const own = [reminder, burn].map((one) => (isHeld ? silence('gateway', null, one.reviewAt) : one));
  const decisions = [revealed, outage, ...own, unconfirmed, budget, unknown, certificates, report];
  // Spending belongs in the thread of the outage that lasts, or has only just ended.
  const outageStart = outage.send ? outage.alerts.at(-1)!.outageStart : outage.memory.open?.start;
  const alerts = decisions
    .flatMap((decision) => (decision.send ? decision.alerts : []))
    .map((alert) => (alert.event === 'burn' || alert.event === 'budget' ? { ...alert, outageStart } : alert));
  const reviewAt = Math.min(
    situation.now + IDLE_REVIEW_MS,
    ...decisions.map((decision) => decision.reviewAt),
  );
  return { alerts, memory, reviewAt: Math.ceil(reviewAt) };
}
