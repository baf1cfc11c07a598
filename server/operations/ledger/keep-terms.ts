import { isDeepStrictEqual } from 'node:util';
import { periodAt, type Terms } from '../../ledger/terms.js';
import type { Db } from '../../store/db/database.js';
import { markEdited, savePastTerms } from '../../store/ledger/ledger-heads.js';
import type { StoredService } from '../../store/services/services.js';
import type { Context } from '../context.js';
import { lockLedger } from './freeze.js';
import { loadHistories } from './load-histories.js';

function asStored({ sla, downWhen }: Terms): unknown {
  return JSON.parse(JSON.stringify({ sla, downWhen }));
}

/**
 * Call it in the transaction that gives services new terms. Periods that have ended, frozen or not, keep the
 * terms of `before`. The open period is judged by the new ones from its start.
 */
export async function keepEndedTerms(
  context: Context,
  tx: Db,
  changes: { before: StoredService; after: Terms }[],
): Promise<void> {
  const services = changes
    .filter(({ before, after }) => !isDeepStrictEqual(asStored(before.settings), asStored(after)))
    .map(({ before }) => before);
  if (services.length === 0) return;
  await lockLedger(tx);
  const kept = (await loadHistories(tx, services, { now: context.now() })).flatMap(({ service, history }) => {
    const { start, sla, downWhen } = history.eras.at(-1)!;
    const until = periodAt(history.eras, history.now).start;
    // Terms under which no period ended, such as a first draft, are not kept: a later import must not be judged by them.
    return until > Math.max(history.since, start) ? { serviceId: service.id, sla, downWhen, until } : [];
  });
  await savePastTerms(tx, kept);
  await markEdited(
    tx,
    services.map(({ id }) => id),
  );
}
