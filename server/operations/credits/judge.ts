// How every agreement of some services stands in the periods that hold one day.
import { setImmediate as yieldToChecks } from 'node:timers/promises';
import type { JudgedPeriod } from '../../ledger/figures.js';
import { expectedCredit } from '../../ledger/forecast.js';
import type { Credit } from '../../model/api/credits.js';
import type { Period } from '../../model/api/period.js';
import { DAY_MS, HOUR_MS, type Instant, MINUTE_MS } from '../../model/base/time.js';
import { fromWallTime } from '../../model/base/zone.js';
import { countsErrors } from '../../model/sla/downtime.js';
import { listContractedServiceIds, loadContracts } from '../../store/contracts/contracts.js';
import { loadFrozenCredits } from '../../store/contracts/credits.js';
import { listServices, type StoredService } from '../../store/services/services.js';
import type { Context } from '../context.js';
import { type Agreement, ledgerIdOf } from '../ledger/agreement.js';
import { inBatches } from '../ledger/load-contracts.js';
import { groupBy } from '../ledger/load-histories.js';
import { contractLedgerBatches, isInForce, loadLedgers, type ServiceLedger } from '../ledger/load-ledgers.js';

/** A minute is judged once it has ended, and its error rate is read later still. */
const AFTERMATH_MS = 3 * MINUTE_MS;

export interface Judged extends Agreement, Pick<Credit, 'period' | 'expected'> {
  hasCredits: boolean;
  /** When its figures were worked out. Left out for a frozen period, which time does not change. */
  at?: Instant;
  /** Its figures move with every second: it is spending its budget, or should be seen and is not. */
  isTroubled: boolean;
  /** A maintenance window is open. */
  isInWindow: boolean;
}

function holds({ start, end, timezone }: Period, day: string): boolean {
  const noon = fromWallTime(Date.parse(day) + 12 * HOUR_MS, timezone);
  return Date.parse(start) <= noon && noon < Date.parse(end);
}

function settled(agreement: Agreement, period: Period, hasCredits: boolean): Judged {
  const { service, contract } = agreement;
  const expected = {
    percent: period.creditPercent,
    days: period.creditDays ?? null,
    amount: period.creditAmount,
  };
  return { service, contract, period, expected, hasCredits, isTroubled: false, isInWindow: false };
}

function isSpending({ frame, timeline }: JudgedPeriod, now: Instant): boolean {
  const { rawDown, unknownDown, rawErrors } = timeline;
  return [rawDown, unknownDown, countsErrors(frame.sla.downtime) ? rawErrors : []].some(
    (spans) => (spans.at(-1)?.end ?? -Infinity) > now - AFTERMATH_MS,
  );
}

function judgeLedger(ledger: ServiceLedger, day: string | undefined): Judged | [] {
  const { service, contract, history, open, earlier, period } = ledger;
  const ended = day && ledger.ended.find((one) => holds(one.period, day));
  if (ended) return { ...settled(ledger, ended.period, ended.frame.sla.credits.length > 0), at: history.now };
  if (!isInForce(ledger) || (day && !holds(period, day))) return [];
  const { percent, days } = expectedCredit(history, open, earlier);
  const amount = period.creditAmount === null ? null : (period.feeAmount! * percent) / 100;
  return {
    service,
    contract,
    period,
    expected: { percent, days: period.creditDays === null ? null : days, amount },
    hasCredits: open.frame.sla.credits.length > 0,
    at: history.now,
    isTroubled:
      isSpending(open, history.now) ||
      (history.status !== 'up' && history.records.some(({ active }) => active)),
    isInWindow: open.timeline.windows.some(({ start, end }) => start <= history.now && history.now < end),
  };
}

const isLive = ({ service, contract }: Agreement): boolean =>
  service.archivedAt === null && (contract?.archivedAt ?? null) === null;

/** What is archived keeps the periods that closed in its time. So a mistake leaves none, and a past total never shrinks. */
function wasLiveAtEnd({ service, contract }: Agreement, { end }: Period): boolean {
  const archivedAt = Math.min(service.archivedAt ?? Infinity, contract?.archivedAt ?? Infinity);
  return (contract ?? service).createdAt < Date.parse(end) && Date.parse(end) <= archivedAt;
}

async function judgeFrozen({ db }: Context, agreements: Agreement[], day: string): Promise<Judged[]> {
  const around = { start: Date.parse(day) - DAY_MS, end: Date.parse(day) + 2 * DAY_MS };
  const judged: Judged[] = [];
  for (const batch of inBatches(agreements)) {
    const byId = new Map(batch.map((agreement) => [ledgerIdOf(agreement), agreement]));
    for (const { ledgerId, period, hasCredits } of await loadFrozenCredits(db, [...byId.keys()], around))
      if (holds(period, day)) judged.push(settled(byId.get(ledgerId)!, period, hasCredits));
  }
  return judged;
}

async function judgeUnfrozen(
  context: Context,
  agreements: Agreement[],
  day: string | undefined,
): Promise<Judged[]> {
  const judged: Judged[] = [];
  const add = async (ledgers: ServiceLedger[]): Promise<void> => {
    for (const ledger of ledgers) {
      judged.push(...[judgeLedger(ledger, day)].flat());
      await yieldToChecks();
    }
  };
  const own = agreements.flatMap(({ service, contract }) => (contract ? [] : service));
  await add(await loadLedgers(context, context.db, own));
  const contracted = agreements.filter(({ contract }) => contract);
  for (const group of groupBy(contracted, ({ service }) => service.id).values()) {
    const contracts = group.map(({ contract }) => contract!);
    for await (const batch of contractLedgerBatches(context, group[0]!.service, contracts)) await add(batch);
  }
  return judged;
}

/** Each service's own SLA and contracts, with credits or not. Without a day, it is their open periods. */
export async function judgeAgreements(
  context: Context,
  services: StoredService[],
  day?: string,
): Promise<Judged[]> {
  const contracted = await listContractedServiceIds(
    context.db,
    services.map(({ id }) => id),
  );
  const agreements: Agreement[] = services.map((service) => ({ service }));
  for (const service of services.filter(({ id }) => contracted.includes(id))) {
    for (const contract of await loadContracts(context.db, { serviceId: service.id }))
      agreements.push({ service, contract });
  }
  const frozen = day ? await judgeFrozen(context, agreements, day) : [];
  const found = new Set(frozen.map(ledgerIdOf));
  const rest = agreements.filter((one) => isLive(one) && !found.has(ledgerIdOf(one)));
  return frozen
    .filter((one) => isLive(one) || wasLiveAtEnd(one, one.period))
    .concat(await judgeUnfrozen(context, rest, day));
}

/** For what leaves Nines as a file or a message, where nobody would see that a figure is some minutes old. */
export async function judgeAfresh(context: Context, ids: number[], day?: string): Promise<Judged[]> {
  return judgeAgreements(context, await listServices(context.db, { ids }), day);
}
