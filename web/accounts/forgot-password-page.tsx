import { type ReactNode, useState } from 'react';
import { Link, useLocation } from 'react-router';
import { api, useAction } from '../api/index.js';
import { StandalonePage } from '../ui/index.js';
import { EmailField, Form } from './form.js';

export default function ForgotPasswordPage(): ReactNode {
  // The sign-in page hands over what was typed there.
  const [email, setEmail] = useState<string>(useLocation().state ?? '');
  const ask = useAction(() => api('/password-resets', { body: { email } }));
  const back = <Link to="/sign-in">Back to sign in</Link>;

  if (ask.isSuccess) {
    return (
      <StandalonePage title="Check your mail">
        <p role="status">
          If <strong>{email}</strong> has an account, a link is on its way. It works once, within an hour.
        </p>
        <p className="muted">
          If no mail comes, an admin can find it in the outbox, or whoever runs Nines can use{' '}
          <code>nines reset-password</code>.
        </p>
        <p>{back}</p>
      </StandalonePage>
    );
  }
  return (
    <StandalonePage title="Reset your password" description="Nines mails you a link to choose a new one.">
      <Form
        submitLabel="Send the link"
        onSubmit={ask.mutate}
        busy={ask.isPending}
        error={ask.errorBeyond('email')}
        aside={back}
      >
        <EmailField value={email} onChange={setEmail} error={ask.fields.email} autoFocus />
      </Form>
    </StandalonePage>
  );
}
