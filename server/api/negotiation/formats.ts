import type { Route } from '../route.js';
import type { Format } from './format.js';
import { csv } from './formats/csv.js';
import { html } from './formats/html.js';
import { jsonApi } from './formats/json-api.js';
import { json } from './formats/json.js';
import { protobuf } from './formats/protobuf.js';
import { text } from './formats/text.js';
import { xml } from './formats/xml.js';

/** In order of preference, for a client that likes several as much. */
export const FORMATS: Format[] = [json, jsonApi, xml, csv, text, html, protobuf];

export function formatsOf(route: Route): Format[] {
  if (route.resource) return FORMATS;
  return route.response && !route.produces ? [json, jsonApi] : [];
}
