import { type ReactNode, useState } from 'react';
import { Link, Navigate, useSearchParams } from 'react-router';
import { useAction } from '../api/index.js';
import { Loaded, StandalonePage } from '../ui/index.js';
import { EmailField, Form, PasswordField } from './form.js';
import { enterWith, useSessionQuery } from './session.js';

/** Only a page of this Nines, so that a crafted link cannot lead elsewhere after signing in. */
function localPath(next: string | null): string {
  return next !== null && /^\/([\w?#-]|$)/.test(next) ? next : '/';
}

function SignInForm(): ReactNode {
  const [email, setEmail] = useState('');
  const [password, setPassword] = useState('');
  const signIn = useAction(() => enterWith('/session', { email, password }));
  return (
    <Form
      submitLabel="Sign in"
      onSubmit={signIn.mutate}
      busy={signIn.isPending}
      error={signIn.errorBeyond('email', 'password')}
      aside={
        <Link to="/forgot-password" state={email}>
          Forgot your password?
        </Link>
      }
    >
      <EmailField value={email} onChange={setEmail} error={signIn.fields.email} autoFocus />
      <PasswordField
        label="Password"
        value={password}
        onChange={setPassword}
        error={signIn.fields.password}
      />
    </Form>
  );
}

export default function SignInPage(): ReactNode {
  const query = useSessionQuery();
  const [params] = useSearchParams();
  if (query.data?.user) return <Navigate to={localPath(params.get('next'))} replace />;
  if (query.data?.needsSetUp) {
    return (
      <StandalonePage title="Nines has no accounts yet">
        <p>
          When Nines started, it printed a link that creates the first account. Open that link: it is in the
          terminal, or in the container’s log, and has <code>/setup#</code> in it.
        </p>
        <p className="muted">If you cannot find it, restart Nines for a new one.</p>
      </StandalonePage>
    );
  }
  return (
    <StandalonePage title="Sign in">
      <Loaded query={query}>{() => <SignInForm />}</Loaded>
    </StandalonePage>
  );
}
