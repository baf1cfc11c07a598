// Inputs that keep what was typed, and hand on its value. What cannot be read is NaN, for the schema to refuse.
import { type ReactNode, useState } from 'react';
import { parseDurationMs } from '../../../server/model/base/duration.js';
import { Field, Select, TextField } from '../../ui/index.js';
import type { FieldProps } from '../../ui/field.js';
import { durationInOneUnit, DURATION_UNITS } from '../../../server/planner/wording.js';

export function readNumber(text: string): number | undefined {
  // A comma before three digits may be a decimal or a thousands mark, so it stays unreadable.
  const plain = text.trim().replace(/^(\d+),(\d{1,2}|\d{4,})$/, '$1.$2');
  return plain === '' ? undefined : Number(plain);
}

interface NumberFieldProps extends FieldProps {
  value: number | undefined;
  onChange: (value: number | undefined) => void;
  suffix?: string;
  placeholder?: string;
}

export function NumberField({ value, onChange, ...field }: NumberFieldProps): ReactNode {
  const [typed, setTyped] = useState('');
  const shown = Object.is(readNumber(typed), value) ? typed : String(value ?? '');
  function type(text: string): void {
    setTyped(text);
    onChange(readNumber(text));
  }
  return <TextField {...field} inputMode="decimal" value={shown} onChange={type} />;
}

interface DurationFieldProps extends FieldProps {
  value: string;
  onChange: (value: string) => void;
}

export function DurationField({ value, onChange, error, ...field }: DurationFieldProps): ReactNode {
  const [typed, setTyped] = useState<{ amount: string; unit: string; value: string } | null>(null);
  const [amount, unit] = durationInOneUnit(parseDurationMs(value) ?? 0);
  const shown =
    typed?.value === value ? typed : { amount: String(Number(amount.toPrecision(6))), unit: unit.symbol };
  function type(next: { amount: string; unit: string }): void {
    const duration = `${readNumber(next.amount)}${next.unit}`;
    setTyped({ ...next, value: duration });
    onChange(duration);
  }
  // The schema's advice to add a unit is for files.
  const hint = error && parseDurationMs(value) === null ? 'Give a number, such as 30.' : error;
  return (
    <Field {...field} error={hint}>
      {(control) => (
        <div className="plan-duration">
          <input
            className="input"
            inputMode="decimal"
            value={shown.amount}
            onChange={(event) => type({ ...shown, amount: event.target.value })}
            {...control}
          />
          <Select
            label={`Unit of "${field.label}"`}
            hideLabel
            options={DURATION_UNITS.map(({ symbol, noun }) => ({ value: symbol, label: `${noun}s` }))}
            value={shown.unit}
            onChange={(symbol) => type({ ...shown, unit: symbol })}
          />
        </div>
      )}
    </Field>
  );
}
