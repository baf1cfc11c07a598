// What a plan is judged by, as apart from its design.
import type { ServiceEvidence } from '../model/api/plan.js';
import { toMs } from '../model/base/duration.js';
import { MAX_CONTRACTS, periodMinutesOf, type Plan, type PlanContract } from '../model/plan/plan.js';
import type { PeriodKind, Sla } from '../model/sla/sla.js';
import { sum } from './system.js';

export function currencyOf({ currency, fee, contracts }: Plan): string | undefined {
  return currency ?? fee?.currency ?? contracts?.[0]?.fee.currency;
}

/** The fee and the promise of a history are for a period, so they grow with it. */
export function withPeriod(plan: Plan, period: PeriodKind | undefined): Plan {
  const { fee, history } = plan;
  const growth = periodMinutesOf({ period }) / periodMinutesOf(plan);
  if (growth === 1) return plan;
  return {
    ...plan,
    period: period === 'month' ? undefined : period,
    fee: fee && { ...fee, amount: Math.round(100 * growth * fee.amount) / 100 },
    history: history && { ...history, promiseMinutes: growth * history.promiseMinutes },
  };
}

/** The design of `other` under the terms of `plan`. Chances and credits can only be compared so. */
export function underTermsOf(plan: Plan, other: Plan): Plan {
  const { target, minimumOutage, fee, credits, contracts } = plan;
  const currency = currencyOf(plan) ?? currencyOf(other);
  return { ...withPeriod(other, plan.period), target, minimumOutage, fee, credits, contracts, currency };
}

/** An SLA's period and minimum outage, without those that a plan has by default. */
export function judgingOf({ period, minimumOutage }: Sla): Pick<Plan, 'period' | 'minimumOutage'> {
  return { ...(period !== 'month' && { period }), ...(toMs(minimumOutage) > 0 && { minimumOutage }) };
}

/** SLAs with the same terms become one. All are in one currency: `wanted`, or else that of the first. */
export function contractsOf(slas: Sla[], wanted?: string): ServiceEvidence['contracts'] {
  const owing = slas.flatMap((sla) => (sla.fee && sla.credits.length > 0 ? { ...sla, fee: sla.fee } : []));
  const currency = wanted ?? owing[0]?.fee.currency ?? null;
  const groups = new Map<string, { terms: PlanContract; count: number }>();
  for (const sla of owing.filter(({ fee }) => fee.currency === currency)) {
    const terms = { ...judgingOf(sla), credits: sla.credits };
    const key = JSON.stringify(terms);
    const { terms: held, count = 0 } = groups.get(key) ?? {};
    const fee = { ...sla.fee, amount: sla.fee.amount + (held?.fee.amount ?? 0) };
    groups.set(key, { terms: { ...terms, fee }, count: count + 1 });
  }
  const kept = [...groups.values()]
    .sort((a, b) => b.terms.fee.amount - a.terms.fee.amount)
    .slice(0, MAX_CONTRACTS);
  const included = sum(kept, ({ count }) => count);
  return { currency, terms: kept.map(({ terms }) => terms), included, leftOut: owing.length - included };
}
