// The Accept header, by RFC 9110, section 12.5.1. Express's own `accepts` does not fit: it lets a parameter
// such as charset prevent a match, and hides the parameters that JSON:API has rules for.
import { parse } from 'content-type';
import { hasOnlyUsableParameters, JSON_API } from './formats/json-api.js';

export interface MediaRange {
  type: string;
  quality: number;
  /** All but `q`. */
  parameters: Record<string, string>;
}

function qualityOf(text = ''): number {
  const quality = Number.parseFloat(text);
  return Number.isNaN(quality) ? 1 : Math.min(1, Math.max(0, quality));
}

/** A header that is absent or empty accepts anything. */
export function parseAccept(header = ''): MediaRange[] {
  const ranges: MediaRange[] = [];
  for (let start = 0; start < header.length;) {
    const {
      type,
      parameters: { q, ...parameters },
      index,
    } = parse(header, { comma: true, start });
    // Java's default header has a bare "*".
    if (type) ranges.push({ type: type === '*' ? '*/*' : type, quality: qualityOf(q), parameters });
    start = index + 1;
  }
  return ranges.length > 0 ? ranges : [{ type: '*/*', quality: 1, parameters: {} }];
}

const isUsable = ({ type, parameters }: MediaRange): boolean =>
  type !== JSON_API || hasOnlyUsableParameters(parameters);

/** Whether JSON:API is asked for only with parameters that rule it out. Its standard then demands 406. */
export function asksOnlyForUnusableJsonApi(ranges: MediaRange[]): boolean {
  const entries = ranges.filter(({ type, quality }) => type === JSON_API && quality > 0);
  return entries.length > 0 && !entries.some(isUsable);
}

interface Match {
  type: string;
  quality: number;
  specificity: number;
  position: number;
}

/** The most specific range that covers a type sets its quality, even where a wider one gives more. */
function match(type: string, ranges: MediaRange[]): Match | undefined {
  const patterns = ['*/*', `${type.split('/')[0]}/*`, type];
  return ranges
    .map(({ quality, type: pattern }, position) => ({
      type,
      quality,
      position,
      specificity: patterns.indexOf(pattern),
    }))
    .filter(({ specificity }) => specificity >= 0)
    .sort((a, b) => b.specificity - a.specificity || b.quality - a.quality)[0];
}

/** By quality, then a named type before a wildcard, then the order in the header, then the order offered. */
export function preferredType(ranges: MediaRange[], offered: string[]): string | undefined {
  const usable = ranges.filter(isUsable);
  return offered
    .flatMap((type) => match(type, usable) ?? [])
    .filter(({ quality }) => quality > 0)
    .sort((a, b) => b.quality - a.quality || b.specificity - a.specificity || a.position - b.position)[0]
    ?.type;
}
