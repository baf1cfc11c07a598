import type { Route } from '../route.js';
import type { Format } from './format.js';
import { jsonApi } from './formats/json-api.js';
import { json } from './formats/json.js';

/** In order of preference, for a client that likes several as much. */
export const FORMATS: Format[] = [json, jsonApi];

export function formatsOf(route: Route): Format[] {
  if (route.resource) return FORMATS;
  return route.response && !route.produces ? [json, jsonApi] : [];
}
