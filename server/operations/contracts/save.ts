// Every change to contracts, from the file, the form or a spreadsheet, is a list of drafts for one service.
import { contractViewer, datesOf } from '../../ledger/contract-history.js';
import { amendEras, erasOf } from '../../ledger/terms.js';
import { isSameJson } from '../../model/base/differences.js';
import { InputError } from '../../model/base/errors.js';
import type { Instant } from '../../model/base/time.js';
import { describeNewContract } from '../../model/wording/contract.js';
import { type ContractWrite, type StoredContract, writeContracts } from '../../store/contracts/contracts.js';
import type { Db } from '../../store/db/database.js';
import { markEdited, replacePastTerms } from '../../store/ledger/ledger-heads.js';
import type { StoredService } from '../../store/services/services.js';
import { contractTermsOf } from '../ledger/agreement.js';
import { assessLedgers, type Assessment, type Change } from '../ledger/assess.js';
import { instantOn, type TermsEdit } from '../ledger/change-terms.js';
import { closeNewContracts } from '../ledger/close-periods.js';
import { enact } from '../ledger/enact.js';
import { type ContractHead, inBatches, loadContractHeads } from '../ledger/load-contracts.js';
import { loadHistory } from '../ledger/load-histories.js';

export interface ContractDraft extends ContractWrite {
  /** Undefined for a new contract. */
  before: StoredContract | undefined;
}

export function isChanged({ before, settings, source, archivedAt }: ContractDraft): boolean {
  return (
    !before ||
    source !== before.source ||
    archivedAt !== before.archivedAt ||
    !isSameJson(settings, before.settings)
  );
}

function movesFigures({ before, settings, archivedAt }: ContractDraft): boolean {
  const judged = ({ sla, monitors, from, until }: ContractWrite['settings']): unknown[] => [
    sla,
    monitors,
    from,
    until,
  ];
  return (
    !before || archivedAt !== before.archivedAt || !isSameJson(judged(settings), judged(before.settings))
  );
}

/** Before it is made, a contract covers no time. */
function headOfNew(service: StoredService, { settings, source }: ContractDraft, now: Instant): ContractHead {
  const { key, name = key } = settings;
  const contract = {
    id: 0,
    serviceId: service.id,
    key,
    name,
    settings,
    source,
    version: 0,
    createdAt: now,
    archivedAt: null,
  };
  const eras = erasOf(contractTermsOf(settings));
  return { contract, eras, frozenUntil: null, dates: { start: Infinity, end: Infinity } };
}

/** What the drafts would do to their contracts' periods, a batch at a time. With a `day`, their terms hold from then. */
export async function* assessDrafts(
  db: Db,
  service: StoredService,
  drafts: ContractDraft[],
  now: Instant,
  day?: string,
): AsyncGenerator<Assessment[]> {
  const real = drafts.filter((draft) => day !== undefined || movesFigures(draft));
  if (real.length === 0) return;
  const view = contractViewer((await loadHistory(db, service, { now, since: 0 })).history, 0);
  const changeOf = (draft: ContractDraft, head: ContractHead): Change => {
    const known = { service, contract: head.contract, frozenUntil: head.frozenUntil, history: view(head) };
    const terms = contractTermsOf(draft.settings);
    const from = day === undefined ? undefined : instantOn(day, head.contract, now);
    const isAmended = day !== undefined || !isSameJson(terms, contractTermsOf(head.contract.settings));
    const eras = isAmended
      ? amendEras(head.eras, { terms, now, since: known.history.since, from })
      : head.eras;
    const dates = datesOf(draft.settings, eras, draft.archivedAt);
    const start = isSameJson(dates, head.dates) ? eras.at(-1)!.start : -Infinity;
    return { known, after: view({ ...head, eras, dates }), span: { start, end: Infinity } };
  };
  for (const batch of inBatches(real)) {
    const stored = await loadContractHeads(
      db,
      batch.flatMap(({ before }) => before ?? []),
      now,
    );
    const heads = new Map(stored.map((head) => [head.contract.key, head]));
    yield assessLedgers(
      db,
      batch.map((draft) => changeOf(draft, heads.get(draft.settings.key) ?? headOfNew(service, draft, now))),
    );
  }
}

/** Writes the drafts that differ from what is stored, and gives those. Call it with the ledger locked. */
export async function saveContracts(
  tx: Db,
  service: StoredService,
  drafts: ContractDraft[],
  { author, reason, from, at, freezesLater }: TermsEdit & { at: Instant; freezesLater?: boolean },
): Promise<ContractDraft[]> {
  if (from !== undefined && !reason)
    throw InputError.at(['reason'], 'Say why, for whoever reads the statement.');
  const changed = drafts.filter((draft) => from !== undefined || isChanged(draft));
  if (changed.length === 0) return [];
  const known = new Map(changed.flatMap((draft) => (draft.before ? [[draft.before.id, draft]] : [])));
  for await (const assessments of assessDrafts(tx, service, [...known.values()], at, from)) {
    await replacePastTerms(
      tx,
      assessments.map(({ loaded }) => ({ ledgerId: loaded.contract!.id, eras: loaded.history.eras })),
    );
    await enact(tx, assessments, {
      by: { at, author, reason: reason ?? '' },
      describe: (effect, { contract }) => describeNewContract(effect, contract!, known.get(contract!.id)!),
      changesMonitors: from !== undefined,
    });
  }
  await writeContracts(tx, service.id, changed, at);
  await markEdited(tx, [service.id]);
  if (!freezesLater) await closeNewContracts(tx, service.id, at);
  return changed;
}
