import type { ReactNode } from 'react';
import type { PublicService } from '../../server/model/api/status.js';
import { formatDuration, formatNines, formatShare, formatTime } from '../../server/model/wording/format.js';
import { LOW_COVERAGE } from '../../server/model/wording/verdict.js';
import { formatDate } from '../format/time.js';
import { countOf } from '../format/words.js';
import { Card, DayStrip, Disclosure, StatusBadge } from '../ui/index.js';

function describeNow({ downSince, maintenanceUntil, timezone }: PublicService): string | undefined {
  if (maintenanceUntil) return `Maintenance until ${formatTime(maintenanceUntil, timezone)}`;
  return downSince ? `Down since ${formatTime(downSince, timezone)}` : undefined;
}

function PeriodFigure({ period }: { period: PublicService['periods'][number] }): ReactNode {
  const { label, closed, availability, availabilityText, coverage } = period;
  const isPatchy = coverage !== null && coverage < LOW_COVERAGE;
  return (
    <div>
      <dt className="muted small">{label}</dt>
      <dd className="numeric">
        <strong>{availabilityText}</strong>{' '}
        {!closed && availability !== null && <span className="muted small">so far</span>}
      </dd>
      {availability !== null && (
        <dd className="muted small">
          {isPatchy ? `${formatShare(coverage)} coverage` : formatNines(availability)}
        </dd>
      )}
    </div>
  );
}

/** The strip's numbers, for those who have no pointer to hold over it. */
function DownDays({ days }: Pick<PublicService, 'days'>): ReactNode {
  const down = days.filter(({ state }) => state === 'down').reverse();
  if (down.length === 0) return null;
  return (
    <Disclosure summary={`${countOf(down.length, 'day')} with downtime`}>
      <dl className="status-days">
        {down.map(({ date, downSeconds }) => (
          <div key={date}>
            <dt className="muted small">{formatDate(date, 'UTC')}</dt>
            <dd className="numeric">{formatDuration(downSeconds)}</dd>
          </div>
        ))}
      </dl>
    </Disclosure>
  );
}

export function PublicServiceCard({ service }: { service: PublicService }): ReactNode {
  const { name, status, days, periods, timezone } = service;
  return (
    <Card title={name} subtitle={describeNow(service)} actions={<StatusBadge status={status} />}>
      <div className="stack tight">
        <DayStrip days={days} />
        <p className="row spread muted small">
          <span>{days.length} days ago</span>
          <span>Today, in {timezone}</span>
        </p>
      </div>
      <dl className="status-periods">
        {periods.toReversed().map((period) => (
          <PeriodFigure key={period.id} period={period} />
        ))}
      </dl>
      <DownDays days={days} />
    </Card>
  );
}
