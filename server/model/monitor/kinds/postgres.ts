import { z } from 'zod';
import { messageOf } from '../../base/errors.js';
import { readPostgresUrl, tlsPlanOf } from '../../base/postgres-url.js';
import { authSchema } from '../auth/auth.js';
import { proxySchema, slowerThanSchema, tlsSchema } from '../common-fields.js';
import { defineKind } from './spec.js';

/** Not those that name another host, a file on Nines's machine, or a password where it would not be masked. */
const PARAMETERS = [
  'sslmode',
  'ssl',
  'sslrootcert',
  'channel_binding',
  'dbname',
  'user',
  'options',
  'application_name',
];

function hintFor({ href, searchParams }: URL): string | null {
  if ([...searchParams.keys()].some((name) => !PARAMETERS.includes(name))) {
    return `The parameters that a monitor takes are ${PARAMETERS.join(', ')}.`;
  }
  try {
    const parameters = readPostgresUrl(href);
    tlsPlanOf(parameters, false);
    const namesFile = (parameters.sslrootcert ?? 'system') !== 'system';
    return namesFile ? 'Give the authority as tls.ca, and leave sslrootcert out or set it to system.' : null;
  } catch (error) {
    return messageOf(error);
  }
}

export const postgres = defineKind({
  label: 'Postgres database',
  hint: 'Up when it answers a query. Such as postgres://db.example.com:5432/shop',
  key: 'database',
  order: 3,
  url: { schemes: ['postgres', 'postgresql'], hintFor },
  schema: z
    .object({ slowerThan: slowerThanSchema, auth: authSchema, tls: tlsSchema, proxy: proxySchema })
    .partial(),
  authSchemes: ['basic'],
});
