import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useEffect, useEffectEvent } from 'react';
import { useParams } from 'react-router';
import type { ServiceView } from '../../server/model/api/service.js';
import { useApi } from '../api/index.js';
import { PendingPage } from '../shell/pending-page.js';
import { Notice, Page, StatusBadge, Tabs, useUrlState } from '../ui/index.js';
import { AlertsTab } from './alerts-tab.js';
import { EditorsOnly } from './editors-only.js';
import type { Mistake } from './form.js';
import { GeneralTab } from './general-tab.js';
import { ReadOnly } from './layout.js';
import { MonitorsTab } from './monitor/monitors-tab.js';
import { SaveBar } from './save-bar.js';
import { ServiceActions } from './service-actions.js';
import { BackdateCard } from './sla/backdate-card.js';
import { SlaTab } from './sla/sla-tab.js';
import { requestSettings, type Saved, useSettings } from './use-settings.js';

const TITLE = 'Service settings';
const TABS = [
  { id: 'monitors', label: 'Monitors', fields: ['monitors'] },
  { id: 'sla', label: 'SLA', fields: ['sla', 'downWhen', 'parties', 'supplier'] },
  { id: 'alerts', label: 'Alerts', fields: ['notify', 'webhooks'] },
  { id: 'general', label: 'General', fields: ['key', 'name', 'tags', 'public'] },
];

const tabOf = ({ path }: Mistake): string | undefined =>
  TABS.find(({ fields }) => fields.includes(String(path[0])))?.id;

function whyReadOnly({ archived, source }: ServiceView): string | null {
  if (archived) return 'This service is archived. Restore it to change it, or to have it checked again.';
  if (source === 'file')
    return 'The config file sets this service, so it is read-only here. Change the file and restart Nines.';
  return source === 'builtin'
    ? 'This is how Nines watches itself. It can be archived, but not changed.'
    : null;
}

/** The tab in the URL. When errors appear and none of them is on it, it turns to the first. */
function useTab(mistakes: Mistake[]): string {
  const [linked, setTab] = useUrlState('tab', 'monitors');
  const tab = TABS.some(({ id }) => id === linked) ? linked : 'monitors';
  const hasMistakes = mistakes.length > 0;
  const turn = useEffectEvent(() => {
    if (!mistakes.map(tabOf).includes(tab)) setTab(tabOf(mistakes[0]!) ?? tab);
  });
  useEffect(() => {
    if (hasMistakes) queueMicrotask(turn);
  }, [hasMistakes]);
  return tab;
}

function Editor({ view, first }: { view: ServiceView; first: Saved }): ReactNode {
  const editor = useSettings(first);
  const service = editor.form.root;
  const tab = useTab(service.mistakes);
  const readOnly = whyReadOnly(view);
  const wrongTabs = service.mistakes.map(tabOf);
  return (
    <Page
      narrow
      title={TITLE}
      back={{ to: `/services/${view.key}`, label: view.name }}
      badge={(view.archived || view.paused) && <StatusBadge status={view.archived ? 'archived' : 'paused'} />}
      actions={<ServiceActions service={view} onDone={editor.refresh} />}
    >
      {readOnly && <Notice>{readOnly}</Notice>}
      <Tabs
        label={TITLE}
        tabs={TABS.map(({ id, label }) => ({
          to: `?tab=${id}`,
          label: wrongTabs.includes(id) ? `${label} ⚠` : label,
          current: id === tab,
        }))}
      />
      <ReadOnly value={readOnly !== null}>
        {tab === 'monitors' && <MonitorsTab form={editor.form} saved={editor.saved.monitors} />}
        {tab === 'sla' && <SlaTab service={service} />}
        {tab === 'alerts' && <AlertsTab service={service} />}
        {tab === 'general' && <GeneralTab service={service} isPublished={view.public && !view.archived} />}
      </ReadOnly>
      {tab === 'sla' && !editor.isChanged && <BackdateCard serviceKey={view.key} />}
      {!readOnly && <SaveBar editor={editor} />}
    </Page>
  );
}

function LoadedEditor({ serviceKey }: { serviceKey: string }): ReactNode {
  const view = useApi<ServiceView>(`/services/${serviceKey}`);
  // Read once for each visit: from there on, the form holds the settings.
  const settings = useQuery({
    queryKey: ['settings', serviceKey],
    queryFn: () => requestSettings(serviceKey),
    gcTime: 0,
    staleTime: Infinity,
  });
  if (view.data && settings.data) return <Editor view={view.data} first={settings.data} />;
  return (
    <PendingPage noun="Service" query={view.data ? settings : view} back={{ to: '/', label: 'Overview' }} />
  );
}

export default function EditServicePage(): ReactNode {
  const key = useParams().key!;
  return (
    <EditorsOnly title={TITLE}>
      <LoadedEditor key={key} serviceKey={encodeURIComponent(key)} />
    </EditorsOnly>
  );
}
