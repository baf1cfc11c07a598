import type { ContractFilter, ContractView } from '../../model/api/contract.js';
import { matcherOf } from '../../model/base/search.js';
import {
  loadContractIndex,
  loadContracts,
  requireContract,
  type StoredContract,
} from '../../store/contracts/contracts.js';
import { requireService, type StoredService } from '../../store/services/services.js';
import type { Context } from '../context.js';
import { isInForce, loadContractLedgers } from '../ledger/load-ledgers.js';
import { isSetByFile } from './edit.js';

async function viewContracts(
  context: Context,
  service: StoredService,
  contracts: StoredContract[],
): Promise<ContractView[]> {
  return (await loadContractLedgers(context, service, contracts)).map((ledger) => {
    const contract = ledger.contract!;
    const { key, name, source, settings, archivedAt } = contract;
    return {
      key,
      name,
      source,
      editable: archivedAt === null && service.archivedAt === null && !isSetByFile(service, contract),
      archived: archivedAt !== null,
      settings,
      period: isInForce(ledger) ? ledger.period : null,
    };
  });
}

/** In the order of their keys. */
export async function listContracts(
  context: Context,
  key: string,
  { search, archived, afterKey = '', limit }: ContractFilter & { afterKey?: string; limit: number },
): Promise<ContractView[]> {
  const service = await requireService(context.db, key);
  const matches = matcherOf(search);
  const keys = (await loadContractIndex(context.db, service.id, archived === 'true'))
    .filter((one) => one.key > afterKey && matches(one.key, one.name))
    .slice(0, limit)
    .map((one) => one.key);
  const contracts = await loadContracts(context.db, { serviceId: service.id, keys });
  return viewContracts(
    context,
    service,
    contracts.sort((a, b) => (a.key < b.key ? -1 : 1)),
  );
}

export async function readContract(
  context: Context,
  ref: { key: string; contract: string },
): Promise<{ view: ContractView; version: number }> {
  const service = await requireService(context.db, ref.key);
  const contract = await requireContract(context.db, service, ref.contract);
  return { view: (await viewContracts(context, service, [contract]))[0]!, version: contract.version };
}
