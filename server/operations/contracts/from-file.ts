import type { Preview } from '../../model/api/change.js';
import { ConflictError } from '../../model/base/errors.js';
import type { Instant } from '../../model/base/time.js';
import { wallDate } from '../../model/base/zone.js';
import type { Config } from '../../model/service/config.js';
import { recordAudit } from '../../store/accounts/audit.js';
import {
  listContractedServiceIds,
  loadContracts,
  type StoredContract,
} from '../../store/contracts/contracts.js';
import type { Db } from '../../store/db/database.js';
import { listServices, type StoredService } from '../../store/services/services.js';
import { previewContracts } from '../ledger/assess.js';
import { CONTRACTS_AT_ONCE } from '../ledger/load-contracts.js';
import { assessDrafts, type ContractDraft, saveContracts } from './save.js';

const MAX_NAMED = 10;

/** A contract that lost its last monitor would owe nothing, whatever happened. */
function requireMeasured(
  { key, monitors }: Config['services'][number],
  others: StoredContract[],
  now: Instant,
): void {
  const [kept, today] = [new Set(monitors.map((monitor) => monitor.key)), wallDate(now)];
  const orphan = others.find(
    ({ source, archivedAt, settings: { until = today, monitors: named } }) =>
      source === 'api' &&
      archivedAt === null &&
      until >= today &&
      named &&
      !named.some((one) => kept.has(one)),
  );
  if (orphan)
    throw new ConflictError(
      `The config file leaves "${key}" with no monitor to measure its contract "${orphan.key}", which was made in the dashboard. ` +
        `Keep the monitor "${orphan.settings.monitors![0]}" until that contract has another, or set the contract in the file.`,
    );
}

/** For each stored service of the file. Contracts that were made in the dashboard stay, unless the file takes their key. */
async function* fileDrafts(
  db: Db,
  config: Config,
  now: Instant,
): AsyncGenerator<[StoredService, ContractDraft[]]> {
  const listed = new Map(config.services.map((service) => [service.key, service]));
  const contracted = new Set(await listContractedServiceIds(db));
  if (contracted.size === 0 && config.services.every(({ contracts }) => !contracts?.length)) return;
  for (const service of await listServices(db)) {
    const given = listed.get(service.key);
    const contracts = given?.contracts ?? [];
    if (!given || (contracts.length === 0 && !contracted.has(service.id))) continue;
    const stored = new Map((await loadContracts(db, { serviceId: service.id })).map((one) => [one.key, one]));
    const drafts = contracts.map((settings): ContractDraft => {
      const before = stored.get(settings.key);
      stored.delete(settings.key);
      return { settings, source: 'file', archivedAt: null, before };
    });
    requireMeasured(given, [...stored.values()], now);
    const gone = [...stored.values()].filter(
      ({ source, archivedAt }) => source === 'file' && archivedAt === null,
    );
    yield [service, [...drafts, ...gone.map((before) => ({ ...before, before, archivedAt: now }))]];
  }
}

/** "acme, globex and 12 more" */
export function nameSome(drafts: ContractDraft[]): string {
  const named = drafts.slice(0, MAX_NAMED).map(({ settings }) => settings.key);
  return named.join(', ') + (drafts.length > named.length ? ` and ${drafts.length - named.length} more` : '');
}

/** Call it once the file's services are saved, with the ledger locked. */
export async function applyFileContracts(
  tx: Db,
  config: Config,
  by: { author: string; at: Instant },
): Promise<void> {
  let savedSoFar = 0;
  for await (const [service, drafts] of fileDrafts(tx, config, by.at)) {
    // Monitoring starts only after this, so freezing the past of thousands is left to the scheduler.
    const saved = await saveContracts(tx, service, drafts, {
      ...by,
      freezesLater: savedSoFar >= CONTRACTS_AT_ONCE,
    });
    savedSoFar += saved.length;
    const events = {
      'contract.create': saved.filter(({ before }) => !before),
      'contract.change': saved.filter(({ before, archivedAt }) => before && archivedAt === null),
      'contract.archive': saved.filter(({ archivedAt }) => archivedAt !== null),
    };
    for (const action of Object.keys(events) as (keyof typeof events)[]) {
      if (events[action].length === 0) continue;
      const detail = `Contracts: ${nameSome(events[action])}.`;
      await recordAudit(tx, { at: by.at, actor: { name: by.author }, action, subject: service.key, detail });
    }
  }
}

/** By the key of each service whose contracts' figures the file would change through their own settings. */
export async function previewFileContracts(
  db: Db,
  config: Config,
  now: Instant,
): Promise<Map<string, Preview['contracts']>> {
  const previews = new Map<string, Preview['contracts']>();
  for await (const [service, drafts] of fileDrafts(db, config, now)) {
    const contracts = await previewContracts(assessDrafts(db, service, drafts, now));
    if (contracts) previews.set(service.key, contracts);
  }
  return previews;
}
