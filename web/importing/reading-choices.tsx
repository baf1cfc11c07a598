// The controls that settle what a file leaves open. One is shown by itself when the file calls for it.
import { useState, type ReactNode } from 'react';
import type { ReadOption } from '../../server/model/importing/outage-file.js';
import { Disclosure, Select, TextField } from '../ui/index.js';
import { FILTER_LABEL, RowFilter } from './row-filter.js';
import type { Choice, Importing } from './use-import.js';

interface Control {
  label: string;
  hint?: string;
  options?: Record<string, string>;
  /** Its options come from the file. */
  offer?: keyof Importing['offers'];
}

type Setting = Extract<ReadOption, Choice>;

const CONTROLS: Record<Setting, Control> = {
  startColumn: { label: 'Column with the start', offer: 'headers' },
  endColumn: { label: 'Column with the end', offer: 'headers' },
  durationColumn: { label: 'Column with the duration', offer: 'headers' },
  statusColumn: { label: 'Column with the status', offer: 'headers' },
  affectedColumn: { label: 'Column with the affected share', offer: 'headers', options: { none: 'None' } },
  affectedUnit: {
    label: 'Unit of affected shares',
    options: { percent: 'Percent (50 is half)', fraction: 'Fraction (0.5 is half)' },
  },
  layout: {
    label: 'Each row is',
    options: { intervals: 'A span with its own end', events: 'An event that lasts until the next' },
  },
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
  sheet: { label: 'Sheet', offer: 'sheets' },
  encoding: { label: 'Text encoding', hint: 'Such as windows-1251, if titles look wrong' },
};
const NAMES = Object.keys(CONTROLS) as Setting[];

/** Where on the page an option is set. */
export function placeOfChoice(name: ReadOption): string {
  if (name === 'status') return 'choose its meaning below';
  return `set “${name === 'only' ? FILTER_LABEL : CONTROLS[name].label}” above`;
}

function ChoiceField({
  name,
  importing: { choices, choose, fields, offers },
}: {
  name: Setting;
  importing: Importing;
}): ReactNode {
  const { label, hint, offer, options: fixed } = CONTROLS[name];
  if (offer && offers[offer].length === 0 && !fields[name]) return null;
  const offered = offer ? offers[offer].map((text) => [text, text] as const) : [];
  const options = (offer ?? fixed) && [...offered, ...Object.entries(fixed ?? {})];
  const field = {
    label,
    hint,
    error: fields[name],
    value: choices[name] ?? '',
    onChange: (value: string) => choose(name, value),
  };
  if (!options) return <TextField {...field} spellCheck={false} />;
  const listed = [['', 'As the file shows'] as const, ...new Map(options)].map(([value, text]) => ({
    value,
    label: text,
  }));
  return <Select {...field} options={listed} />;
}

export function ReadingChoices({ importing }: { importing: Importing }): ReactNode {
  // A control stays where it appeared, so that it does not move away under the user's hands.
  const [asked, setAsked] = useState<Setting[]>([]);
  const [isOpen, setOpen] = useState(false);
  const refused = NAMES.filter((name) => name in importing.fields && !asked.includes(name));
  const fresh = refused.filter((name) => !importing.choices[name]);
  if (fresh.length > 0) setAsked([...asked, ...fresh]);
  const isDoubted = importing.preview?.warnings.some(
    ({ settledBy }) => settledBy && settledBy.option !== 'status',
  );
  // Unknown headers take several columns to settle.
  const needsColumns = refused.some((name) => CONTROLS[name].offer === 'headers');
  if (!isOpen && (refused.length > fresh.length || isDoubted || needsColumns)) setOpen(true);
  const fieldsFor = (names: Setting[]): ReactNode =>
    names.map((name) => <ChoiceField key={name} name={name} importing={importing} />);

  return (
    <>
      {fieldsFor(asked)}
      <Disclosure summary="Choose rows, or say how to read the file" open={isOpen || undefined}>
        <RowFilter importing={importing} />
        <div className="import-choices">{fieldsFor(NAMES.filter((name) => !asked.includes(name)))}</div>
      </Disclosure>
    </>
  );
}
