import type { IncomingHttpHeaders } from 'node:http';
import type { ByteReader } from '../byte-reader.js';

/** Commas outside quotes. */
const TYPES_IN_LIST = /(?:[^,"]|"[^"]*"?)+/g;

export interface Head {
  statusCode: number;
  /** By lower-case name. */
  headers: IncomingHttpHeaders;
  /** Every value of every header, by lower-case name. */
  headersDistinct: NodeJS.Dict<string[]>;
}

/** An answer whose head has come, over either version of HTTP. */
export interface Answer extends Head {
  /** Still compressed. */
  body: ByteReader;
  /** Over HTTP/2, once the body has been read to its end. */
  trailers?: IncomingHttpHeaders;
  /** Hangs up. */
  destroy(): void;
}

/** As in browsers, the last type counts: nginx's `add_header` puts the intended one after its default. */
function lastType(list: string): string {
  if (!list.includes(',')) return list;
  const types = list.match(TYPES_IN_LIST) ?? [];
  return types.findLast((type) => /^\s*[^\s*;/]+\//.test(type))?.trim() ?? list;
}

function combined(name: string, values: string[]): string | string[] {
  if (name === 'set-cookie') return values;
  if (name === 'location' || name === 'retry-after') return values[0]!;
  if (name !== 'content-type') return values.join(', ');
  // A type ends at white space, even where the semicolon was forgotten.
  return lastType(values.join(', ')).replace(/^([^\s;]+) +(?=\w+=)/, '$1; ');
}

export function headOf(statusCode: number, fields: [lowerCaseName: string, value: string][]): Head {
  const headersDistinct: Record<string, string[]> = Object.create(null);
  const headers: IncomingHttpHeaders = Object.create(null);
  for (const [name, value] of fields) (headersDistinct[name] ??= []).push(value);
  for (const name in headersDistinct) headers[name] = combined(name, headersDistinct[name]!);
  return { statusCode, headers, headersDistinct };
}
