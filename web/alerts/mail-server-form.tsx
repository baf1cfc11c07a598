import type { FormEvent, ReactNode } from 'react';
import { mailServerSchema, type MailServerSettings } from '../../server/model/notify/mail-server.js';
import { api, useAction } from '../api/index.js';
import { ChoiceInput } from '../editor/controls.js';
import { type Binding, mistakesOf, useForm } from '../editor/form.js';
import { SchemaFields } from '../editor/schema-fields.js';
import { Button, Card, FormError } from '../ui/index.js';

type Security = MailServerSettings['security'];

const SECURITY_LABELS: Record<Security, string> = {
  starttls: 'STARTTLS (usually port 587)',
  tls: 'SSL/TLS (usually port 465)',
  none: 'None: nothing is encrypted',
};
const USUAL_PORTS: Record<Security, number> = { starttls: 587, tls: 465, none: 25 };
const BLANK: MailServerSettings = { host: '', port: USUAL_PORTS.starttls, security: 'starttls' };

/** The port follows, unless someone has typed an unusual one. */
function SecurityChoice({ server }: { server: Binding<MailServerSettings> }): ReactNode {
  const part = server.at('security');
  function set(security: Security): void {
    if (server.value.port === USUAL_PORTS[part.value]) server.at('port').set(USUAL_PORTS[security]);
    part.set(security);
  }
  return <ChoiceInput<Security> part={{ ...part, set }} label="Security" options={SECURITY_LABELS} />;
}

export function MailServerForm({ stored }: { stored: MailServerSettings | null }): ReactNode {
  const form = useForm(mailServerSchema, stored ?? BLANK);
  const save = useAction(
    () => api<MailServerSettings>('/mail/server', { method: 'PUT', body: form.root.value }),
    {
      done: 'The mail server is saved.',
      onSuccess: form.reset,
    },
  );
  const remove = useAction(() => api('/mail/server', { method: 'DELETE' }), {
    done: 'The mail server is removed.',
    toastErrors: true,
    onSuccess: () => form.reset(BLANK),
  });
  function submit(event: FormEvent): void {
    event.preventDefault();
    if (form.check()) save.mutate(undefined, { onError: (error) => form.refuse(mistakesOf(error)) });
  }

  return (
    <Card
      title={stored ? 'Mail server' : 'No mail server yet'}
      subtitle={
        stored
          ? 'Changes take effect at once.'
          : 'Enter what your mail provider gives for SMTP. Until then, mail is kept in the outbox.'
      }
    >
      <form className="stack" onSubmit={submit} noValidate>
        <SchemaFields
          schema={mailServerSchema}
          part={form.root}
          custom={{ security: () => <SecurityChoice server={form.root} /> }}
        />
        <FormError error={mistakesOf(save.error).length > 0 ? null : save.error} />
        <div className="row">
          <Button type="submit" variant="primary" busy={save.isPending}>
            Save mail server
          </Button>
          {stored && (
            <Button busy={remove.isPending} onClick={() => remove.mutate()}>
              Remove
            </Button>
          )}
        </div>
      </form>
    </Card>
  );
}
