// A service's record is read once, however many of its contracts are judged by it.
import { type ContractTerms, contractViewer, datesOf } from '../../ledger/contract-history.js';
import { erasOf } from '../../ledger/terms.js';
import type { Instant } from '../../model/base/time.js';
import type { StoredContract } from '../../store/contracts/contracts.js';
import type { Db } from '../../store/db/database.js';
import { loadLedgerHeads } from '../../store/ledger/ledger-heads.js';
import type { StoredService } from '../../store/services/services.js';
import { contractTermsOf } from './agreement.js';
import { type Extent, type LoadedHistory, loadHistory, startOfReading } from './load-histories.js';
import { withOutcomes } from './load-outcomes.js';

/** Few enough that checks, which share the event loop, are never held up for long. */
export const CONTRACTS_AT_ONCE = 100;

export interface ContractHead extends ContractTerms {
  contract: StoredContract;
  frozenUntil: Instant | null;
}

export function inBatches<Item>(items: Item[], size = CONTRACTS_AT_ONCE): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) =>
    items.slice(at * size, (at + 1) * size),
  );
}

export async function loadContractHeads(
  db: Db,
  contracts: StoredContract[],
  now: Instant,
): Promise<ContractHead[]> {
  const heads = await loadLedgerHeads(
    db,
    contracts.map(({ id }) => id),
    now,
  );
  return contracts.map((contract) => {
    const { pastTerms, frozenUntil } = heads.get(contract.id)!;
    const eras = erasOf(contractTermsOf(contract.settings), pastTerms);
    return { contract, frozenUntil, eras, dates: datesOf(contract.settings, eras, contract.archivedAt) };
  });
}

/** Like `loadHistories`, for batch after batch of one service's contracts. It reads the record again only to reach further back. */
export function contractReader(
  db: Db,
  service: StoredService,
  extent: Extent,
): (contracts: StoredContract[]) => Promise<LoadedHistory[]> {
  const { now } = extent;
  let read: { since: Instant; view: ReturnType<typeof contractViewer> } | undefined;
  return async (contracts) => {
    if (contracts.length === 0) return [];
    const heads = await loadContractHeads(db, contracts, now);
    const starts = heads.map(({ eras, dates, frozenUntil }) => {
      const unfrozenSince = frozenUntil ?? Math.max(0, dates.start);
      // One that has ended, and is frozen to its end, must not keep ever more of the record in use.
      return startOfReading(eras, unfrozenSince < dates.end ? unfrozenSince : now, extent);
    });
    const since = Math.min(...starts);
    if (!read || since < read.since) {
      const { history } = await loadHistory(db, service, { ...extent, since });
      read = { since, view: contractViewer(history, since) };
    }
    const { view } = read;
    const loaded = heads.map((head) => ({
      service,
      contract: head.contract,
      frozenUntil: head.frozenUntil,
      history: view(head),
    }));
    return withOutcomes(db, loaded);
  };
}

export function loadContractHistories(
  db: Db,
  service: StoredService,
  contracts: StoredContract[],
  extent: Extent,
): Promise<LoadedHistory[]> {
  return contractReader(db, service, extent)(contracts);
}
