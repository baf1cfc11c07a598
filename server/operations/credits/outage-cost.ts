import type { OutageCost } from '../../model/api/credits.js';
import type { Instant } from '../../model/base/time.js';
import { creditMoves, totalsOf } from '../../model/sla/money.js';
import { requireService } from '../../store/services/services.js';
import type { Context } from '../context.js';
import { around, assess, type Assessment, loadForChange } from '../ledger/assess.js';
import { requireOutage } from '../ledger/find-outages.js';
import { namesOf } from './list.js';

const MAX_SHOWN = 20;

type Cost = OutageCost['costs'][number];

function costsOf({ loaded, effects }: Assessment): Cost[] {
  return effects.flatMap(({ before: period, after: without }) =>
    period &&
    without &&
    (period.creditPercent !== without.creditPercent || period.creditDays !== without.creditDays)
      ? { ...namesOf(loaded), period, without }
      : [],
  );
}

const amountOf = ({ period, without }: Cost): number =>
  (period.creditAmount ?? 0) - (without.creditAmount ?? 0);

/** The credits that would not be owed if this outage had been a false alarm. */
export async function readOutageCost(context: Context, key: string, instant: Instant): Promise<OutageCost> {
  const { db } = context;
  const [service, now] = [await requireService(db, key), context.now()];
  const { start, end } = (await requireOutage(db, service, instant, now)).outage;
  const known = await loadForChange(db, service, now, start);
  const made = { at: now, author: '', reason: '' };
  const undone = { id: 0, kind: 'false-alarm' as const, start, end, made, withdrawn: null };
  const adjustments = [...known.history.adjustments, undone];
  const assessment = await assess(db, known, { adjustments }, around(known, undone));
  const costs = costsOf(assessment);
  for await (const batch of assessment.contracts!()) costs.push(...batch.flatMap(costsOf));
  return {
    claim: service.settings.supplier ?? false,
    totals: totalsOf(costs.flatMap(({ period, without }) => creditMoves({ before: without, after: period }))),
    count: costs.length,
    costs: costs.sort((a, b) => amountOf(b) - amountOf(a)).slice(0, MAX_SHOWN),
  };
}
