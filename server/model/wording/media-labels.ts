import { isMediaName, type MediaName } from '../monitor/media-types.js';

const MEDIA_LABELS: Record<MediaName, string> = {
  json: 'JSON',
  jsonapi: 'JSON:API',
  health: 'Health report',
  xml: 'XML',
  html: 'HTML',
  text: 'Plain text',
  csv: 'CSV',
  yaml: 'YAML',
  protobuf: 'Protobuf',
};

/** A full media type stays as it is. */
export function mediaLabel(type: string | null): string {
  if (type === null) return 'Any type';
  return isMediaName(type) ? MEDIA_LABELS[type] : type;
}

/** "xml (de)" is "XML (de)", and "json, xml" is "JSON, XML". */
export function variantLabel(variant: string): string {
  return variant.replace(/(?<=^|, )[a-z]+(?= \(|,|$)/g, mediaLabel);
}
