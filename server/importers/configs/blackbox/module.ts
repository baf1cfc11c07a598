// One module of the blackbox exporter, applied to one target.
import { type Draft, type Settings, SIGNS_IN } from '../draft.js';
import { Fields, Unfit } from '../fields.js';
import { authorityOf, dnsUrl, hasScheme, setRequest, setStatuses, statusesIn } from '../requests.js';
import { pemFile, secretFile } from '../variables.js';

function secretOf(draft: Draft, fields: Fields, name: string): string | undefined {
  return fields.text(name) ?? secretFile(draft, fields.text(`${name}_file`));
}

function readTls(draft: Draft, config: Fields): void {
  const pem = (name: string): string | undefined =>
    config.text(name) ?? pemFile(draft, config.text(`${name}_file`));
  const verify = config.flag('insecure_skip_verify') ? false : undefined;
  const tls = { ca: pem('ca'), cert: pem('cert'), key: pem('key'), verify };
  if (Object.values(tls).some((value) => value !== undefined)) draft.set({ tls });
}

function authOf(draft: Draft, http: Fields): Settings['auth'] {
  if (http.has('basic_auth')) {
    const basic = http.part('basic_auth');
    const [username = '', password = ''] = ['username', 'password'].map((name) =>
      secretOf(draft, basic, name),
    );
    return { basic: { username, password } };
  }
  if (http.has('oauth2')) {
    const oauth2 = http.part('oauth2');
    return {
      oauth2: {
        tokenUrl: oauth2.needed('token_url'),
        clientId: oauth2.needed('client_id'),
        clientSecret: secretOf(draft, oauth2, 'client_secret') ?? '',
        scope: oauth2.texts('scopes').join(' ') || undefined,
        audience: oauth2.part('endpoint_params').text('audience'),
      },
    };
  }
  const bearer = secretOf(draft, http, 'bearer_token');
  return bearer === undefined ? undefined : { bearer };
}

/** The texts that a pattern stands for, if it is nothing but plain alternatives. */
function literalsOf(pattern: string): string[] | null {
  const parts = pattern.split(/(?<!\\)\|/).map((part) => part.replace(/^\.\*|(?<!\\)\.\*$/g, ''));
  const isPlain = parts.every((part) => /^(?:[^\\^$.*+?()[\]{}]|\\[^\w\s])+$/.test(part));
  return isPlain ? parts.map((part) => part.replace(/\\(.)/g, '$1')) : null;
}

function forbid(draft: Draft, field: string, pattern: string, header?: string): void {
  const literals = literalsOf(pattern);
  if (literals) draft.expect(...literals.map((notContains) => ({ header, notContains })));
  else draft.note('condition', `${field} ${pattern}: Nines can forbid a text, but not a pattern.`);
}

function readPatterns(draft: Draft, http: Fields): void {
  for (const field of ['fail_if_body_not_matches_regexp', 'fail_if_not_matches_regexp'])
    draft.expect(...http.texts(field).map((matches) => ({ matches })));
  for (const field of ['fail_if_body_matches_regexp', 'fail_if_matches_regexp'])
    for (const pattern of http.texts(field)) forbid(draft, field, pattern);
  for (const field of ['fail_if_header_not_matches', 'fail_if_header_matches']) {
    for (const rule of http.list(field).map((one) => new Fields(one))) {
      const [header, pattern] = [rule.needed('header'), rule.needed('regexp')];
      if (rule.flag('allow_missing'))
        draft.note('condition', `${field} ${header}: Nines has no allow_missing.`);
      else if (field === 'fail_if_header_matches') forbid(draft, field, pattern, header);
      else draft.expect({ header, matches: pattern });
    }
  }
  for (const field of ['fail_if_body_json_matches_cel', 'fail_if_body_json_not_matches_cel'])
    if (http.has(field)) draft.note('condition', `${field}: Nines does not read CEL. Use jsonPath.`);
}

