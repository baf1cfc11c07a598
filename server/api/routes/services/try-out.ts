import { discoverySchema } from '../../../model/api/discovery.js';
import { discoveryInputSchema, testInputSchema, testResultSchema } from '../../../model/api/settings.js';
import { discoverTarget, testMonitor } from '../../../operations/services/try-out.js';
import { defineRoute, type Route } from '../../route.js';
import { MASKS } from './shared.js';

export const tryOutRoutes: Route[] = [
  defineRoute({
    method: 'post',
    path: '/api/v1/discovery',
    summary: 'Find the media types that a URL offers, and propose a monitor',
    access: 'editor',
    body: discoveryInputSchema,
    response: discoverySchema,
    handle: ({ context, body }) => discoverTarget(context, body),
  }),
  defineRoute({
    method: 'post',
    path: '/api/v1/test-check',
    summary: 'Check a monitor once, and record nothing',
    description: MASKS,
    access: 'editor',
    body: testInputSchema,
    response: testResultSchema,
    handle: ({ context, body }) => testMonitor(context, body),
  }),
];
