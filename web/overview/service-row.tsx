import { memo, type ReactNode } from 'react';
import { Link } from 'react-router';
import type { Period } from '../../server/model/api/period.js';
import type { ServiceView } from '../../server/model/api/service.js';
import { describeCreditRisk, formatCredit, owesCredit } from '../../server/model/wording/credit.js';
import { formatAvailability, formatChance, formatShare } from '../../server/model/wording/format.js';
import { describeBudget, LOW_COVERAGE } from '../../server/model/wording/verdict.js';
import { servicePath } from '../service/paths.js';
import { ServiceStatus, standingOf } from '../service/standing.js';
import { DayStrip, Meter, type Tone } from '../ui/index.js';

function describeOutlook({ met, availability, chance, target, thinEvidence }: Period): string {
  if (availability === null) return `Target ${target}%`;
  if (met === false || chance === null)
    return `${formatAvailability(availability, target)} against ${target}%`;
  return `${formatChance(chance)} chance of ${target}%${thinEvidence ? ', on thin evidence' : ''}`;
}

function describeMoney(period: Period): string | null {
  return owesCredit(period) ? `Owes ${formatCredit(period)} so far` : describeCreditRisk(period);
}

function Outlook({ period, label, tone }: { period: Period; label: string; tone: Tone }): ReactNode {
  const isPatchy = period.availability !== null && period.coverage !== null && period.coverage < LOW_COVERAGE;
  const money = describeMoney(period);
  return (
    <div className="overview-outlook">
      <p className="toned" data-tone={tone}>
        <strong>{label}</strong>
      </p>
      <p className="muted small">{describeOutlook(period)}</p>
      {money && <p className="muted small overview-money">{money}</p>}
      {isPatchy && <p className="muted small">Only {formatShare(period.coverage)} coverage</p>}
    </div>
  );
}

export const ServiceRow = memo(function ServiceRow({ service }: { service: ServiceView }): ReactNode {
  const { key, name, tags, period, days = [] } = service;
  const { label, tone } = standingOf(period, service);
  return (
    <li className="overview-row">
      <div className="overview-service">
        <Link className="quiet-link" to={servicePath(key)}>
          {name}
        </Link>
        <ServiceStatus service={service} />
        <p className="muted small truncate">{[period.label, period.timezone, ...tags].join(' · ')}</p>
      </div>
      <div className="overview-budget">
        <p>{describeBudget(period)}</p>
        <Meter share={period.remainingSeconds / period.budgetSeconds} tone={tone} />
      </div>
      <Outlook period={period} label={label} tone={tone} />
      <DayStrip days={days} />
    </li>
  );
});
