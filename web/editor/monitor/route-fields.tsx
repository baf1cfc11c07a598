import type { ReactNode } from 'react';
import { kindOf } from '../../../server/model/monitor/kinds/kinds.js';
import { MASK } from '../../../server/model/secrets/secret-url.js';
import { Checkbox, Select } from '../../ui/index.js';
import { TextInput, toOptions } from '../controls.js';
import type { Binding } from '../form.js';
import { Section } from '../layout.js';
import type { MonitorPart } from './kinds.js';

const ROUTES = {
  usual: 'As Nines is set up',
  own: 'Through a proxy of its own',
  direct: 'Directly, with no proxy',
};
const PROXY_FOR = { usual: undefined, own: '', direct: false } as const;

function ProxyFields({ monitor, inherited }: MonitorPart): ReactNode {
  const proxy = monitor.at('proxy');
  const { value } = proxy;
  const route = value === undefined ? 'usual' : value === false ? 'direct' : 'own';
  return (
    <div className="field-row">
      <Select
        label="Connect"
        options={toOptions(inherited ? { ...ROUTES, usual: 'As the monitor does' } : ROUTES)}
        value={route}
        hint={
          route === 'usual' && !inherited
            ? 'Directly, unless nines.yaml names a proxy under “network”.'
            : undefined
        }
        onChange={(next) => proxy.set(PROXY_FOR[next])}
      />
      {typeof value === 'string' && (
        <TextInput
          part={proxy as Binding<string | undefined>}
          label="Proxy’s address"
          inputMode="url"
          spellCheck={false}
          placeholder="http://proxy.example.com:3128"
          hint={
            value.includes(MASK)
              ? 'The asterisks stand for a stored secret. Leave them to keep it.'
              : 'http://, https:// or socks5://, with user:password@ if it needs them.'
          }
        />
      )}
    </div>
  );
}

/** How a monitor's requests get to their target. */
export function RouteFields({ monitor, inherited }: MonitorPart): ReactNode {
  const [proxy, http, redirects] = [monitor.at('proxy'), monitor.at('http'), monitor.at('redirects')];
  const usuallyFollows = inherited?.redirects ?? true;
  const isHttp = kindOf(monitor.value) === 'http';
  return (
    <Section title={isHttp ? 'Proxy, HTTP/2 and redirects' : 'Proxy'} parts={[proxy, http, redirects]}>
      <ProxyFields monitor={monitor} inherited={inherited} />
      {isHttp && (
        <>
          <Checkbox
            label="Insist on HTTP/2"
            hint="Otherwise Nines uses HTTP/1.1, unless the server refuses that."
            checked={(http.value ?? inherited?.http) === 2}
            onChange={(checked) => http.set(checked ? 2 : undefined)}
          />
          <Checkbox
            label="Follow redirects"
            hint="If not, the first answer is judged. To accept a redirect, add its status to the good ones."
            checked={redirects.value ?? usuallyFollows}
            onChange={(checked) => redirects.set(checked === usuallyFollows ? undefined : checked)}
          />
        </>
      )}
    </Section>
  );
}
