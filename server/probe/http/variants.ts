import type { Assertion } from '../../model/monitor/assertion.js';
import { essenceOf, isMediaName, type NegotiationStyle } from '../../model/monitor/media-types.js';
import type { Sources } from '../../model/monitor/journey/step.js';
import { askedTypesOf } from '../../model/monitor/kinds/http.js';
import type { AskedType, Monitor } from '../../model/monitor/monitor.js';
import type { MediaFormat } from '../media/format.js';
import { formatOfType, FORMATS } from '../media/formats.js';
import type { Header, Request } from '../../net/http/request.js';
import { requestFor } from './request-for.js';

/** One media type in one language: what to send, and what has to come back. */
export interface Variant {
  asked?: AskedType;
  language: string | null;
  request: Request;
  format?: MediaFormat;
  assertions: Assertion[];
  /** What a step keeps of the answer. */
  save?: Sources;
}

function urlFor(monitor: Monitor, style: NegotiationStyle, format: MediaFormat | undefined): URL {
  const url = new URL(monitor.url!);
  if (format && style === 'suffix') url.pathname = url.pathname.replace(/\/$/, '') + format.suffix;
  if (format && style === 'query') {
    // By hand, as URLSearchParams would respell the rest of the query.
    const others = url.search
      .slice(1)
      .split('&')
      .filter((pair) => pair && !pair.startsWith('format='));
    url.search = [...others, `format=${format.name}`].join('&');
  }
  return url;
}

function acceptFor(type: string): string {
  if (!isMediaName(type)) return type;
  const { asks, alsoAsks } = FORMATS[type];
  return alsoAsks ? `${asks}, ${alsoAsks}` : asks;
}

function variantOf(monitor: Monitor, asked: AskedType | undefined, language: string | null): Variant {
  const style = monitor.negotiate ?? 'header';
  const format =
    asked && (isMediaName(asked.type) ? FORMATS[asked.type] : formatOfType(essenceOf(asked.type)));
  const headers: Header[] = [];
  if (asked && style === 'header') headers.push(['Accept', acceptFor(asked.type)]);
  if (language) headers.push(['Accept-Language', language]);
  const request = requestFor(monitor, urlFor(monitor, style, format), headers);
  return {
    asked,
    language,
    request,
    format,
    assertions: [...(monitor.expect ?? []), ...(asked?.expect ?? [])],
  };
}

/** In the order of `as`, then `languages`. */
export function variantsOf(monitor: Monitor): Variant[] {
  const types = monitor.as?.length ? askedTypesOf(monitor) : [undefined];
  const languages = monitor.languages?.length ? monitor.languages : [null];
  return types.flatMap((asked) => languages.map((language) => variantOf(monitor, asked, language)));
}
