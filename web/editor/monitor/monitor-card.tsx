import { Archive, ChevronDown, ChevronUp, Trash2 } from 'lucide-react';
import { type ReactNode, useContext } from 'react';
import { kindOf, KINDS } from '../../../server/model/monitor/kinds/kinds.js';
import type { Monitor } from '../../../server/model/monitor/monitor.js';
import type { Service } from '../../../server/model/service/service.js';
import { Badge, Button, Card, Notice, StatusBadge, Switch } from '../../ui/index.js';
import { TextInput } from '../controls.js';
import type { Form, Binding } from '../form.js';
import { keyFor } from '../../../server/model/base/keys.js';
import { Fields, ReadOnly } from '../layout.js';
import { HeartbeatUrlPanel } from './heartbeat-url.js';
import { AddressInput, MonitorFields } from './monitor-fields.js';
import { TestNow } from './test-now.js';

interface Props {
  form: Form<Service>;
  monitor: Binding<Monitor>;
  /** It was saved before, so its key is fixed. */
  isStored: boolean;
  /** The keys that a new monitor must not take. */
  takenKeys: string[];
  isOpen: boolean;
  onToggle(): void;
  /** Left out for the last monitor, which a service cannot do without. */
  onRemove?(): void;
}

function MonitorBody({ form, monitor, isStored, takenKeys, onRemove }: Props): ReactNode {
  const isReadOnly = useContext(ReadOnly);
  const serviceKey = form.root.value.key;
  const kind = kindOf(monitor.value);
  function rename(name: string | undefined): void {
    monitor.at('name').set(name);
    if (!isStored) monitor.at('key').set(keyFor(name ?? '', KINDS[kind].key, takenKeys));
  }
  return (
    <>
      <Fields>
        <TextInput part={{ ...monitor.at('name'), set: rename }} label="Monitor name" optional />
        {KINDS[kind].url && <AddressInput monitor={monitor} />}
        <MonitorFields monitor={monitor} />
      </Fields>
      {monitor.value.heartbeat && isStored && (
        <HeartbeatUrlPanel serviceKey={serviceKey} monitorKey={monitor.value.key} />
      )}
      {monitor.value.heartbeat && !isStored && (
        <Notice>Save it, and you can make the URL for the job to call.</Notice>
      )}
      <TestNow form={form} monitor={monitor} serviceKey={serviceKey} />
      {!isReadOnly && (
        <div className="row spread editor-section">
          <Switch
            label="Pause this monitor"
            checked={monitor.value.paused ?? false}
            onChange={(paused) => monitor.at('paused').set(paused || undefined)}
          />
          {onRemove && (
            <Button variant="ghost" icon={isStored ? Archive : Trash2} onClick={onRemove}>
              {isStored ? 'Archive monitor' : 'Remove monitor'}
            </Button>
          )}
        </div>
      )}
    </>
  );
}

export function MonitorCard(props: Props): ReactNode {
  const { monitor, isStored, isOpen, onToggle } = props;
  const { key, name, url, paused } = monitor.value;
  const kind = KINDS[kindOf(monitor.value)].label;
  const title = name ?? (isStored ? key : 'New monitor');
  const label = isOpen ? 'Hide' : 'Details';
  return (
    <Card
      title={title}
      subtitle={<span className="editor-address">{isOpen || !url ? kind : url}</span>}
      actions={
        <>
          {monitor.mistakes.length > 0 && <Badge tone="bad">Needs mending</Badge>}
          {paused && <StatusBadge status="paused" />}
          <Button
            size="small"
            icon={isOpen ? ChevronUp : ChevronDown}
            aria-expanded={isOpen}
            aria-label={`${label}: ${title}`}
            onClick={onToggle}
          >
            {label}
          </Button>
        </>
      }
    >
      {isOpen && <MonitorBody {...props} />}
    </Card>
  );
}
