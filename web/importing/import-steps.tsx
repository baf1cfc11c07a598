import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import type { ImportResult } from '../../server/model/api/import.js';
import { withQuery } from '../api/index.js';
import { formatDate } from '../format/time.js';
import { countOf } from '../format/words.js';
import { Button, Card, FormError, LoadingState, TextField, toast } from '../ui/index.js';
import { ChangesTable, RowsCard } from './import-preview.js';
import { ReadingChoices } from './reading-choices.js';
import { StatusWords } from './status-words.js';
import { useImport, type Importing } from './use-import.js';

function DayFields({ importing: { choices, choose, preview, fields } }: { importing: Importing }): ReactNode {
  const field = (name: 'from' | 'to', label: string): ReactNode => (
    <TextField
      type="date"
      hint={preview && formatDate(preview[name], 'UTC')}
      label={label}
      value={choices[name] ?? preview?.[name] ?? ''}
      error={fields[name]}
      onChange={(value) => choose(name, value)}
    />
  );
  return (
    <div className="field-row">
      {field('from', 'First day')}
      {field('to', 'Last day')}
    </div>
  );
}

function Confirmation({ importing: { confirm, isCurrent, error } }: { importing: Importing }): ReactNode {
  return (
    <>
      <FormError error={confirm.error} />
      <div className="row spread">
        <p className="muted">
          What Nines observed itself wins. You can withdraw an import later, on this page.
        </p>
        <Button
          variant="primary"
          disabled={error !== null}
          busy={confirm.isPending || (!isCurrent && !error)}
          onClick={() => confirm.mutate()}
        >
          Import
        </Button>
      </div>
    </>
  );
}

interface StepsProps {
  serviceKey: string;
  file: File;
  fileId: number;
}

/** All that follows the choice of a file. */
export function ImportSteps({ serviceKey, file, fileId }: StepsProps): ReactNode {
  const navigate = useNavigate();
  const importing = useImport(serviceKey, file, fileId, ({ periods }: ImportResult) => {
    toast(`Imported the history of ${countOf(periods.length, periods[0]?.after.kind ?? 'period')}`);
    const period = periods.findLast(({ after }) => after.closed)?.after.id;
    void navigate(withQuery('/reports', { service: serviceKey, period }));
  });
  const { preview, error, fields, choices } = importing;
  const isAboutDays = 'from' in fields || 'to' in fields;
  const isUnreadable = error !== null && !isAboutDays;

  return (
    <>
      <Card>
        {Object.keys(fields).every((name) => name === 'file' || name === 'status') && (
          <FormError error={error} />
        )}
        <ReadingChoices importing={importing} />
      </Card>
      {!preview && !error && <LoadingState label="Reading the file" />}
      {preview && !isUnreadable && (
        <RowsCard preview={preview}>
          <StatusWords importing={importing} />
        </RowsCard>
      )}
      {(preview || isAboutDays || choices.from || choices.to) && !isUnreadable && (
        <Card
          title="Which days does it cover?"
          subtitle="On these days, time that the file does not mention counts as up. Widen them if the file is complete for longer."
        >
          <DayFields importing={importing} />
          {preview && !error && <ChangesTable preview={preview} />}
          <Confirmation importing={importing} />
        </Card>
      )}
    </>
  );
}
