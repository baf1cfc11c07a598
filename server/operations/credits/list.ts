import type { Credit, CreditFilter, CreditSide, CreditTotals } from '../../model/api/credits.js';
import { matcherOf } from '../../model/base/search.js';
import { type Instant, toIso } from '../../model/base/time.js';
import { byMostOwed, creditOf, totalsOf } from '../../model/sla/money.js';
import { owesCredit } from '../../model/wording/credit.js';
import { listCreditServiceIds } from '../../store/contracts/credits.js';
import { requireService } from '../../store/services/services.js';
import type { Context } from '../context.js';
import type { Agreement } from '../ledger/agreement.js';
import { judgeAfresh, type Judged } from './judge.js';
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

/** The time of the oldest figures, if they are from before the question. */
function asOf(rows: Judged[], askedAt: Instant): string | null {
  const oldest = rows.reduce(
    (first, { at = first, hasCredits }) => (hasCredits ? Math.min(first, at) : first),
    askedAt,
  );
  return oldest < askedAt ? toIso(oldest) : null;
}

async function serviceIdsFor({ db }: Context, { service }: CreditFilter): Promise<number[]> {
  return service ? [(await requireService(db, service)).id] : listCreditServiceIds(db);
}

function listWanted(rows: Judged[], { search, owed }: CreditFilter): Listing {
  if (!search && owed !== 'true') return listAll(rows);
  const matches = matcherOf(search);
  return toListing(
    rows,
    (credit) =>
      (owed !== 'true' || owesCredit(credit.period)) &&
      matches(credit.service, credit.contract ?? '', credit.serviceName, credit.party ?? ''),
  );
}

/** Both lists are whole. */
export async function listCredits(
  context: Context,
  filter: CreditFilter,
): Promise<Listing & Pick<CreditTotals, 'asOf'>> {
  const askedAt = context.now();
  const rows = await recallJudged(context, await serviceIdsFor(context, filter), filter.on);
  return { ...listWanted(rows, filter), asOf: asOf(rows, askedAt) };
}

/** The same with nothing taken from memory. */
export async function listCreditsAfresh(context: Context, filter: CreditFilter): Promise<Listing> {
  return listWanted(await judgeAfresh(context, await serviceIdsFor(context, filter), filter.on), filter);
}

/** Of the open periods. Undefined if no SLA has credits. */
export async function readCreditTotals(context: Context): Promise<CreditTotals | undefined> {
  const askedAt = context.now();
  const rows = await recallWithoutWaiting(context, await listCreditServiceIds(context.db));
  const { claims, ...owed } = listAll(rows);
  const sums = ({ totals, expected, counts }: CreditSide): CreditTotals['claims'] => ({
    totals,
    expected,
    counts,
  });
  return owed.counts.listed + claims.counts.listed > 0
    ? { ...sums(owed), claims: sums(claims), asOf: asOf(rows, askedAt) }
    : undefined;
}
