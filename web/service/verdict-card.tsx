import type { ReactNode } from 'react';
import type { Day, Period } from '../../server/model/api/period.js';
import type { ServiceView } from '../../server/model/api/service.js';
import {
  formatAvailability,
  formatDuration,
  formatMinutes,
  formatNines,
  formatShare,
} from '../../server/model/wording/format.js';
import { countOf } from '../format/words.js';
import { Card, DayStrip, DayStripLegend, Headline, Select, Stat, Stats } from '../ui/index.js';
import { ExcuseErrors } from './excuse-errors.js';
import { standingOf } from './standing.js';

function Figures({ period }: { period: Period }): ReactNode {
  const { remainingSeconds, downSeconds, availability, unknownSeconds, excludedSeconds, target } = period;
  const isOver = remainingSeconds < 0;
  const gaps = [
    unknownSeconds >= 1 && `${formatMinutes(unknownSeconds)} unknown`,
    excludedSeconds >= 1 && `${formatMinutes(excludedSeconds)} excluded`,
  ].filter(Boolean);
  return (
    <Stats>
      <Stat
        label={isOver ? 'Over budget' : 'Budget left'}
        value={formatDuration(isOver ? remainingSeconds : Math.floor(remainingSeconds))}
        tone={isOver ? 'bad' : undefined}
        hint={`${isOver ? 'beyond' : 'of'} ${formatDuration(Math.floor(period.budgetSeconds))}`}
      />
      <Stat
        label="Downtime"
        value={downSeconds > 0 ? formatDuration(downSeconds) : 'None'}
        hint={countOf(period.outages, 'outage')}
      />
      <Stat
        label="Availability"
        value={formatAvailability(availability, target)}
        hint={
          availability !== null && availability < 100
            ? `${formatNines(availability)}, target ${target}%`
            : `Target ${target}%`
        }
      />
      <Stat label="Coverage" value={formatShare(period.coverage)} hint={gaps.join(', ') || 'No gaps'} />
    </Stats>
  );
}

function RecentDays({ days }: { days: Day[] }): ReactNode {
  return (
    <div className="service-days">
      <DayStrip days={days} />
      <p>{countOf(days.length, 'day')} ago</p>
      <DayStripLegend />
      <p>Today</p>
    </div>
  );
}

/** Its record began in this period, and holds nothing yet. */
function awaitsFirstCheck({ status, paused, archived, period }: ServiceView): boolean {
  return status === 'unknown' && !paused && !archived && period.partial && period.availability === null;
}

interface VerdictCardProps {
  service: ServiceView;
  period: Period;
  periods: Period[];
  onSelect: (periodId: string) => void;
}

export function VerdictCard({ service, period, periods, onSelect }: VerdictCardProps): ReactNode {
  const { sentence, notes, tone } = standingOf(period, service);
  const isAwaited = awaitsFirstCheck(service) && period.id === service.period.id;
  const offered = periods.some(({ id }) => id === period.id) ? periods : [...periods, period];
  const details = [
    ...notes,
    (period.revision ?? 1) > 1 && `These figures are revision ${period.revision}.`,
  ].filter(Boolean);

  return (
    <Card className="service-verdict">
      <div className="service-verdict-top">
        <Headline tone={tone} sentence={isAwaited ? 'Waiting for the first check.' : sentence}>
          {isAwaited ? 'This page updates by itself.' : details.join(' ')}
        </Headline>
        <Select
          label="Period"
          hideLabel
          value={period.id}
          onChange={onSelect}
          options={offered.map(({ id, label }) => ({ value: id, label }))}
        />
      </div>
      <hr />
      <Figures period={period} />
      {period.errorSeconds !== undefined && (
        <ExcuseErrors serviceKey={service.key} zone={service.period.timezone} />
      )}
      {service.days && <RecentDays days={service.days} />}
    </Card>
  );
}
