import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { useNavigate, useParams } from 'react-router';
import { MAX_SHEET_MEGABYTES, type SheetResult } from '../../server/model/api/contract.js';
import { formOf, sizeOf } from '../../server/model/sla/credits.js';
import type { Sla } from '../../server/model/sla/sla.js';
import { describeDates } from '../../server/model/wording/contract.js';
import { formatSum } from '../../server/model/wording/sums.js';
import { api, ApiError, useAction, withQuery } from '../api/index.js';
import { EditorsOnly } from '../editor/editors-only.js';
import { countOf } from '../format/words.js';
import { FileChooser } from '../importing/file-chooser.js';
import { ContractMoves } from '../reports/change-preview.js';
import '../reports/reports.css';
import { servicePath } from '../service/paths.js';
import {
  Badge,
  Button,
  Card,
  type Column,
  FormError,
  LoadingState,
  Notice,
  Page,
  Table,
} from '../ui/index.js';
import { contractsPath } from './paths.js';

const EXAMPLE = `name,from,target,timezone,fee,currency,credits,contacts
Acme Ltd,2026-03-15,99.95,Europe/London,4000,GBP,10% below 99.95; 25% below 99,ops@acme.example
`;
const CHOICES: Record<string, string> = {
  dmy: 'The day comes first',
  mdy: 'The month comes first',
  ymd: 'The year comes first',
};
const UNITS = { percent: '%', days: ' days', times: '×' };

const describeTiers = ({ credits }: Sla): string =>
  credits.map((tier) => `${sizeOf(tier)}${UNITS[formOf(tier)]} below ${tier.below}%`).join('; ') || 'None';

const COLUMNS: Column<SheetResult['sample'][number]>[] = [
  { header: 'Line', cell: ({ line }) => line, hideOnPhone: true },
  {
    header: 'Contract',
    cell: ({ settings, isNew }) => (
      <>
        {settings.name ?? settings.key}{' '}
        <Badge tone={isNew ? 'good' : 'warn'}>{isNew ? 'New' : 'Changed'}</Badge>
        <p className="muted small">{describeDates(settings) || 'over the whole record'}</p>
      </>
    ),
  },
  {
    header: 'Terms',
    cell: ({ settings: { sla } }) => (
      <>
        {sla.target}% each {sla.period}, {sla.fee ? `for ${formatSum(sla.fee)}` : 'with no fee'}
        <p className="muted small">
          Credits: {describeTiers(sla)}. Times are in {sla.timezone}.
        </p>
      </>
    ),
  },
];

/** Where the file is ambiguous, it offers the answers. */
function Refused({
  error,
  onSettle,
}: {
  error: Error;
  onSettle(option: string, value: string): void;
}): ReactNode {
  const [problem] = (error instanceof ApiError && error.problem.errors) || [];
  if (!problem?.choices) return <FormError error={error} />;
  const buttons = problem.choices.map((value) => (
    <Button key={value} size="small" onClick={() => onSettle(problem.field, value)}>
      {CHOICES[value] ?? value}
    </Button>
  ));
  return (
    <Notice tone="warn" role="alert" action={buttons}>
      {problem.detail}
    </Notice>
  );
}

function Loading({ serviceKey, file }: { serviceKey: string; file: File }): ReactNode {
  const navigate = useNavigate();
  const [options, setOptions] = useState<Record<string, string>>({});
  const path = `${servicePath(serviceKey)}/contract-imports`;
  const post = (to: string): Promise<SheetResult> =>
    api(withQuery(to, options), { body: file, headers: { 'Content-Type': 'application/octet-stream' } });
  const { data, error } = useQuery({
    queryKey: ['sheet', file.name, file.lastModified, file.size, options],
    queryFn: () => post(`${path}/preview`),
    gcTime: 0,
    staleTime: Infinity,
  });
  const load = useAction(() => post(path), {
    done: 'The contracts were loaded.',
    onSuccess: () => navigate(contractsPath(serviceKey)),
  });
  if (error)
    return (
      <Refused error={error} onSettle={(option, value) => setOptions({ ...options, [option]: value })} />
    );
  if (!data) return <LoadingState label="Reading the file" />;

  const written = data.added + data.changed;
  return (
    <Card
      title="What would be saved"
      subtitle={`${countOf(data.added, 'new contract')}, ${data.changed} changed and ${data.unchanged} unchanged. Nothing is saved yet.`}
      actions={
        written > 0 && (
          <Button variant="primary" busy={load.isPending} onClick={() => load.mutate()}>
            Save {countOf(written, 'contract')}
          </Button>
        )
      }
    >
      <FormError error={load.error} />
      {data.warnings.map((warning) => (
        <Notice key={warning} tone="warn">
          {warning}
        </Notice>
      ))}
      {written > 0 && <Table caption="The first rows" columns={COLUMNS} rows={data.sample} />}
      {written > data.sample.length && <p className="muted">These are the first {data.sample.length}.</p>}
      <ContractMoves contracts={data.contracts} />
    </Card>
  );
}

export default function LoadContractsPage(): ReactNode {
  const { key = '' } = useParams();
  const [file, setFile] = useState<File>();
  return (
    <EditorsOnly title="Load contracts">
      <Page
        title="Load contracts"
        description="From a spreadsheet with a row for each customer."
        back={{ to: contractsPath(key), label: 'Contracts' }}
      >
        <Card>
          <FileChooser
            file={file}
            onChoose={setFile}
            label="File of contracts"
            formats={`CSV, TSV or Excel, up to ${MAX_SHEET_MEGABYTES} MB`}
          />
          <p className="muted">
            It needs the columns name and target. It may have key, from, until, monitors, contacts, fee,
            currency, credits, and any other term by its name. A row whose key or name is known changes that
            contract.{' '}
            <a download="contracts.csv" href={`data:text/csv,${encodeURIComponent(EXAMPLE)}`}>
              Download an example
            </a>
            .
          </p>
        </Card>
        {file && <Loading key={`${file.name} ${file.lastModified}`} serviceKey={key} file={file} />}
      </Page>
    </EditorsOnly>
  );
}
