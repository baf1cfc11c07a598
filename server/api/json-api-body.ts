import { z } from 'zod';
import { validate } from '../model/base/validate.js';
import { Refusal } from './refusal.js';
import type { Route } from './route.js';

// JSON:API has servers ignore the members that they do not know.
const documentSchema = z.object({
  data: z.object({
    type: z.string(),
    id: z.string().optional(),
    attributes: z.record(z.string(), z.unknown()).default({}),
    relationships: z.strictObject({}).optional(),
  }),
});

function refuse(status: number, member: string, hint: string): Refusal {
  return Refusal.ofFields(status, 'document', [{ path: ['data', member], found: '', hint }]);
}

/** The plain body that a JSON:API document stands for. */
export function unwrapJsonApi(document: unknown, route: Route, params: Record<string, unknown>): unknown {
  const result = validate(documentSchema, document);
  if (!result.ok) throw Refusal.ofFields(400, 'document', result.problems);
  const { type, id, attributes } = result.value.data;
  const { resource, body } = route;
  if (resource && type !== resource.plural) throw refuse(409, 'type', `Use "${resource.plural}".`);
  const idField = resource?.idField;
  if (id !== undefined && idField === undefined && resource && route.method === 'post') {
    throw refuse(403, 'id', 'Leave it out: Nines gives the id.');
  }
  if (id === undefined || idField === undefined) return attributes;
  if ([params[idField], attributes[idField]].some((other) => other !== undefined && other !== id)) {
    throw refuse(409, 'id', `Make it the same as the ${idField}.`);
  }
  const takesId = !(body instanceof z.ZodObject) || idField in body.shape;
  return takesId ? { ...attributes, [idField]: id } : attributes;
}
