import type { Concern, Overview, ServiceFilter, ServiceView } from '../../model/api/service.js';
import { matcherOf } from '../../model/base/search.js';
import { type IndexEntry, loadServiceIndex } from '../../store/services/service-index.js';
import { listServices } from '../../store/services/services.js';
import type { Context } from '../context.js';
import { readCreditTotals } from '../credits/list.js';
import { viewServices } from '../ledger/read-service.js';
import { loadStandings } from './standings.js';

const byName = new Intl.Collator('en', { numeric: true }).compare;

/** The services that pass a filter, in its order. `viewListed` says how a page of them stands. */
export async function findServices(context: Context, filter: ServiceFilter): Promise<IndexEntry[]> {
  const matches = matcherOf(filter.search);
  const found = (await loadServiceIndex(context.db)).filter(
    ({ key, name, tags, archived }) =>
      String(archived) === filter.archived &&
      (!filter.tag || tags.includes(filter.tag)) &&
      matches(key, name, ...tags),
  );
  const { order, concern } = filter;
  if (order !== 'key') found.sort((a, b) => byName(a.name, b.name));
  if (order !== 'worst' && !concern) return found;
  const standings = await loadStandings(
    context,
    found.map(({ id }) => id),
  );
  if (order === 'worst') found.sort((a, b) => standings.get(b.id)!.danger - standings.get(a.id)!.danger);
  return concern ? found.filter(({ id }) => standings.get(id)!.concerns.includes(concern)) : found;
}

export async function viewListed(
  context: Context,
  entries: IndexEntry[],
  days?: number,
): Promise<ServiceView[]> {
  const ids = entries.map(({ id }) => id);
  const services = new Map((await listServices(context.db, { ids })).map((service) => [service.id, service]));
  return viewServices(
    context,
    ids.map((id) => services.get(id)!),
    days,
  );
}

export async function readOverview(context: Context): Promise<Overview> {
  const index = await loadServiceIndex(context.db);
  const current = index.filter(({ archived }) => !archived);
  const remembered = await loadStandings(
    context,
    current.map(({ id }) => id),
  );
  const count = (concern: Concern): number =>
    current.filter(({ id }) => remembered.get(id)!.concerns.includes(concern)).length;
  return {
    services: current.length,
    down: count('down'),
    unknown: count('unknown'),
    missed: count('missed'),
    atRisk: count('at-risk'),
    archived: index.length - current.length,
    tags: [...new Set(current.flatMap(({ tags }) => tags))].sort(byName),
    credits: await readCreditTotals(context),
  };
}
