import type { IncomingHttpHeaders } from 'node:http';
import type { Readable } from 'node:stream';

/** An answer whose head has come. Reading it gives the body, still compressed. */
export interface Answer extends Readable {
  statusCode: number;
  /** By lower-case name. */
  headers: IncomingHttpHeaders;
  /** Every value of every header, by lower-case name. */
  headersDistinct: NodeJS.Dict<string[]>;
}
