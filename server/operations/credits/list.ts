import type { Credit, CreditFilter, CreditSide, CreditTotals } from '../../model/api/credits.js';
import { matcherOf } from '../../model/base/search.js';
import { byMostOwed, creditOf, totalsOf } from '../../model/sla/money.js';
import { owesCredit } from '../../model/wording/credit.js';
import { listCreditServiceIds } from '../../store/contracts/credits.js';
import { requireService } from '../../store/services/services.js';
import type { Context } from '../context.js';
import type { Agreement } from '../ledger/agreement.js';
import type { Judged } from './judge.js';
import { recallJudged, recallWithoutWaiting } from './memory.js';

export function namesOf({ service, contract }: Agreement): Omit<Credit, 'period' | 'expected'> {
  const { supplier, parties } = service.settings;
  return {
    service: service.key,
    contract: contract?.key ?? null,
    serviceName: service.name,
    party: contract?.name ?? (supplier ? parties?.supplier : parties?.customer) ?? null,
  };
}

const toCredit = (row: Judged): Credit => ({ ...namesOf(row), period: row.period, expected: row.expected });

function sumUp(credits: Credit[]): Omit<CreditSide, 'credits'> {
  const periods = credits.map(({ period }) => period);
  return {
    totals: totalsOf(periods.flatMap(creditOf)),
    expected: totalsOf(
      credits.flatMap(({ period: { currency }, expected: { amount } }) =>
        currency && amount !== null ? { currency, amount } : [],
      ),
    ),
    counts: {
      listed: credits.length,
      owed: periods.filter(owesCredit).length,
      mayTerminate: periods.filter(({ mayTerminate }) => mayTerminate).length,
    },
  };
}

/** What we owe, and what suppliers owe us. */
function bySide(rows: Judged[]): [owed: Credit[], claims: Credit[]] {
  const side = (isClaim: boolean): Credit[] =>
    rows
      .filter(({ hasCredits, service }) => hasCredits && (service.settings.supplier ?? false) === isClaim)
      .map(toCredit);
  return [side(false), side(true)];
}

const byText = (a: string | null, b: string | null): number => (a === b ? 0 : (a ?? '') < (b ?? '') ? -1 : 1);

function inOrder(a: Credit, b: Credit): number {
  return byMostOwed(a.period, b.period) || byText(a.service, b.service) || byText(a.contract, b.contract);
}

/** Both lists are whole. */
export async function listCredits(
  context: Context,
  filter: CreditFilter,
): Promise<CreditSide & { claims: CreditSide }> {
  const { db } = context;
  const ids = filter.service
    ? [(await requireService(db, filter.service)).id]
    : await listCreditServiceIds(db);
  const matches = matcherOf(filter.search);
  const isWanted = ({ service, contract, serviceName, party, period }: Credit): boolean =>
    (filter.owed !== 'true' || owesCredit(period)) &&
    matches(service, contract ?? '', serviceName, party ?? '');
  const [owed, claims] = bySide(await recallJudged(context, ids, filter.on)).map((side) => {
    const credits = side.filter(isWanted).sort(inOrder);
    return { credits, ...sumUp(credits) };
  });
  return { ...owed!, claims: claims! };
}

/** Of the open periods. Undefined if no SLA has credits. */
export async function readCreditTotals(context: Context): Promise<CreditTotals | undefined> {
  const [owed, claims] = bySide(await recallWithoutWaiting(context, await listCreditServiceIds(context.db)));
  return owed.length + claims.length > 0 ? { ...sumUp(owed), claims: sumUp(claims) } : undefined;
}
