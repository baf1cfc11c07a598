// The controls that settle what a file leaves open. One is shown by itself when the file calls for it.
import { useState, type ReactNode } from 'react';
import type { ReadOption } from '../../server/model/importing/outage-file.js';
import { Disclosure, Select, TextField } from '../ui/index.js';
import type { Importing } from './use-import.js';

interface Control {
  label: string;
  hint?: string;
  options?: Record<string, string>;
}

const CONTROLS: Record<ReadOption, Control> = {
  only: { label: 'Keep only some rows', hint: 'A column and its values, such as impact=major,critical' },
  fileTimezone: {
    label: 'Time zone of the file',
    hint: "Such as UTC or America/Chicago, if it is not the SLA's",
  },
  dateOrder: {
    label: 'Order of dates',
    options: { dmy: 'Day first (31/12/25)', mdy: 'Month first (12/31/25)', ymd: 'Year first (25/12/31)' },
  },
  durationUnit: {
    label: 'Unit of durations',
    options: { ms: 'Milliseconds', s: 'Seconds', m: 'Minutes', h: 'Hours', d: 'Days' },
  },
  decimal: { label: 'Decimal mark', options: { point: 'Point (1,234.5)', comma: 'Comma (1.234,5)' } },
  sheet: { label: 'Sheet', hint: 'Its name in the workbook' },
  startColumn: { label: 'Column with the start', hint: 'Its header' },
  endColumn: { label: 'Column with the end', hint: 'Its header' },
  durationColumn: { label: 'Column with the duration', hint: 'Its header' },
  encoding: { label: 'Text encoding', hint: 'Such as windows-1251, if titles look wrong' },
};
const NAMES = Object.keys(CONTROLS) as ReadOption[];

export function labelOfChoice(name: ReadOption): string {
  return CONTROLS[name].label;
}

function ChoiceField({
  name,
  importing: { choices, choose, fields },
}: {
  name: ReadOption;
  importing: Importing;
}): ReactNode {
  const { label, hint, options } = CONTROLS[name];
  const field = {
    label,
    hint,
    error: fields[name],
    value: choices[name] ?? '',
    onChange: (value: string) => choose(name, value),
  };
  if (!options) return <TextField {...field} spellCheck={false} />;
  const listed = Object.entries({ '': 'As the file shows', ...options }).map(([value, text]) => ({
    value,
    label: text,
  }));
  return <Select {...field} options={listed} />;
}

export function ReadingChoices({ importing }: { importing: Importing }): ReactNode {
  // A control stays where it appeared, so that it does not move away under the user's hands.
  const [asked, setAsked] = useState<ReadOption[]>([]);
  const [isOpen, setOpen] = useState(false);
  const refused = NAMES.filter((name) => name in importing.fields && !asked.includes(name));
  const fresh = refused.filter((name) => !importing.choices[name]);
  if (fresh.length > 0) setAsked([...asked, ...fresh]);
  if (!isOpen && refused.length > fresh.length) setOpen(true);
  const fieldsFor = (names: ReadOption[]): ReactNode =>
    names.map((name) => <ChoiceField key={name} name={name} importing={importing} />);

  return (
    <>
      {fieldsFor(asked)}
      <Disclosure summary="Choose rows, or say how to read the file" open={isOpen || undefined}>
        <div className="import-choices">{fieldsFor(NAMES.filter((name) => !asked.includes(name)))}</div>
      </Disclosure>
    </>
  );
}
