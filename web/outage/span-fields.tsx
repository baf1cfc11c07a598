import type { ReactNode } from 'react';
import { TextField } from '../ui/index.js';

/** Local times, as an `<input type="datetime-local">` gives them. */
export interface LocalSpan {
  start: string;
  end: string;
}

interface SpanFieldsProps {
  span: LocalSpan;
  onChange: (span: LocalSpan) => void;
  zone: string;
  withSeconds?: boolean;
  errors: Partial<LocalSpan>;
}

export function SpanFields({ span, onChange, zone, withSeconds, errors }: SpanFieldsProps): ReactNode {
  const input = { type: 'datetime-local', step: withSeconds ? 1 : 60, required: true };
  return (
    <div className="stack tight">
      <div className="field-row">
        <TextField
          label="From"
          {...input}
          value={span.start}
          onChange={(start) => onChange({ ...span, start })}
          error={errors.start}
        />
        <TextField
          label="To"
          {...input}
          value={span.end}
          onChange={(end) => onChange({ ...span, end })}
          error={errors.end}
        />
      </div>
      <p className="field-hint">Times are in {zone}.</p>
    </div>
  );
}
