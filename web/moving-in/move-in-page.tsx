import { Lock } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { MAX_UPLOAD_MEGABYTES } from '../../server/model/api/moving-in.js';
import { useSession } from '../accounts/session.js';
import { FileChooser } from '../importing/file-chooser.js';
import { Card, EmptyState, Notice, Page } from '../ui/index.js';
import { MoveInSteps } from './move-in-steps.js';
import '../reports/reports.css';

const SOURCES = [
  [
    'Uptime Kuma',
    'kuma.db from its data folder, with kuma.db-wal if that is there. This brings your history too. A JSON backup has only the monitors.',
  ],
  ['Gatus', 'config.yaml, or all the files of its folder.'],
  ['Upptime', '.upptimerc.yml.'],
  ['Blackbox exporter', 'prometheus.yml and blackbox.yml, chosen together.'],
  ['Anything else', 'a text file with a URL on each line.'],
];

function Guide(): ReactNode {
  return (
    <Card title="Which files?" subtitle="You see a preview before anything is saved or checked.">
      {SOURCES.map(([source, files]) => (
        <p key={source}>
          <strong>{source}:</strong> {files}
        </p>
      ))}
    </Card>
  );
}

function Mover(): ReactNode {
  const [chosen, setChosen] = useState<{ files: File[]; id: number }>();
  const bytes = chosen?.files.reduce((sum, { size }) => sum + size, 0) ?? 0;
  return (
    <>
      <FileChooser
        multiple
        label="Files of another monitor"
        formats={`One or several, up to ${MAX_UPLOAD_MEGABYTES} MB in all`}
        file={chosen && { name: chosen.files.map(({ name }) => name).join(', ') }}
        onChoose={(...files) => setChosen({ files, id: Date.now() })}
      />
      {!chosen ? (
        <Guide />
      ) : bytes > MAX_UPLOAD_MEGABYTES * 1e6 ? (
        <Notice tone="bad" role="alert">
          This is larger than the limit of {MAX_UPLOAD_MEGABYTES} MB. Have Uptime Kuma keep less history and
          shrink its database, or use <code>nines import</code>, which brings the monitors alone.
        </Notice>
      ) : (
        <MoveInSteps key={chosen.id} files={chosen.files} filesId={chosen.id} />
      )}
    </>
  );
}

export default function MoveInPage(): ReactNode {
  return (
    <Page
      narrow
      title="Move in"
      description="Bring your monitors from another tool."
      back={{ to: '/', label: 'Overview' }}
    >
      {useSession().can('editor') ? (
        <Mover />
      ) : (
        <EmptyState icon={Lock} title="Only editors can add services">
          Ask an admin to change your role.
        </EmptyState>
      )}
    </Page>
  );
}
