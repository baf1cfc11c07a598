import type { ReactNode } from 'react';
import {
  AUTH_NAMES,
  AUTH_SPECS,
  type AuthName,
  authNameOf,
} from '../../../server/model/monitor/auth/auth.js';
import type { Monitor, TlsSettings } from '../../../server/model/monitor/monitor.js';
import { Checkbox, FieldError, Select } from '../../ui/index.js';
import { LongTextInput } from '../controls.js';
import type { Binding } from '../form.js';
import { Section } from '../layout.js';
import { blankOf, SchemaField } from '../schema-fields.js';

interface AuthProps {
  auth: Binding<Monitor['auth']>;
  offered?: AuthName[];
  unsetLabel?: string;
}

export function AuthFields({ auth, offered = AUTH_NAMES, unsetLabel = 'No sign-in' }: AuthProps): ReactNode {
  const name = authNameOf(auth.value);
  const ways = offered.map((value) => ({ value, label: AUTH_SPECS[value].label }));
  return (
    <>
      <div className="field-row">
        <Select<AuthName | 'none'>
          label="Sign in with"
          options={[{ value: 'none', label: unsetLabel }, ...ways]}
          value={name ?? 'none'}
          error={auth.error}
          onChange={(next) =>
            auth.set(next === 'none' ? undefined : { [next]: blankOf(AUTH_SPECS[next].schema) })
          }
        />
      </div>
      {name && <SchemaField key={name} schema={AUTH_SPECS[name].schema} part={auth.at(name)} />}
    </>
  );
}

export function TlsFields({ tls }: { tls: Binding<Monitor['tls']> }): ReactNode {
  /** Clearing the last field removes `tls` itself, so that an edit that was undone is no change. */
  function field<Name extends keyof TlsSettings>(name: Name): Binding<TlsSettings[Name]> {
    function set(value: TlsSettings[Name]): void {
      const next = { ...tls.value, [name]: value };
      tls.set(Object.values(next).some((one) => one !== undefined) ? next : undefined);
    }
    return { ...tls.at(name), set };
  }
  return (
    <Section title="Certificates" parts={[tls]}>
      <Checkbox
        label="Refuse a certificate that is not trusted"
        hint="Customers’ clients do. Its expiry is watched either way."
        checked={tls.value?.verify ?? true}
        onChange={(checked) => field('verify').set(checked ? undefined : false)}
      />
      <LongTextInput
        part={field('ca')}
        label="Private certificate authority"
        optional
        placeholder="-----BEGIN CERTIFICATE-----"
      />
      <div className="field-row">
        <LongTextInput
          part={field('cert')}
          label="Client certificate"
          optional
          placeholder="-----BEGIN CERTIFICATE-----"
        />
        <LongTextInput
          part={field('key')}
          label="Its private key"
          optional
          placeholder="-----BEGIN PRIVATE KEY-----"
        />
      </div>
      <FieldError>{tls.error}</FieldError>
    </Section>
  );
}
