import type { ReactNode } from 'react';
import type { ImportResult } from '../../server/model/api/import.js';
import { formatCredit } from '../../server/model/wording/credit.js';
import { formatDuration } from '../../server/model/wording/format.js';
import type { Remark } from '../../server/model/importing/outage-file.js';
import { describeColumns, describeRows, MEANING_LABELS } from '../../server/model/importing/reading-words.js';
import { SECOND_MS } from '../../server/model/base/time.js';
import { formatDateTime } from '../format/time.js';
import { countOf } from '../format/words.js';
import { Card, Headline, Notice, Table, type Column } from '../ui/index.js';
import { ContractMoves, Moves } from '../reports/change-preview.js';
import { availabilityOf, downtimeOf, VerdictBadge } from '../reports/period-cells.js';
import { placeOfChoice } from './reading-choices.js';

type Row = ImportResult['sample'][number];
type Change = ImportResult['periods'][number];

const listOf = (items: (string | false)[]): string =>
  new Intl.ListFormat('en-GB').format(items.filter((item) => item !== false));

function Findings({ preview: { counts, added, updated, reading } }: { preview: ImportResult }): ReactNode {
  const { outage, maintenance, unknown, outside } = counts;
  const found = listOf([
    countOf(outage, 'outage'),
    maintenance > 0 && countOf(maintenance, 'maintenance window'),
    unknown > 0 && `${countOf(unknown, 'gap')} in the record`,
  ]);
  const notes = [
    describeRows(reading),
    updated > 0 && `The affected share changes for ${countOf(updated, 'outage')}.`,
    added + updated === 0 && outage + maintenance + unknown > 0 && 'Nothing in it is new.',
    outside > 0 && `Left out as outside the days covered: ${countOf(outside, 'row')}.`,
  ];
  return (
    <Headline tone="info" sentence={`The file has ${found}.`}>
      {notes.filter(Boolean).join(' ')}
    </Headline>
  );
}

function Warnings({ warnings }: { warnings: Remark[] }): ReactNode {
  if (warnings.length === 0) return null;
  return (
    <Notice tone="warn" title="Check these before you import">
      <ul className="import-warnings">
        {warnings.map(({ line, message, settledBy }, index) => (
          <li key={index}>
            {line !== null && `Line ${line}: `}
            {message}
            {settledBy && ` To change this, ${placeOfChoice(settledBy.option)}.`}
          </li>
        ))}
      </ul>
    </Notice>
  );
}

const AFFECTED_COLUMN: Column<Row> = {
  header: 'Affected',
  cell: ({ affected }) => affected !== undefined && `${affected}%`,
  align: 'right',
};

function rowColumns({ timezone, columns }: ImportResult): Column<Row>[] {
  const lengthOf = ({ start, end }: Row): string =>
    end ? formatDuration((Date.parse(end) - Date.parse(start)) / SECOND_MS) : 'Still going on';
  return [
    { header: 'Line', cell: ({ line }) => line },
    {
      header: 'Start',
      cell: ({ start }) => <span className="nowrap">{formatDateTime(start, timezone)}</span>,
    },
    { header: 'Kind', cell: ({ kind }) => MEANING_LABELS[kind], hideOnPhone: true },
    {
      header: 'Title',
      cell: ({ title }) => <span className="reports-text">{title}</span>,
      hideOnPhone: true,
    },
    { header: 'Length', cell: lengthOf, align: 'right' },
    ...(columns.affected ? [AFFECTED_COLUMN] : []),
  ];
}

export function RowsCard({ preview, children }: { preview: ImportResult; children: ReactNode }): ReactNode {
  const { sample, timezone, warnings } = preview;
  return (
    <Card
      title="Was it read correctly?"
      subtitle={`${describeColumns(preview).join(' ')} The first rows are shown in ${timezone}.`}
    >
      <Findings preview={preview} />
      <Warnings warnings={warnings} />
      {children}
      {sample.length > 0 && <Table caption="The first rows" columns={rowColumns(preview)} rows={sample} />}
    </Card>
  );
}

const CHANGE_COLUMNS: Column<Change>[] = [
  {
    header: 'Period',
    cell: ({ after }) => (
      <>
        {after.label} {after.partial && <span className="muted small">partial</span>}
      </>
    ),
  },
  { header: 'Verdict', cell: ({ after }) => <VerdictBadge period={after} /> },
  { header: 'Change', cell: (change) => <Moves {...change} /> },
  { header: 'Downtime', cell: ({ after }) => downtimeOf(after), align: 'right', hideOnPhone: true },
  { header: 'Credit', cell: ({ after }) => formatCredit(after), align: 'right', hideOnPhone: true },
  { header: 'Availability', cell: ({ after }) => availabilityOf(after), align: 'right' },
];

export function ChangesTable({ preview }: { preview: ImportResult }): ReactNode {
  return (
    <>
      <Table
        caption="Periods after the import"
        columns={CHANGE_COLUMNS}
        rows={preview.periods.toReversed()}
        maxHeightPx={480}
      />
      <ContractMoves contracts={preview.contracts} />
    </>
  );
}
