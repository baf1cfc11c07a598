import { workingsOf } from '../../ledger/workings.js';
import { NotFoundError } from '../../model/errors.js';
import type { Statement } from '../../model/statement.js';
import { loadWorkings } from '../../store/frozen-periods.js';
import type { Context } from '../context.js';
import { findPeriod } from './read-periods.js';

/** All that a statement says of a period ("current" for the open one), in its latest revision or the one named. */
export async function readStatement(
  context: Context,
  key: string,
  periodId: string,
  revision?: number,
): Promise<Statement> {
  const { ledger, judged, period, revisions } = await findPeriod(context, key, periodId);
  const { id, name } = ledger.service;
  const frozen = revisions.find((one) => revision === undefined || one.revision === revision);
  if (!frozen && revision !== undefined) {
    const latest = revisions[0] ? `Its latest is ${revisions[0].revision}.` : 'It is not frozen yet.';
    throw new NotFoundError(`${period.label} has no revision ${revision}. ${latest}`);
  }
  const workings = frozen
    ? await loadWorkings(context.db, id, judged.frame.start, frozen.revision)
    : workingsOf(ledger.history, judged);
  return { service: { key, name }, period: frozen?.period ?? period, ...workings, revisions };
}
