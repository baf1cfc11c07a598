import type { ReactNode } from 'react';
import { kindOf } from '../../../server/model/monitor/monitor-url.js';
import type { Monitor } from '../../../server/model/monitor/monitor.js';
import { MASK } from '../../../server/model/secrets/secret-url.js';
import { DurationInput, TextInput } from '../controls.js';
import type { Binding } from '../form.js';
import { Section } from '../layout.js';
import { AuthFields, TlsFields } from './access-fields.js';
import { AnswerFields, SlownessInput } from './assertion-fields.js';
import { completeUrl, KINDS, withUrl } from './kinds.js';
import { RequestFields } from './request-fields.js';
import { TypeChoices, TypeDetails } from './type-fields.js';

interface Props {
  monitor: Binding<Monitor>;
}

export function AddressInput({ monitor }: Props): ReactNode {
  const url = monitor.at('url');
  const typed = url.value ?? '';
  const set = (next = ''): void => monitor.set(withUrl(monitor.value, next));
  return (
    <TextInput
      part={{ ...url, set }}
      label="Address"
      inputMode="url"
      spellCheck={false}
      hint={
        typed.includes(MASK)
          ? 'The asterisks stand for a stored secret. Leave them to keep it.'
          : KINDS[kindOf(monitor.value)].hint
      }
      onBlur={() => completeUrl(typed) !== typed && set(completeUrl(typed))}
    />
  );
}

function HeartbeatFields({ monitor }: Props): ReactNode {
  const heartbeat = monitor.at('heartbeat');
  return (
    <>
      <p className="muted">{KINDS.heartbeat.hint}</p>
      <div className="field-row">
        <DurationInput part={heartbeat.at('every')} label="The job runs every" units={['h', 's', 'm', 'd']} />
        <DurationInput part={heartbeat.at('grace')} label="It may be late by" units={['m', 's', 'h', 'd']} />
      </div>
    </>
  );
}

/** Everything about a monitor but its name and address. */
export function MonitorFields({ monitor, hidesSignIn }: Props & { hidesSignIn?: boolean }): ReactNode {
  const kind = kindOf(monitor.value);
  if (kind === 'heartbeat') return <HeartbeatFields monitor={monitor} />;
  return (
    <>
      {kind === 'http' && <TypeChoices monitor={monitor} />}
      <div className="field-row">
        <DurationInput part={monitor.at('interval')} label="Check every" units={['m', 's', 'h']} />
        <DurationInput part={monitor.at('timeout')} label="Give up after" units={['s', 'm']} />
        {kind !== 'http' && <SlownessInput monitor={monitor} />}
      </div>
      {kind === 'http' && <AnswerFields monitor={monitor} />}
      {kind === 'http' && <TypeDetails monitor={monitor} />}
      {kind !== 'tcp' && !hidesSignIn && (
        <Section title="Signing in" parts={[monitor.at('auth')]}>
          <AuthFields auth={monitor.at('auth')} takesToken={kind === 'http'} />
        </Section>
      )}
      {kind === 'http' && <RequestFields monitor={monitor} />}
      {kind !== 'tcp' && <TlsFields tls={monitor.at('tls')} />}
    </>
  );
}
