import type { MediaName } from '../../model/monitor/media-types.js';
import { csv } from './csv.js';
import type { MediaFormat } from './format.js';
import { health } from './health.js';
import { html } from './html.js';
import { json } from './json.js';
import { jsonapi } from './jsonapi.js';
import { protobuf } from './protobuf.js';
import { text } from './text.js';
import { xml } from './xml.js';
import { yaml } from './yaml.js';

export const FORMATS: Record<MediaName, MediaFormat> = {
  json,
  jsonapi,
  health,
  xml,
  html,
  text,
  csv,
  yaml,
  protobuf,
};

const ALL = Object.values(FORMATS);

/** The format that reads a full media type, if any does. */
export function formatOfType(type: string): MediaFormat | undefined {
  const exact = ALL.find(({ asks }) => asks === type);
  if (exact) return exact;
  // Asked for by name, `json` refuses problem+json and `xml` XHTML. They are JSON and XML all the same.
  if (type.endsWith('+json')) return json;
  return type.endsWith('+xml') ? xml : ALL.find((format) => format.accepts(type));
}
