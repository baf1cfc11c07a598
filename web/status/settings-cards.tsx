import { Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'react-router';
import type { PageSettings, Subscriber } from '../../server/model/api/status-page.js';
import { Form } from '../accounts/form.js';
import { api, useAction, useApi, usePagedApi } from '../api/index.js';
import { BROWSER_ZONE, formatDate } from '../format/time.js';
import {
  ActionDialog,
  Card,
  type Column,
  IconButton,
  Loaded,
  LoadMore,
  Switch,
  Table,
  TextField,
} from '../ui/index.js';

const SETTINGS_PATH = '/status-page/settings';
const SUBSCRIBERS_PATH = '/status-page/subscribers';

function SettingsForm({ saved }: { saved: PageSettings }): ReactNode {
  const [settings, setSettings] = useState(saved);
  const change = (part: Partial<PageSettings>): void => setSettings({ ...settings, ...part });
  const save = useAction(() => api(SETTINGS_PATH, { method: 'PUT', body: settings }), {
    done: 'The page is saved.',
  });
  return (
    <Form
      submitLabel="Save page"
      onSubmit={save.mutate}
      busy={save.isPending}
      error={save.errorBeyond('name', 'link')}
      aside={<Link to="/settings/logo">Change the logo</Link>}
    >
      <TextField
        label="Name"
        required
        value={settings.name}
        onChange={(name) => change({ name })}
        error={save.fields.name}
      />
      <TextField
        label="Link"
        optional
        type="url"
        hint="Your own site, or where to get help."
        value={settings.link ?? ''}
        onChange={(link) => change({ link: link || null })}
        error={save.fields.link}
      />
      <Switch
        label="Mail to subscribers"
        hint="Visitors can subscribe once there is a mail server and a public service."
        checked={settings.subscriptions}
        onChange={(subscriptions) => change({ subscriptions })}
      />
    </Form>
  );
}

export function PageSettingsCard(): ReactNode {
  const query = useApi<PageSettings>(SETTINGS_PATH);
  return (
    <Card title="The page" subtitle="Its name and link also head the private pages.">
      <Loaded query={query}>{(saved) => <SettingsForm saved={saved} />}</Loaded>
    </Card>
  );
}

function RemoveDialog({ id, email, onClose }: Subscriber & { onClose: () => void }): ReactNode {
  const remove = useAction(() => api(`${SUBSCRIBERS_PATH}/${id}`, { method: 'DELETE' }), {
    onSuccess: onClose,
  });
  return (
    <ActionDialog
      title={`Remove ${email}?`}
      description="Only they can subscribe again."
      submitLabel="Remove"
      danger
      action={remove}
      onClose={onClose}
    />
  );
}

export function SubscribersCard(): ReactNode {
  const list = usePagedApi<Subscriber>(`${SUBSCRIBERS_PATH}?limit=20`, 'subscribers');
  const [leaving, setLeaving] = useState<Subscriber | null>(null);
  const columns: Column<Subscriber>[] = [
    { header: 'Address', cell: ({ email }) => <span className="pre-line">{email}</span> },
    { header: 'Since', hideOnPhone: true, cell: ({ since }) => formatDate(since, BROWSER_ZONE) },
    {
      header: 'Actions',
      hideHeader: true,
      align: 'right',
      cell: (subscriber) => (
        <IconButton
          icon={Trash2}
          label={`Remove ${subscriber.email}`}
          onClick={() => setLeaving(subscriber)}
        />
      ),
    },
  ];
  return (
    <Card title="Subscribers" subtitle="Only admins see who they are.">
      <Loaded query={list}>
        {(rows) =>
          rows.length > 0 ? (
            <Table caption="Subscribers" columns={columns} rows={rows} rowKey={({ id }) => id} />
          ) : (
            <p className="muted">Nobody has subscribed.</p>
          )
        }
      </Loaded>
      <LoadMore list={list} />
      {leaving && <RemoveDialog {...leaving} onClose={() => setLeaving(null)} />}
    </Card>
  );
}
