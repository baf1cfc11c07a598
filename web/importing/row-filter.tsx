import type { ReactNode } from 'react';
import { Checkbox, FieldGroup, Select } from '../ui/index.js';
import type { Importing } from './use-import.js';

export const FILTER_LABEL = 'Keep only some rows';

/** A column is picked first, and then the values to keep. A row has to pass for every column. */
export function RowFilter({ importing }: { importing: Importing }): ReactNode {
  const { preview, filters, setFilters, fields } = importing;
  const columns = preview?.reading.headers.filter(({ values }) => values.length > 1) ?? [];
  if (columns.length === 0) return null;
  const isPicked = ({ name }: { name: string }): boolean => Object.hasOwn(filters, name);
  const unpicked = columns.filter((column) => !isPicked(column));
  const toggle = (name: string, value: string, isKept: boolean): void => {
    const others = filters[name]!.filter((one) => one !== value);
    setFilters({ ...filters, [name]: isKept ? [...others, value] : others });
  };
  return (
    <>
      <Select
        label={FILTER_LABEL}
        value=""
        error={fields.only}
        options={[
          { value: '', label: 'Choose a column to filter by' },
          ...unpicked.map(({ name }) => ({ value: name, label: name })),
        ]}
        onChange={(name) => setFilters({ ...filters, [name]: [] })}
      />
      {columns.filter(isPicked).map(({ name, values }) => (
        <FieldGroup key={name} label={`Keep rows whose “${name}” is`} hint="With none ticked, all are kept.">
          <div className="import-values">
            {values.map((value) => (
              <Checkbox
                key={value}
                label={value}
                checked={filters[name]!.includes(value)}
                onChange={(isKept) => toggle(name, value, isKept)}
              />
            ))}
          </div>
        </FieldGroup>
      ))}
    </>
  );
}
