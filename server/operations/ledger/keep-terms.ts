import { isDeepStrictEqual } from 'node:util';
import { periodAt, type Terms } from '../../ledger/terms.js';
import type { Db } from '../../store/database.js';
import { markEdited, savePastTerms } from '../../store/ledger-heads.js';
import type { StoredService } from '../../store/services.js';
import type { Context } from '../context.js';
import { lockLedger } from './freeze.js';
import { loadHistory } from './load-histories.js';

/**
 * Call it in the transaction that gives a service new terms. Periods that have ended, frozen or not, keep the
 * terms of `before`. The open period is judged by the new ones from its start.
 */
export async function keepEndedTerms(
  context: Context,
  tx: Db,
  before: StoredService,
  after: Terms,
): Promise<void> {
  const termsOf = ({ sla, downWhen }: Terms): unknown => JSON.parse(JSON.stringify({ sla, downWhen }));
  if (isDeepStrictEqual(termsOf(before.settings), termsOf(after))) return;
  await lockLedger(tx);
  const { eras, since, now } = (await loadHistory(tx, before, { now: context.now() })).history;
  const until = periodAt(eras, now).start;
  // Terms under which no period ended, such as a first draft, are not kept: a later import must not be judged by them.
  if (until > Math.max(since, eras.at(-1)!.start)) await savePastTerms(tx, before.id, before.settings, until);
  await markEdited(tx, [before.id]);
}
