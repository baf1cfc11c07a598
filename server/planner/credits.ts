// What a design is expected to pay in credits, over its own terms and those of its contracts.
import {
  budgetMinutesOf,
  monthsIn,
  periodMinutesOf,
  type Plan,
  type PlanContract,
} from '../model/plan/plan.js';
import { expectedCreditDays, expectedCreditPercent } from '../model/sla/expected-credit.js';
import type { Outlook } from './outlook.js';
import { sum } from './system.js';

const DAY_MINUTES = 24 * 60;

function expectedUnder(contract: PlanContract, outlook: Outlook): number {
  const within = outlook.withinUnder(contract);
  const chanceOfMeeting = (target: number): number => within(budgetMinutesOf(target, contract));
  const days = expectedCreditDays(contract.credits, chanceOfMeeting);
  // A day of free service costs its share of the fee.
  const percent =
    days === null
      ? expectedCreditPercent(contract.credits, chanceOfMeeting)
      : (100 * days * DAY_MINUTES) / periodMinutesOf(contract);
  return (contract.fee.amount * percent) / 100 / monthsIn(contract);
}

/** Null where no terms have both credits and a fee. */
export function expectedCreditsPerMonth(plan: Plan, outlook: Outlook): number | null {
  const { period, minimumOutage, fee, credits = [], contracts = [] } = plan;
  const own = fee ? [{ period, minimumOutage, fee, credits }] : [];
  const owing = [...own, ...contracts].filter((terms) => terms.credits.length > 0);
  return owing.length > 0 ? sum(owing, (terms) => expectedUnder(terms, outlook)) : null;
}
