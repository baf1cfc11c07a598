import { SlidersHorizontal } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import type { SavedPlan, ServiceEvidence } from '../../server/model/api/plan.js';
import { formatAvailability, formatPromise } from '../../server/model/wording/format.js';
import { withPeriod } from '../../server/planner/terms.js';
import { counted, formatMeanMinutes, formatPlanChance } from '../../server/planner/wording.js';
import { useApi, withQuery } from '../api/index.js';
import { Card, LinkButton, Loaded, Stat, Stats } from '../ui/index.js';
import { planFromServicePath, savedPlanPath } from './links.js';
import { usePlanner } from './state/use-planner.js';
import { calibrationPath } from './state/use-start.js';
import { promiseToneOf } from './cards/verdict.js';

function Measured({ evidence: { service, availability, months } }: { evidence: ServiceEvidence }): ReactNode {
  const met = months.filter((month) => month.availability >= service.target - 1e-9).length;
  return (
    <Stat
      label="Measured"
      value={formatAvailability(availability, service.target)}
      hint={
        months.length > 0
          ? `met the target in ${met} of ${counted(months.length, 'whole month')}`
          : 'no whole month yet'
      }
    />
  );
}

function Comparison({ saved, evidence }: { saved: SavedPlan; evidence: ServiceEvidence }): ReactNode {
  const { target, period } = evidence.service;
  const plan = useMemo(() => ({ ...withPeriod(saved.plan, period), target }), [saved.plan, period, target]);
  return (
    <Loaded query={usePlanner('answer', plan)}>
      {({ result }) => (
        <Stats>
          <Stat
            label="Promised"
            value={`${target}%`}
            hint={`${formatMeanMinutes(result.budgetMinutes)} down in an average ${period}`}
          />
          <Stat
            label="The design can give"
            value={formatPromise(result.cautiousAvailability)}
            tone={promiseToneOf(plan, result)}
            hint={`as a promise; if its numbers are right, it meets the target in ${formatPlanChance(result.chance)} of ${period}s, and averages ${formatAvailability(result.availability, target)}`}
          />
          <Measured evidence={evidence} />
        </Stats>
      )}
    </Loaded>
  );
}

function WithPlan({ saved, serviceKey }: { saved: SavedPlan; serviceKey: string }): ReactNode {
  const evidence = useApi<ServiceEvidence>(calibrationPath(serviceKey));
  return <Loaded query={evidence}>{(data) => <Comparison saved={saved} evidence={data} />}</Loaded>;
}

/** What was promised, what the service's latest plan can give, and what was measured. */
export function ServicePlanCard({ serviceKey }: { serviceKey: string }): ReactNode {
  const plans = useApi<{ plans: SavedPlan[] }>(withQuery('/plans', { service: serviceKey, limit: 1 }));
  const saved = plans.data?.plans[0];
  const link = (
    <LinkButton
      size="small"
      icon={SlidersHorizontal}
      to={saved ? savedPlanPath(saved.id) : planFromServicePath(serviceKey)}
    >
      {saved ? 'Open the plan' : 'Start a plan'}
    </LinkButton>
  );
  return (
    <Card
      title="Promise and design"
      subtitle="Can this architecture keep the promise, and has it?"
      actions={link}
    >
      <Loaded query={plans} lines={1}>
        {() =>
          saved ? (
            <WithPlan saved={saved} serviceKey={serviceKey} />
          ) : (
            <p className="muted">
              This service has no plan yet. Start one from its outages and save it, to see here what its
              design can give.
            </p>
          )
        }
      </Loaded>
    </Card>
  );
}
