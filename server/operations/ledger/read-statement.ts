import { workingsOf } from '../../ledger/workings.js';
import { NotFoundError } from '../../model/base/errors.js';
import type { Statement } from '../../model/sla/statement.js';
import { loadFigureChanges } from '../../store/ledger/figure-changes.js';
import { loadWorkings } from '../../store/ledger/frozen-periods.js';
import type { Context } from '../context.js';
import { findPeriod, workOut } from './read-periods.js';

/** All that a statement says of a period ("current" for the open one), in its latest revision or the one named. */
export async function readStatement(
  context: Context,
  key: string,
  periodId: string,
  revision?: number,
): Promise<Statement> {
  const found = await findPeriod(context, key, periodId);
  const { service, frame, revisions } = found;
  const frozen = revisions.find((one) => revision === undefined || one.revision === revision);
  const heading = {
    service: { key, name: service.name },
    parties: service.settings.parties ?? {},
    revisions,
    changes: await loadFigureChanges(context.db, service.id, frame, frozen?.revision),
  };
  if (frozen) {
    const workings = await loadWorkings(context.db, service.id, frame.start, frozen.revision);
    return { ...heading, period: frozen.period, ...workings };
  }
  if (revision !== undefined) {
    const latest = revisions[0] ? `Its latest is ${revisions[0].revision}.` : 'It is not frozen yet.';
    throw new NotFoundError(`${frame.label} has no revision ${revision}. ${latest}`);
  }
  const { ledger, judged, period } = await workOut(context, found);
  return { ...heading, period, ...workingsOf(ledger.history, judged) };
}
