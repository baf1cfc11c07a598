import { Minus, Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { IconButton } from './button.js';
import { Field, type FieldProps } from './field.js';

interface StepperProps extends FieldProps {
  value: number;
  onChange: (value: number) => void;
  min: number;
  max: number;
}

/** A small whole number. `onChange` only ever gets one from `min` to `max`. */
export function Stepper({ value, onChange, min, max, ...field }: StepperProps): ReactNode {
  const [typed, setTyped] = useState<string | null>(null);

  function propose(next: number): void {
    if (Number.isInteger(next) && next >= min && next <= max) onChange(next);
  }

  function type(text: string): void {
    setTyped(text);
    if (text !== '') propose(Number(text));
  }

  return (
    <Field {...field}>
      {(control) => (
        <div className="stepper" onBlur={() => setTyped(null)}>
          <IconButton
            icon={Minus}
            label={`Decrease ${field.label}`}
            aria-disabled={value <= min}
            onClick={() => propose(value - 1)}
          />
          <input
            type="number"
            min={min}
            max={max}
            value={typed ?? value}
            onChange={(event) => type(event.target.value)}
            {...control}
          />
          <IconButton
            icon={Plus}
            label={`Increase ${field.label}`}
            aria-disabled={value >= max}
            onClick={() => propose(value + 1)}
          />
        </div>
      )}
    </Field>
  );
}
