import { CircleAlert } from 'lucide-react';
import { useId, type ReactNode } from 'react';

export interface FieldProps {
  label: string;
  hint?: ReactNode;
  error?: string | null;
  optional?: boolean;
  /** Keeps the label for screen readers only. */
  hideLabel?: boolean;
}

interface ControlProps {
  id: string;
  'aria-describedby': string | undefined;
  'aria-invalid': true | undefined;
}

export function FieldError({ id, children }: { id?: string; children: ReactNode }): ReactNode {
  if (!children) return null;
  return (
    <p id={id} className="field-error">
      <CircleAlert />
      {children}
    </p>
  );
}

/** A field's hint and error, and the attributes that tie them to its control. */
export function useFieldNotes({
  hint,
  error,
}: Pick<FieldProps, 'hint' | 'error'>): [ControlProps, ReactNode] {
  const id = useId();
  const describedBy = [error && `${id}-error`, hint && `${id}-hint`].filter(Boolean).join(' ');
  const notes = (
    <>
      <FieldError id={`${id}-error`}>{error}</FieldError>
      {hint && (
        <p id={`${id}-hint`} className="field-hint">
          {hint}
        </p>
      )}
    </>
  );
  return [
    { id, 'aria-describedby': describedBy || undefined, 'aria-invalid': error ? true : undefined },
    notes,
  ];
}

/** A label, hint and error around any control. Spread the argument of `children` onto that control. */
export function Field({
  label,
  optional,
  hideLabel,
  children,
  ...rest
}: FieldProps & { children: (control: ControlProps) => ReactNode }): ReactNode {
  const [control, notes] = useFieldNotes(rest);
  return (
    <div className="field">
      <label htmlFor={control.id} className={hideLabel ? 'visually-hidden' : 'field-label'}>
        {label}
        {optional && <span className="muted"> (optional)</span>}
      </label>
      {children(control)}
      {notes}
    </div>
  );
}

/** Several controls under one label. */
export function FieldGroup({
  label,
  hideLabel,
  children,
  ...rest
}: FieldProps & { children: ReactNode }): ReactNode {
  const [control, notes] = useFieldNotes(rest);
  return (
    <fieldset className="field" aria-describedby={control['aria-describedby']}>
      <legend className={hideLabel ? 'visually-hidden' : 'field-label'}>{label}</legend>
      {children}
      {notes}
    </fieldset>
  );
}
