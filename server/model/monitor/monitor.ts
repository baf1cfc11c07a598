import { z } from 'zod';
import { durationSchema } from '../base/duration.js';
import { keySchema, nameSchema } from '../base/fields.js';
import { placementBreaches, placementFields } from '../location/placement.js';
import { AUTH_SPECS, authNameOf } from './auth/auth.js';
import { fieldsOfAllKinds, kindNamedIn, kindOf, KINDS, type MonitorKind, takesField } from './kinds/kinds.js';
import type { Breach } from './kinds/spec.js';
import { monitorUrlSchema } from './monitor-url.js';
import type { tlsSchema } from './common-fields.js';

export type { AskedType } from './kinds/http.js';

const commonSchema = z.strictObject({
  key: keySchema.describe('Lower-case letters, digits and hyphens. The history belongs to the key.'),
  name: nameSchema.optional().describe('What pages and messages call it. The default is the key.'),
  interval: durationSchema({ min: '1s', max: '1d', wholeSeconds: true })
    .default('1m')
    .describe(
      'The time between checks, in whole seconds from `1s` to `1d`. A monitor that is down is checked ' +
        'at least every 10 seconds.',
    ),
  timeout: durationSchema({ min: '10ms', max: '5m' })
    .default('10s')
    .describe('How long a check may take, including redirects and the body, from `10ms` to `5m`.'),
  ...placementFields,
  paused: z.boolean().optional().describe('Stops its checks.'),
});

const fieldsSchema = commonSchema.extend({
  url: monitorUrlSchema
    .optional()
    .describe(
      'The address to check. Its scheme decides the kind of monitor. A `postgres://` URL takes psql’s ' +
        '`sslmode` (by default `prefer`, or `verify-full` with `tls`), `sslrootcert=system`, ' +
        '`channel_binding`, `dbname`, `user`, `options` and `application_name`. A `dns:` URL takes ' +
        '`?type=` with `A` (the default), `AAAA`, `CAA`, `CNAME`, `MX`, `NAPTR`, `NS`, `PTR`, `SOA`, `SRV` or `TXT`.',
    ),
  ...fieldsOfAllKinds(),
});

export type Monitor = z.output<typeof fieldsSchema>;
export type MonitorInput = z.input<typeof fieldsSchema>;
export type TlsSettings = z.output<typeof tlsSchema>;

export function belongsTo(kind: MonitorKind, name: string): boolean {
  return name in commonSchema.shape || takesField(kind, name);
}

function* fieldBreaches(monitor: Record<string, unknown>, kind: MonitorKind): Generator<Breach> {
  for (const [name, value] of Object.entries(monitor)) {
    if (value !== undefined && !belongsTo(kind, name))
      yield [[name], `Remove it. A ${kind} monitor has no use for it.`];
  }
  for (const [name, schema] of Object.entries(KINDS[kind].schema.shape)) {
    if (monitor[name] === undefined && !(schema instanceof z.ZodOptional))
      yield [[name], `A ${kind} monitor needs it.`];
  }
}

function* credentialBreaches({ url, auth, headers = {} }: Monitor, kind: MonitorKind): Generator<Breach> {
  const name = authNameOf(auth);
  if (!name) return;
  const address = url === undefined ? undefined : new URL(url);
  if (address?.username || address?.password)
    yield [['auth'], 'The URL has credentials too. Keep one of the two.'];
  if (Object.keys(headers).some((header) => header.toLowerCase() === 'authorization')) {
    yield [['auth'], 'There is an Authorization header too. Keep one of the two.'];
  }
  const { authSchemes } = KINDS[kind];
  if (authSchemes && !authSchemes.includes(name)) {
    const ways = authSchemes.map((one) => `${one} (${AUTH_SPECS[one].label.toLowerCase()})`);
    yield [['auth', name], `A ${kind} monitor cannot sign in this way. Use ${ways.join(' or ')}.`];
  }
}

/** The rules that join several fields. */
function breachesOf(monitor: Monitor): Breach[] {
  const named = kindNamedIn(monitor);
  if (monitor.url === undefined && !named) {
    return [[['url'], 'Give the address to check, or a heartbeat for a job that calls Nines.']];
  }
  if (monitor.url !== undefined && named) {
    return [[[named], `A monitor has a url or a ${named}. Remove one of the two.`]];
  }
  const kind = kindOf(monitor);
  const breaches = [
    ...fieldBreaches(monitor, kind),
    ...credentialBreaches(monitor, kind),
    ...placementBreaches(monitor, KINDS[kind].isPassive ?? false),
  ];
  // A kind's own rules may count on its fields being there.
  return breaches.length > 0 ? breaches : [...(KINDS[kind].breaches?.(monitor) ?? [])];
}

export const monitorSchema = fieldsSchema.superRefine((monitor, context) => {
  for (const [path, message] of breachesOf(monitor)) context.addIssue({ code: 'custom', path, message });
});
