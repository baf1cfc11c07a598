import { z } from 'zod';
import { authSchema } from '../auth/auth.js';
import { slowerThanSchema, tlsSchema } from '../shared-fields.js';
import { defineKind } from './spec.js';

const SSL_MODES = ['disable', 'prefer', 'require', 'verify-full'];

function hintFor({ searchParams }: URL): string | null {
  const isKnown = [...searchParams].every(([name, value]) => name === 'sslmode' && SSL_MODES.includes(value));
  return isKnown ? null : `The only parameter is sslmode, which is one of: ${SSL_MODES.join(', ')}.`;
}

export const postgres = defineKind({
  label: 'Postgres database',
  hint: 'Up when it answers a query. Such as postgres://db.example.com:5432/shop',
  key: 'database',
  order: 3,
  url: { schemes: ['postgres', 'postgresql'], hintFor },
  schema: z.object({ slowerThan: slowerThanSchema, auth: authSchema, tls: tlsSchema }).partial(),
  authSchemes: ['basic'],
});
