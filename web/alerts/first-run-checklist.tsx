import { Circle, CircleCheck, Send } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Checklist, TestAlert } from '../../server/model/api/channels.js';
import { useSession } from '../accounts/session.js';
import { api, useAction, useApi } from '../api/index.js';
import { servicePath } from '../service/paths.js';
import { Button, Card, FormError, LinkButton } from '../ui/index.js';
import './channels.css';
import { TestResultNotice } from './test-result.js';

function Step({
  title,
  isDone,
  children,
}: {
  title: string;
  isDone: boolean;
  children: ReactNode;
}): ReactNode {
  const Icon = isDone ? CircleCheck : Circle;
  return (
    <li className="checklist-step" data-done={isDone}>
      <Icon size={18} role="img" aria-label={isDone ? 'Done' : 'To do'} />
      <div className="stack tight">
        <span>{title}</span>
        {!isDone && children && <div className="row">{children}</div>}
      </div>
    </li>
  );
}

function WaysToReach({ list: { service, hasMailServer, hasChannels } }: { list: Checklist }): ReactNode {
  const canChoose = hasChannels || hasMailServer;
  return (
    <>
      {canChoose && service?.editable && (
        <LinkButton size="small" to={`${servicePath(service.key)}/edit?tab=alerts`}>
          Choose who is told
        </LinkButton>
      )}
      {!hasMailServer && (
        <LinkButton size="small" to="/settings/mail">
          Set up mail
        </LinkButton>
      )}
      {!hasChannels && (
        <LinkButton size="small" to="/settings/channels">
          Use a chat or pager
        </LinkButton>
      )}
      {canChoose && service?.editable === false && (
        <span className="muted small">
          Name <code>notify</code> or <code>channels</code> in nines.yaml.
        </span>
      )}
    </>
  );
}

/** Shows to admins until an alert has reached someone, or one of them dismisses it. */
export function FirstRunChecklist(): ReactNode {
  const list = useApi<Checklist>(useSession().can('admin') ? '/checklist' : null).data;
  const test = useAction((key: string) =>
    api<TestAlert>(`${servicePath(key)}/test-alert`, { method: 'POST' }),
  );
  const dismiss = useAction(() => api('/checklist', { method: 'DELETE' }), {
    toastErrors: true,
    onSuccess: test.reset,
  });
  if (!list || (list.done && !test.data)) return null;
  const { done, service, reachesSomeone } = list;
  const isReachable = service ? reachesSomeone : list.hasChannels || list.hasMailServer;
  return (
    <Card
      title={done ? 'Alerts reach you' : 'Get your first alert'}
      actions={
        <Button size="small" onClick={() => dismiss.mutate()}>
          {done ? 'Close' : 'Dismiss'}
        </Button>
      }
    >
      <div className="stack">
        <ol className="checklist">
          <Step title="Add a service" isDone={done || service !== null}>
            <LinkButton size="small" to="/add-service">
              Enter its URL
            </LinkButton>
          </Step>
          <Step title="Say where alerts go" isDone={done || isReachable}>
            <WaysToReach list={list} />
          </Step>
          <Step title="See one arrive" isDone={done}>
            {service && reachesSomeone && (
              <Button
                size="small"
                variant="primary"
                icon={Send}
                busy={test.isPending}
                onClick={() => test.mutate(service.key)}
              >
                Send a test alert
              </Button>
            )}
          </Step>
        </ol>
        <FormError error={test.error} />
        {test.data?.results.map((result, index) => (
          <TestResultNotice
            key={index}
            result={result}
            title={`${result.accepted ? 'Sent' : 'Not sent'} to ${result.to}`}
          />
        ))}
      </div>
    </Card>
  );
}
