import { setImmediate as yieldToChecks } from 'node:timers/promises';
import { type JudgedPeriod, judgePeriod } from '../../ledger/figures.js';
import { withForecast } from '../../ledger/forecast.js';
import { recordedMs } from '../../ledger/history.js';
import { type Experience, experienceOf } from '../../ledger/experience.js';
import { inheritedExperience, mayInherit } from '../../ledger/inherited-experience.js';
import { MEMORY_MS } from '../../ledger/risk.js';
import { periodAt, type PeriodFrame, periodsIn } from '../../ledger/terms.js';
import type { Period } from '../../model/api/period.js';
import type { Instant } from '../../model/base/time.js';
import { lazily } from '../../runtime/memo.js';
import type { StoredContract } from '../../store/contracts/contracts.js';
import type { Db } from '../../store/db/database.js';
import { loadExperience } from '../../store/ledger/frozen-periods.js';
import type { StoredService } from '../../store/services/services.js';
import type { Context } from '../context.js';
import { type Agreement, ledgerIdOf } from './agreement.js';
import { contractReader, inBatches } from './load-contracts.js';
import { type LoadedHistory, loadHistories } from './load-histories.js';

/** Checks share the event loop, and get a turn between batches. */
const BATCH_SIZE = 50;

export interface ServiceLedger extends LoadedHistory {
  /** Periods that have ended and are not frozen yet, oldest first. */
  ended: JudgedPeriod[];
  open: JudgedPeriod;
  /** What the periods before the open one have to teach the forecast. */
  earlier: Experience[];
  /** The open period's figures, with the forecast. */
  period: Period;
}

export interface LedgerOptions {
  /** Makes each history reach back at least this far. Otherwise it may begin with the open period. */
  since?: Instant;
  /** False saves the work of `chance`, and leaves it null. */
  forecast?: boolean;
}

/** The periods on record that have ended and are not frozen yet, oldest first. An archived service gets no new ones. */
export function unfrozenPeriods({ service, history, frozenUntil }: LoadedHistory): PeriodFrame[] {
  const { eras, since, now } = history;
  const end = Math.min(periodAt(eras, now).start, service.archivedAt ?? now);
  return periodsIn(eras, { start: frozenUntil ?? since, end }).filter(
    (frame) => recordedMs(history, frame) > 0,
  );
}

/** False for a contract that has yet to begin, or ended before its open period. */
export function isInForce({ history, open }: ServiceLedger): boolean {
  return recordedMs(history, open.frame) > 0;
}

function toLedger(
  loaded: LoadedHistory,
  frozen: Experience[] | null,
  inherited: Experience[],
): ServiceLedger {
  const { history } = loaded;
  const ended = unfrozenPeriods(loaded).map((frame) => judgePeriod(history, frame));
  const open = judgePeriod(history, periodAt(history.eras, history.now));
  if (!frozen) return { ...loaded, ended, open, earlier: [], period: open.period };
  const earlier = [
    ...inherited,
    // A period that another process has frozen since the history was read must not count twice.
    ...frozen.filter(({ end }) => end <= (loaded.frozenUntil ?? 0)),
    ...ended.map((judged) => experienceOf(history, judged)),
  ];
  return { ...loaded, ended, open, earlier, period: withForecast(history, open, earlier) };
}

/** `histories` were read at one moment. */
async function toLedgers(
  db: Db,
  histories: LoadedHistory[],
  forecast: boolean,
  experienceOfService?: () => Promise<Experience[]>,
): Promise<ServiceLedger[]> {
  const since = histories[0]!.history.now - MEMORY_MS;
  const frozen = forecast ? await loadExperience(db, histories.map(ledgerIdOf), since) : null;
  const ledgers: ServiceLedger[] = [];
  for (const loaded of histories) {
    const { history, service, contract } = loaded;
    const inherited =
      forecast && experienceOfService && contract?.settings.from && mayInherit(history, service.settings.sla)
        ? inheritedExperience(history, await experienceOfService())
        : [];
    ledgers.push(toLedger(loaded, frozen && (frozen.get(ledgerIdOf(loaded)) ?? []), inherited));
    if (loaded.contract) await yieldToChecks();
  }
  return ledgers;
}

/** How each service stands now, in the order of `services`. */
export async function loadLedgers(
  context: Pick<Context, 'now'>,
  db: Db,
  services: StoredService[],
  { since, forecast = true }: LedgerOptions = {},
): Promise<ServiceLedger[]> {
  const ledgers: ServiceLedger[] = [];
  for (let offset = 0; offset < services.length; offset += BATCH_SIZE) {
    const now = context.now();
    const batch = services.slice(offset, offset + BATCH_SIZE);
    const histories = await loadHistories(db, batch, { now, since });
    ledgers.push(...(await toLedgers(db, histories, forecast)));
  }
  return ledgers;
}

/** The same for contracts of one service, in their order and all at one moment, a batch at a time. */
export async function* contractLedgerBatches(
  context: Pick<Context, 'db' | 'now'>,
  service: StoredService,
  contracts: StoredContract[],
  { since, forecast = true }: LedgerOptions = {},
): AsyncGenerator<ServiceLedger[]> {
  const { db } = context;
  const read = contractReader(db, service, { now: context.now(), since });
  const experienceOfService = lazily(async () => {
    const { history, open, earlier } = (await loadLedgers(context, db, [service]))[0]!;
    return [...earlier, experienceOf(history, open)];
  });
  for (const batch of inBatches(contracts))
    yield toLedgers(db, await read(batch), forecast, experienceOfService);
}

export async function loadContractLedgers(
  ...wanted: Parameters<typeof contractLedgerBatches>
): Promise<ServiceLedger[]> {
  const ledgers: ServiceLedger[] = [];
  for await (const batch of contractLedgerBatches(...wanted)) ledgers.push(...batch);
  return ledgers;
}

export async function loadLedgerOf(
  context: Context,
  { service, contract }: Agreement,
  options?: LedgerOptions,
): Promise<ServiceLedger> {
  return contract
    ? (await loadContractLedgers(context, service, [contract], options))[0]!
    : loadLedger(context, service, options);
}

export async function loadLedger(
  context: Context,
  service: StoredService,
  options?: LedgerOptions,
): Promise<ServiceLedger> {
  return (await loadLedgers(context, context.db, [service], options))[0]!;
}
