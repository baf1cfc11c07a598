import { setImmediate as yieldToChecks } from 'node:timers/promises';
import { allowancesAt } from '../../ledger/allowance.js';
import { contractViewer, datesOf } from '../../ledger/contract-history.js';
import type { ServiceHistory } from '../../ledger/sources.js';
import { merge } from '../../ledger/spans.js';
import { amendEras, erasOf } from '../../ledger/terms.js';
import type { Allowance, AllowanceList, AllowanceProposal } from '../../model/api/allowance.js';
import { toMs } from '../../model/base/duration.js';
import { InputError } from '../../model/base/errors.js';
import type { Instant } from '../../model/base/time.js';
import { parseTime } from '../../model/base/zone.js';
import type { Sla } from '../../model/sla/sla.js';
import { loadContracts, requireContract } from '../../store/contracts/contracts.js';
import { requireService, type StoredService } from '../../store/services/services.js';
import type { Context } from '../context.js';
import { inBatches, loadContractHeads } from './load-contracts.js';
import { loadHistory, LONGEST_ALLOWANCE_MS } from './load-histories.js';

const MAX_WINDOWS_LOOKED_AT = 12;
const MAX_CONTRACTS_SHOWN = 3;

/** The present, and the starts of the next single windows. */
function instantsOfInterest({ maintenance, timezone }: Sla, now: Instant): Instant[] {
  const starts = maintenance.flatMap((window) => ('cron' in window ? [] : parseTime(window.from, timezone)!));
  return [
    now,
    ...starts
      .filter((start) => start > now)
      .sort((a, b) => a - b)
      .slice(0, MAX_WINDOWS_LOOKED_AT),
  ];
}

function withProposal(history: ServiceHistory, { sla, duration }: AllowanceProposal): ServiceHistory {
  const { eras, now, since, maintenance } = history;
  const window = duration ? [{ start: now, end: now + Math.round(toMs(duration)) }] : [];
  return {
    ...history,
    eras: sla ? amendEras(eras, { terms: { ...eras.at(-1)!, sla }, now, since }) : eras,
    maintenance: merge(maintenance, window),
  };
}

async function allowancesOfContract(
  { db, now: clock }: Context,
  service: StoredService,
  { contract = {}, duration, sla }: AllowanceProposal,
): Promise<AllowanceList['allowances']> {
  if (!sla) throw InputError.at(['sla'], "Give the contract's terms too.");
  if (!sla.maintenanceAllowance) return [];
  const now = clock();
  const { history } = await loadHistory(db, service, { now, forAnyTerms: true });
  const view = contractViewer(withProposal(history, { duration }), now - LONGEST_ALLOWANCE_MS);
  const stored = contract.key ? [await requireContract(db, service, contract.key)] : [];
  const [head] = await loadContractHeads(db, stored, now);
  const terms = { sla, downWhen: 'any' } as const;
  const eras = head ? amendEras(head.eras, { terms, now, since: view(head).since }) : erasOf(terms);
  const proposed = view({ eras, dates: datesOf(contract, eras, null) });
  return allowancesAt(proposed, sla, instantsOfInterest(sla, now)).map((one) => ({ contract: null, ...one }));
}

/** What is left of each maintenance allowance that a service's windows spend, once the proposed ones are counted. */
export async function readAllowances(
  context: Context,
  key: string,
  proposal: AllowanceProposal,
): Promise<AllowanceList> {
  const { db, now: clock } = context;
  const service = await requireService(db, key);
  if (proposal.contract) return { allowances: await allowancesOfContract(context, service, proposal) };
  const sla = proposal.sla ?? service.settings.sla;
  const contracts = (await loadContracts(db, { serviceId: service.id })).filter(
    ({ archivedAt, settings }) => archivedAt === null && settings.sla.maintenanceAllowance,
  );
  if (!sla.maintenanceAllowance && contracts.length === 0) return { allowances: [] };

  const now = clock();
  const history = withProposal(
    (await loadHistory(db, service, { now, forAnyTerms: true })).history,
    proposal,
  );
  const own = allowancesAt(history, sla, instantsOfInterest(sla, now)).map((one) => ({
    contract: null,
    ...one,
  }));
  const view = contractViewer(history, now - LONGEST_ALLOWANCE_MS);
  const others: Allowance[] = [];
  for (const batch of inBatches(contracts)) {
    for (const head of (await loadContractHeads(db, batch, now)).filter(({ dates }) => dates.end > now)) {
      const { name, settings } = head.contract;
      others.push(
        ...allowancesAt(view(head), settings.sla, [now]).map((one) => ({ contract: name, ...one })),
      );
    }
    await yieldToChecks();
  }
  const tightest = others.sort((a, b) => a.leftSeconds - b.leftSeconds).slice(0, MAX_CONTRACTS_SHOWN);
  return { allowances: [...own, ...tightest] };
}
