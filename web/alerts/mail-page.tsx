import { Send } from 'lucide-react';
import { type FormEvent, type ReactNode, useState } from 'react';
import type { MailSettings, TestResult } from '../../server/model/api/alerts.js';
import { toMs } from '../../server/model/base/duration.js';
import { formatDuration } from '../../server/model/wording/format.js';
import { SECOND_MS } from '../../server/model/base/time.js';
import { useSession } from '../accounts/session.js';
import { api, useAction, useApi } from '../api/index.js';
import { Button, Card, Facts, FormError, Loaded, TextField } from '../ui/index.js';
import { DeliveryWarning } from './delivery-warning.js';
import { FirstRunChecklist } from './first-run-checklist.js';
import { MailServerForm } from './mail-server-form.js';
import { TestResultNotice } from './test-result.js';

function TestForm(): ReactNode {
  const [to, setTo] = useState(useSession().email ?? '');
  const test = useAction(() => api<TestResult>('/mail/test', { method: 'POST', body: { to } }));
  function submit(event: FormEvent): void {
    event.preventDefault();
    test.mutate();
  }

  return (
    <Card title="Send a test mail" subtitle="Does the mail server take mail from Nines?">
      <form className="stack" onSubmit={submit}>
        <TextField type="email" label="Send to" required value={to} onChange={setTo} error={test.fields.to} />
        <div className="row">
          <Button type="submit" variant="primary" icon={Send} busy={test.isPending}>
            Send test mail
          </Button>
        </div>
        <FormError error={test.errorBeyond('to')} />
        {test.data && (
          <TestResultNotice
            result={test.data}
            title={test.data.accepted ? 'The mail server accepted it' : 'It was not sent'}
          />
        )}
      </form>
    </Card>
  );
}

function describeGathering(gather: string): string {
  const seconds = toMs(gather) / SECOND_MS;
  return seconds === 0
    ? 'Each goes out at once'
    : `At most one mail every ${formatDuration(seconds)} for each service`;
}

function Sending({ settings }: { settings: MailSettings }): ReactNode {
  return (
    <Card
      title="How mail is sent"
      subtitle={!settings.editable && 'SMTP_URL sets the mail server. Unset it to choose one here.'}
    >
      <Facts
        facts={[
          ['Mail server', settings.server ?? 'None'],
          ['From', settings.from],
          ['Links lead to', settings.publicUrl],
          ['Alerts', describeGathering(settings.gather)],
          ['Default recipients', settings.defaultRecipients.join(', ') || 'None: each service names its own'],
        ]}
      />
    </Card>
  );
}

export default function MailPage(): ReactNode {
  return (
    <Loaded query={useApi<MailSettings>('/mail')}>
      {(settings) => (
        <>
          <DeliveryWarning />
          <div className="columns">
            {settings.editable && <MailServerForm stored={settings.settings} />}
            <div className="stack">
              {settings.server && <TestForm />}
              {settings.editable && <Sending settings={settings} />}
            </div>
            {!settings.editable && <Sending settings={settings} />}
          </div>
          <FirstRunChecklist />
        </>
      )}
    </Loaded>
  );
}
