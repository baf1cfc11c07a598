import { Send } from 'lucide-react';
import { type FormEvent, type ReactNode, useState } from 'react';
import type { MailSettings, TestMail } from '../../server/model/api/alerts.js';
import { toMs } from '../../server/model/base/duration.js';
import { formatDuration } from '../../server/model/wording/format.js';
import { SECOND_MS } from '../../server/model/base/time.js';
import { useSession } from '../accounts/session.js';
import { api, useAction, useApi } from '../api/index.js';
import { Button, Card, Facts, FormError, LinkButton, Loaded, Notice, TextField } from '../ui/index.js';
import { DeliveryWarning } from './delivery-warning.js';

const EXAMPLE = `SMTP_URL=smtp://user:password@mail.example.com:587
MAIL_FROM="Nines <nines@example.com>"
PUBLIC_URL=https://nines.example.com`;

function SetUp(): ReactNode {
  return (
    <Card
      title="No mail server yet"
      subtitle="Mail is kept in the outbox, where you can read it. None leaves this machine."
    >
      <div className="stack">
        <p>To send it, start Nines with these variables. What is in the outbox by then stays there.</p>
        <pre className="code-block" tabIndex={0}>
          {EXAMPLE}
        </pre>
        <div className="row">
          <LinkButton to="/settings/outbox">Open the outbox</LinkButton>
        </div>
      </div>
    </Card>
  );
}

function TestForm(): ReactNode {
  const [to, setTo] = useState(useSession().email ?? '');
  const test = useAction(() => api<TestMail>('/mail/test', { method: 'POST', body: { to } }));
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
          <Notice
            role="alert"
            tone={test.data.accepted ? 'good' : 'bad'}
            title={test.data.accepted ? 'The mail server accepted it' : 'It was not sent'}
          >
            <p className="mono">{test.data.answer}</p>
          </Notice>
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
    <Card title="How mail is sent" subtitle="These come from the environment and from nines.yaml.">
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
            {settings.server ? <TestForm /> : <SetUp />}
            <Sending settings={settings} />
          </div>
        </>
      )}
    </Loaded>
  );
}
