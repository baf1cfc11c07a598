import { Coins, Ruler, Split } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useLocation, useNavigate } from 'react-router';
import type { Calibration, ServiceEvidence } from '../../../server/model/api/plan.js';
import { toDuration } from '../../../server/model/base/duration.js';
import { formatAvailability, formatPromise } from '../../../server/model/wording/format.js';
import { MINUTE_MS } from '../../../server/model/base/time.js';
import { MAX_CONTRACTS } from '../../../server/model/plan/plan.js';
import { withCalibration } from '../../../server/planner/calibration.js';
import { changePart, listParts } from '../../../server/planner/parts.js';
import { withPeriod } from '../../../server/planner/terms.js';
import { counted, spellDuration } from '../../../server/planner/wording.js';
import { useSession } from '../../accounts/session.js';
import { servicePath } from '../../service/paths.js';
import { PromiseWarnings } from '../../service/promise-card.js';
import { Button, Card, LinkButton, Menu, Notice, Select, Stat, Stats } from '../../ui/index.js';
import { SplitDialog } from '../design/split-dialog.js';
import type { Draft } from '../state/use-draft.js';

/** With fewer, the interval spans more than a factor of six in downtime. */
const ENOUGH_OUTAGES = 10;

interface EvidenceProps {
  evidence: ServiceEvidence;
  draft: Draft;
}

function Fit({ calibration, evidence }: { calibration: Calibration; evidence: ServiceEvidence }): ReactNode {
  const { promise, service } = evidence;
  const { outages, mtbf, mttr, availability, interval, repairSpread } = calibration;
  const percent = (value: number): string => formatAvailability(value, service.target);
  return (
    <>
      <Stats>
        <Stat
          label="Fails about every"
          value={spellDuration(mtbf)}
          hint={`from ${counted(outages, 'outage')}`}
        />
        <Stat label="Takes this long to fix" value={spellDuration(mttr)} hint="on average" />
        <Stat label="Measured" value={percent(availability)} hint="availability" />
        <Stat
          label="You can promise"
          value={formatPromise(promise.safeAvailability)}
          hint={`a ${promise.period}, as it is built today`}
        />
      </Stats>
      <PromiseWarnings promise={promise} />
      <p className="muted small">
        Allowing for luck, its availability in that time was between {percent(interval.low)} and{' '}
        {percent(interval.high)}, with 95% confidence
        {(repairSpread ?? 0) > 1 && ', and a few long outages make that range too narrow'}. This describes the
        past, and does not predict next year.
        {outages < ENOUGH_OUTAGES &&
          ` ${counted(outages, 'outage')} cannot tell a good system from a lucky one.`}
      </p>
    </>
  );
}

function Caveats({ service, contracts: { leftOut, currency } }: ServiceEvidence): ReactNode {
  const caveats = [
    service.hasBusinessHours &&
      'This SLA covers only business hours. The planner judges time around the clock, so the chance under the contract will differ.',
    leftOut > 0 &&
      `Credits leave out ${counted(leftOut, 'contract')}, as a plan adds up one currency (${currency}) and ${MAX_CONTRACTS} sets of terms.`,
  ].filter(Boolean);
  return caveats.length > 0 && <p className="muted small">{caveats.join(' ')}</p>;
}

/** A saved plan keeps the contracts that it was saved with. */
function ContractsButton({ evidence: { contracts }, draft: { plan, change } }: EvidenceProps): ReactNode {
  if (JSON.stringify(plan.contracts ?? []) === JSON.stringify(contracts.terms) || contracts.included === 0)
    return null;
  return (
    <div className="row">
      <Button icon={Coins} onClick={() => change({ ...plan, contracts: contracts.terms })}>
        Count the credits of its {counted(contracts.included, 'contract')}
      </Button>
    </div>
  );
}

function Uses({ evidence, draft, calibration }: EvidenceProps & { calibration: Calibration }): ReactNode {
  const [isSplitting, setSplitting] = useState(false);
  const { plan, change } = draft;
  const components = listParts(plan).filter(({ part }) => !part.parts && !part.anyOf);
  const whole = evidence.plan?.parts[0];
  const isOnePart = components.length === 1 && !components[0]!.part.role;
  return (
    <div className="row">
      {whole && (
        <Button variant={isOnePart ? 'primary' : undefined} icon={Split} onClick={() => setSplitting(true)}>
          Split into web and database
        </Button>
      )}
      {plan !== evidence.plan && (
        <Menu
          label="Use for one part"
          showLabel
          icon={Ruler}
          items={components.map(({ part, path }) => ({
            label: part.name,
            onSelect: () => change(changePart(plan, path, (one) => withCalibration(one, calibration))),
          }))}
        />
      )}
      {isSplitting && whole && (
        <SplitDialog
          draft={draft}
          whole={whole}
          history={evidence.plan ? withPeriod(evidence.plan, plan.period).history : undefined}
          onClose={() => setSplitting(false)}
        />
      )}
    </div>
  );
}

function MonitorChoice({ evidence: { monitor, monitors } }: { evidence: ServiceEvidence }): ReactNode {
  const { search, hash } = useLocation();
  const navigate = useNavigate();
  function choose(key: string): void {
    const query = new URLSearchParams(search);
    if (key) query.set('monitor', key);
    else query.delete('monitor');
    void navigate({ search: `?${query}`, hash }, { replace: true, preventScrollReset: true });
  }
  const options = [
    { value: '', label: 'The whole service' },
    ...monitors.map((key) => ({ value: key, label: key })),
  ];
  return (
    monitors.length > 1 && (
      <Select label="Outages of" hideLabel options={options} value={monitor ?? ''} onChange={choose} />
    )
  );
}

export function EvidenceCard({ evidence, draft }: EvidenceProps): ReactNode {
  const { service, calibration, observedMinutes } = evidence;
  const observed = spellDuration(toDuration(observedMinutes * MINUTE_MS));
  const importLink = <LinkButton to={`${servicePath(service.key)}/import`}>Import history</LinkButton>;
  const canImport = useSession().can('editor');
  return (
    <Card
      title={<span className="plan-name">Measured on {service.name}</span>}
      subtitle={observedMinutes > 0 && `What can be told from the ${observed} observed under its SLA?`}
      actions={<MonitorChoice evidence={evidence} />}
    >
      {calibration ? (
        <>
          <Fit calibration={calibration} evidence={evidence} />
          <Caveats {...evidence} />
          <Uses evidence={evidence} draft={draft} calibration={calibration} />
        </>
      ) : (
        <Notice title="There is nothing to measure yet" action={canImport && importLink}>
          That takes an outage, and some time up. Until then, the numbers in this plan are assumptions.
        </Notice>
      )}
      <ContractsButton evidence={evidence} draft={draft} />
    </Card>
  );
}
