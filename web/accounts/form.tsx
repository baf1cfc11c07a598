// The parts that the forms about accounts share.
import { Eye, EyeOff } from 'lucide-react';
import { type ComponentProps, type FormEvent, type ReactNode, useState } from 'react';
import { type Role, ROLES } from '../../server/model/base/actor.js';
import { MIN_PASSWORD_CHARACTERS, ROLE_RIGHTS } from '../../server/model/api/account.js';
import { Button, FormError, IconButton, RadioGroup, TextField } from '../ui/index.js';

type TextFieldProps = ComponentProps<typeof TextField>;

interface FormProps {
  submitLabel: string;
  onSubmit: () => void;
  busy: boolean;
  error: Error | null;
  /** Stands beside the button. */
  aside?: ReactNode;
  children: ReactNode;
}

export function Form({ submitLabel, onSubmit, busy, error, aside, children }: FormProps): ReactNode {
  function submit(event: FormEvent): void {
    event.preventDefault();
    onSubmit();
  }

  return (
    <form className="stack" onSubmit={submit}>
      {children}
      <FormError error={error} />
      <div className="row spread">
        <Button type="submit" variant="primary" busy={busy}>
          {submitLabel}
        </Button>
        {aside}
      </div>
    </form>
  );
}

export function EmailField(props: Omit<TextFieldProps, 'label'>): ReactNode {
  return <TextField label="Email" type="email" autoComplete="username" required {...props} />;
}

/** It can be shown, which spares typing a new password twice. */
export function PasswordField({ isNew, ...props }: TextFieldProps & { isNew?: boolean }): ReactNode {
  const [isShown, setShown] = useState(false);
  return (
    <TextField
      type={isShown ? 'text' : 'password'}
      autoComplete={isNew ? 'new-password' : 'current-password'}
      className="password-input"
      autoCapitalize="none"
      spellCheck={false}
      required
      hint={isNew && !props.error && `At least ${MIN_PASSWORD_CHARACTERS} characters.`}
      suffix={
        <IconButton
          icon={isShown ? EyeOff : Eye}
          label={isShown ? 'Hide what you typed' : 'Show what you typed'}
          onClick={() => setShown(!isShown)}
        />
      }
      {...props}
    />
  );
}

export function CodeField(props: Omit<TextFieldProps, 'label'>): ReactNode {
  return (
    <TextField
      label="Code"
      hint="From your authenticator app, or one of your recovery codes."
      autoComplete="one-time-code"
      autoCapitalize="none"
      spellCheck={false}
      required
      {...props}
    />
  );
}

export const ROLE_LABELS: Record<Role, string> = { viewer: 'Viewer', editor: 'Editor', admin: 'Admin' };

export function RoleChoice({ value, onChange }: { value: Role; onChange: (role: Role) => void }): ReactNode {
  const options = ROLES.map((role) => ({
    value: role,
    label: ROLE_LABELS[role],
    hint: `Can ${ROLE_RIGHTS[role]}.`,
  }));
  return <RadioGroup label="Role" options={options} value={value} onChange={onChange} />;
}
