import type { Period } from '../../model/api/period.js';
import { NotFoundError } from '../../model/base/errors.js';
import type { Instant } from '../../model/base/time.js';
import { wallDate, wallDayOf } from '../../model/base/zone.js';
import type { Alert } from '../../model/notify/alert.js';
import { byMostOwed } from '../../model/sla/money.js';
import type { ContractFacts, ContractPeriod } from '../../notify/compose/facts.js';
import { listContractedServiceIds } from '../../store/contracts/contracts.js';
import type { StoredService } from '../../store/services/services.js';
import type { Context } from '../context.js';
import { judgeAgreements } from '../credits/judge.js';
import { namesOf } from '../credits/list.js';
import { findPeriod, readPeriod } from '../ledger/read-periods.js';

/** The periods that held an instant's day, or the open ones. The most owed come first. */
async function contractPeriods(
  context: Context,
  service: StoredService,
  at?: Instant,
): Promise<ContractPeriod[]> {
  const day = at === undefined ? undefined : wallDate(wallDayOf(at, service.settings.sla.timezone));
  return (await judgeAgreements(context, [service], day))
    .flatMap(({ contract, period }) => (contract ? { name: contract.name, period } : []))
    .sort((a, b) => byMostOwed(a.period, b.period) || a.period.remainingSeconds - b.period.remainingSeconds);
}

async function spendingAt(
  context: Context,
  service: StoredService,
  raisedAt: Instant,
): Promise<ContractPeriod[]> {
  const open = await contractPeriods(context, service);
  const isLate = open.some(({ period }) => Date.parse(period.start) > raisedAt);
  return isLate ? contractPeriods(context, service, raisedAt) : open;
}

async function claimsOf(
  context: Context,
  { key }: StoredService,
  alerts: Alert[],
): Promise<ContractFacts['claims']> {
  const claims: ContractFacts['claims'] = [];
  for (const { contract, periodId } of alerts.filter((alert) => alert.event === 'claim')) {
    const ref = { key, contract: contract ?? undefined };
    try {
      const { party } = namesOf(await findPeriod(context, ref, periodId));
      claims.push({
        contract: ref.contract,
        supplier: party,
        period: await readPeriod(context, ref, periodId),
      });
    } catch (error) {
      // Its import may have been withdrawn since.
      if (!(error instanceof NotFoundError)) throw error;
    }
  }
  return claims;
}

/** Only what these alerts tell of is read. `closed` are the service's own periods that they name. */
export async function readContractFacts(
  context: Context,
  service: StoredService,
  alerts: Alert[],
  closed: Period[],
): Promise<ContractFacts> {
  const marked = alerts.find((alert) => 'contracts' in alert);
  const reported = alerts.some(({ event }) => event === 'report') ? closed : [];
  const hasContracts =
    reported.length > 0 && (await listContractedServiceIds(context.db, [service.id])).length > 0;
  const reports = new Map<string, ContractPeriod[]>();
  for (const { id, end } of hasContracts ? reported : [])
    reports.set(id, await contractPeriods(context, service, Date.parse(end) - 1));
  return {
    spending: marked ? await spendingAt(context, service, marked.raisedAt) : [],
    reports,
    claims: await claimsOf(context, service, alerts),
  };
}
