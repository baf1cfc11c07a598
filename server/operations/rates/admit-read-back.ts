// Minutes that were read back enter the record as an import does. That takes too long to hold up other results for.
import { messageOf } from '../../model/base/errors.js';
import { type Db, inSlowTransaction } from '../../store/db/database.js';
import { admitPending, findDuePending, loadPending } from '../../store/rates/spans.js';
import { listServices } from '../../store/services/services.js';
import { raiseAlerts } from '../alerts/raise.js';
import type { Context } from '../context.js';
import { around, assess, loadForChange } from '../ledger/assess.js';
import { enact } from '../ledger/enact.js';
import { lockLedger } from '../ledger/freeze.js';

const REASON = 'Error rates were read back from Prometheus';

async function admit(context: Context, tx: Db, monitorId: number, serviceId: number): Promise<void> {
  await lockLedger(tx);
  const pending = await loadPending(tx, monitorId);
  if (pending.length === 0) return;
  const span = { start: pending[0]!.start, end: pending.at(-1)!.end };
  const now = context.now();
  const [service] = await listServices(tx, { ids: [serviceId] });
  const known = await loadForChange(tx, service!, now, span.start);
  await admitPending(tx, monitorId, pending);
  const { records } = (await loadForChange(tx, service!, now, span.start)).history;
  await enact(tx, [await assess(tx, known, { records }, around(known, span))], {
    by: { at: now, author: 'Nines', reason: '' },
    describe: () => REASON,
    revisedFor: REASON,
  });
  await raiseAlerts(context, tx, [serviceId]);
}

/** With none waiting, it costs one query. A monitor that fails is tried again, and holds up no other. */
export async function admitReadBack(context: Context): Promise<void> {
  const failures = [];
  for (const { id, serviceId } of await findDuePending(context.db, context.now())) {
    try {
      // Months of minutes may revise the statements of thousands of contracts.
      await inSlowTransaction(context.db, (tx) => admit(context, tx, id, serviceId));
    } catch (error) {
      failures.push(error);
    }
  }
  if (failures.length > 0) throw new AggregateError(failures, messageOf(failures[0]));
}
