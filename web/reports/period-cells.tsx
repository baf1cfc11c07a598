import type { ReactNode } from 'react';
import type { Period } from '../../server/model/api/period.js';
import type { ServiceView } from '../../server/model/api/service.js';
import { formatAvailability, formatDuration, formatShare } from '../../server/model/wording/format.js';
import { LOW_COVERAGE } from '../../server/model/wording/verdict.js';
import { standingOf } from '../service/standing.js';
import { Badge } from '../ui/index.js';

export function VerdictBadge({ period, service }: { period: Period; service?: ServiceView }): ReactNode {
  const { label, tone } = standingOf(period, service);
  const isPatchy = period.availability !== null && (period.coverage ?? 100) < LOW_COVERAGE;
  return (
    <>
      <Badge tone={tone}>{label}</Badge>
      {isPatchy && <p className="muted small">{formatShare(period.coverage)} coverage</p>}
    </>
  );
}

export function downtimeOf({ downSeconds }: Period): string {
  return downSeconds > 0 ? formatDuration(downSeconds) : 'None';
}

export function availabilityOf({ availability, target }: Period): string {
  return formatAvailability(availability, target);
}
