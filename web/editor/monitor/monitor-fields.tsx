import type { ReactNode } from 'react';
import { kindOf, KINDS, type MonitorKind, takesField } from '../../../server/model/monitor/kinds/kinds.js';
import type { Monitor } from '../../../server/model/monitor/monitor.js';
import { MASK } from '../../../server/model/secrets/secret-url.js';
import { LocationFields } from '../../locations/location-fields.js';
import { FieldGroup } from '../../ui/index.js';
import { DurationInput, TextInput } from '../controls.js';
import type { Binding } from '../form.js';
import { Section } from '../layout.js';
import { type CustomFields, SchemaFields } from '../schema-fields.js';
import { AuthFields, TlsFields } from './access-fields.js';
import { AnswerFields, Assertions, SlownessInput } from './assertion-fields.js';
import { completeUrl, withUrl } from './kinds.js';
import { HeaderRows, RequestFields } from './request-fields.js';
import { RouteFields } from './route-fields.js';
import { JourneyFields } from './step-fields.js';
import { TypeChoices, TypeDetails } from './type-fields.js';

interface Props {
  monitor: Binding<Monitor>;
  /** The page asks for it elsewhere. */
  hidesSignIn?: boolean;
}

export function AddressInput({ monitor, autoFocus }: Props & { autoFocus?: boolean }): ReactNode {
  const url = monitor.at('url');
  const typed = url.value ?? '';
  const set = (next = ''): void => monitor.set(withUrl(monitor.value, next));
  return (
    <TextInput
      part={{ ...url, set }}
      label="Address"
      autoFocus={autoFocus}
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

function CadenceRow({ monitor, children }: Props & { children?: ReactNode }): ReactNode {
  return (
    <div className="field-row">
      <DurationInput part={monitor.at('interval')} label="Check every" units={['m', 's', 'h']} />
      <DurationInput part={monitor.at('timeout')} label="Give up after" units={['s', 'm']} />
      {children}
    </div>
  );
}

/** The controls for the fields that kinds share, wherever in a monitor they stand. */
function sharedFields({ monitor, hidesSignIn }: Props): CustomFields {
  return {
    auth: (auth) =>
      !hidesSignIn && (
        <Section title="Signing in" parts={[auth]}>
          <AuthFields auth={auth} offered={KINDS[kindOf(monitor.value)].authSchemes} />
        </Section>
      ),
    tls: (tls) => <TlsFields tls={tls} />,
    proxy: () => <RouteFields monitor={monitor} />,
    expect: (expect) => (
      <Assertions label="Rules for the answer" part={expect} isPlainText={kindOf(monitor.value) !== 'http'} />
    ),
    headers: (headers) => (
      <FieldGroup label="Headers">
        <HeaderRows headers={headers} />
      </FieldGroup>
    ),
  };
}

/** The form of any kind, drawn from its spec. */
function SpecFields(props: Props): ReactNode {
  const { monitor } = props;
  const kind = kindOf(monitor.value);
  const { url, hint, schema, isPassive } = KINDS[kind];
  return (
    <>
      {!url && <p className="muted">{hint}</p>}
      {!isPassive && (
        <CadenceRow monitor={monitor}>
          {takesField(kind, 'slowerThan') && <SlownessInput monitor={monitor} />}
        </CadenceRow>
      )}
      <SchemaFields schema={schema} part={monitor} omit={['slowerThan']} custom={sharedFields(props)} />
    </>
  );
}

const ANSWER_FIELDS = ['status', 'slowerThan', 'maxBody', 'expect', 'as', 'negotiate', 'languages', 'audit'];

/** HTTP has so many fields that they are grouped by hand. One that is not grouped here follows at the end. */
function HttpFields(props: Props): ReactNode {
  const { monitor } = props;
  const shared = sharedFields(props);
  const omit = [...ANSWER_FIELDS, 'auth', 'method', 'headers', 'body', 'http', 'redirects', 'steps'];
  return (
    <>
      <TypeChoices monitor={monitor} />
      <CadenceRow monitor={monitor} />
      <AnswerFields monitor={monitor} />
      <TypeDetails monitor={monitor} />
      {shared.auth!(monitor.at('auth'))}
      <RequestFields monitor={monitor} />
      <SchemaFields schema={KINDS.http.schema} part={monitor} omit={omit} custom={shared} />
      <JourneyFields monitor={monitor} />
    </>
  );
}

const OWN_FORMS: Partial<Record<MonitorKind, (props: Props) => ReactNode>> = { http: HttpFields };

/** Everything about a monitor but its name and address. */
export function MonitorFields(props: Props): ReactNode {
  const kind = kindOf(props.monitor.value);
  const Form = OWN_FORMS[kind] ?? SpecFields;
  return (
    <>
      <Form {...props} />
      {!KINDS[kind].isPassive && <LocationFields monitor={props.monitor} />}
    </>
  );
}
