/** The short names that a monitor's `as` takes. Any other entry is a full media type. */
export const MEDIA_NAMES = [
  'json',
  'jsonapi',
  'health',
  'xml',
  'html',
  'text',
  'csv',
  'yaml',
  'protobuf',
] as const;
export type MediaName = (typeof MEDIA_NAMES)[number];

/** How a check asks for a type: by `Accept`, by a suffix on the path, or by `?format=`. */
export const NEGOTIATION_STYLES = ['header', 'suffix', 'query'] as const;
export type NegotiationStyle = (typeof NEGOTIATION_STYLES)[number];

export function isMediaName(type: string): type is MediaName {
  return (MEDIA_NAMES as readonly string[]).includes(type);
}

/** A media type without its parameters and in lower case, which is how types are compared. */
export function essenceOf(mediaType: string): string {
  const end = mediaType.indexOf(';');
  return (end < 0 ? mediaType : mediaType.slice(0, end)).trim().toLowerCase();
}
