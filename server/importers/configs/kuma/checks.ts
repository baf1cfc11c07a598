// Uptime Kuma's types of monitor. Fields are in lower case with no underscores: see kuma.ts.
import { toDuration } from '../../../model/base/duration.js';
import { SECOND_MS } from '../../../model/base/time.js';
import { compare, escapePattern, type Operator, toJsonPath } from '../comparisons.js';
import { type Draft, NEW_HEARTBEAT_URL, type Settings, SIGNS_IN } from '../draft.js';
import { Fields, Unfit } from '../fields.js';
import {
  authorityOf,
  bracketed,
  dnsUrl,
  noteRedirectLimit,
  portUrl,
  setRequest,
  setStatuses,
  statusesIn,
  webSocketPortUrl,
} from '../requests.js';

const CONTENT_TYPES: Record<string, string> = {
  json: 'application/json',
  form: 'application/x-www-form-urlencoded',
  xml: 'text/xml; charset=utf-8',
};
const SIGNING_IN = [
  'mysql',
  'sqlserver',
  'mongodb',
  'redis',
  'mqtt',
  'radius',
  'rabbitmq',
  'kafka-producer',
  'snmp',
];

/** The database keeps as JSON what a backup may have parsed. */
function parsed(monitor: Fields, name: string): Fields {
  const value = monitor.value(name);
  try {
    return new Fields({ [name]: typeof value === 'string' && value.trim() ? JSON.parse(value) : value });
  } catch {
    throw new Unfit(`Its ${name} are not valid JSON.`);
  }
}

function authOf(monitor: Fields): Settings['auth'] {
  // Before it had other ways, Kuma signed in whenever there was a user.
  const isOld = monitor.has('basicauthuser') && !monitor.has('hasauthmethod');
  const method = isOld ? 'basic' : monitor.text('authmethod');
  if (method === undefined || method === 'mtls' || method === 'null') return undefined;
  if (method === 'bearer') return { bearer: monitor.needed('bearertoken') };
  if (method === 'basic')
    return {
      basic: { username: monitor.text('basicauthuser') ?? '', password: monitor.text('basicauthpass') ?? '' },
    };
  if (method !== 'oauth2-cc') throw new Unfit(`It signs in by ${method.toUpperCase()}, which Nines cannot.`);
  return {
    oauth2: {
      tokenUrl: monitor.needed('oauthtokenurl'),
      clientId: monitor.needed('oauthclientid'),
      clientSecret: monitor.needed('oauthclientsecret'),
      scope: monitor.text('oauthscopes'),
      audience: monitor.text('oauthaudience'),
    },
  };
}

function readHttp(draft: Draft, monitor: Fields): void {
  draft.set({ url: monitor.needed('url') });
  const headers = parsed(monitor, 'headers').record('headers');
  setRequest(draft, {
    method: monitor.text('method'),
    headers,
    body: monitor.text('body')?.trim() ? monitor.text('body') : undefined,
    contentType: CONTENT_TYPES[monitor.text('httpbodyencoding') ?? 'json'],
  });
  // In Kuma, a header of one's own wins.
  if (!Object.keys(headers).some((name) => /^authorization$/i.test(name)))
    draft.set({ auth: authOf(monitor) });
  const [ca, cert, key] = ['tlsca', 'tlscert', 'tlskey'].map((name) =>
    monitor.text('authmethod') === 'mtls' ? monitor.text(name) : undefined,
  );
  const verify = monitor.flag('ignoretls') ? false : undefined;
  if (ca || cert || verify === false) draft.set({ tls: { ca, cert, key, verify } });
  const field = monitor.has('acceptedstatuscodesjson') ? 'acceptedstatuscodesjson' : 'acceptedstatuscodes';
  const [statuses, maxRedirects] = [parsed(monitor, field).texts(field), monitor.number('maxredirects')];
  setStatuses(draft, statusesIn(statuses.length > 0 ? statuses : ['200-299']), maxRedirects !== 0);
  noteRedirectLimit(draft, maxRedirects);
  draft.set({ proxy: monitor.text('proxyurl') });
  if (monitor.flag('cachebust')) draft.note('setting', 'Nines adds no parameter to get past caches.');
}

function readKeyword(draft: Draft, monitor: Fields): void {
  readHttp(draft, monitor);
  const keyword = monitor.text('keyword');
  if (keyword === undefined) return;
  // Kuma searches JSON after writing it anew, without the spaces that the server sent.
  if (monitor.flag('invertkeyword')) {
    const spellings = new Set([keyword, keyword.replace(/":(?=\S)|,(?=")/g, '$& ')]);
    return draft.expect(...[...spellings].map((notContains) => ({ notContains })));
  }
  const pattern = escapePattern(keyword).replace(/":|,(?=")/g, '$&\\s*');
  draft.expect(/":\S/.test(keyword) ? { matches: pattern } : { contains: keyword });
}