function readHttp(draft: Draft, http: Fields, target: string): void {
  const url = hasScheme(target) || /^\$\{[^}]*\}(\/|$)/.test(target) ? target : `http://${target}`;
  draft.set({ url });
  const headers = http.record('headers');
  const authorization = http.part('authorization');
  const credentials = secretOf(draft, authorization, 'credentials');
  if (credentials) headers.Authorization = `${authorization.text('type') ?? 'Bearer'} ${credentials}`;
  setRequest(draft, { method: http.text('method'), headers, body: secretOf(draft, http, 'body') });
  draft.set({ auth: authOf(draft, http), proxy: http.text('proxy_url') });
  readTls(draft, http.part('tls_config'));
  const statuses = http.texts('valid_status_codes');
  const follows = http.flag('follow_redirects') ?? !http.flag('no_follow_redirects');
  setStatuses(draft, statusesIn(statuses.length > 0 ? statuses : ['200-299']), follows);
  const versions = http.texts('valid_http_versions');
  if (versions.some((one) => one.startsWith('HTTP/2')) && !versions.includes('HTTP/1.1'))
    draft.set({ http: 2 });
  for (const field of ['fail_if_ssl', 'fail_if_not_ssl'].filter((one) => http.flag(one))) {
    const isSettled = !follows && url.startsWith('https:') === (field === 'fail_if_not_ssl');
    if (!isSettled)
      draft.note('condition', `${field}: Nines does not judge the scheme that redirects end at.`);
  }
  readPatterns(draft, http);
  http.ignore('enable_http2');
}

function readTcp(draft: Draft, tcp: Fields, target: string): void {
  const dialogue = tcp.list('query_response').map((step) => new Fields(step));
  const tls = tcp.part('tls_config');
  if (dialogue.some((step) => step.has('send')) || tls.has('cert') || tls.has('cert_file'))
    throw new Unfit(`It signs in or sends data, ${SIGNS_IN}`);
  const url = `tcp://${authorityOf(target)}`;
  draft.set({ url });
  if (tcp.flag('tls')) draft.reduceToPort(url, 'the TLS handshake');
  if (dialogue.length > 0) draft.reduceToPort(url, 'the query_response');
}

function readDns(draft: Draft, dns: Fields, target: string): void {
  const codes = dns.texts('valid_rcodes');
  if (codes.length > 0 && !codes.includes('NOERROR'))
    throw new Unfit(`It is up on ${codes.join(' or ')}, which Nines cannot express.`);
  if (codes.length > 1) draft.note('condition', 'valid_rcodes: only NOERROR with a record passes.');
  if (dns.flag('dns_over_tls')) throw new Unfit('Nines has no check for DNS over TLS.');
  const type = dns.text('query_type') ?? 'ANY';
  if (type === 'ANY') draft.note('change', 'It asks for A records, and not for ANY.');
  draft.set({ url: dnsUrl(target, dns.needed('query_name'), type === 'ANY' ? 'A' : type) });
  for (const field of ['validate_answer_rrs', 'validate_authority_rrs', 'validate_additional_rrs'])
    if (dns.has(field))
      draft.note('condition', `${field}: Nines sees only each answer’s data. Write it as expect.`);
  if (dns.text('transport_protocol') === 'tcp')
    draft.note('change', 'It asks over UDP first, and not over TCP.');
}

function readGrpc(draft: Draft, grpc: Fields, target: string): void {
  const [isTls, service] = [grpc.flag('tls'), grpc.text('service')];
  draft.set({ url: `${isTls ? 'grpcs' : 'grpc'}://${authorityOf(target)}${service ? `/${service}` : ''}` });
  if (isTls) readTls(draft, grpc.part('tls_config'));
}

const PROBERS = new Map<string, (draft: Draft, settings: Fields, target: string) => void>([
  ['http', readHttp],
  ['tcp', readTcp],
  ['dns', readDns],
  ['grpc', readGrpc],
  ['icmp', (draft, _, target) => draft.set({ url: `ping://${authorityOf(target)}` })],
]);

export function readModule(draft: Draft, module: Fields, target: string): void {
  const prober = module.needed('prober');
  const readProber = PROBERS.get(prober);
  if (!readProber) throw new Unfit(`Nines has no check like the prober "${prober}".`);
  const settings = module.part(prober);
  readProber(draft, settings, target);
  // Nines tries both families, so only a ban on the other one is lost.
  const family = settings.text('preferred_ip_protocol') ?? 'ip6';
  if (settings.flag('ip_protocol_fallback') === false)
    draft.note('setting', `It may connect by IPv4 or IPv6, and not by ${family} alone.`);
}
