import { z } from 'zod';
import { proxySchema, slowerThanSchema } from '../common-fields.js';
import { defineKind } from './spec.js';

function hintFor({ port, username, password, pathname, search }: URL): string | null {
  const hasExtras = username || password || search || pathname.length > 1;
  return !port || hasExtras ? 'Give a host and a port only, such as "tcp://db.example.com:6379".' : null;
}

export const tcp = defineKind({
  label: 'TCP port',
  hint: 'Up when it connects. Such as tcp://cache.example.com:6379',
  key: 'port',
  order: 2,
  url: { schemes: ['tcp'], hintFor },
  schema: z.object({ slowerThan: slowerThanSchema, proxy: proxySchema }).partial(),
});
