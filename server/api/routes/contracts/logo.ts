import { z } from 'zod';
import { LOGO_TYPES, MAX_LOGO_KILOBYTES } from '../../../model/api/logo.js';
import { readLogo, setLogo } from '../../../operations/statements/logo.js';
import { file } from '../../answer.js';
import { defineRoute, type Route } from '../../route.js';

const path = '/api/v1/logo';

export const logoRoutes: Route[] = [
  defineRoute({
    method: 'get',
    path,
    summary: 'Read the logo',
    access: 'viewer',
    query: z.object({ change: z.string().max(100).optional().describe('Any text, to get past a cache.') }),
    produces: [...LOGO_TYPES],
    handle: async ({ context }) => file(await readLogo(context)),
  }),
  defineRoute({
    method: 'put',
    path,
    summary: 'Set the logo that statements carry',
    description: `The body is a PNG or JPEG image of at most ${MAX_LOGO_KILOBYTES} kB.`,
    access: 'admin',
    upload: { maxBytes: MAX_LOGO_KILOBYTES * 1024, types: ['*/*'] },
    handle: ({ context, actor, bytes }) => setLogo(context, actor, bytes),
  }),
  defineRoute({
    method: 'delete',
    path,
    summary: 'Remove the logo',
    access: 'admin',
    handle: ({ context, actor }) => setLogo(context, actor, null),
  }),
];
