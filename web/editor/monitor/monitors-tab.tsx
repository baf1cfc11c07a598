import { ArchiveRestore, Plus } from 'lucide-react';
import { type ReactNode, useContext, useState } from 'react';
import { KIND_NAMES, KINDS } from '../../../server/model/monitor/kinds/kinds.js';
import type { Monitor } from '../../../server/model/monitor/monitor.js';
import type { Service } from '../../../server/model/service/service.js';
import { usePagedApi } from '../../api/index.js';
import { Button, Card, FieldError, LoadMore, useUrlState } from '../../ui/index.js';
import type { Form } from '../form.js';
import { keyFor } from '../../../server/model/base/keys.js';
import { ReadOnly } from '../layout.js';
import { blankMonitor } from './kinds.js';
import { MonitorCard } from './monitor-card.js';

function ArchivedMonitors({
  monitors,
  onRestore,
  children,
}: {
  monitors: Monitor[];
  onRestore(monitor: Monitor): void;
  children: ReactNode;
}): ReactNode {
  if (monitors.length === 0) return null;
  return (
    <Card title="Archived monitors" subtitle="They are not checked. The outages that they saw still count.">
      {monitors.map((monitor) => (
        <div key={monitor.key} className="row spread">
          <span className="editor-address">{monitor.name ?? monitor.key}</span>
          <Button
            size="small"
            icon={ArchiveRestore}
            aria-label={`Restore ${monitor.name ?? monitor.key}`}
            onClick={() => onRestore(monitor)}
          >
            Restore
          </Button>
        </div>
      ))}
      {children}
    </Card>
  );
}

/** `saved` are the monitors as they were last saved. */
export function MonitorsTab({ form, saved }: { form: Form<Service>; saved: Monitor[] }): ReactNode {
  const isReadOnly = useContext(ReadOnly);
  const monitors = form.root.at('monitors');
  const keys = monitors.value.map(({ key }) => key);
  const archived = usePagedApi<Monitor>(`/services/${form.root.value.key}/archived-monitors`, 'monitors');
  const stored = new Map([...(archived.data ?? []), ...saved].map((monitor) => [monitor.key, monitor]));
  const [linkedKey, setLinkedKey] = useUrlState('monitor');
  // A new monitor's key follows its name, so it is by its place that one is known to be open.
  const [openIndex, setOpenIndex] = useState(keys.length === 1 ? 0 : keys.indexOf(linkedKey));
  const wrongIndex = monitors.mistakes[0]?.path[1];
  const [shownWrongIndex, setShownWrongIndex] = useState<typeof wrongIndex>();
  if (wrongIndex !== shownWrongIndex) {
    setShownWrongIndex(wrongIndex);
    if (typeof wrongIndex === 'number' && shownWrongIndex === undefined) setOpenIndex(wrongIndex);
  }

  function open(index: number): void {
    setOpenIndex(index);
    setLinkedKey(keys[index] ?? '');
  }
  function add(monitor: Monitor): void {
    monitors.set([...monitors.value, monitor]);
    open(keys.length);
  }
  function remove(index: number): void {
    monitors.set(monitors.value.filter((_, other) => other !== index));
    open(-1);
  }

  return (
    <>
      {keys.map((key, index) => (
        <MonitorCard
          key={index}
          form={form}
          monitor={monitors.at(index)}
          isStored={stored.has(key)}
          takenKeys={index === openIndex ? [...stored.keys(), ...keys.filter((other) => other !== key)] : []}
          isOpen={index === openIndex}
          onToggle={() => open(index === openIndex ? -1 : index)}
          onRemove={keys.length > 1 ? () => remove(index) : undefined}
        />
      ))}
      <FieldError>{monitors.error}</FieldError>
      {!isReadOnly && (
        <>
          <Card title="Add a monitor" subtitle="What else has to work for this service to be up?">
            <div className="row">
              {KIND_NAMES.map((kind) => (
                <Button
                  key={kind}
                  icon={Plus}
                  onClick={() =>
                    add(blankMonitor(kind, keyFor('', KINDS[kind].key, [...stored.keys(), ...keys])))
                  }
                >
                  {KINDS[kind].label}
                </Button>
              ))}
            </div>
          </Card>
          <ArchivedMonitors
            monitors={[...stored.values()].filter(({ key }) => !keys.includes(key))}
            onRestore={add}
          >
            <LoadMore list={archived} />
          </ArchivedMonitors>
        </>
      )}
    </>
  );
}
