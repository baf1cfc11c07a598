// The ledger of an outage file, with no database.
import { type RowInterval, toIntervals } from '../importers/outages/intervals.js';
import { judgePeriod } from '../ledger/figures.js';
import { mergeHistory, type RawHistory } from '../ledger/history.js';
import { experienceIn, promiseOf } from '../ledger/promise.js';
import { reportPeriods } from '../ledger/report.js';
import { combineSources } from '../ledger/sources.js';
import { erasOf, periodAt } from '../ledger/terms.js';
import { workingsOf } from '../ledger/workings.js';
import type { Period } from '../model/api/period.js';
import type { SafePromise } from '../model/api/promise.js';
import type { OutageFileRow } from '../model/importing/outage-file.js';
import type { Sla } from '../model/sla/sla.js';
import type { Statement } from '../model/sla/statement.js';
import type { Instant, Span } from '../model/base/time.js';

export interface FileReport {
  sla: Sla;
  rows: OutageFileRow[];
  /** Earlier time is excluded. Its end only picks the last period. */
  days: Span;
  now: Instant;
}

function historyOfFile({ rows, days, now }: FileReport): RawHistory {
  const intervals = toIntervals(rows, now);
  const [down, unknown, maintenance] = (['down', 'unknown', 'maintenance'] as const).map((wanted) =>
    intervals.filter(({ kind }) => kind === wanted),
  ) as [RowInterval[], RowInterval[], RowInterval[]];
  return { since: days.start, now, down, unknown, maintenance };
}

export function periodsOfFile(report: FileReport): Period[] {
  return reportPeriods(report.sla, historyOfFile(report), report.days.end);
}

/** `target` is the SLA's, or null where it has only a stand-in. */
export function promiseOfFile(report: FileReport, target: number | null): SafePromise {
  const history = mergeHistory(historyOfFile(report));
  const eras = erasOf({ sla: report.sla, downWhen: 'any' });
  return promiseOf(history, eras, experienceIn(history, eras), target);
}

/** The statements that a service would have if this file were all that it had imported. */
export function statementsOfFile(report: FileReport, service: Statement['service']): Statement[] {
  const { sla, rows, days, now } = report;
  const eras = erasOf({ sla, downWhen: 'any' });
  const imported = [
    ...toIntervals(rows, now),
    { kind: 'covered' as const, start: -Infinity, end: now, title: null },
  ];
  const combined = combineSources({
    now,
    eras,
    records: [],
    adjustments: [],
    imported,
    importedSince: days.start,
  });
  const isDown = rows.some(
    ({ kind, start, end }) => kind === 'outage' && start < now && (end ?? Infinity) > now,
  );
  const history = { ...combined, status: isDown ? ('down' as const) : combined.status };
  return periodsOfFile(report).map((period) => ({
    service,
    period,
    revisions: [],
    ...workingsOf(history, judgePeriod(history, periodAt(eras, Date.parse(period.start)))),
  }));
}
