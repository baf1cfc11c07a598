import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { OutageDetail } from '../../server/model/api/outage.js';
import { formatDuration } from '../../server/model/wording/format.js';
import { KIND_LABELS } from '../../server/model/wording/verdict.js';
import { withQuery } from '../api/index.js';
import { formatDate, formatTime } from '../format/time.js';
import { servicePath } from '../service/paths.js';
import { Card, Headline, Stat, Stats } from '../ui/index.js';
import { causeOf, detailOf, useMonitorNames } from './cause.js';

function describeOutage({ end, durationSeconds, downSeconds, excuses }: OutageDetail): string {
  const length = `Down for ${formatDuration(durationSeconds)}${end === null ? ' so far' : ''}`;
  if (downSeconds === 0) return `${length}, at no cost to the budget.`;
  if (downSeconds > durationSeconds)
    return `${length}, which counts as ${formatDuration(downSeconds)} in whole minutes.`;
  if (excuses.length > 0)
    return `${length}, of which ${formatDuration(downSeconds)} counts against the budget.`;
  return `${length}, all of it counted against the budget.`;
}

export function OutageSummary({
  serviceKey,
  outage,
}: {
  serviceKey: string;
  outage: OutageDetail;
}): ReactNode {
  const { start, end, timezone, monitor, variant, affected } = outage;
  const excuses = outage.excuses.filter((excuse) => excuse !== 'partial');
  const nameMonitor = useMonitorNames(serviceKey);
  const clock = (at: string): string => formatTime(at, timezone, { seconds: true });
  return (
    <Card>
      <Headline
        tone={end === null ? 'bad' : outage.downSeconds > 0 ? 'warn' : 'neutral'}
        sentence={describeOutage(outage)}
      >
        <p>
          <strong>
            {causeOf(outage)}
            {monitor && ` on ${nameMonitor(monitor, variant)}`}.
          </strong>{' '}
          {detailOf(outage)}
        </p>
        {excuses.length > 0 && (
          <p>Excused as: {excuses.map((excuse) => KIND_LABELS[excuse].toLowerCase()).join(', ')}.</p>
        )}
      </Headline>
      <hr />
      <Stats>
        <Stat label="Began" value={clock(start)} hint={formatDate(start, timezone)} />
        <Stat label="Ended" value={end ? clock(end) : 'Not yet'} hint={end && formatDate(end, timezone)} />
        {affected < 100 && (
          <Stat label="Affected" value={`${Number(affected.toPrecision(4))}%`} hint="on average" />
        )}
        {outage.costs.map(({ period, label, downSeconds, budgetSeconds }) => (
          <Stat
            key={period}
            label={`Cost in ${label}`}
            value={downSeconds > 0 ? formatDuration(downSeconds) : 'Nothing'}
            hint={
              <Link to={withQuery(servicePath(serviceKey), { period })}>
                of {formatDuration(Math.floor(budgetSeconds))} allowed
              </Link>
            }
          />
        ))}
      </Stats>
    </Card>
  );
}
