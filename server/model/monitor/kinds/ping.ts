import { z } from 'zod';
import { slowerThanSchema } from '../common-fields.js';
import { defineKind } from './spec.js';

function hintFor({ port, username, password, pathname, search }: URL): string | null {
  if (port) return 'A ping has no port. Remove it, or check the port with tcp://.';
  const hasExtras = username || password || search || pathname.length > 1;
  return hasExtras ? 'Give a host only, such as "ping://router.example.com".' : null;
}

export const ping = defineKind({
  label: 'Ping',
  hint: 'Up when it answers a ping. Such as ping://router.example.com',
  key: 'ping',
  url: { schemes: ['ping'], hintFor },
  schema: z.object({ slowerThan: slowerThanSchema }).partial(),
});
