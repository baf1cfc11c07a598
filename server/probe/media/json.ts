import { messageOf } from '../../model/base/errors.js';
import { Failure } from '../../net/failure.js';
import { quoteLargeNumbers } from '../content/numbers.js';
import type { Decoded, MediaFormat } from './format.js';

/** The parser's own message may quote a piece of the body, and so a piece of a secret. */
function faultIn(text: string, error: unknown): string {
  if (text.trim() === '') return 'it is empty';
  const position = / at position (\d+)/.exec(messageOf(error))?.[1];
  if (position && Number(position) < text.length) return `it goes wrong at character ${Number(position) + 1}`;
  if (position) return 'it ends too soon';
  return messageOf(error).startsWith('Unexpected end')
    ? 'it ends too soon'
    : 'it has an unexpected character';
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Failure('malformed', `The body is not JSON: ${faultIn(text, error)}.`);
  }
}

/** Only an assertion reads `data`, so only then are very large numbers parsed again, as text. */
export function jsonDataOf(text: string, parsed: unknown = parseJson(text)): Decoded {
  return {
    get data() {
      const quoted = quoteLargeNumbers(text);
      return quoted.length === text.length ? parsed : JSON.parse(quoted);
    },
  };
}

export const json: MediaFormat = {
  name: 'json',
  asks: 'application/json',
  suffix: '.json',
  accepts: (type) =>
    type === 'application/json' || (type.endsWith('+json') && !type.endsWith('/problem+json')),
  marksItsEnd: true,
  quickBytes: 256_000,
  decode: async (body) => jsonDataOf(await body.jsonText()),
};
