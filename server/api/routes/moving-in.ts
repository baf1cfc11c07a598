import { z } from 'zod';
import { DEFAULT_TARGET, MAX_UPLOAD_MEGABYTES, moveInResultSchema } from '../../model/api/moving-in.js';
import { targetSchema } from '../../model/base/fields.js';
import type { Form } from '../../operations/moving-in/convert-off-thread.js';
import { importLate } from '../../runtime/import-late.js';
import { type Call, defineRoute, type Route } from '../route.js';

const loadMoveIn = importLate(() => import('../../operations/moving-in/move-in.js'));

const path = '/api/v1/config-imports';
const common = {
  method: 'post',
  access: 'editor',
  query: z.object({
    target: z.coerce
      .number()
      .pipe(targetSchema)
      .default(DEFAULT_TARGET)
      .describe('The target of each service.'),
  }),
  upload: { maxBytes: MAX_UPLOAD_MEGABYTES * 2 ** 20, types: ['multipart/form-data'] as string[] },
  response: moveInResultSchema,
} as const;

function formOf({ bytes, request }: Pick<Call, 'bytes' | 'request'>): Form {
  return { bytes, contentType: request.get('Content-Type') ?? '' };
}

export const movingInRoutes: Route[] = [
  defineRoute({
    ...common,
    path: `${path}/preview`,
    summary: 'Show which services another monitor’s files would become',
    handle: async (call) => (await loadMoveIn()).previewMoveIn(call.context, formOf(call), call.query.target),
  }),
  defineRoute({
    ...common,
    path,
    summary: 'Add the services in another monitor’s files',
    description:
      'The body is a form with a field `file` for each file that `nines import` takes, and `value.NAME` for each ' +
      'variable. A kuma.db brings its history. A service whose key is taken is left out, and the rest are saved ' +
      'together or not at all.',
    handle: async (call) =>
      (await loadMoveIn()).moveIn(call.context, call.actor, formOf(call), call.query.target),
  }),
];
