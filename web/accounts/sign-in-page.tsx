import { type ReactNode, useState } from 'react';
import { Link, Navigate, useSearchParams } from 'react-router';
import type { Session } from '../../server/model/api/account.js';
import { localPath, SIGN_ON_FAILURES } from '../../server/model/api/sign-on.js';
import { useAction } from '../api/index.js';
import { FormError, Loaded, StandalonePage } from '../ui/index.js';
import { CodeField, EmailField, Form, PasswordField } from './form.js';
import { ProviderButton } from './provider-button.js';
import { enterWith, useSessionQuery } from './session.js';

function SignInForm({ mayReset }: { mayReset: boolean }): ReactNode {
  const [email, setEmail] = useState('');
  const [password, setPassword] = useState('');
  const [code, setCode] = useState<string>();
  const signIn = useAction(() => enterWith('/session', { email, password, code }));
  // Only the answer to a right password tells that the account has a second factor.
  const asksForCode = code !== undefined || 'code' in signIn.fields;
  return (
    <Form
      submitLabel="Sign in"
      onSubmit={signIn.mutate}
      busy={signIn.isPending}
      error={signIn.errorBeyond('email', 'password', 'code')}
      aside={
        mayReset && (
          <Link to="/forgot-password" state={email}>
            Forgot your password?
          </Link>
        )
      }
    >
      <EmailField value={email} onChange={setEmail} error={signIn.fields.email} autoFocus />
      <PasswordField
        label="Password"
        value={password}
        onChange={setPassword}
        error={signIn.fields.password}
      />
      {asksForCode && (
        <CodeField
          value={code ?? ''}
          onChange={setCode}
          error={code === undefined ? undefined : signIn.fields.code}
          autoFocus
        />
      )}
    </Form>
  );
}

function NoAccountsYet(): ReactNode {
  return (
    <>
      <p>
        When Nines started, it printed a link that creates the first account. Open that link: it is in the
        terminal, or in the container’s log, and has <code>/setup#</code> in it.
      </p>
      <p className="muted">If you cannot find it, restart Nines for a new one.</p>
    </>
  );
}

function WaysIn({ session: { needsSetUp, singleSignOn } }: { session: Session }): ReactNode {
  const [params] = useSearchParams();
  const failure = Object.entries(SIGN_ON_FAILURES).find(([name]) => name === params.get('failure'))?.[1];
  const showsForm = !needsSetUp && (singleSignOn?.passwords !== false || params.get('with') === 'password');
  return (
    <>
      {failure && <FormError error={new Error(failure)} />}
      {needsSetUp && <NoAccountsYet />}
      {singleSignOn && (
        <ProviderButton provider={singleSignOn.provider} next={params.get('next')} orPassword={showsForm} />
      )}
      {showsForm && <SignInForm mayReset={singleSignOn?.passwords !== false} />}
    </>
  );
}

export default function SignInPage(): ReactNode {
  const query = useSessionQuery();
  const [params] = useSearchParams();
  if (query.data?.user) return <Navigate to={localPath(params.get('next'))} replace />;
  return (
    <StandalonePage title={query.data?.needsSetUp ? 'Nines has no accounts yet' : 'Sign in'}>
      <Loaded query={query}>{(session) => <WaysIn session={session} />}</Loaded>
    </StandalonePage>
  );
}
