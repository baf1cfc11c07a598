import type { ReactNode } from 'react';
import { MEANINGS, type StatusWord } from '../../server/model/importing/outage-file.js';
import { countRows, MEANING_LABELS } from '../../server/model/importing/reading-words.js';
import { Badge, type Column, Select, Table } from '../ui/index.js';
import type { Importing } from './use-import.js';

const OPTIONS = MEANINGS.map((value) => ({ value, label: MEANING_LABELS[value] }));

/** Each status word of the file, with what it was taken for and a way to say otherwise. */
export function StatusWords({
  importing: { preview, meanings, setMeanings },
}: {
  importing: Importing;
}): ReactNode {
  const words = preview?.reading.statuses ?? [];
  if (words.length === 0) return null;
  const columns: Column<StatusWord>[] = [
    {
      header: 'Status',
      cell: ({ word, column, rows, basis }) => (
        <>
          <strong className="reports-text">{word}</strong>{' '}
          {basis === 'assumed' && <Badge tone="warn">Assumed</Badge>}
          <p className="muted small">
            {countRows(rows)} under “{column}”
          </p>
        </>
      ),
    },
    {
      header: 'Taken for',
      cell: ({ word, meaning }) => (
        <div className="import-meaning">
          <Select
            label={`Meaning of “${word}”`}
            hideLabel
            options={OPTIONS}
            value={Object.hasOwn(meanings, word) ? meanings[word]! : meaning}
            onChange={(chosen) => setMeanings({ ...meanings, [word]: chosen })}
          />
        </div>
      ),
    },
  ];
  return (
    <Table
      caption="Status words"
      columns={columns}
      rows={words}
      rowKey={({ column, word }) => `${column}=${word}`}
      maxHeightPx={420}
    />
  );
}
