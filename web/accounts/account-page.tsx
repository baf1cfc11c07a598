import { type ReactNode, useState } from 'react';
import { type OwnAccount, ROLE_RIGHTS } from '../../server/model/api/account.js';
import { api, useAction, useApi } from '../api/index.js';
import { Card, TextField } from '../ui/index.js';
import { EmailField, Form, PasswordField } from './form.js';
import { SecondFactorCard } from './second-factor-card.js';
import { useSession } from './session.js';

function ProfileCard(): ReactNode {
  const session = useSession();
  const [name, setName] = useState(session.name);
  const save = useAction(() => api('/account', { method: 'PATCH', body: { name } }), {
    done: 'Your name is saved.',
  });
  return (
    <Card
      title="Your account"
      subtitle={`Your role is ${session.role}, so you can ${ROLE_RIGHTS[session.role]}.`}
    >
      <Form
        submitLabel="Save name"
        onSubmit={save.mutate}
        busy={save.isPending}
        error={save.errorBeyond('name')}
      >
        <EmailField value={session.email ?? ''} readOnly />
        <TextField
          label="Your name"
          hint="Shown beside your notes and in the audit trail."
          autoComplete="name"
          required
          value={name}
          onChange={setName}
          error={save.fields.name}
        />
      </Form>
    </Card>
  );
}

const NO_PASSWORDS = { current: '', new: '' };

function PasswordCard(): ReactNode {
  const [password, setPassword] = useState(NO_PASSWORDS);
  const change = useAction(() => api('/account/password', { method: 'PUT', body: { password } }), {
    done: 'Your password is changed.',
    onSuccess: () => setPassword(NO_PASSWORDS),
  });
  return (
    <Card title="Your password" subtitle="Changing it signs you out everywhere else.">
      <Form
        submitLabel="Change password"
        onSubmit={change.mutate}
        busy={change.isPending}
        error={change.errorBeyond('password.current', 'password.new')}
      >
        <PasswordField
          label="Present password"
          value={password.current}
          onChange={(current) => setPassword({ ...password, current })}
          error={change.fields['password.current']}
        />
        <PasswordField
          label="New password"
          isNew
          value={password.new}
          onChange={(text) => setPassword({ ...password, new: text })}
          error={change.fields['password.new']}
        />
      </Form>
    </Card>
  );
}

export default function AccountPage(): ReactNode {
  const account = useApi<OwnAccount>('/account').data;
  return (
    <div className="columns">
      <ProfileCard />
      {account?.hasPassword && (
        <div className="stack">
          <PasswordCard />
          <SecondFactorCard recoveryCodesLeft={account.recoveryCodesLeft} />
        </div>
      )}
    </div>
  );
}
