import type { ReactNode } from 'react';
import type { ChannelEntry } from '../../server/model/api/channels.js';
import { specOf } from '../../server/model/notify/channel.js';
import { useSession } from '../accounts/session.js';
import { useApi } from '../api/index.js';
import type { Binding } from '../editor/form.js';
import { Card, Checkbox, FieldError, LinkButton } from '../ui/index.js';

/** Which channels a service's alerts go to. */
export function ChannelChoice({ part }: { part: Binding<string[] | undefined> }): ReactNode {
  const channels = useApi<{ channels: ChannelEntry[] }>('/channels').data?.channels;
  const isAdmin = useSession().can('admin');
  if (!channels) return null;
  const chosen = part.value ?? [];
  const labels = new Map(channels.map(({ settings: { key, type } }) => [key, specOf(type).label]));
  const keys = [...new Set([...labels.keys(), ...chosen])];
  const defaults = channels.filter(({ isDefault }) => isDefault).map(({ settings }) => settings.key);
  function toggle(key: string, isOn: boolean): void {
    const next = keys.filter((one) => (one === key ? isOn : chosen.includes(one)));
    part.set(next.length > 0 ? next : undefined);
  }
  return (
    <Card title="Channels" subtitle="Which chats and pagers hear of it?">
      <div className="stack tight">
        {keys.map((key) => (
          <Checkbox
            key={key}
            label={`${key} (${labels.get(key) ?? 'removed'})`}
            checked={chosen.includes(key)}
            onChange={(isOn) => toggle(key, isOn)}
          />
        ))}
        <FieldError>{part.mistakes[0]?.hint}</FieldError>
        {defaults.length > 0 && (
          <p className="muted small">With none chosen, it uses {defaults.join(', ')}.</p>
        )}
        {keys.length === 0 &&
          (isAdmin ? (
            <div className="row">
              <LinkButton to="/settings/channels">Add a channel</LinkButton>
            </div>
          ) : (
            <p className="muted">An admin can add Slack, Teams, PagerDuty and others under Settings.</p>
          ))}
      </div>
    </Card>
  );
}