function readJsonQuery(draft: Draft, monitor: Fields): void {
  readHttp(draft, monitor);
  const [query, value] = [monitor.text('jsonpath')?.trim() ?? '$', monitor.text('expectedvalue') ?? ''];
  const operator = monitor.text('jsonpathoperator') ?? '==';
  const written = `${query} ${operator} ${value}`;
  // Outside backticks, JSONata takes these for a function, a subtraction and the like.
  const steps = query.replace(/^\$(?=$|[.[])/, '');
  const path = /[$@:-]/.test(steps.replace(/`[^`]*`/g, '')) ? null : toJsonPath(steps);
  const jsonPath = path === '$' ? undefined : path;
  if (jsonPath !== null && operator === 'contains')
    return draft.expect({ jsonPath, matches: escapePattern(value) || '^' });
  const isKnown = jsonPath !== null && /^([=!]=|[<>]=?)$/.test(operator);
  const assertion = isKnown && compare(draft, { jsonPath, operator: operator as Operator, value, written });
  if (assertion) draft.expect(assertion);
  else
    draft.note('condition', `${written}: Nines reads only plain paths of JSONata. Write it as a jsonPath.`);
}

function readDns(draft: Draft, monitor: Fields): void {
  const [resolver = '', ...others] = (monitor.text('dnsresolveserver') ?? '1.1.1.1').split(',');
  if (others.length > 0) draft.note('change', `Only the first resolver, ${resolver}, is asked.`);
  const server = `${bracketed(resolver.trim())}:${monitor.number('port') || 53}`;
  draft.set({ url: dnsUrl(server, monitor.needed('hostname'), monitor.text('dnsresolvetype') ?? 'A') });
}

function readPush(draft: Draft, monitor: Fields): void {
  const everySeconds = monitor.number('interval') || 60;
  const graceSeconds =
    (monitor.number('maxretries') ?? 0) * (monitor.number('retryinterval') || everySeconds);
  const grace = graceSeconds > 0 ? toDuration(graceSeconds * SECOND_MS) : undefined;
  draft.set({ heartbeat: { every: toDuration(everySeconds * SECOND_MS), grace } });
  draft.note('change', NEW_HEARTBEAT_URL);
}

function readPostgres(draft: Draft, monitor: Fields): void {
  draft.set({ url: monitor.needed('databaseconnectionstring') });
  if (!/^select 1;?$/i.test(monitor.text('databasequery')?.trim() || 'select 1'))
    draft.note('condition', 'It signs in and runs SELECT 1, and not its own query.');
}

function readGrpc(draft: Draft, monitor: Fields): void {
  const isHealth = /(^|\.)Health$/.test(monitor.text('grpcservicename') ?? '');
  if (!isHealth || !/^check$/i.test(monitor.text('grpcmethod') ?? ''))
    throw new Unfit('It calls a method of its own, and Nines makes only gRPC’s standard health check.');
  const service = parsed(monitor, 'grpcbody').part('grpcbody').text('service');
  const scheme = monitor.flag('grpcenabletls') ? 'grpcs' : 'grpc';
  draft.set({ url: `${scheme}://${authorityOf(monitor.needed('grpcurl'))}${service ? `/${service}` : ''}` });
  setRequest(draft, { headers: parsed(monitor, 'grpcmetadata').record('grpcmetadata') });
}

function readWebSocket(draft: Draft, monitor: Fields): void {
  const url = monitor.needed('url');
  if (/[@?]/.test(url) || monitor.has('headers') || monitor.has('authmethod'))
    throw new Unfit(`It signs in over a WebSocket, ${SIGNS_IN}`);
  draft.reduceToPort(webSocketPortUrl(url), 'the WebSocket');
}

function readBrowser(draft: Draft, monitor: Fields): void {
  draft.set({ url: monitor.needed('url') });
  draft.note('change', 'The page is requested, and not opened in a browser.');
}

const hostAndPort = (monitor: Fields): string => portUrl(monitor.needed('hostname'), monitor.needed('port'));

function readPort(draft: Draft, monitor: Fields): void {
  const [url, alert] = [hostAndPort(monitor), monitor.text('expectedtlsalert') ?? 'none'];
  if (alert !== 'none')
    throw new Unfit(`It is up when TLS is refused with ${alert}, which Nines cannot express.`);
  // Kuma shakes hands only if it is also to warn of the certificate's expiry.
  const hasTls = /^(secure|starttls)$/.test(monitor.text('smtpsecurity') ?? '');
  if (hasTls && monitor.flag('expirynotification')) draft.reduceToPort(url, 'the TLS handshake');
  else draft.set({ url });
}

const TYPES = new Map<string, (draft: Draft, monitor: Fields) => void>([
  ['http', readHttp],
  ['keyword', readKeyword],
  ['json-query', readJsonQuery],
  ['port', readPort],
  ['smtp', (draft, monitor) => draft.reduceToPort(hostAndPort(monitor), 'the SMTP greeting')],
  ['ping', (draft, monitor) => draft.set({ url: `ping://${bracketed(monitor.needed('hostname'))}` })],
  ['dns', readDns],
  ['push', readPush],
  ['postgres', readPostgres],
  ['grpc-keyword', readGrpc],
  ['websocket-upgrade', readWebSocket],
  ['real-browser', readBrowser],
]);

export function readCheck(draft: Draft, monitor: Fields): void {
  const type = monitor.needed('type');
  const readType = TYPES.get(type);
  if (SIGNING_IN.includes(type)) throw new Unfit(`Nines cannot sign in to ${type}, ${SIGNS_IN}`);
  if (!readType) throw new Unfit(`Nines has no check like "${type}".`);
  if (monitor.flag('upsidedown'))
    throw new Unfit('It is upside down (up when it fails), which Nines cannot express.');
  readType(draft, monitor);
  if (parsed(monitor, 'conditions').list('conditions').length > 0)
    draft.note('condition', 'Its conditions do not carry over. Write them as expect.');
}
