// Loads contracts from a spreadsheet: all of its rows or none.
import { setImmediate as yieldToChecks } from 'node:timers/promises';
import type { ContractSheet } from '../../importers/contracts/read-contracts.js';
import { keyOfName, toContract } from '../../importers/contracts/to-contract.js';
import { explain } from '../../importers/outages/remarks.js';
import type { SheetQuery, SheetResult } from '../../model/api/contract.js';
import type { Actor } from '../../model/base/actor.js';
import { InputError } from '../../model/base/errors.js';
import { MINUTE_MS, SECOND_MS } from '../../model/base/time.js';
import { MAX_PROBLEMS } from '../../model/base/validate.js';
import { SideThread } from '../../runtime/side-thread.js';
import { loadContracts } from '../../store/contracts/contracts.js';
import type { Context } from '../context.js';
import { previewContracts } from '../ledger/assess.js';
import { auditEdit, type Edit, editLedger, rehearseEdit } from '../ledger/edit.js';
import { isSetByFile, monitorKeysOf, requireLiveService, requireRoom } from './edit.js';
import { nameSome } from './from-file.js';
import { assessDrafts, type ContractDraft, isChanged, saveContracts } from './save.js';
import type { Answer, Job } from './sheet-thread.js';

const SAMPLE_ROWS = 20;

const thread = new SideThread<Job, Answer>({
  path: 'dist/server/operations/contracts/sheet-thread.js',
  limitMs: MINUTE_MS,
  heapMegabytes: 1024,
  idleMs: 10 * SECOND_MS,
});

type RowDraft = ContractDraft & { line: number };

async function readSheet(bytes: Buffer, options: SheetQuery): Promise<ContractSheet> {
  const answer = await thread.run({ bytes, options });
  if (!('refusal' in answer)) return answer;
  const { line, message, settledBy } = answer.refusal;
  const place = line === null ? '' : `Line ${line}: `;
  // The option is the problem's field, so that a form can offer what settles it.
  const problem = {
    path: [settledBy?.option ?? 'file'],
    found: '',
    hint: place + message,
    choices: settledBy?.values,
  };
  throw new InputError(place + explain(answer.refusal, (name, value) => `${name}=${value}`), [problem]);
}

function refuse(faults: string[]): never {
  const shown = faults.slice(0, MAX_PROBLEMS);
  const rest = faults.length > shown.length ? [`${faults.length - shown.length} more faults follow.`] : [];
  const problems = shown.map((hint) => ({ path: ['file'], found: '', hint }));
  throw new InputError([...shown, ...rest, 'Nothing was saved.'].join('\n'), problems);
}

/** A row is about the contract with its key or, if it has none, with its name. */
async function draftsOf({ tx, service }: Edit, { rows, headers }: ContractSheet): Promise<RowDraft[]> {
  requireLiveService(service);
  const stored = new Map((await loadContracts(tx, { serviceId: service.id })).map((one) => [one.key, one]));
  const keysByName = new Map([...stored.values()].map(({ name, key }) => [name, key]));
  const monitorKeys = await monitorKeysOf(tx, service);
  const lines = new Map<string, number>();
  const draftOf = (row: ContractSheet['rows'][number]): RowDraft | string[] => {
    if (row.faults.length > 0) return row.faults;
    const { key: given, name } = row.values as { key?: string; name?: string };
    const key = given ?? (name && (keysByName.get(name) ?? keyOfName(name)));
    if (!key) return ['It has neither a name nor a key. Give it one, or remove the row.'];
    if (lines.has(key))
      return [
        `Line ${lines.get(key)} has the key "${key}" too. Give each contract a key of its own, in a column "key".`,
      ];
    lines.set(key, row.line);
    const before = stored.get(key);
    if (!given && before?.settings.name && before.name !== name)
      return [
        `Its name gives the key "${key}", which "${before.name}" has. Say which it means in a column "key".`,
      ];
    if (before && isSetByFile(service, before))
      return [`"${key}" is set in the config file. Change it there, or remove the row.`];
    const settings = toContract(row, { key, before: before?.settings, monitorKeys, headers });
    return Array.isArray(settings)
      ? settings
      : { line: row.line, settings, source: 'api', archivedAt: null, before };
  };

  const [drafts, faults]: [RowDraft[], string[]] = [[], []];
  for (const row of rows) {
    const draft = draftOf(row);
    if (Array.isArray(draft)) faults.push(...draft.map((fault) => `Line ${row.line}: ${fault}`));
    else drafts.push(draft);
    await yieldToChecks();
  }
  if (faults.length > 0) refuse(faults);
  await requireRoom(tx, service, drafts.filter(({ before }) => before?.archivedAt !== null).length);
  return drafts;
}

function resultOf({ warnings }: ContractSheet, drafts: RowDraft[]): SheetResult {
  const written = drafts.filter(isChanged);
  const added = written.filter(({ before }) => !before).length;
  return {
    added,
    changed: written.length - added,
    unchanged: drafts.length - written.length,
    warnings,
    sample: written
      .slice(0, SAMPLE_ROWS)
      .map(({ line, before, settings }) => ({ line, isNew: !before, settings })),
  };
}

export async function previewSheet(
  context: Context,
  key: string,
  bytes: Buffer,
  options: SheetQuery,
): Promise<SheetResult> {
  const edit = await rehearseEdit(context, key);
  const sheet = await readSheet(bytes, options);
  const drafts = await draftsOf(edit, sheet);
  const contracts = await previewContracts(assessDrafts(edit.tx, edit.service, drafts, edit.by.at));
  return { ...resultOf(sheet, drafts), contracts };
}

/** Contracts that the sheet does not name stay as they are. */
export async function loadSheet(
  context: Context,
  actor: Actor,
  key: string,
  bytes: Buffer,
  options: SheetQuery,
): Promise<SheetResult> {
  const sheet = await readSheet(bytes, options);
  return editLedger(context, actor, key, '', async (edit) => {
    const drafts = await draftsOf(edit, sheet);
    const saved = await saveContracts(edit.tx, edit.service, drafts, { author: actor.name, at: edit.by.at });
    if (saved.length > 0) await auditEdit(edit, 'contract.load', `Contracts: ${nameSome(saved)}.`);
    return resultOf(sheet, drafts);
  });
}
