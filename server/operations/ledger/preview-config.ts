import type { Preview } from '../../model/api/change.js';
import type { Config } from '../../model/service/config.js';
import { listServices } from '../../store/services/services.js';
import type { Context } from '../context.js';
import { previewFileContracts } from '../contracts/from-file.js';
import { previewOf } from './assess.js';
import { assessTerms } from './change-terms.js';

/** The services whose figures would change if Nines started with this config. */
export async function previewConfig(
  { db, now }: Context,
  config: Config,
): Promise<(Preview & { service: string })[]> {
  const proposed = new Map(config.services.map((service) => [service.key, service]));
  const changes = (await listServices(db, { archived: 'any' })).flatMap((before) => {
    const after = proposed.get(before.key);
    return after ? { before, after } : [];
  });
  const previews: (Preview & { service: string })[] = [];
  for (const assessment of await assessTerms(db, changes, now()))
    previews.push({ service: assessment.loaded.service.key, ...(await previewOf(assessment)) });
  for (const [service, contracts] of await previewFileContracts(db, config, now()))
    previews.push({ service, periods: [], contracts });
  return previews.filter(({ periods, contracts }) => periods.length > 0 || contracts);
}
