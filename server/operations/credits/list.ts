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

const byText = (a: string | null, b: string | null): number => (a === b ? 0 : (a ?? '') < (b ?? '') ? -1 : 1);

function inOrder(a: Credit, b: Credit): number {
  return byMostOwed(a.period, b.period) || byText(a.service, b.service) || byText(a.contract, b.contract);
}

type Listing = CreditSide & { claims: CreditSide };

function toListing(rows: Judged[], isWanted: (credit: Credit) => boolean): Listing {
  const side = (isClaim: boolean): CreditSide => {
    const credits = rows
      .filter(({ hasCredits, service }) => hasCredits && (service.settings.supplier ?? false) === isClaim)
      .map(toCredit)
      .filter(isWanted)
      .sort(inOrder);
    return { credits, ...sumUp(credits) };
  };
  return { ...side(false), claims: side(true) };
}

/** By their first row, so that a listing goes when its figures do. */
const wholeListings = new WeakMap<Judged, { rows: Judged[]; listing: Listing }>();

/** Ordering thousands takes longer than all else in a request, so it is done again only for new figures. */
function listAll(rows: Judged[]): Listing {
  const known = rows[0] && wholeListings.get(rows[0]);
  if (known?.rows.length === rows.length && known.rows.every((row, at) => row === rows[at]))
    return known.listing;
  const listing = toListing(rows, () => true);
  if (rows[0]) wholeListings.set(rows[0], { rows, listing });
  return listing;
}

/** Both lists are whole. */
export async function listCredits(
  context: Context,
  { service, on, search, owed }: CreditFilter,
): Promise<Listing> {
  const { db } = context;
  const ids = service ? [(await requireService(db, service)).id] : await listCreditServiceIds(db);
  const rows = await recallJudged(context, ids, on);
  if (!search && owed !== 'true') return listAll(rows);
  const matches = matcherOf(search);
  return toListing(
    rows,
    (credit) =>
      (owed !== 'true' || owesCredit(credit.period)) &&
      matches(credit.service, credit.contract ?? '', credit.serviceName, credit.party ?? ''),
  );
}

/** Of the open periods. Undefined if no SLA has credits. */
export async function readCreditTotals(context: Context): Promise<CreditTotals | undefined> {
  const { claims, ...owed } = listAll(
    await recallWithoutWaiting(context, await listCreditServiceIds(context.db)),
  );
  const sums = ({ totals, expected, counts }: CreditSide): CreditTotals['claims'] => ({
    totals,
    expected,
    counts,
  });
  return owed.counts.listed + claims.counts.listed > 0 ? { ...sums(owed), claims: sums(claims) } : undefined;
}
