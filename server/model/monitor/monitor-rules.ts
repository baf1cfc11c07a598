// The rules that join several fields of a monitor.
import type { FieldPath } from '../base/errors.js';
import { essenceOf, isMediaName } from './media-types.js';
import { kindOf, type MonitorKind } from './monitor-url.js';
import type { AskedType, Monitor } from './monitor.js';

/** Each variant is a connection of its own, and all are open at once. */
const MAX_VARIANTS = 50;

type Breach = [path: FieldPath, hint: string];

const COMMON_FIELDS = ['key', 'name', 'interval', 'timeout', 'paused'];
const OTHER_KINDS_FIELDS: Partial<Record<MonitorKind, string[]>> = {
  tcp: ['url', 'slowerThan'],
  postgres: ['url', 'slowerThan', 'auth', 'tls'],
  heartbeat: ['heartbeat'],
};

/** The entries of `as`, each in its long form. */
export function askedTypesOf(monitor: Pick<Monitor, 'as'>): AskedType[] {
  return (monitor.as ?? []).map((entry) => (typeof entry === 'string' ? { type: entry } : entry));
}

function* fieldsOfOtherKinds(monitor: Monitor): Generator<Breach> {
  const kind = kindOf(monitor);
  const own = OTHER_KINDS_FIELDS[kind];
  if (!own) return;
  for (const [field, value] of Object.entries(monitor)) {
    if (value === undefined || COMMON_FIELDS.includes(field) || own.includes(field)) continue;
    yield [[field], `Remove it. A ${kind} monitor has no use for it.`];
  }
}

function* credentialBreaches(monitor: Monitor): Generator<Breach> {
  const { url, auth, headers = {} } = monitor;
  if (!auth || url === undefined) return;
  const { username, password } = new URL(url);
  if (username || password) yield [['auth'], 'The URL has credentials too. Keep one of the two.'];
  if (Object.keys(headers).some((name) => name.toLowerCase() === 'authorization')) {
    yield [['auth'], 'There is an Authorization header too. Keep one of the two.'];
  }
  if (auth.bearer !== undefined && kindOf(monitor) === 'postgres') {
    yield [['auth', 'bearer'], 'Postgres takes a username and a password. Use basic.'];
  }
}

function* typeBreaches(monitor: Monitor): Generator<Breach> {
  const { negotiate = 'header', languages = [] } = monitor;
  const types = askedTypesOf(monitor);
  if (negotiate !== 'header' && types.length === 0)
    yield [['as'], `List the types to ask for by ${negotiate}.`];
  if (types.length * languages.length > MAX_VARIANTS) {
    yield [['as'], `Types times languages may be at most ${MAX_VARIANTS}. Split the monitor in two.`];
  }
  for (const [index, { type, proto, message }] of types.entries()) {
    if (negotiate !== 'header' && !isMediaName(type)) {
      yield [['as', index], `Only a short name, such as json, can be asked for by ${negotiate}.`];
    }
    if (types.findIndex((other) => other.type.toLowerCase() === type.toLowerCase()) < index) {
      yield [['as', index], 'An earlier entry asks for that type. Keep one of the two.'];
    }
    if ((proto === undefined) !== (message === undefined)) {
      yield [['as', index], 'Give both proto and message (such as "shop.Products"), or neither.'];
    }
    if (proto !== undefined && !essenceOf(type).endsWith('protobuf')) {
      yield [['as', index, 'proto'], 'Remove it. Only protobuf has a schema.'];
    }
  }
}

function* headBreaches(monitor: Monitor): Generator<Breach> {
  if (monitor.method !== 'HEAD') return;
  const assertions = [monitor, ...askedTypesOf(monitor)].flatMap(({ expect = [] }) => expect);
  if (assertions.some(({ header }) => header === undefined)) {
    yield [['method'], 'An answer to HEAD has no body. Use GET, or expect only headers.'];
  }
}

export function* breachesOf(monitor: Monitor): Generator<Breach> {
  if (monitor.url === undefined && !monitor.heartbeat) {
    return yield [['url'], 'Give the address to check, or a heartbeat for a job that calls Nines.'];
  }
  if (monitor.url !== undefined && monitor.heartbeat) {
    return yield [['heartbeat'], 'A monitor has a url or a heartbeat. Remove one of the two.'];
  }
  yield* fieldsOfOtherKinds(monitor);
  yield* credentialBreaches(monitor);
  yield* typeBreaches(monitor);
  yield* headBreaches(monitor);
}
