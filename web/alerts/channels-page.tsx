import { MessagesSquare, Plus, Send } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { TestResult } from '../../server/model/api/alerts.js';
import type { ChannelEntry } from '../../server/model/api/channels.js';
import { eventsOf, specOf } from '../../server/model/notify/channel.js';
import { EVENTS } from '../../server/model/notify/events.js';
import { api, useAction, useApi } from '../api/index.js';
import { Badge, Button, Card, EmptyState, FormDialog, Loaded } from '../ui/index.js';
import { ChannelDialog } from './channel-dialog.js';
import './channels.css';
import { DeliveryWarning } from './delivery-warning.js';
import { FirstRunChecklist } from './first-run-checklist.js';
import { TestResultNotice } from './test-result.js';

function RemoveDialog({ channelKey, onClose }: { channelKey: string; onClose: () => void }): ReactNode {
  const remove = useAction(() => api(`/channels/${channelKey}`, { method: 'DELETE' }), {
    done: 'The channel is removed.',
    onSuccess: onClose,
  });
  return (
    <FormDialog
      title={`Remove ${channelKey}?`}
      description="Messages that are waiting for it will not be sent."
      submitLabel="Remove channel"
      danger
      onSubmit={remove.mutate}
      busy={remove.isPending}
      error={remove.error}
      onClose={onClose}
    />
  );
}

function ChannelRow({ entry: { settings, editable, isDefault } }: { entry: ChannelEntry }): ReactNode {
  const { key } = settings;
  const spec = specOf(settings.type);
  const events = eventsOf(settings);
  const [dialog, setDialog] = useState<'edit' | 'remove' | null>(null);
  const test = useAction(() => api<TestResult>(`/channels/${key}/test`, { method: 'POST' }), {
    toastErrors: true,
  });
  function close(): void {
    setDialog(null);
    test.reset();
  }
  return (
    <li className="stack tight">
      <div className="channel-row">
        <div className="channel-text">
          <div className="row">
            <strong>{key}</strong>
            {isDefault && <Badge tone="info">Default</Badge>}
            {!editable && <Badge>Config file</Badge>}
          </div>
          <p className="muted small">
            {spec.label} · {spec.describe(settings)} ·{' '}
            {events.length === EVENTS.length ? 'all events' : events.join(', ')}
          </p>
        </div>
        <div className="row">
          <Button
            size="small"
            icon={Send}
            aria-label={`Test ${key}`}
            busy={test.isPending}
            onClick={() => test.mutate()}
          >
            Test
          </Button>
          {editable && (
            <>
              <Button size="small" aria-label={`Edit ${key}`} onClick={() => setDialog('edit')}>
                Edit
              </Button>
              <Button size="small" aria-label={`Remove ${key}`} onClick={() => setDialog('remove')}>
                Remove
              </Button>
            </>
          )}
        </div>
      </div>
      {test.data && (
        <TestResultNotice
          result={test.data}
          title={test.data.accepted ? 'The test was accepted' : 'The test was not delivered'}
        />
      )}
      {dialog === 'edit' && <ChannelDialog stored={settings} onClose={close} />}
      {dialog === 'remove' && <RemoveDialog channelKey={key} onClose={close} />}
    </li>
  );
}

export default function ChannelsPage(): ReactNode {
  const query = useApi<{ channels: ChannelEntry[] }>('/channels');
  const [isAdding, setAdding] = useState(false);
  return (
    <>
      <DeliveryWarning />
      <Card
        title="Channels"
        subtitle="Where can services send their alerts?"
        actions={
          <Button variant="primary" icon={Plus} onClick={() => setAdding(true)}>
            Add a channel
          </Button>
        }
      >
        <Loaded query={query}>
          {({ channels }) =>
            channels.length === 0 ? (
              <EmptyState icon={MessagesSquare} title="No channels yet">
                Set up Slack, Teams, PagerDuty or another once, and any service can use it.
              </EmptyState>
            ) : (
              <ul className="channel-list" aria-label="Channels">
                {channels.map((entry) => (
                  <ChannelRow key={entry.settings.key} entry={entry} />
                ))}
              </ul>
            )
          }
        </Loaded>
        {isAdding && (
          <ChannelDialog isFirst={query.data?.channels.length === 0} onClose={() => setAdding(false)} />
        )}
      </Card>
      <FirstRunChecklist />
    </>
  );
}
