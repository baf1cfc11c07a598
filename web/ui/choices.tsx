import { useId, type ReactNode } from 'react';
import { FieldGroup, useFieldNotes, type FieldProps } from './field.js';
import type { Option } from './inputs.js';

interface ToggleProps extends Pick<FieldProps, 'hint' | 'error'> {
  label: ReactNode;
  checked: boolean;
  onChange: (checked: boolean) => void;
  disabled?: boolean;
}

type ChoiceProps = ToggleProps & { type: 'checkbox' | 'radio'; role?: 'switch'; name?: string };

function Choice({ label, hint, error, onChange, ...input }: ChoiceProps): ReactNode {
  const [control, notes] = useFieldNotes({ hint, error });
  return (
    <div className="choice">
      <input onChange={(event) => onChange(event.target.checked)} {...input} {...control} />
      <label htmlFor={control.id}>{label}</label>
      {notes}
    </div>
  );
}

export function Checkbox(props: ToggleProps): ReactNode {
  return <Choice type="checkbox" {...props} />;
}

export function Switch(props: ToggleProps): ReactNode {
  return <Choice type="checkbox" role="switch" {...props} />;
}

interface OneOfProps<Value extends string> extends FieldProps {
  value: Value;
  onChange: (value: Value) => void;
  options: readonly (Option<Value> & { hint?: string })[];
}

/** One of a few options that each need a line of explanation. */
export function RadioGroup<Value extends string>({
  value,
  onChange,
  options,
  ...field
}: OneOfProps<Value>): ReactNode {
  const name = useId();
  return (
    <FieldGroup {...field}>
      {options.map((option) => (
        <Choice
          key={option.value}
          type="radio"
          name={name}
          label={option.label}
          hint={option.hint}
          checked={option.value === value}
          onChange={() => onChange(option.value)}
        />
      ))}
    </FieldGroup>
  );
}

/** One of a few short options, side by side. */
export function Segmented<Value extends string>({
  value,
  onChange,
  options,
  size,
  ...field
}: OneOfProps<Value> & { size?: 'small' }): ReactNode {
  const name = useId();
  return (
    <FieldGroup {...field}>
      <div className="segmented" data-size={size}>
        {options.map((option) => (
          <label key={option.value}>
            <input
              type="radio"
              name={name}
              checked={option.value === value}
              onChange={() => onChange(option.value)}
            />
            {option.label}
          </label>
        ))}
      </div>
    </FieldGroup>
  );
}
