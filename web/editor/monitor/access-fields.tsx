import type { ReactNode } from 'react';
import type { Monitor, TlsSettings } from '../../../server/model/monitor/monitor.js';
import { Checkbox, FieldError, Select } from '../../ui/index.js';
import { LongTextInput, SecretInput, TextInput, toOptions } from '../controls.js';
import type { Binding } from '../form.js';
import { Section } from '../layout.js';

const WAYS = { none: 'No sign-in', basic: 'Username and password', bearer: 'A token (Bearer)' };
const BLANKS = { none: undefined, basic: { basic: { username: '', password: '' } }, bearer: { bearer: '' } };

export function AuthFields({
  auth,
  takesToken = true,
}: {
  auth: Binding<Monitor['auth']>;
  takesToken?: boolean;
}): ReactNode {
  const way = auth.value === undefined ? 'none' : auth.value.basic ? 'basic' : 'bearer';
  return (
    <div className="field-row">
      <Select
        label="Sign in with"
        options={toOptions(WAYS).filter(({ value }) => takesToken || value !== 'bearer')}
        value={way}
        error={auth.error}
        onChange={(next) => auth.set(BLANKS[next])}
      />
      {way === 'bearer' && <SecretInput part={auth.at('bearer')} label="Token" />}
      {way === 'basic' && (
        <>
          <TextInput part={auth.at('basic').at('username')} label="Username" />
          <SecretInput part={auth.at('basic').at('password')} label="Password" />
        </>
      )}
    </div>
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
