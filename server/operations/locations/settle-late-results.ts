// A backlog arrives in many uploads. Once they have stopped, statements are revised and outages are told, each once.
import { messageOf } from '../../model/base/errors.js';
import { MINUTE_MS, SECOND_MS } from '../../model/base/time.js';
import { type Db, inTransaction } from '../../store/db/database.js';
import { findCaughtUp, takeLateResults } from '../../store/locations/late-results.js';
import { summarizeVantagesAgain } from '../../store/monitoring/summaries.js';
import { listServices } from '../../store/services/services.js';
import { raiseAlerts } from '../alerts/raise.js';
import type { Context } from '../context.js';
import { around, assessMade, loadForChange } from '../ledger/assess.js';
import { enact } from '../ledger/enact.js';
import { lockLedger } from '../ledger/freeze.js';

/** The agents come back within a second or two of one another. */
const PATIENCE = { quietMs: 4 * SECOND_MS, longestMs: 15 * MINUTE_MS };
const REASON = 'Results from other locations arrived after the period had closed.';

async function settle(context: Context, tx: Db, serviceId: number): Promise<void> {
  await lockLedger(tx);
  const start = await takeLateResults(tx, serviceId);
  if (start === null) return;
  const now = context.now();
  const [service] = await listServices(tx, { ids: [serviceId] });
  const known = await loadForChange(tx, service!, now, start);
  await enact(tx, [await assessMade(tx, known, around(known, { start, end: now }))], {
    by: { at: now, author: 'Nines', reason: REASON },
    describe: () => 'Late results',
  });
  await summarizeVantagesAgain(tx, serviceId, start);
  await raiseAlerts(context, tx, [serviceId]);
}

/** With no late results, it costs one query. A service that fails is tried again, and holds up no other. */
export async function settleLateResults(context: Context): Promise<void> {
  const failures = [];
  for (const id of await findCaughtUp(context.db, context.now(), PATIENCE)) {
    try {
      await inTransaction(context.db, (tx) => settle(context, tx, id));
    } catch (error) {
      failures.push(error);
    }
  }
  if (failures.length > 0) throw new AggregateError(failures, messageOf(failures[0]));
}
