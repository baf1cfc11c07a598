// Schemas of the parts of a monitor that HTTP gives a grammar.
import { z } from 'zod';
import { field } from '../base/marks.js';
import { isMediaName, MEDIA_NAMES } from './media-types.js';

const MAX_HEADERS = 50;
const MAX_HEADER_CHARACTERS = 8192;
const TOKEN = "[!#$%&'*+.^_`|~0-9A-Za-z-]+";
const TYPE_NAME = '[A-Za-z0-9][A-Za-z0-9!#$&^_.+-]*';
const FULL_MEDIA_TYPE = new RegExp(`^${TYPE_NAME}/${TYPE_NAME}(?: *; *${TOKEN}=(?:${TOKEN}|"[ !#-~]*"))*$`);
const HEADER_NAME = new RegExp(`^${TOKEN}$`);
const HEADER_NAME_HINT = 'A header’s name has letters, digits and hyphens, and no spaces or colon.';
const COMPUTED_HEADERS = new Set(['content-length', 'transfer-encoding']);

export const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'] as const;

export const headerNameSchema = z.string().max(200).regex(HEADER_NAME, HEADER_NAME_HINT);

export const headerValueSchema = z
  .string()
  .max(MAX_HEADER_CHARACTERS)
  .regex(/^[\t -~\u00a0-\u00ff]*$/, 'Use one line of Latin-1 text. Look for a line break at its end.');

function headerNameHint(name: string, earlier: Set<string>): string | null {
  if (!HEADER_NAME.test(name)) return HEADER_NAME_HINT;
  if (COMPUTED_HEADERS.has(name)) return 'Remove it. Nines sets this header from the body.';
  return earlier.has(name) ? 'This header is given twice. Keep one of the two.' : null;
}

export const headersSchema = field(z.record(z.string(), headerValueSchema), { secret: 'header' }).superRefine(
  (headers, context) => {
    const names = Object.keys(headers);
    if (names.length > MAX_HEADERS) return context.addIssue(`Give at most ${MAX_HEADERS} headers.`);
    const earlier = new Set<string>();
    for (const name of names) {
      const message = headerNameHint(name.toLowerCase(), earlier);
      if (message) context.addIssue({ code: 'custom', path: [name], message });
      earlier.add(name.toLowerCase());
    }
  },
);

export const mediaTypeSchema = z
  .string()
  .max(200, { abort: true })
  .refine(
    (type) => isMediaName(type) || FULL_MEDIA_TYPE.test(type),
    `Use one of: ${MEDIA_NAMES.join(', ')}; or one full media type, such as "image/png".`,
  )
  .meta({ examples: [...MEDIA_NAMES] });

export const languageSchema = z
  .string()
  .max(35)
  .regex(/^[A-Za-z]{2,8}(-[A-Za-z0-9]{1,8})*$/, 'Give one language tag, such as "de" or "pt-BR".');

/** The lowest and highest status in an entry such as 404 or "200-299". NaN if it is neither. */
export function statusBounds(entry: number | string): [number, number] {
  const [, low, high = low] = /^(\d{3})(?: ?- ?(\d{3}))?$/.exec(String(entry)) ?? [];
  return [Number(low), Number(high)];
}

const STATUS_HINT = 'Give a status from 100 to 599, or a rising range such as 200-299.';

export const wantedStatusSchema = z.union([z.number(), z.string()], STATUS_HINT).refine((entry) => {
  const [low, high] = statusBounds(entry);
  return low >= 100 && low <= high && high <= 599;
}, STATUS_HINT);
