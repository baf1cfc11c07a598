import { z } from 'zod';
import { describeProblem } from '../model/errors.js';
import { validate } from '../model/validate.js';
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

/** The plain body that a JSON:API document stands for. */
export function unwrapJsonApi(document: unknown, route: Route, params: Record<string, unknown>): unknown {
  const result = validate(documentSchema, document);
  if (!result.ok) {
    const problems = result.problems.map(describeProblem).join('\n');
    throw new Refusal(400, `The body is not a JSON:API document with one resource.\n${problems}`);
  }
  const { type, id, attributes } = result.value.data;
  const { resource, body } = route;
  if (resource && type !== resource.plural) {
    throw new Refusal(409, `data.type is ${JSON.stringify(type)}. This route takes "${resource.plural}".`);
  }
  const idField = resource?.idField;
  if (id === undefined || idField === undefined) return attributes;
  if ([params[idField], attributes[idField]].some((other) => other !== undefined && other !== id)) {
    throw new Refusal(
      409,
      `data.id is ${JSON.stringify(id)}, which is not the ${idField}. Make the two alike.`,
    );
  }
  const takesId = !(body instanceof z.ZodObject) || idField in body.shape;
  return takesId ? { ...attributes, [idField]: id } : attributes;
}
