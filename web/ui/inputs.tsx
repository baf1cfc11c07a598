import { ChevronDown, type LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { Field, type FieldProps } from './field.js';

type InputProps<Tag extends 'input' | 'textarea' | 'select', Value extends string = string> = FieldProps &
  Omit<ComponentProps<Tag>, 'value' | 'onChange' | 'children'> & {
    value: Value;
    onChange?: (value: Value) => void;
  };

function splitProps<Props extends FieldProps>({
  label,
  hint,
  error,
  optional,
  hideLabel,
  ...rest
}: Props): [FieldProps, Omit<Props, keyof FieldProps>] {
  return [{ label, hint, error, optional, hideLabel }, rest];
}

/** Any one-line input, by `type`. `suffix` is a unit or a button that follows it. */
export function TextField(props: InputProps<'input'> & { icon?: LucideIcon; suffix?: ReactNode }): ReactNode {
  const [field, { icon: Icon, suffix, onChange, className = '', ...input }] = splitProps(props);
  return (
    <Field {...field}>
      {(control) => (
        <div className="input-frame">
          {Icon && <Icon />}
          <input
            className={`input ${className}`}
            onChange={(event) => onChange?.(event.target.value)}
            {...input}
            {...control}
          />
          {suffix && <span className="input-suffix">{suffix}</span>}
        </div>
      )}
    </Field>
  );
}

export function TextArea(props: InputProps<'textarea'>): ReactNode {
  const [field, { onChange, className = '', ...area }] = splitProps(props);
  return (
    <Field {...field}>
      {(control) => (
        <textarea
          className={`input ${className}`}
          rows={3}
          onChange={(event) => onChange?.(event.target.value)}
          {...area}
          {...control}
        />
      )}
    </Field>
  );
}

export interface Option<Value extends string = string> {
  value: Value;
  label: string;
}

export function Select<Value extends string>(
  props: InputProps<'select', Value> & { options: readonly Option<Value>[] },
): ReactNode {
  const [field, { options, onChange, ...select }] = splitProps(props);
  return (
    <Field {...field}>
      {(control) => (
        <div className="input-frame">
          <select
            className="input"
            onChange={(event) => onChange?.(event.target.value as Value)}
            {...select}
            {...control}
          >
            {options.map(({ value, label }) => (
              <option key={value} value={value}>
                {label}
              </option>
            ))}
          </select>
          <ChevronDown />
        </div>
      )}
    </Field>
  );
}
