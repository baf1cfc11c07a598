import { judgePeriod } from '../../ledger/figures.js';
import { failuresDuring, outageEvents } from '../../ledger/outage-events.js';
import { describeOutages } from '../../ledger/outages.js';
import { downMsOf } from '../../ledger/shares.js';
import { overlaps } from '../../ledger/spans.js';
import { periodAt, periodsIn } from '../../ledger/terms.js';
import type { OutageDetail } from '../../model/api/outage.js';
import { viewAdjustment } from '../../model/sla/ledger-entries.js';
import type { MonitorRecord } from '../../model/monitor/monitor-record.js';
import { type Instant, SECOND_MS, type Span, toIso } from '../../model/base/time.js';
import type { Db } from '../../store/db/database.js';
import { findIntervalVariants } from '../../store/monitoring/monitor-records.js';
import { loadNotes } from '../../store/ledger/outage-notes.js';
import { requireService } from '../../store/services/services.js';
import type { Context } from '../context.js';
import { requireOutage } from './find-outages.js';
import { loadHistory } from './load-histories.js';

const MAX_MONITORS_WITH_EVIDENCE = 10;

async function loadEvidence(
  db: Db,
  records: MonitorRecord[],
  outage: Span,
): Promise<OutageDetail['evidence']> {
  const evidence = [];
  for (const { record, failures } of failuresDuring(records, outage).slice(0, MAX_MONITORS_WITH_EVIDENCE)) {
    const { id, start } = failures[0]!;
    const variants = await findIntervalVariants(db, id);
    if (variants.length > 0) evidence.push({ monitor: record.key, at: toIso(start), variants });
  }
  return evidence;
}

/** The outage that contains an instant. */
export async function readOutage(context: Context, key: string, instant: Instant): Promise<OutageDetail> {
  const { db } = context;
  const service = await requireService(db, key);
  const now = context.now();
  const { history, outage } = await requireOutage(db, service, instant, now);
  const { start, sla } = periodAt(history.eras, outage.start);
  // A budget takes the whole period to work out.
  const whole = (await loadHistory(db, service, { now, since: start })).history;
  const costs = periodsIn(history.eras, outage).map((frame) => {
    const { timeline, period } = judgePeriod(whole, frame);
    const downSeconds = downMsOf(timeline.outageDown, outage) / SECOND_MS;
    return { period: frame.id, label: frame.label, downSeconds, budgetSeconds: period.budgetSeconds };
  });
  return {
    ...describeOutages(history, [outage])[0]!,
    timezone: sla.timezone,
    target: sla.target,
    costs,
    timeline: outageEvents(history.records, outage),
    evidence: await loadEvidence(db, history.records, outage),
    notes: await loadNotes(db, service.id, outage),
    adjustments: history.adjustments.filter((adjustment) => overlaps(adjustment, outage)).map(viewAdjustment),
  };
}
