import { Fragment, type ReactNode, useState } from 'react';
import { type AllowanceProposal, allowanceProposalSchema } from '../../../server/model/api/allowance.js';
import type { Sla } from '../../../server/model/sla/sla.js';
import { AllowanceNotes } from '../../reports/allowance-notes.js';
import { Card } from '../../ui/index.js';
import type { Binding } from '../form.js';
import { CreditFields } from './credit-fields.js';
import { DowntimeFields } from './downtime-fields.js';
import { HoursFields } from './hours-fields.js';
import { MaintenanceFields } from './maintenance-fields.js';
import { PromiseFields } from './promise-fields.js';
import { TemplateSelect } from './template-select.js';

interface TermsCardsProps {
  sla: Binding<Sla>;
  /** Of the stored service. With it, planning a window shows what is left of an allowance. */
  serviceKey?: string;
  /** Left out for the service's own SLA. */
  contract?: AllowanceProposal['contract'];
  /** Further fields for the card "What counts as down". */
  children?: ReactNode;
}

/** Every term of an SLA. */
export function TermsCards({ sla, serviceKey, contract, children }: TermsCardsProps): ReactNode {
  // The cards start afresh with each template, so that the sections which it fills are open.
  const [copies, setCopies] = useState(0);
  const zone = `Times are in ${sla.value.timezone}.`;
  const plansWindows = sla.value.maintenanceAllowance !== undefined || sla.value.maintenance?.length > 0;
  const proposal = { sla: sla.value, contract };
  return (
    <>
      <Card title="The promise" subtitle="Before a change is saved, you see what it does to the figures.">
        <PromiseFields sla={sla} />
        <TemplateSelect sla={sla} onCopy={() => setCopies(copies + 1)} />
      </Card>
      <Card title="Business hours" subtitle={`When does downtime count? ${zone}`}>
        <HoursFields hours={sla.at('hours')} />
      </Card>
      <Fragment key={copies}>
        <Card title="Maintenance windows" subtitle={`When is downtime planned? ${zone}`}>
          <MaintenanceFields sla={sla} />
          {serviceKey && plansWindows && allowanceProposalSchema.safeParse(proposal).success && (
            <AllowanceNotes serviceKey={serviceKey} proposal={proposal} />
          )}
        </Card>
        <Card
          title="Credits"
          subtitle="What is owed when the promise is missed? The highest tier that applies counts."
        >
          <CreditFields sla={sla} />
        </Card>
        <Card title="What counts as down">
          {children}
          <DowntimeFields sla={sla} />
        </Card>
      </Fragment>
    </>
  );
}
