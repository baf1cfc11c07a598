// A link is a URL that may be relative, and may hold placeholders. Parsing would respell those, so it is masked as text.
import { isLonePlaceholder } from '../base/placeholders.js';
import { isSecretParameter, MASK, maskAfterHost, maskPath } from './secret-url.js';

const PARTS = /^(\s*(?:[a-z]+:[/\\]*|[/\\]{2,})(?:[^/\\?#]*))?([^?#]*)(.*)$/is;
const BASES = ['https://relative.invalid', 'http://relative.invalid'];

/** With a host that stands for that of whatever it is relative to. */
export function absoluteForms(link: string): URL[] {
  return BASES.flatMap((base) => (URL.canParse(link, base) ? new URL(link, base) : []));
}

/** Who receives it, or null if it stays with whatever it is relative to. */
export function destinationOfLink(link: string): string | null {
  const origins = absoluteForms(link).map(({ origin }) => origin);
  const isRelative =
    origins.length === BASES.length &&
    !link.includes('relative.invalid') &&
    origins.every((one) => BASES.includes(one));
  return isRelative ? null : [...new Set(origins)].join(' ');
}

export function maskLink(link: string, hidden: string[]): string {
  const [, start = '', path = '', query = ''] = PARTS.exec(maskAfterHost(link, hidden))!;
  return (
    start.replace(/(?<=[/\\])[^/\\]*@/, `${MASK}@`) +
    maskPath(path) +
    query.replace(/([?&])([^&=]*)=([^&]*)/g, (pair, lead: string, name: string, value: string) =>
      isSecretParameter(name, value) && !isLonePlaceholder(value) ? `${lead}${name}=${MASK}` : pair,
    )
  );
}
