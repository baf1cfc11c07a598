// The rules of JSON:API 1.1 that span a whole response.
import { isRecord } from '../../model/base/json-walk.js';
import { document } from './jsonapi-shapes.js';

/** Primary data may be bare identifiers, which may repeat and whose resources may be included. */
function isMoreThanIdentifier(resource: Record<string, unknown>): boolean {
  return 'attributes' in resource || 'relationships' in resource || 'links' in resource;
}

function* repeatedResources({ data, included }: Record<string, unknown>): Generator<string> {
  const primary = [data].flat().filter(isRecord).filter(isMoreThanIdentifier);
  const seen = new Set<string>();
  for (const { type, id } of [...primary, ...[included].flat().filter(isRecord)]) {
    if (typeof type !== 'string' || typeof id !== 'string') continue;
    const identity = `${type} "${id}"`;
    if (seen.has(identity)) yield `the resource ${identity} must appear only once`;
    seen.add(identity);
  }
}

/** `parameters` are those of the answer's `Content-Type`. */
export function* breachesOf(data: unknown, parameters: Record<string, string>): Generator<string> {
  for (const name of Object.keys(parameters)) {
    if (name !== 'ext' && name !== 'profile') yield `the media type must not have the parameter "${name}"`;
  }
  yield* document(data, '');
  if (!isRecord(data)) return;
  if ('data' in data && 'errors' in data) yield 'the document must not have both data and errors';
  if ('included' in data && !('data' in data)) yield 'the document must not have included without data';
  yield* repeatedResources(data);
}
