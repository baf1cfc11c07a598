import { Activity, AlarmClock, Globe, Search } from 'lucide-react';
import type { FormEvent, ReactNode } from 'react';
import { kindOf, KINDS } from '../../server/model/monitor/kinds/kinds.js';
import { Button, Card, FormError, LinkButton, Page } from '../ui/index.js';
import { RecipientsInput } from './alerts-tab.js';
import { TextInput } from './controls.js';
import { DiscoveryResult, needsSignIn } from './discovery-result.js';
import { EditorsOnly } from './editors-only.js';
import { mistakesOf } from './form.js';
import { AuthFields } from './monitor/access-fields.js';
import { AddressInput, MonitorFields } from './monitor/monitor-fields.js';
import { TestNow } from './monitor/test-now.js';
import { PromiseFields } from './sla/promise-fields.js';
import { type NewService, useNewService } from './use-new-service.js';

const TITLE = 'Add a service';

/** An error that names fields stands beside them instead. */
function OtherError({ error }: { error: Error | null }): ReactNode {
  return mistakesOf(error).length === 0 && <FormError error={error} />;
}

function AddressCard({ draft, asksSignIn }: { draft: NewService; asksSignIn: boolean }): ReactNode {
  const { discovery, isProposed } = draft;
  const monitor = draft.form.root.at('monitors').at(0);
  function submit(event: FormEvent): void {
    event.preventDefault();
    if (!discovery.isPending) draft.lookUp();
  }
  return (
    <Card
      title="What should Nines watch?"
      subtitle="Give the address that your customers use. Nines finds out which formats it offers."
    >
      <form className="stack" noValidate onSubmit={submit}>
        <AddressInput monitor={monitor} autoFocus />
        <div className="stack editor-outcome" aria-live="polite">
          {discovery.data && <DiscoveryResult discovery={discovery.data} />}
          <OtherError error={discovery.error} />
        </div>
        {asksSignIn && <AuthFields auth={monitor.at('auth')} />}
        <div className="row">
          <Button
            type="submit"
            icon={Search}
            variant={isProposed && !asksSignIn ? 'secondary' : 'primary'}
            busy={discovery.isPending}
          >
            {isProposed ? 'Look it up again' : 'Look it up'}
          </Button>
          {!isProposed && (
            <>
              <Button variant="ghost" icon={AlarmClock} onClick={() => draft.startWith('heartbeat')}>
                Watch a scheduled job instead
              </Button>
              <Button variant="ghost" icon={Activity} onClick={() => draft.startWith('prometheus')}>
                Read from Prometheus
              </Button>
            </>
          )}
        </div>
      </form>
    </Card>
  );
}

function NewServiceForm(): ReactNode {
  const draft = useNewService();
  const { form, discovery, creation } = draft;
  const service = form.root;
  const monitor = service.at('monitors').at(0);
  const { url: hasAddress, isPassive, label } = KINDS[kindOf(monitor.value)];
  const asksSignIn = discovery.data !== undefined && needsSignIn(discovery.data);
  const back = (
    <Button variant="ghost" size="small" icon={Globe} onClick={() => draft.startWith('http')}>
      Watch an address instead
    </Button>
  );
  return (
    <Page narrow title={TITLE} back={{ to: '/', label: 'Overview' }}>
      {hasAddress && <AddressCard draft={draft} asksSignIn={asksSignIn} />}
      {draft.isProposed && (
        <>
          <Card title={hasAddress ? 'How it is checked' : label} actions={!hasAddress && back}>
            <MonitorFields monitor={monitor} hidesSignIn={asksSignIn} />
            {!isPassive && <TestNow form={form} monitor={monitor} />}
          </Card>
          <Card
            title="What do you promise?"
            subtitle="Business hours, maintenance and credits can be added later."
          >
            <TextInput part={service.at('name')} label="Service name" />
            <PromiseFields sla={service.at('sla')} />
            <RecipientsInput service={service} />
          </Card>
          <OtherError error={creation.error} />
          <div className="row end">
            <LinkButton to="/">Cancel</LinkButton>
            <Button variant="primary" busy={creation.isPending} onClick={draft.create}>
              Start monitoring
            </Button>
          </div>
        </>
      )}
    </Page>
  );
}

export default function NewServicePage(): ReactNode {
  return (
    <EditorsOnly title={TITLE}>
      <NewServiceForm />
    </EditorsOnly>
  );
}
