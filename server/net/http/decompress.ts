import { importLate } from '../../runtime/import-late.js';
import { type ByteReader, readerOver } from '../byte-reader.js';
import { Failure } from '../failure.js';
import type { Answer } from './answer.js';
import { CodingError, type Decoder, gunzip, inflate, type Leniency, unbrotli } from './inflate.js';

const MAX_CODINGS = 3;

const loadZstd = importLate(() => import('./zstd.js'));

const unzstd: Decoder = async function* (input, leniency, maxBytes) {
  yield await (await loadZstd()).decodeZstd(input, leniency, maxBytes);
};

const DECODERS = new Map<string, Decoder>([
  ['gzip', gunzip],
  ['x-gzip', gunzip],
  ['deflate', inflate],
  ['br', unbrotli],
  ['zstd', unzstd],
]);

/** Misconfigured servers name "UTF-8", "none" or "aws-chunked", and mean no coding at all. */
function codingsIn(header: string, leniency: Leniency): string[] {
  const named = header.split(',').map((coding) => coding.trim().toLowerCase());
  if (named.some((coding) => !DECODERS.has(coding) && coding !== 'identity'))
    leniency.forgive('an unknown Content-Encoding');
  return named.filter((coding) => DECODERS.has(coding));
}

async function* decode(
  input: ByteReader,
  coding: string,
  leniency: Leniency,
  maxBytes: number,
): AsyncGenerator<Buffer, void> {
  if ((await input.peek(1)).length === 0) return;
  try {
    yield* DECODERS.get(coding)!(input, leniency, maxBytes);
  } catch (error) {
    if (!(error instanceof CodingError)) throw error;
    throw new Failure('malformed', `The body is not valid ${coding}: ${error.message}.`);
  }
}

/** Decodes as it is read, so a reader that stops early never pays for the rest. It may throw `TooLarge`. */
export function decompressed({ headers, body }: Answer, leniency: Leniency, maxBytes: number): ByteReader {
  if (!headers['content-encoding']) return body;
  const codings = codingsIn(headers['content-encoding'], leniency);
  if (codings.length > MAX_CODINGS)
    throw new Failure('malformed', `The body is compressed more than ${MAX_CODINGS} times over.`);
  return codings.reduceRight((input, coding) => readerOver(decode(input, coding, leniency, maxBytes)), body);
}
