// Where a one-time link leads: creating the first admin, accepting an invitation or resetting a password.
import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { useLocation, useNavigate } from 'react-router';
import type { Link, LinkPurpose } from '../../server/model/api/account.js';
import { api, ApiError, useAction } from '../api/index.js';
import { LinkButton, Loaded, StandalonePage, TextField } from '../ui/index.js';
import { CodeField, EmailField, Form, PasswordField } from './form.js';
import { ProviderButton } from './provider-button.js';
import { enterWith, useSessionQuery } from './session.js';

const WORDING: Record<LinkPurpose, { title: string; description: string; submit: string; hint: string }> = {
  setup: {
    title: 'Welcome to Nines',
    description: 'Create the first account. It is an admin’s, so you can invite the others.',
    submit: 'Create account',
    hint: 'If the first account has been created, sign in with it. If not, restart Nines for a new link.',
  },
  invitation: {
    title: 'Join your team on Nines',
    description: 'Nines shows whether your services keep their promises.',
    submit: 'Create account',
    hint: 'If you have accepted it, sign in. If not, ask an admin to invite you again.',
  },
  reset: {
    title: 'Choose a new password',
    description: 'This signs you out everywhere else.',
    submit: 'Save password',
    hint: 'You can ask for a new link on the sign-in page.',
  },
};

function LinkForm({
  token,
  link: { purpose, email: known, needsCode },
}: {
  token: string;
  link: Link;
}): ReactNode {
  const navigate = useNavigate();
  const [name, setName] = useState('');
  const [email, setEmail] = useState(known ?? '');
  const [password, setPassword] = useState('');
  const [code, setCode] = useState<string>();
  const asksForName = purpose !== 'reset';
  const enter = useAction(
    () =>
      purpose === 'setup'
        ? enterWith('/links/setup', { token, name, email, password })
        : enterWith('/links/password', { token, name: asksForName ? name : undefined, password, code }),
    { onSuccess: () => navigate('/', { replace: true }) },
  );

  return (
    <Form
      submitLabel={WORDING[purpose].submit}
      onSubmit={enter.mutate}
      busy={enter.isPending}
      error={enter.errorBeyond('name', 'email', 'password', 'code')}
    >
      {asksForName && (
        <TextField
          label="Your name"
          autoComplete="name"
          required
          autoFocus
          value={name}
          onChange={setName}
          error={enter.fields.name}
        />
      )}
      <EmailField value={email} onChange={setEmail} readOnly={known !== null} error={enter.fields.email} />
      <PasswordField
        label="Password"
        isNew
        autoFocus={!asksForName}
        value={password}
        onChange={setPassword}
        error={enter.fields.password}
      />
      {needsCode && <CodeField value={code ?? ''} onChange={setCode} error={enter.fields.code} />}
    </Form>
  );
}

function WaysIn({ token, link }: { token: string; link: Link }): ReactNode {
  const singleSignOn = useSessionQuery().data?.singleSignOn;
  if (!singleSignOn || link.purpose === 'setup') return <LinkForm token={token} link={link} />;
  const { provider, passwords } = singleSignOn;
  return (
    <>
      {!passwords && <p className="account-text">Sign in as {link.email}. You need no password for Nines.</p>}
      {(!passwords || link.purpose === 'invitation') && (
        <ProviderButton provider={provider} orPassword={passwords} />
      )}
      {passwords && <LinkForm token={token} link={link} />}
    </>
  );
}

export default function LinkPage(): ReactNode {
  const { pathname, hash } = useLocation();
  const token = hash.slice(1);
  const query = useQuery({
    queryKey: ['link', token],
    queryFn: () => api<Link>('/links/lookup', { body: { token } }),
    staleTime: Infinity,
  });
  const { title, description, hint } = WORDING[pathname.toLowerCase().replaceAll('/', '') as LinkPurpose];

  if (query.error instanceof ApiError && query.error.status === 404) {
    return (
      <StandalonePage title="This link no longer works" description="It has been used, or has expired.">
        <p>{hint}</p>
        <LinkButton to="/sign-in" variant="primary">
          Go to sign in
        </LinkButton>
      </StandalonePage>
    );
  }
  return (
    <StandalonePage title={title} description={description}>
      <Loaded query={query}>{(link) => <WaysIn token={token} link={link} />}</Loaded>
    </StandalonePage>
  );
}
