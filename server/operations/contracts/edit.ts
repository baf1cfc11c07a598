// Changes to one contract through the API.
import type { Backdating, Preview } from '../../model/api/change.js';
import type { Actor } from '../../model/base/actor.js';
import { differingFields } from '../../model/base/differences.js';
import { ConflictError, InputError, StaleError } from '../../model/base/errors.js';
import { type Contract, MAX_CONTRACTS, unknownMonitors } from '../../model/service/contract.js';
import {
  countContractsOf,
  loadContracts,
  requireContract,
  type StoredContract,
} from '../../store/contracts/contracts.js';
import type { Db } from '../../store/db/database.js';
import type { StoredService } from '../../store/services/services.js';
import type { Context } from '../context.js';
import { changedPeriods } from '../ledger/assess.js';
import { describeBackdating } from '../ledger/change-terms.js';
import { auditEdit, type Edit, editLedger, rehearseEdit } from '../ledger/edit.js';
import { requireWholeService } from '../services/find.js';
import { liveMonitors } from '../services/service-draft.js';
import { assessDrafts, type ContractDraft, saveContracts } from './save.js';

export interface ContractRef {
  key: string;
  contract: string;
  /** The version that the caller saw. Without one, any will do. */
  version?: number;
}

/** A service of the file may also have contracts that were made here, and those can be changed here. */
export function isSetByFile(service: StoredService, { source, archivedAt }: StoredContract): boolean {
  return source === 'file' && service.source === 'file' && archivedAt === null;
}

export function requireLiveService({ key, archivedAt }: StoredService): void {
  if (archivedAt !== null) throw new ConflictError(`"${key}" is archived. Restore it first.`);
}

export async function requireRoom(db: Db, service: StoredService, more: number): Promise<void> {
  if (more > 0 && (await countContractsOf(db, service.key)) + more > MAX_CONTRACTS)
    throw new ConflictError(
      `A service can have ${MAX_CONTRACTS.toLocaleString('en')} contracts. Archive some first.`,
    );
}

export async function monitorKeysOf(db: Db, { key }: StoredService): Promise<string[]> {
  return liveMonitors(await requireWholeService(db, key)).map(({ settings }) => settings.key);
}

async function draftOf(
  { tx, service }: Edit,
  settings: Contract,
  before?: StoredContract,
): Promise<ContractDraft> {
  requireLiveService(service);
  const problems = settings.monitors ? unknownMonitors(settings, await monitorKeysOf(tx, service)) : [];
  if (problems.length > 0) throw InputError.from(problems);
  return { settings, source: 'api', archivedAt: null, before };
}

async function requireChangeable(
  { tx, service }: Edit,
  { contract: key, version }: ContractRef,
): Promise<StoredContract> {
  const contract = await requireContract(tx, service, key);
  if (version !== undefined && version !== contract.version)
    throw new StaleError(
      `Someone else has changed "${key}" since you read it. Read it again, and repeat your change.`,
    );
  if (isSetByFile(service, contract))
    throw new ConflictError(`"${key}" is set in the config file. Change it there, and restart Nines.`);
  return contract;
}

async function save(
  edit: Edit,
  draft: ContractDraft,
  verb: string,
  detail = '',
  terms?: Partial<Backdating>,
): Promise<void> {
  const { tx, service, by } = edit;
  const saved = await saveContracts(tx, service, [draft], { at: by.at, author: by.author, ...terms });
  if (saved.length > 0)
    await auditEdit(edit, `contract.${verb}`, `The contract ${draft.settings.key}. ${detail}`.trim());
}

export function createContract(context: Context, actor: Actor, key: string, given: Contract): Promise<void> {
  return editLedger(context, actor, key, '', async (edit) => {
    const [holder] = await loadContracts(edit.tx, { serviceId: edit.service.id, keys: [given.key] });
    if (holder) {
      const hint =
        holder.archivedAt === null
          ? '. Choose another.'
          : ' by an archived contract. Restore that, or choose another key.';
      throw new ConflictError(`The key "${given.key}" is taken${hint}`);
    }
    await requireRoom(edit.tx, edit.service, 1);
    await save(edit, await draftOf(edit, given), 'create');
  });
}

/** New terms hold for the open period, or from an earlier day. New dates reach every period. */
export function changeContract(
  context: Context,
  actor: Actor,
  ref: ContractRef,
  given: Contract,
  terms: Partial<Backdating> = {},
): Promise<void> {
  return editLedger(context, actor, ref.key, '', async (edit) => {
    const before = await requireChangeable(edit, ref);
    if (before.archivedAt !== null) throw new ConflictError(`"${before.key}" is archived. Restore it first.`);
    if (given.key !== before.key)
      throw InputError.at(
        ['key'],
        'A key cannot be changed, as statements hang on it. Change the name instead.',
      );
    const fields = differingFields(before.settings, given).join(', ');
    const detail = `${fields && `Changed ${fields}.`} ${describeBackdating(terms)}`.trim();
    await save(edit, await draftOf(edit, given, before), 'change', detail, terms);
  });
}

/** Applies a contract's present terms to closed periods. It changes no setting, so it serves the config file's too. */
export function backdateContract(
  context: Context,
  actor: Actor,
  ref: ContractRef,
  terms: Backdating,
): Promise<void> {
  return editLedger(context, actor, ref.key, '', async (edit) => {
    const before = await requireContract(edit.tx, edit.service, ref.contract);
    await save(edit, { ...before, before }, 'change', describeBackdating(terms), terms);
  });
}

/** An archived contract ends at that moment, and keeps its statements. Either may be repeated. */
export function switchContract(
  context: Context,
  actor: Actor,
  ref: ContractRef,
  action: 'archive' | 'restore',
): Promise<void> {
  return editLedger(context, actor, ref.key, '', async (edit) => {
    const before = await requireChangeable(edit, ref);
    if ((before.archivedAt !== null) === (action === 'archive')) return;
    if (action === 'archive') return save(edit, { ...before, before, archivedAt: edit.by.at }, action);
    await requireRoom(edit.tx, edit.service, 1);
    await save(edit, await draftOf(edit, before.settings, before), action);
  });
}

/** What saving this contract, new or not, would do to its periods. */
export async function previewContract(
  context: Context,
  key: string,
  given: Contract,
  day?: string,
): Promise<Preview> {
  const edit = await rehearseEdit(context, key);
  const { tx, service, by } = edit;
  const [before] = await loadContracts(tx, { serviceId: service.id, keys: [given.key] });
  for await (const [assessment] of assessDrafts(
    tx,
    service,
    [await draftOf(edit, given, before)],
    by.at,
    day,
  ))
    return { periods: changedPeriods(assessment!) };
  return { periods: [] };
}
