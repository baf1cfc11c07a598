import { Lock } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useParams } from 'react-router';
import type { ServiceView } from '../../server/model/api/service.js';
import { MAX_HISTORY_MEGABYTES } from '../../server/model/importing/outage-file.js';
import { useSession } from '../accounts/session.js';
import { useApi } from '../api/index.js';
import { servicePath } from '../service/paths.js';
import { PendingPage } from '../shell/pending-page.js';
import { Card, EmptyState, Notice, Page } from '../ui/index.js';
import { FileChooser } from './file-chooser.js';
import { ImportList } from './import-list.js';
import { ImportSteps } from './import-steps.js';
import '../reports/reports.css';

const EXAMPLE = `Start,End,Kind,Title
2026-03-04 10:00,2026-03-04 10:25,outage,Checkout failed
2026-03-08 02:00,2026-03-08 03:00,maintenance,Database upgrade`;

function Guide({ timezone }: { timezone: string }): ReactNode {
  return (
    <Card title="What the file needs">
      <p>
        A row for each outage, with a start, and an end or a duration; or a monitor's log of up and down
        events. Usual headers and spellings of dates all work. Times that name no zone are read in {timezone}.
        You see a preview before anything is saved.
      </p>
      <pre className="code-block" tabIndex={0}>
        {EXAMPLE}
      </pre>
    </Card>
  );
}

function Importer({ service }: { service: ServiceView }): ReactNode {
  const [chosen, setChosen] = useState<{ file: File; id: number }>();
  const isTooLarge = chosen && chosen.file.size > MAX_HISTORY_MEGABYTES * 1e6;
  return (
    <>
      <FileChooser file={chosen?.file} onChoose={(file) => setChosen({ file, id: Date.now() })} />
      {!chosen && <Guide timezone={service.period.timezone} />}
      {!chosen && <ImportList servicePath={servicePath(service.key)} zone={service.period.timezone} />}
      {isTooLarge && (
        <Notice tone="bad" role="alert">
          The file is larger than the limit of {MAX_HISTORY_MEGABYTES} MB. Split it.
        </Notice>
      )}
      {chosen && !isTooLarge && (
        <ImportSteps key={chosen.id} serviceKey={service.key} file={chosen.file} fileId={chosen.id} />
      )}
    </>
  );
}

export default function ImportPage(): ReactNode {
  const path = servicePath(useParams().key!);
  const query = useApi<ServiceView>(path);
  const canImport = useSession().can('editor');
  if (!query.data) return <PendingPage noun="Service" query={query} back={{ to: '/', label: 'Overview' }} />;
  return (
    <Page
      narrow
      title="Import history"
      description="Bring past outages in, and get a statement for each period that they cover."
      back={{ to: path, label: query.data.name }}
    >
      {canImport ? (
        <Importer service={query.data} />
      ) : (
        <EmptyState icon={Lock} title="Only editors can import history">
          Ask an admin to change your role.
        </EmptyState>
      )}
    </Page>
  );
}
