// Whose ledger it is: that of a service's own SLA, or that of one of its contracts.
import type { Terms } from '../../ledger/terms.js';
import type { Contract } from '../../model/service/contract.js';
import { requireContract, type StoredContract } from '../../store/contracts/contracts.js';
import type { Db } from '../../store/db/database.js';
import { requireService, type StoredService } from '../../store/services/services.js';

export interface Agreement {
  service: StoredService;
  /** Left out for the service's own SLA. */
  contract?: StoredContract;
}

/** A service's key, or the keys of a service and one of its contracts. */
export type AgreementRef = string | { key: string; contract?: string };

export async function requireAgreement(db: Db, ref: AgreementRef): Promise<Agreement> {
  const { key, contract } = typeof ref === 'string' ? { key: ref, contract: undefined } : ref;
  const service = await requireService(db, key);
  return contract ? { service, contract: await requireContract(db, service, contract) } : { service };
}

/** What its terms, frozen periods and statement lines are stored under. */
export function ledgerIdOf({ service, contract }: Agreement): number {
  return (contract ?? service).id;
}

/** `downWhen` is there for the type alone: a contract's monitors are combined by its service's. */
export function contractTermsOf({ sla, monitors }: Contract): Terms {
  return { sla, measuredBy: monitors, downWhen: 'any' };
}

export function termsOf({ service, contract }: Agreement): Terms {
  return contract ? contractTermsOf(contract.settings) : service.settings;
}
