import { workingsOf } from '../../ledger/workings.js';
import { NotFoundError } from '../../model/base/errors.js';
import type { Statement } from '../../model/sla/statement.js';
import { loadFigureChanges } from '../../store/ledger/figure-changes.js';
import { loadWorkings } from '../../store/ledger/frozen-periods.js';
import type { Context } from '../context.js';
import { type Agreement, type AgreementRef, ledgerIdOf } from './agreement.js';
import { findPeriod, workOut } from './read-periods.js';

/** A contract is named for the other side: the customer, unless the service is a supplier's. */
function partiesOf({ service: { settings }, contract }: Agreement): Statement['parties'] {
  const { parties = {}, supplier } = settings;
  if (!contract) return parties;
  return supplier ? { supplier: contract.name, ...parties } : { ...parties, customer: contract.name };
}

/** All that a statement says of a period ("current" for the open one), in its latest revision or the one named. */
export async function readStatement(
  context: Context,
  ref: AgreementRef,
  periodId: string,
  revision?: number,
): Promise<Statement> {
  const found = await findPeriod(context, ref, periodId);
  const { service, contract, frame, revisions } = found;
  const frozen = revisions.find((one) => revision === undefined || one.revision === revision);
  const heading = {
    service: { key: service.key, name: service.name },
    ...(contract && {
      contract: {
        key: contract.key,
        name: contract.name,
        from: contract.settings.from,
        until: contract.settings.until,
      },
    }),
    ...(service.settings.supplier && { claim: true }),
    parties: partiesOf(found),
    revisions,
    changes: await loadFigureChanges(context.db, ledgerIdOf(found), frame, frozen?.revision),
  };
  if (frozen) {
    const workings = await loadWorkings(context.db, ledgerIdOf(found), frame.start, frozen.revision);
    return { ...heading, period: frozen.period, ...workings };
  }
  if (revision !== undefined) {
    const latest = revisions[0] ? `Its latest is ${revisions[0].revision}.` : 'It is not frozen yet.';
    throw new NotFoundError(`${frame.label} has no revision ${revision}. ${latest}`);
  }
  const { ledger, judged, period } = await workOut(context, found);
  return { ...heading, period, ...workingsOf(ledger.history, judged) };
}
