import {
  isMediaName,
  type MediaName,
  type NegotiationStyle,
} from '../../server/model/monitor/media-types.js';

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

export const STYLE_LABELS: Record<NegotiationStyle, string> = {
  header: 'The Accept header',
  suffix: 'A suffix, such as .json',
  query: 'A query, such as ?format=json',
};

export function mediaLabel(type: string | null): string {
  if (type === null) return 'Any type';
  return isMediaName(type) ? MEDIA_LABELS[type] : type;
}
